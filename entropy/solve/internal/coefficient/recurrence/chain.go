package recurrence

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algent/algent/internal/meter"
)

// A rule is an irreducible relation in normal form, read as an equation for its
// leader. The shift of the leader is its order, and the coefficient of the
// leader's highest power is its initial. Shifted forwards, a rule of order r
// gives every value from n+r on in terms of those before. Shifted backwards and
// read for its first value, it gives those before n.
type rule struct {
	Poly
	forward  reading
	backward reading
}

// A reading is a rule as a polynomial in one of its symbols.
type reading struct {
	symbol       Symbol
	coefficients []Poly
	initials     []Poly // the irreducible factors of the last coefficient
}

func newRule(p Poly, budget *meter.Meter) rule {
	read := func(s Symbol) reading {
		coefficients := p.Coefficients(s)
		return reading{symbol: s, coefficients: coefficients, initials: coefficients[len(coefficients)-1].Factors(budget)}
	}
	return rule{Poly: p, forward: read(p.Leader()), backward: read(p.Leader().At(0))}
}

func (r reading) degree() int { return len(r.coefficients) - 1 }

// Chain is a system of recurrences in triangular form: a characteristic set, in
// Ritt's words. It stands for the solutions on which no initial vanishes, and
// their limits. A value that no rule gives is free.
//
// A sequence has one rule, or several of rising order and falling degree, as in
// a[n]^2 = 2, a[n+1] = -a[n]. The zero value has no rules. A chain never changes.
type Chain struct {
	rules []rule // by ascending leader
}

// NewChain returns the chain of relations that are in normal form and reduced.
func NewChain(budget *meter.Meter, relations ...Poly) Chain {
	var c Chain
	for _, p := range relations {
		c.rules = append(c.rules, newRule(p, budget))
	}
	slices.SortFunc(c.rules, func(a, b rule) int { return Descending(b.Leader(), a.Leader()) })
	return c
}

// Relations returns the rules for the unknowns, by ascending leader.
func (c Chain) Relations() []Poly {
	var relations []Poly
	for _, r := range c.rules {
		if r.IsCondition() {
			relations = append(relations, r.Poly)
		}
	}
	return relations
}

// Initials returns the conditions under which a rule cannot be solved.
func (c Chain) Initials() []Poly {
	var initials []Poly
	for _, r := range c.rules {
		initials = slices.Concat(initials, r.forward.initials, r.backward.initials)
	}
	return slices.DeleteFunc(initials, func(p Poly) bool { return !p.IsCondition() })
}

// String writes the relations. Chains that are written alike are equal.
func (c Chain) String() string {
	var relations []string
	for _, p := range c.Relations() {
		relations = append(relations, p.String())
	}
	return strings.Join(relations, ", ")
}

// IsRational reports whether every value is a rational function of the free
// ones, in one direction or the other.
func (c Chain) IsRational() bool {
	return c.runsBackwards() || !slices.ContainsFunc(c.rules, func(r rule) bool { return r.forward.degree() > 1 })
}

// runsBackwards reports whether the rules are rational in that direction only,
// as a[n+1]^2 = a[n] is.
func (c Chain) runsBackwards() bool {
	return slices.ContainsFunc(c.rules, func(r rule) bool { return r.forward.degree() > 1 }) &&
		!slices.ContainsFunc(c.rules, func(r rule) bool { return r.backward.degree() > 1 })
}

// IsDeterminate reports whether a few values fix all the others, with no root to
// choose at each step.
func (c Chain) IsDeterminate() bool {
	for i, r := range c.rules {
		isLast := i+1 == len(c.rules) || c.rules[i+1].Leader().Sequence != r.Leader().Sequence
		if isLast && r.Leader().Moves() && r.forward.degree() > 1 {
			return c.runsBackwards()
		}
	}
	return true
}

