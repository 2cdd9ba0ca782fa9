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
func (r *Ring) Above(p Points, variable int, curves []Curve) (Points, error) {
	var above Points
	for pending := []polyring.Poly{p.Modulus}; len(pending) > 0; pending = pending[1:] {
		modulus := pending[0]
		if modulus.Degree() <= 0 {
			continue
		}
		if err := r.spend((coefficientCost + len(modulus)) * len(modulus) * len(curves[0]) * len(curves[len(curves)-1]) / 2); err != nil {
			return Points{}, err
		}
		gcd, factor := r.gcdOver(modulus, curves)
		degree := len(gcd) - 1
		switch {
		case factor != nil:
			pending = append(pending, factor, r.Quotient(modulus, factor))
		case degree > 0:
			part := r.Restrict(p, modulus)
			part.Coordinates[variable] = r.Scale(r.Inv(r.FromInt(int64(-degree))), gcd[degree-1])
			above = r.Join(above, part)
		}
	}
	return above, nil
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

// gcdOver returns the monic gcd in y of the curves, with x a root of the modulus.
// If Euclid's algorithm takes different turns at different roots, it returns a
// proper factor of the modulus instead.
func (r *Ring) gcdOver(modulus polyring.Poly, curves []Curve) (gcd Curve, factor polyring.Poly) {
	for _, curve := range curves {
		var rest Curve
		for _, c := range curve {
			rest = append(rest, r.Remainder(c, modulus))
		}
		if gcd != nil {
			rest = r.remainderOver(modulus, rest, gcd)
		}
		for len(rest) > 0 {
			lead := rest[len(rest)-1]
			inverse, ok := r.InverseMod(lead, modulus)
			if !ok {
				return nil, r.GCD(lead, modulus)
			}
			monic := r.scaleOver(modulus, inverse, rest)
			gcd, rest = monic, r.remainderOver(modulus, gcd, monic)
		}
	}
	return gcd, nil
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

func (r *Ring) remainderOver(modulus polyring.Poly, a, monic Curve) Curve {
	a = slices.Clone(a)
	for len(a) > 0 && (len(a) >= len(monic) || len(a[len(a)-1]) == 0) {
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
