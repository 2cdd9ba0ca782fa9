package recurrence

import (
	"slices"

	"github.com/algent/algent/internal/meter"
)

// Meet returns the chains into which the solutions of c that also obey a
// condition, for all n, fall.
//
// This is the algorithm of Ritt and Wu, which for linear recurrences is Euclid's
// on their characteristic polynomials. A condition is reduced by the rules and
// factored, and each factor starts a branch. There it becomes a rule, of lower
// rank than the one that it displaces, and the displaced rules become
// conditions. Ranks cannot fall for ever, so every branch ends: with all
// conditions reduced to zero, or with one that no choice of the unknowns meets.
func (c Chain) Meet(condition Poly, budget *meter.Meter) []Chain {
	m := meeting{budget: budget, required: append(c.Relations(), condition)}
	m.impose(c, []Poly{condition})
	return m.found
}

type meeting struct {
	budget   *meter.Meter
	required []Poly
	found    []Chain
}

func (m *meeting) impose(c Chain, pending []Poly) {
	if len(pending) == 0 {
		m.finish(c)
		return
	}
	if !pending[0].IsCondition() {
		return
	}
	p := pending[0].Normal()
	reduced := c.Reduce(p, m.budget)
	if reduced.IsZero() {
		m.impose(c, pending[1:])
		return
	}
	for _, factor := range reduced.Factors(m.budget) {
		switch {
		case !factor.IsCondition():
		case factor.Equal(p):
			m.adopt(c, p, pending[1:])
		default:
			m.impose(c, slices.Concat([]Poly{factor}, pending[1:]))
		}
	}
}

// adopt makes a rule of an irreducible, reduced condition.
func (m *meeting) adopt(c Chain, p Poly, pending []Poly) {
	lower, displaced := c.insert(newRule(p, m.budget))
	choices := branches(p, m.budget)
	if choices == nil {
		m.impose(lower, slices.Concat(displaced, pending))
	}
	for _, choice := range choices {
		m.impose(lower, slices.Concat([]Poly{choice}, displaced, pending))
	}
}

// insert adds a rule, and takes out all that are not lower.
func (c Chain) insert(added rule) (lower Chain, displaced []Poly) {
	for _, r := range c.rules {
		if Descending(r.Leader(), added.Leader()) > 0 {
			lower.rules = append(lower.rules, r)
		} else {
			displaced = append(displaced, r.Poly)
		}
	}
	lower.rules = append(lower.rules, added)
	return lower, displaced
}

// finish checks that nothing was lost where an initial vanishes, and that two
// rules for one value agree. What fails is imposed again.
func (m *meeting) finish(c Chain) {
	checks := slices.Clone(m.required)
	for i, r := range c.rules[1:] {
		earlier := c.rules[i]
		if earlier.Leader().Sequence == r.Leader().Sequence {
			checks = append(checks, earlier.Shifted(r.Leader().Shift-earlier.Leader().Shift))
		}
	}
	for _, p := range checks {
		reduced := c.Reduce(p, m.budget)
		if reduced.IsZero() {
			continue
		}
		if reduced.IsCondition() {
			m.impose(c, []Poly{reduced})
		}
		return
	}
	if !slices.ContainsFunc(m.found, func(other Chain) bool { return other.String() == c.String() }) {
		m.found = append(m.found, c)
	}
}

// branches returns relations of which every solution of an irreducible condition
// obeys one, if the condition is a product of two conjugate ones, and else nil.
//
// A quadratic p in its leader is such a product if its discriminant is k·D², with
// k constant. Then p'/D is a square root of k, where p' is the derivative by the
// leader. In a field the shift must either keep that root or negate it.
func branches(p Poly, budget *meter.Meter) []Poly {
	c := p.Coefficients(p.Leader())
	if len(c) != 3 || !p.Leader().Moves() {
		return nil
	}
	discriminant := product(c[1], c[1], budget).Sub(product(c[0], c[2], budget).Mul(Int(4)))
	root := Int(1)
	for _, factor := range discriminant.Factors(budget) {
		if !slices.ContainsFunc(factor.Symbols, Symbol.Moves) {
			continue
		}
		multiplicity := discriminant.Multiplicity(factor)
		if multiplicity%2 == 1 {
			return nil
		}
		root = product(root, factor.Pow(multiplicity/2), budget)
	}
	derivative := p.Derivative(p.Leader())
	later := product(derivative.Shifted(1), root, budget)
	earlier := product(derivative, root.Shifted(1), budget)
	return []Poly{later.Sub(earlier), later.Add(earlier)}
}
