// Package closedform writes solutions of recurrences as formulas in n.
//
// It solves those that are linear with constant coefficients, those that are
// linear in the logarithms, and those that a Möbius map of the unknown makes so.
package closedform

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring/formula"
)

type (
	poly     = recurrence.Poly
	symbol   = recurrence.Symbol
	sequence = recurrence.Sequence
)

// Problem is a chain of recurrences, with the names in which to solve it.
type Problem struct {
	Relations []poly // by ascending leader
	Clocks    []poly // the recurrences of t, n and the powers of n
	// Special holds conditions met on the way. The values that they single out
	// are tried as the zero and the pole of a Möbius map.
	Special []poly
	Labels  map[string]string // of the functions, such as a(t) for a
	Index   string            // the name of n
	Taken   []string          // names that the system has
}

// Answer holds what could be written down.
type Answer struct {
	// General is the general solution, in statements for people to read. It may be empty.
	General []string
	// Members are solutions in the system language, each as a list of settings.
	// All but the general one may be too special to be typical.
	Members        [][]string
	FirstIsGeneral bool
}

// Solve never fails for want of a solution, but the budget may end it.
func Solve(p Problem, budget *meter.Meter) Answer {
	// A rule of order 0 is its own solution, and no other rule uses its leader.
	var explicit, implicit []poly
	for _, r := range p.Relations {
		if r.Leader().Shift == 0 && r.Degree(r.Leader()) == 1 {
			explicit = append(explicit, r)
		} else {
			implicit = append(implicit, r)
		}
	}
	w := &writer{Problem: p, budget: budget}
	var settings []string
	for _, r := range explicit {
		settings = append(settings, w.define(r.Leader().Sequence, w.fraction(solved(r))))
	}
	if len(implicit) == 0 {
		return Answer{General: settings, Members: [][]string{settings}, FirstIsGeneral: true}
	}
	answer := w.solve(implicit)
	if answer.isEmpty() && len(implicit) == 1 {
		answer = w.solveByMoebius(implicit[0])
	}
	return answer.with(settings...)
}

func (a Answer) isEmpty() bool { return a.General == nil && len(a.Members) == 0 }

// with adds settings to every solution.
func (a Answer) with(settings ...string) Answer {
	if a.General != nil {
		a.General = slices.Concat(a.General, settings)
	}
	for i, member := range a.Members {
		a.Members[i] = slices.Concat(member, settings)
	}
	return a
}

// solved returns the value of the leader, in which p has degree 1.
func solved(p poly) fraction {
	c := p.Coefficients(p.Leader())
	return fraction{num: c[0].Neg(), den: c[1]}
}

func (w *writer) solve(relations []poly) Answer {
	var answer Answer
	if s, ok := w.fresh().solveLinear(relations); ok {
		answer.General = s.general()
		answer.Members = append(answer.Members, s.member())
		answer.FirstIsGeneral = !slices.ContainsFunc(s.roots, func(c conjugates) bool { return len(c.names) > 2 })
		return answer
	}
	if logs, ok := w.logarithms(relations); ok {
		solver := w.fresh()
		solver.inLogarithms = true
		if s, ok := solver.solveLinear(logs); ok {
			answer.General = s.general()
		}
	}
	// A function that stays arbitrary is made a constant, for the sake of one member.
	steady := slices.Concat(steadyRules(relations), relations)
	if s, ok := w.fresh().solveLinear(steady); ok {
		answer.Members = append(answer.Members, s.member())
		return answer
	}
	answer.Members, answer.FirstIsGeneral = w.multiplicativeMembers(steady)
	answer.FirstIsGeneral = answer.FirstIsGeneral && len(steady) == len(relations)
	return answer
}

// steadyRules returns b[n+1] = b[n] for each function that has no rule.
func steadyRules(relations []poly) []poly {
	var rules []poly
	for _, r := range relations {
		for _, s := range r.Symbols {
			ruled := func(p poly) bool { return p.Leader().Sequence == s.Sequence }
			if isFunction(s) && !slices.ContainsFunc(relations, ruled) && !slices.ContainsFunc(rules, ruled) {
				rules = append(rules, s.At(1).Poly().Sub(s.At(0).Poly()))
			}
		}
	}
	return rules
}

