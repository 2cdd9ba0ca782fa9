package dialect

import (
	"errors"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file finds the right-hand side in a program that calls no solver.

var (
	timeNames = words("t time tau τ _ ~ _t t_ tt")
	stepNames = words("n k")
	// rateWords finds the names of functions that return derivatives.
	rateWords = anyOf(`(?i)rhs|ode|deriv|dot|prime|\Ad\w+_?d[a-z]\z`)
	nextWords = anyOf(`(?i)new|next`)
)

func (f *function) parameterName(i int) string {
	if i < 0 || i >= len(f.parameters) {
		return ""
	}
	return f.parameters[i].name().Text
}

// definesRightHandSide reports whether a statement defines a function that takes time.
func definesRightHandSide(s statement) bool {
	if s.function == nil {
		return s.tokens.Holds("->") && s.tokens.Uses("t") && s.tokens.Holds(",")
	}
	return s.function.takesTime()
}

func (f *function) takesTime() bool {
	return len(f.parameters) > 1 && slices.ContainsFunc(f.parameters, func(p parameter) bool { return timeNames[p.name().Text] })
}

// takesApart reports whether the body indexes or unpacks a parameter.
func (f *function) takesApart(i int) bool {
	name := f.parameterName(i)
	return slices.ContainsFunc(f.body, func(s statement) bool {
		for k, t := range s.tokens {
			isUnpacked := k == len(s.tokens)-1 && s.tokens.At(k-1).Is("=") && s.tokens.Holds(",")
			if t.IsName(name) && (s.tokens.At(k+1).Is("[", "(") || isUnpacked) {
				return true
			}
		}
		return false
	})
}

// guessProblem finds the right-hand side in a program that calls no solver.
func (m *machine) guessProblem() *problem {
	candidates := slices.DeleteFunc(slices.Clone(m.functions), func(f *function) bool {
		isCalled := slices.ContainsFunc(m.functions, func(g *function) bool {
			m.spend(len(g.body), g.name.Span)
			return g != f && g.uses(f.name.Text)
		})
		return isCalled || len(f.parameters) == 0 || strings.HasPrefix(strings.ToLower(f.name.Text), "jac")
	})
	if slices.ContainsFunc(candidates, (*function).takesTime) {
		candidates = slices.DeleteFunc(candidates, func(f *function) bool { return !f.takesTime() })
	}
	if len(candidates) == 0 {
		expr.Fail(&syntax.Error{Source: m.page.Source.Name, Cause: errors.New("there are no equations: read as " + m.page.Dialect +
			", the text has no function for a right-hand side and no rate such as dxdt")})
	}
	f := candidates[0]
	if len(candidates) > 1 {
		candidates[1].name.Failf("cannot tell whether %s or %s is the right-hand side; keep one, or add the call of the solver",
			f.name.Short(), candidates[1].name.Short())
	}
	s, ok := m.guessSolver(f)
	if ok {
		return m.runRightHandSide(f, s, nil)
	}
	rates := m.findRates(f.body)
	if len(rates) == 0 {
		f.name.Failf("cannot tell whether %s returns derivatives or the next values; give it a parameter t, "+
			"or name what it returns as in dxdt or x_next", f.name.Short())
	}
	in := m.bind(f, arguments{}, m.declare)
	return m.runRates(rates, f.body, in)
}

// guessSolver reads the signature from the names of the parameters.
func (m *machine) guessSolver(f *function) (s solver, ok bool) {
	count := len(f.parameters)
	last := f.parameterName(count - 1)
	isJulia := m.juxtaposes && (count == 3 || count == 4)
	returnsRates := rateWords(f.name.Text) || rateWords(f.output.Text) || strings.HasPrefix(f.output.Text, "d")
	switch {
	case count < 2:
		return solver{}, false
	case isJulia && !timeNames[f.parameterName(0)] && (timeNames[last] || strings.HasPrefix(f.parameterName(count-2), "p")):
		isMap := stepNames[last] || count == 4 && nextWords(f.parameterName(0))
		if isMap {
			m.page.Caution(f.name.Span, "%s is read as a map, by the names of its parameters", f.name.Short())
		}
		return solver{signature: timeLast, isMap: isMap}, true
	case timeNames[f.parameterName(0)]:
		return solver{signature: timeFirst}, !nextWords(f.output.Text)
	case timeNames[f.parameterName(1)]:
		return solver{signature: stateFirst}, !nextWords(f.output.Text)
	case !slices.Contains([]string{"x", "z", "s", "r"}, f.parameterName(0)) || f.takesApart(0):
		return solver{}, false
	}
	// In dydx = f(x, y) the first parameter is time, but not in dxdt = f(x, y).
	takesState := f.takesApart(1) || strings.HasSuffix(f.output.Text, "d"+f.parameterName(0))
	return solver{signature: timeFirst}, returnsRates && takesState
}
