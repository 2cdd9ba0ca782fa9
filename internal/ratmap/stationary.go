package ratmap

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// A map is stationary when the degree of k steps in a row does not depend on which
// step comes first. That is so if the shift, which takes the coefficients of one
// step to those of the next, is an automorphism of the field that they generate.
//
// With a generic start, t, n and the values of arbitrary functions are independent
// unknowns. The shift adds a constant to t and to n, and renames the values. The
// powers q^n are unknowns too, tied only by the multiplicative relations among
// their bases, and the shift multiplies each by its base. All this is an
// automorphism, unless a product of powers of the bases is a root of unity other
// than 1. Then the same product of the q^n is a periodic sequence and no unknown,
// as with (-1)^n, or with 2^n beside (-2)^n.

// The reasons why a map is not known to be stationary.
var (
	ErrFixedStart = errors.New("the start is not generic")
	ErrPeriodic   = errors.New("the powers of n may make a coefficient periodic")
)

// maxTorsionDraws bounds the primes tried. With k independent bases, about one
// in 2^(k+1) rules out the order 2.
const maxTorsionDraws = 2000

// CheckStationary returns nil only if it shows the map to be stationary.
func (m *Map) CheckStationary() error {
	if m.FixedStart() {
		return ErrFixedStart
	}
	bases := expr.Bases(m.Pointwise.coefficients...)
	alternates := slices.ContainsFunc(bases, func(c *expr.Node) bool { return c.Is(-1) })
	// That is the usual case, which would use up all the draws.
	if alternates || expr.TorsionBound(bases, m.fingerprint, maxTorsionDraws) != 1 {
		return ErrPeriodic
	}
	return nil
}

// HasPowerOfIndex reports whether a coefficient has a factor such as q^n.
func (m *Map) HasPowerOfIndex() bool { return m.Pointwise.Uses(expr.Geometrics) }
