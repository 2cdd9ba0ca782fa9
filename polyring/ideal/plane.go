package ideal

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/tower"
)

// Curve is a polynomial in x and y by ascending powers of y, each coefficient a
// polynomial in x. It is monic in y, and its degree in y is its total degree.
type Curve []polyring.Poly

// resultantLanes is how many values of x go through Euclid's algorithm together.
const resultantLanes = 256

// Intersect returns the common points of three curves, with x as coordinate 0 and
// y as coordinate 1. The first curve must share no component with the others, and
// the coordinates must be generic, so that no two points have the same x.
//
// The resultants in y of the first curve with the two others share just the x of
// the common points. At those, the curves have a gcd that is a power of y - y(x).
func (r *Ring) Intersect(curves [3]Curve) (Points, error) {
	var common polyring.Poly
	for _, other := range curves[1:] {
		resultant, err := r.resultant(curves[0], other)
		if err != nil {
			return Points{}, err
		}
		common = r.GCD(common, resultant)
	}
	across := Points{Modulus: r.Squarefree(common)}
	across.Coordinates[0] = r.Remainder(polyring.Poly{0, r.One()}, across.Modulus)
	return r.Above(across, 1, curves[:])
}

// Above gives points one more coordinate: the only common root in y of some curves, whose x
// is the root of the modulus. It leaves out the points at which there is none.
//
// It is Euclid's algorithm with x as a root of the modulus. Where a leading coefficient
// vanishes at some roots only, the two parts go on separately.
func (r *Ring) Above(p Points, variable int, curves []Curve) (Points, error) {
	if p.Count() == 0 {
		return Points{}, nil
	}
	modulus := p.Modulus
	var gcd Curve
	for i, curve := range curves {
		var rest Curve
		for _, c := range curve {
			rest = append(rest, r.Remainder(c, modulus))
		}
		for rest = r.remainderOver(modulus, rest, gcd); len(rest) > 0; {
			if err := r.spend(3 * (len(rest) + len(modulus)) * (coefficientCost + len(modulus)) * (4 + len(modulus)/8)); err != nil {
				return Points{}, err
			}
			lead := rest[len(rest)-1]
			inverse, ok := r.InverseMod(lead, modulus)
			if !ok {
				left := append([]Curve{gcd, rest}, curves[i+1:]...)
				zeros, others := r.Split(p, lead)
				first, err := r.Above(zeros, variable, left)
				if err != nil {
					return Points{}, err
				}
				second, err := r.Above(others, variable, left)
				return r.Join(first, second), err
			}
			monic := r.scaleOver(modulus, inverse, rest)
			gcd, rest = monic, r.remainderOver(modulus, gcd, monic)
		}
	}
	degree := len(gcd) - 1
	if degree <= 0 {
		return Points{}, nil
	}
	p.Coordinates[variable] = r.Scale(r.Inv(r.FromInt(int64(-degree))), gcd[degree-1])
	return p, nil
}

// resultant interpolates the resultant in y, whose degree is at most the product
// of those of the curves.
func (r *Ring) resultant(a, b Curve) (polyring.Poly, error) {
	values := make(polyring.Poly, polyring.TransformLength((len(a)-1)*(len(b)-1)+1))
	block := min(len(values), max(resultantLanes, polyring.TransformLength(max(len(a), len(b)))))
	for start := 0; start < len(values); start += block {
		field := tower.New(r.Field, block)
		copy(values[start:], field.Resultant(r.onLanes(a, start, block), r.onLanes(b, start, block)))
		if field.Unlucky() {
			return nil, ErrUnlucky
		}
		if err := r.spend(field.TakeWork()); err != nil {
			return nil, err
		}
		field.Release()
	}
	r.Interpolate(values, 0)
	if len(values.Trim()) == 0 {
		return nil, ErrUnlucky
	}
	return values.Trim(), nil
}

func (r *Ring) onLanes(a Curve, start, lanes int) tower.Poly {
	values := make(tower.Poly, len(a))
	for i, c := range a {
		values[i] = make(tower.Element, lanes)
		r.Evaluate(values[i], c, start)
	}
	return values
}

// scaleOver returns c·a. The matrix of the product by c serves every coefficient.
func (r *Ring) scaleOver(modulus, c polyring.Poly, a Curve) Curve {
	n := modulus.Degree()
	vectors := r.Vectors()
	multiples := linear.NewMatrix(n+2, n) // c times the powers of x, and room to take three at a time
	copy(multiples[0], c)
	for i, last := range multiples[:n-1] {
		next := multiples[i+1]
		copy(next[1:], last)
		vectors.Combine2(next, next, modulus, r.One(), r.Neg(last[n-1]))
	}
	scaled := make(Curve, len(a))
	for i, sum := range linear.NewMatrix(len(a), n) {
		for j := 0; j < len(a[i]); j += 3 {
			var x [3]polyring.Elem
			copy(x[:], a[i][j:])
			vectors.Combine4(sum, sum, multiples[j], multiples[j+1], multiples[j+2], r.One(), x[0], x[1], x[2])
		}
		scaled[i] = polyring.Poly(sum).Trim()
	}
	return scaled
}

// remainderOver only trims a if the divisor is nil.
func (r *Ring) remainderOver(modulus polyring.Poly, a, monic Curve) Curve {
	a = slices.Clone(a)
	for len(a) > 0 && (monic != nil && len(a) >= len(monic) || len(a[len(a)-1]) == 0) {
		lead := a[len(a)-1]
		if len(lead) > 0 {
			for i, c := range r.scaleOver(modulus, lead, monic) {
				at := len(a) - len(monic) + i
				a[at] = r.Difference(a[at], c)
			}
		}
		a = a[:len(a)-1]
	}
	return a
}