// Separants returns the conditions under which two roots of a rule coincide.
func (c Chain) Separants() []Poly {
	var separants []Poly
	for _, r := range c.rules {
		if r.forward.degree() > 1 {
			separants = append(separants, r.Derivative(r.Leader()))
		}
	}
	return separants
}

// Size says how much the solutions leave free.
type Size struct {
	Functions int // that stay arbitrary
	Constants int
}

// Compare orders sizes from the least.
func (s Size) Compare(other Size) int {
	return cmp.Or(cmp.Compare(s.Functions, other.Functions), cmp.Compare(s.Constants, other.Constants))
}

// Size returns what is free among the unknowns. A proper part of an irreducible
// family has a smaller size.
func (c Chain) Size(unknowns []Sequence) Size {
	var size Size
	for _, sequence := range unknowns {
		first := slices.IndexFunc(c.rules, func(r rule) bool { return r.Leader().Sequence == sequence })
		switch {
		case first >= 0:
			size.Constants += c.rules[first].Leader().Shift
		case sequence.Moves():
			size.Functions++
		default:
			size.Constants++
		}
	}
	return size
}

// readingFor returns the reading of a rule that, shifted, gives the symbol. It
// returns false if the symbol is free.
func (c Chain) readingFor(s Symbol) (r reading, shift int, ok bool) {
	for _, rule := range slices.Backward(c.rules) {
		leader := rule.Leader()
		switch {
		case leader.Sequence != s.Sequence:
		case s.Shift < 0:
			return rule.backward, s.Shift, true
		case s.Shift >= leader.Shift:
			return rule.forward, s.Shift - leader.Shift, true
		}
	}
	return reading{}, 0, false
}

// Reduce puts into p the values that the rules give, and clears denominators.
// The result is zero if p vanishes on the solutions, and else it has the same
// zeros among them, away from those of the initials.
func (c Chain) Reduce(p Poly, budget *meter.Meter) Poly {
	for {
		s, found := c.nextToReduce(p)
		if !found {
			return p.Primitive()
		}
		r, shift, _ := c.readingFor(s)
		p = r.remainder(p, shift, budget)
	}
}

// nextToReduce works inwards from both ends of the highest sequence, so that no
// value comes back once it is gone.
func (c Chain) nextToReduce(p Poly) (next Symbol, found bool) {
	for _, s := range p.Symbols {
		if found && s.Sequence != next.Sequence {
			break
		}
		r, _, ok := c.readingFor(s)
		if !ok || p.Degree(s) < r.degree() {
			continue
		}
		if s.Shift >= 0 {
			return s, true
		}
		next, found = s, true
	}
	return next, found
}

// remainder divides p by the shifted reading. Where division would divide by the
// initial it multiplies all else by it, and takes its factors out at the end.
func (r reading) remainder(p Poly, shift int, budget *meter.Meter) Poly {
	s := r.symbol.Shifted(shift)
	degree := r.degree()
	initial := r.coefficients[degree].Shifted(shift)
	rest := p.Coefficients(s)
	for top := len(rest) - 1; top >= degree; top-- {
		if rest[top].IsZero() {
			continue
		}
		for k := range top {
			rest[k] = product(rest[k], initial, budget)
		}
		for k, c := range r.coefficients[:degree] {
			rest[top-degree+k] = rest[top-degree+k].Sub(product(rest[top], c.Shifted(shift), budget))
		}
	}
	var remainder Poly
	for _, c := range slices.Backward(rest[:degree]) {
		remainder = remainder.Mul(s.Poly()).Add(c)
	}
	for _, factor := range r.initials {
		remainder = divideOut(remainder, factor.Shifted(shift), budget)
	}
	return remainder
}

func divideOut(p, factor Poly, budget *meter.Meter) Poly {
	for !p.IsZero() {
		budget.Charge(CostOfTerm, len(p.Terms), len(factor.Terms))
		budget.Charge(CostOfComparison, len(p.Terms), len(p.Terms))
		quotient, ok := p.Div(factor)
		if !ok {
			break
		}
		p = quotient
	}
	return p
}
