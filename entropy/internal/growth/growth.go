package growth

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/zpoly"
)

// Growth is what a confirmed recurrence says of a sequence.
type Growth struct {
	Recurrence
	Poles []zpoly.Power // the factors of Den
	// Order is k for growth like n^k, and -1 for exponential growth.
	Order int
	// Minimal is the minimal polynomial of the dynamical degree.
	Minimal zpoly.Poly
}

// Standard says how much evidence a verdict needs.
type Standard struct {
	Dimension int
	// Delay is how many steps a value may take to act on the others: 1 for a
	// Kahan map, and up to the dimension for a recurrence.
	Delay int
}

// NeededSpare returns how many spare terms confirm a recurrence. Young
// sequences mimic short recurrences for a number of steps that grows with the
// dimension, and a long recurrence has more ways to fit by accident.
func (s Standard) NeededSpare(r Recurrence, polynomial bool) int {
	needed := max(5, s.Delay+2, r.Den.Degree()/2)
	if polynomial {
		needed = max(needed, 6, 2*s.Dimension)
	}
	return needed
}

// Judge returns the growth of the terms, or nil if no recurrence is confirmed.
func (s Standard) Judge(terms []*big.Int) *Growth {
	r, ok := Fit(terms)
	if !ok || r.Spare < s.NeededSpare(r, false) || !r.staysPositive() {
		return nil
	}
	poles, err := r.Den.Factor()
	if err != nil {
		return nil
	}
	g := &Growth{Recurrence: r, Poles: poles, Order: -1, Minimal: zpoly.New(-1, 1)}
	if !slices.ContainsFunc(poles, func(f zpoly.Power) bool { return f.Cyclotomic == 0 }) {
		// A positive sequence has its highest pole at s = 1.
		if g.Order = poles[0].Exponent - 1; poles[0].Cyclotomic != 1 || r.Spare < s.NeededSpare(r, true) {
			return nil
		}
		return g
	}
	const bits = 128
	largest := new(big.Int).Lsh(big.NewInt(1), bits)
	for _, f := range poles {
		if f.Cyclotomic != 0 {
			continue
		}
		minimal := f.Base.Reverse().Primitive()
		if root, ok := minimal.LargestRoot(bits); ok && root.Cmp(largest) > 0 {
			largest, g.Minimal = root, minimal
		}
	}
	if g.Minimal.Equal(zpoly.New(-1, 1)) {
		return nil
	}
	return g
}

// staysPositive rejects a fit whose continuation is no degree sequence.
func (r Recurrence) staysPositive() bool {
	return !slices.ContainsFunc(r.Terms(200+4*r.From), func(d *big.Int) bool { return d.Sign() <= 0 })
}
