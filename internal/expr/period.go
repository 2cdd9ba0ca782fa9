package expr

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
)

// A formula is periodic in part if a product of powers of the bases of its q^n is a root of
// unity other than 1, as with (-1)^n, or with 2^n beside (-2)^n. It may then vanish at some
// steps only, so no one point tells whether it is zero.
//
// Such a root of unity keeps its order modulo every prime. So each prime power in that order
// divides each p-1, and at each p the order of some base. To rule a power out, it is enough
// to find a prime where this fails.

const (
	// periodDraws is enough primes to find a period itself, and not a multiple.
	periodDraws = 300
	// So many steps of n and of m are looked at, if the period is longer.
	mostPhases, mostSecondPhases = 1 << 10, 1 << 7
)

// Bases returns the q of each q^n in the formulas.
func Bases(formulas ...*Node) (bases []*Node) {
	for _, n := range Walk(func(n *Node) bool { return n.Has(Geometrics) }, formulas...) {
		if n.Op == Geometric {
			bases = append(bases, n.Args[0])
		}
	}
	return bases
}

// Period returns that of the formulas in each index, or a multiple of it. It is 0 if no prime suits.
func (g *Graph) Period(formulas ...*Node) int {
	bases := Bases(formulas...)
	key := argumentsText(bases)
	if _, ok := g.periods[key]; !ok {
		g.periods[key] = int(TorsionBound(bases, g.Fingerprint(), periodDraws))
	}
	return g.periods[key]
}

// phases yields the values that a periodic formula takes at the probes, step after step.
// It yields nothing for any other formula.
func (g *Graph) phases(n *Node) iter.Seq[polyring.Elem] {
	return func(yield func(polyring.Elem) bool) {
		if !n.Has(Geometrics) || g.Period(n) == 1 {
			return
		}
		period := cmp.Or(g.Period(n), mostPhases)
		rows := 1
		if slices.ContainsFunc(Walk(nil, n), func(n *Node) bool { return n.Op == Geometric && n.Axis == AlongM }) {
			rows = min(period, mostSecondPhases)
		}
		tape := NewTape(n)
		for i := range g.probes {
			g.probe(i, n)
			point := g.probes[i].point
			binding, _ := tape.Bind(point) // n has a value there
			for phase := range min(period, mostPhases) * rows {
				g.budget.chargeVisit()
				// Apart from the period, the indices are as good as random wherever they stand.
				clock := point.GenericClock()
				clock.Exponent += int64(phase / rows)
				clock.SecondExponent += int64(phase % rows)
				if values, defined := binding.At(clock); defined && !yield(values[0]) {
					return
				}
			}
		}
	}
}

// VanishesSometimes reports whether n is zero at some steps of its period, or at all.
func (g *Graph) VanishesSometimes(n *Node) bool {
	for value := range g.phases(n) {
		if value == 0 {
			return true
		}
	}
	return g.IsZero(n)
}

// TorsionBound returns a multiple of the order of every root of unity that is a product
// of powers of the constants. More draws can only lower it. It is 0 if no prime suits.
func TorsionBound(constants []*Node, seed uint64, draws int) (bound uint32) {
	if len(constants) == 0 {
		return 1
	}
	tape := NewTape(constants...)
	rng := rand.New(rand.NewPCG(0, seed))
	for ; draws > 0 && bound != 1; draws-- {
		f := RandomField(rng, 1)
		binding, ok := tape.Bind(&Point{Ring: polyring.NewRing(f), Seed: rng.Uint64()})
		if !ok {
			continue
		}
		values, _ := binding.At(Clock{})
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
