package growth

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/zpoly"
)

// Exponential is the order of growth that no power of n bounds.
const Exponential = -1

// Rate is how fast a sequence grows, exactly.
type Rate struct {
	// Order is k for growth like n^k, or Exponential.
	Order int
	// Minimal is the minimal polynomial of the dynamical degree, which is its
	// largest real root.
	Minimal zpoly.Poly
}

// PolynomialRate returns the rate of n^order.
func PolynomialRate(order int) Rate { return Rate{Order: order, Minimal: zpoly.New(-1, 1)} }

// Growth is what a recurrence says of a sequence.
type Growth struct {
	Recurrence
	Rate
	Poles []zpoly.Power // the factors of Den
}

// Of returns the growth of a recurrence, or nil if it cannot be that of a
// positive sequence.
func Of(r Recurrence) *Growth {
	poles, err := r.Den.Factor()
	if err != nil || len(poles) == 0 {
		return nil
	}
	var candidates []zpoly.Poly
	for _, pole := range poles {
		if pole.Cyclotomic == 0 {
			candidates = append(candidates, pole.Base.Reverse().Primitive())
		}
	}
	if candidates == nil {
		// A positive sequence has its highest pole at s = 1.
		if poles[0].Cyclotomic != 1 {
			return nil
		}
		return &Growth{Recurrence: r, Rate: PolynomialRate(poles[0].Exponent - 1), Poles: poles}
	}
	minimal, ok := zpoly.WithLargestRoot(candidates)
	if !ok {
		return nil
	}
	return &Growth{Recurrence: r, Rate: Rate{Order: Exponential, Minimal: minimal}, Poles: poles}
}

// Standard says how much evidence a verdict needs.
type Standard struct {
	Dimension int
	// Delay is how many steps a value may take to act on the others: 1 for a
	// Kahan map, and up to the dimension for a recurrence.
	Delay int
}

// The fewest spare terms that confirm any recurrence, and one of polynomial growth.
const (
	fewestSpare           = 5
	fewestSparePolynomial = 6
)

// Judge returns the growth of the terms, or nil if no recurrence is confirmed.
//
// Young sequences mimic short recurrences for a number of steps that grows with
// the dimension, and a long recurrence has more ways to fit by accident.
func (s Standard) Judge(terms []*big.Int) *Growth {
	r, ok := Fit(terms)
	if !ok || r.Spare < max(fewestSpare, s.Delay+2, r.Den.Degree()/2) || !r.staysPositive() {
		return nil
	}
	g := Of(r)
	if g != nil && g.Order != Exponential && r.Spare < max(fewestSparePolynomial, 2*s.Dimension) {
		return nil
	}
	return g
}

// staysPositive rejects a fit whose continuation is no degree sequence.
func (r Recurrence) staysPositive() bool {
	const fewestTerms, termsPerOrder = 200, 4
	continued := r.Terms(fewestTerms + termsPerOrder*r.From)
	return !slices.ContainsFunc(continued, func(d *big.Int) bool { return d.Sign() <= 0 })
}