func isFunction(s symbol) bool {
	return s.Kind == recurrence.UnknownFunction || s.Kind == recurrence.GivenFunction
}

// A writer makes the text of one solution, and the new names in it.
type writer struct {
	Problem
	budget       *meter.Meter
	inLogarithms bool
	made         int // symbols so far
}

// fresh returns a writer for another solution, which may use the same new names.
func (w *writer) fresh() *writer {
	other := *w
	other.Taken = slices.Clone(w.Taken)
	return &other
}

// newName returns the first of stem1, stem2, ... that is free, or the bare stem.
func (w *writer) newName(stem string, numbered bool) string {
	name := stem
	for k := 1; numbered && name == stem || slices.Contains(w.Taken, name); k++ {
		name = fmt.Sprint(stem, k)
	}
	w.Taken = append(w.Taken, name)
	return name
}

// newSymbol ranks symbols so that those made first are written first.
func (w *writer) newSymbol(kind recurrence.Kind, name string) symbol {
	w.made++
	return sequence{Kind: kind, Rank: -w.made, Name: name}.At(0)
}

func (w *writer) newConstant() symbol { return w.newSymbol(recurrence.Parameter, w.newName("c", true)) }

func (w *writer) name(s symbol) string {
	if !isFunction(s) {
		return s.Name
	}
	name := expr.ShiftedBy(s.Name, w.Index, s.Shift)
	if s.Shift == 0 {
		name = cmp.Or(w.Labels[s.Name], name)
	}
	if w.inLogarithms {
		return "log(" + name + ")"
	}
	return name
}

func (w *writer) define(s sequence, value formula.Formula) string {
	return w.name(s.At(0)) + " = " + value.String()
}

// toIndex writes base^n.
func (w *writer) toIndex(base formula.Formula) formula.Formula {
	return formula.Power(base, formula.Name(w.Index))
}

// root writes a root of a polynomial in one of its symbols.
func (w *writer) root(p poly, unknown symbol) formula.Formula {
	z := w.fresh().newName("z", false)
	inZ := p.Formula(func(s symbol) string {
		if s == unknown {
			return z
		}
		return w.name(s)
	})
	return formula.Call("root", inZ, formula.Name(z))
}

// solveByMoebius looks for a = M(u) that makes the relation one that solve knows.
// M takes 0 and ∞ to special values of a, or to 0 and ∞.
func (w *writer) solveByMoebius(relation poly) Answer {
	a := relation.Leader().Sequence
	if !a.Moves() {
		return Answer{}
	}
	values := []fraction{whole(recurrence.Int(0))}
	for _, p := range w.Special {
		isValue := p.Leader() == a.At(0) && p.Degree(p.Leader()) == 1
		if isValue && !slices.ContainsFunc(p.Symbols[1:], symbol.Moves) && len(p.Terms) > 1 {
			values = append(values, solved(p))
		}
	}
	u := a
	u.Name = w.newName("u", false)
	one := whole(recurrence.Int(1))
	x := whole(u.At(0).Poly())
	var changes []fraction
	for i, zero := range values {
		changes = append(changes, zero.add(x), zero.add(one.div(x)))
		for _, pole := range values[:i] {
			changes = append(changes, zero.add(pole.mul(x)).div(one.add(x)))
		}
	}
	w.Labels = maps.Clone(w.Labels)
	w.Labels[u.Name] = u.Name + strings.TrimPrefix(w.name(a.At(0)), a.Name)
	for _, change := range changes {
		answer := w.solve([]poly{w.change(relation, change)})
		if !answer.isEmpty() {
			return answer.with(w.define(a, w.fraction(change.reduced())))
		}
	}
	return Answer{}
}

// change puts a fraction in another sequence for the leading one, and keeps the
// factor of highest order.
func (w *writer) change(relation poly, to fraction) poly {
	changed := relation
	for _, s := range relation.Symbols {
		if s.Sequence == relation.Leader().Sequence {
			w.budget.Charge(recurrence.CostOfTerm, len(changed.Terms), len(to.num.Terms)+len(to.den.Terms), changed.Degree(s))
			changed = changed.Substitute(s, to.num.Shifted(s.Shift), to.den.Shifted(s.Shift))
		}
	}
	return slices.MaxFunc(changed.Factors(w.budget), func(p, q poly) int { return len(p.Symbols) - len(q.Symbols) })
}
