package recurrence

import (
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
)

// The prices of operations, in the units of a meter.
const (
	CostOfLane       = 1    // a product at one place of a vector
	CostOfComparison = 10   // of two monomials
	CostOfFit        = 1000 // one coefficient in a gcd or a search for roots
	CostOfTerm       = 1500 // a product of two terms over Q
	CostOfFactoring  = 2000 // for each term, symbol and unit of degree
)

// product returns p·q, and pays for it.
func product(p, q Poly, budget *meter.Meter) Poly {
	budget.Charge(CostOfTerm, len(p.Terms)+1, len(q.Terms)+1)
	return p.Mul(q)
}

// Factors returns the distinct primitive irreducible factors of a nonzero p, or fails.
func (p Poly) Factors(budget *meter.Meter) []Poly {
	if len(p.Symbols) == 0 {
		return nil
	}
	degree := 0
	for m := range p.Terms {
		degree = max(degree, m.Degree())
	}
	budget.Charge(CostOfFactoring, len(p.Terms), len(p.Symbols), degree)
	var factors []Poly
	for _, factor := range expr.Must(p.Terms.Factors()) {
		factors = append(factors, New(factor, p.Symbols))
	}
	return factors
}
