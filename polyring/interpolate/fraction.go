package interpolate

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// The first n points of a ring, for a power of two n, are the roots of t^n - 1. So the
// values of a rational function there give it modulo t^n - 1, and Euclid's algorithm finds
// the fraction of low degree with that remainder. A fraction that leaves some values to
// spare is almost surely the right one. A wrong value only adds a factor above and below.

// spareValues confirm a fraction.
const spareValues = 4

// Fraction returns the rational function that has the values at the first points of the
// ring, or false if they are too few to tell. Their number must be a power of two that
// the ring can transform at once.
func Fraction(r *polyring.Ring, values []polyring.Elem) (num, den polyring.Poly, ok bool) {
	n := len(values)
	interpolant := polyring.Poly(slices.Clone(values))
	r.Interpolate(interpolant, 0)
	modulus := make(polyring.Poly, n+1)
	modulus[0] = r.Neg(r.One())
	modulus[n] = r.One()
	num, den = r.Reconstruct(interpolant.Trim(), modulus, n/2)
	return num, den, len(num)+len(den)+spareValues <= n
}

// FractionCost is the work of Fraction on so many values, in products in F_p.
func FractionCost(values int) int {
	const (
		perValue   = 100
		fastEuclid = 2048 // values, from which the cost of each no longer grows
	)
	return values * (perValue + min(values, fastEuclid))
}
