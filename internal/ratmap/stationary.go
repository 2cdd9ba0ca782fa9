package ratmap

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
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
//
// Such a root of unity, of prime order l, keeps its order modulo every prime. So l
// divides each p-1, and at each p the order of some base. To rule it out, it is
// enough to find for every l a prime where this fails.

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
	var bases []*expr.Node
	for _, n := range expr.Walk(nil, m.Pointwise.coefficients...) {
		if n.Op == expr.Geometric {
			bases = append(bases, n.Args[0])
		}
	}
	if bases != nil && !m.isTorsionFree(bases) {
		return ErrPeriodic
	}
	return nil
}

// HasPowerOfIndex reports whether a coefficient has a factor such as q^n.
func (m *Map) HasPowerOfIndex() bool { return m.Pointwise.Uses(expr.Geometrics) }

// isTorsionFree reports whether it shows that no product of powers of the
// constants is a root of unity other than 1.
func (m *Map) isTorsionFree(constants []*expr.Node) bool {
	if slices.ContainsFunc(constants, func(c *expr.Node) bool { return c.Is(-1) }) {
		return false // the usual case, which would use up all the draws
	}
	tape := expr.NewTape(constants...)
	rng := rand.New(rand.NewPCG(0, m.fingerprint))
	var suspects []uint32 // the prime orders that are not yet ruled out
	for range maxTorsionDraws {
		f := expr.RandomField(rng, 1)
		binding, ok := tape.Bind(&expr.Point{Ring: polyring.NewRing(f), Seed: rng.Uint64()})
		if !ok {
			continue
		}
		values, _ := binding.At(expr.Clock{})
		if slices.Contains(values, 0) {
			continue
		}
		if suspects == nil {
			suspects = polyring.PrimeDivisors(f.Prime() - 1)
		}
		suspects = slices.DeleteFunc(suspects, func(l uint32) bool { return !dividesAnOrder(f, l, values) })
		if len(suspects) == 0 {
			return true
		}
	}
	return false
}

// dividesAnOrder reports whether the prime l divides the multiplicative order of
// one of the values.
func dividesAnOrder(f polyring.Field, l uint32, values []polyring.Elem) bool {
	rest := f.Prime() - 1
	for rest%l == 0 {
		rest /= l
	}
	return slices.ContainsFunc(values, func(x polyring.Elem) bool { return f.Pow(x, uint64(rest)) != f.One() })
}
