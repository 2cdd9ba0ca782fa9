package ratmap

import (
	"cmp"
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
// enough to find for every l a prime where this fails. The same goes for powers of l.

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
	bases := m.bases()
	alternates := slices.ContainsFunc(bases, func(c *expr.Node) bool { return c.Is(-1) })
	// That is the usual case, which would use up all the draws.
	if alternates || m.torsionBound(bases, maxTorsionDraws) != 1 {
		return ErrPeriodic
	}
	return nil
}

// bases returns the q of each q^n.
func (m *Map) bases() (bases []*expr.Node) {
	for _, n := range expr.Walk(nil, m.Pointwise.coefficients...) {
		if n.Op == expr.Geometric {
			bases = append(bases, n.Args[0])
		}
	}
	return bases
}

// HasPowerOfIndex reports whether a coefficient has a factor such as q^n.
func (m *Map) HasPowerOfIndex() bool { return m.Pointwise.Uses(expr.Geometrics) }

// torsionBound returns a multiple of the order of every root of unity that is a product
// of powers of the constants. More draws can only lower it. It is 0 if no prime suits.
func (m *Map) torsionBound(constants []*expr.Node, draws int) (bound uint32) {
	if len(constants) == 0 {
		return 1
	}
	tape := expr.NewTape(constants...)
	rng := rand.New(rand.NewPCG(0, m.fingerprint))
	for ; draws > 0 && bound != 1; draws-- {
		f := expr.RandomField(rng, 1)
		binding, ok := tape.Bind(&expr.Point{Ring: polyring.NewRing(f), Seed: rng.Uint64()})
		if !ok {
			continue
		}
		values, _ := binding.At(expr.Clock{})
		if slices.Contains(values, 0) {
			continue
		}
		suspect := cmp.Or(bound, f.Prime()-1)
		bound = 1
		for _, l := range polyring.PrimeDivisors(suspect) {
			bound *= min(powerIn(suspect, l), powerInAnOrder(f, l, values))
		}
	}
	return bound
}

// powerIn returns the highest power of l that divides n.
func powerIn(n, l uint32) uint32 {
	power := uint32(1)
	for ; n%l == 0; n /= l {
		power *= l
	}
	return power
}

// powerInAnOrder returns the highest power of the prime l that divides the multiplicative
// order of one of the values.
func powerInAnOrder(f polyring.Field, l uint32, values []polyring.Elem) uint32 {
	rest := (f.Prime() - 1) / powerIn(f.Prime()-1, l)
	power := uint32(1)
	for _, x := range values {
		for f.Pow(x, uint64(rest*power)) != f.One() {
			power *= l
		}
	}
	return power
}
