package certificate

import "github.com/algent/algent/polyring"

// Number is A + B·√d, an element of F_(p²).
type Number struct{ A, B polyring.Elem }

// quadratic is F_(p²). A program can run on it.
type quadratic struct {
	f        polyring.Field
	d        polyring.Elem   // the least number that is no square
	inverses []polyring.Elem // by element
	roots    []polyring.Elem // by element: a square root, if there is one
}

func newQuadratic(f polyring.Field) *quadratic {
	q := &quadratic{f: f, inverses: make([]polyring.Elem, f.Prime()), roots: make([]polyring.Elem, f.Prime())}
	for k := range f.Prime() {
		x := f.FromInt(int64(k))
		q.inverses[x] = f.Inv(x)
		q.roots[f.Mul(x, x)] = x
	}
	for q.d = f.One(); q.roots[q.d] != 0; {
		q.d = f.Add(q.d, f.One())
	}
	return q
}

func (q *quadratic) Scale(c polyring.Elem, x Number) Number {
	return Number{q.f.Mul(c, x.A), q.f.Mul(c, x.B)}
}

func (q *quadratic) Sum(x, y Number) Number { return Number{q.f.Add(x.A, y.A), q.f.Add(x.B, y.B)} }

func (q *quadratic) Difference(x, y Number) Number {
	return Number{q.f.Sub(x.A, y.A), q.f.Sub(x.B, y.B)}
}

func (q *quadratic) Product(x, y Number) Number {
	f := &q.f
	if x.B == 0 {
		return q.Scale(x.A, y)
	}
	return Number{f.Add(f.Mul(x.A, y.A), f.Mul(q.d, f.Mul(x.B, y.B))), f.Add(f.Mul(x.A, y.B), f.Mul(x.B, y.A))}
}

func (q *quadratic) inverse(x Number) Number {
	conjugate := Number{x.A, q.f.Neg(x.B)}
	return q.Scale(q.inverses[q.Product(x, conjugate).A], conjugate)
}

// rootOf returns a root of a monic irreducible polynomial of degree 1 or 2.
func (q *quadratic) rootOf(piece polyring.Poly) Number {
	f := q.f
	if piece.Degree() == 1 {
		return Number{A: f.Neg(piece[0])}
	}
	middle := f.Mul(piece[1], q.inverses[f.FromInt(-2)])
	discriminant := f.Sub(f.Mul(middle, middle), piece[0])
	return Number{middle, q.roots[f.Mul(discriminant, q.inverses[q.d])]}
}

// normalize scales a point so that its first coordinate other than 0 is 1. It returns
// false if there is none.
func (q *quadratic) normalize(point []Number) bool {
	for _, x := range point {
		if x == (Number{}) {
			continue
		}
		inverse := q.inverse(x)
		for i := range point {
			point[i] = q.Product(inverse, point[i])
		}
		return true
	}
	return false
}
