package closedform

import (
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/formula"
)

// general writes the solution with all its roots.
func (s *linearSolution) general() []string {
	parts := slices.Concat(s.formulas(nil), s.definitions)
	for _, c := range s.roots {
		var names []string
		for _, r := range c.names {
			names = append(names, r.Name)
		}
		parts = append(parts, fmt.Sprintf("%s are the roots of %s", strings.Join(names, ", "), c.polynomial.Formula(s.name)))
	}
	return parts
}

// member writes the solution in the system language. That cannot tell conjugate
// roots apart, so of more than two only one is kept.
func (s *linearSolution) member() []string {
	var omitted []symbol
	definitions := slices.Clone(s.definitions)
	for _, c := range s.roots {
		definitions = append(definitions, s.define(c.names[0].Sequence, s.root(c.polynomial, variable)))
		if len(c.names) > 2 {
			omitted = append(omitted, c.names[1:]...)
			continue
		}
		k := c.polynomial.Coefficients(variable)
		other := fraction{num: k[1].Neg(), den: k[2]}.add(whole(c.names[0].Poly().Neg()))
		definitions = append(definitions, s.define(c.names[1].Sequence, s.fraction(other)))
	}
	return slices.Concat(s.formulas(omitted), definitions)
}

func (s *linearSolution) formulas(omitted []symbol) []string {
	var formulas []string
	for _, unknown := range s.order {
		var terms []formula.Formula
		for _, m := range s.solved[unknown] {
			if !slices.ContainsFunc(m.base.num.Symbols, func(x symbol) bool { return slices.Contains(omitted, x) }) {
				terms = append(terms, s.term(m))
			}
		}
		formulas = append(formulas, s.define(unknown, formula.Sum(terms...)))
	}
	return formulas
}

func (s *linearSolution) term(m mode) formula.Formula {
	amplitude := m.amplitude
	for start, value := range s.starts {
		scale := value.den.Pow(amplitude.num.Degree(start))
		amplitude = fraction{num: amplitude.num.Substitute(start, value.num, value.den), den: amplitude.den.Mul(scale)}
	}
	base := s.fraction(m.base)
	if m.turns != 0 {
		base = formula.Name(s.unity.Name).To(max(m.turns, -m.turns))
	}
	if m.turns < 0 {
		base = base.Negated()
	}
	if base.IsOne() {
		return s.amplitude(amplitude)
	}
	return formula.Product(s.amplitude(amplitude), s.toIndex(base))
}

// amplitude writes each new constant, and each power of n, in a term of its own.
func (s *linearSolution) amplitude(a fraction) formula.Formula {
	isNew := func(x symbol) bool { return x.Kind == recurrence.Parameter && x.Rank < 0 }
	var terms []formula.Formula
	for _, x := range a.num.Symbols {
		if !isNew(x) || a.num.Degree(x) == 0 {
			continue
		}
		rest := a.num.Coefficients(x)[0]
		terms = append(terms, s.fraction(fraction{num: a.num.Sub(rest), den: a.den}))
		a.num = rest
	}
	for k, c := range a.num.Coefficients(s.n) {
		if !c.IsZero() {
			terms = append(terms, s.fraction(fraction{num: c.Mul(s.n.Poly().Pow(k)), den: a.den}))
		}
	}
	return formula.Sum(terms...)
}
