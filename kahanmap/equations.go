package kahanmap

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/resolve"
)

// An equation of order k in x gives k first-order variables: x and its
// derivatives below the k-th, or its shifts below the highest. Each but the last
// steps to the one after it. The last steps to the highest derivative or shift,
// which is the equation's "unknown". The unknowns are unique rational functions
// of the variables if the equations are linear in them.

// mostByCofactors is the largest linear system that is solved by cofactors. They
// keep the degree low, which counting singularities needs.
const mostByCofactors = 6

// label writes a variable at its shift or derivative as the user would.
func (s *System) label(variable *expr.Node) string {
	if s.file.Clock.IsLattice() {
		return variable.Name + "[" + s.file.Clock.Site(variable.Shift()) + "]"
	}
	if s.resolved.IsODE && s.polarized == nil {
		return variable.Name + strings.Repeat("'", variable.K)
	}
	return expr.ShiftedBy(variable.Name, s.frame.Graph.IndexName(), variable.K)
}

// solveEquations lays out the first-order variables, and returns the derivative
// or the next value of each.
func (s *System) solveEquations() []*expr.Node {
	g := s.frame.Graph
	var unknowns, images []*expr.Node
	for _, e := range s.resolved.Equations {
		window := s.resolved.Windows[e.Variable]
		lowest := min(window.Low, window.High-1)
		if s.resolved.IsODE {
			lowest = 0
		}
		if len(images)+window.High-lowest > resolve.MaxDimension {
			e.Failf("the order is too high: the limit is dimension %d", resolve.MaxDimension)
		}
		for k := lowest; k < window.High; k++ {
			variable := g.Leaf(expr.Variable, e.Variable, k)
			s.frame.Variables = append(s.frame.Variables, variable)
			s.frame.Names = append(s.frame.Names, s.label(variable))
			images = append(images, g.Leaf(expr.Variable, e.Variable, k+1))
		}
		unknowns = append(unknowns, images[len(images)-1])
	}
	solved := s.solveFor(s.resolved.Equations, unknowns)
	for _, identity := range s.resolved.Identities {
		s.resolved.At(identity.Span)
		if !g.IsZero(g.Substitute(solved, identity.Difference)[0]) {
			identity.Failf("%s", identity.Fault)
		}
	}
	return g.Substitute(solved, images...)
}

// solution gives the value of each unknown that has been solved for.
type solution map[*expr.Node]*expr.Node

// missing returns those of the unknowns that have no value yet.
func (solved solution) missing(unknowns []*expr.Node) []*expr.Node {
	return slices.DeleteFunc(slices.Clone(unknowns), func(n *expr.Node) bool { return solved[n] != nil })
}

// solveFor solves one equation at a time while one has a single unknown, and the
// rest together.
func (s *System) solveFor(open []resolve.Equation, unknowns []*expr.Node) solution {
	solved := solution{}
	for len(open) > 0 {
		var left []resolve.Equation
		for _, e := range open {
			here := solved.missing(occurring(unknowns, e.Left, e.Right))
			if len(here) == 1 {
				s.solveOne(e, here[0], solved)
			} else {
				left = append(left, e)
			}
		}
		if len(left) == len(open) {
			s.solveTogether(open, solved.missing(unknowns), solved)
			break
		}
		open = left
	}
	return solved
}

// solveTogether solves equations that are linear in the unknowns. On a lattice, where the writer
// did not choose the unknowns, it also takes two that become linear when one is put into the other.
func (s *System) solveTogether(equations []resolve.Equation, unknowns []*expr.Node, solved solution) {
	err := expr.Try(func() { s.solveLinear(equations, unknowns, solved) })
	if _, isNonlinear := errors.AsType[*nonlinearError](err); !isNonlinear || len(unknowns) != 2 || !s.file.Clock.IsLattice() {
		expr.Check(err)
		return
	}
	for i, first := range equations {
		for j, eliminated := range unknowns {
			trial := maps.Clone(solved)
			failure := expr.Try(func() {
				s.solveLinear([]resolve.Equation{first}, []*expr.Node{eliminated}, trial)
				s.solveLinear([]resolve.Equation{equations[1-i]}, []*expr.Node{unknowns[1-j]}, trial)
			})
			if failure == nil {
				maps.Copy(solved, trial)
				solved[eliminated] = s.frame.Graph.Substitute(trial, trial[eliminated])[0]
				return
			}
		}
	}
	expr.Fail(err)
}

// occurring returns those of the leaves that the formulas use.
func occurring(leaves []*expr.Node, formulas ...*expr.Node) []*expr.Node {
	return slices.DeleteFunc(expr.Walk(nil, formulas...), func(n *expr.Node) bool { return !slices.Contains(leaves, n) })
}

// solveOne keeps the user's formula where the equation is solved already.
func (s *System) solveOne(e resolve.Equation, unknown *expr.Node, solved solution) {
	if e.Left != unknown || slices.Contains(expr.Walk(nil, e.Right), unknown) {
		s.solveLinear([]resolve.Equation{e}, []*expr.Node{unknown}, solved)
		return
	}
	s.resolved.At(e.Span)
	solved[unknown] = s.frame.Graph.Substitute(solved, e.Right)[0]
}

// solveLinear solves as many equations as unknowns. With each equation as a row
// (constant term, coefficients), the solution (1, unknowns) spans the kernel.
func (s *System) solveLinear(equations []resolve.Equation, unknowns []*expr.Node, solved solution) {
	g := s.frame.Graph
	rows := make([][]*expr.Node, len(equations))
	for i, e := range equations {
		s.resolved.At(e.Span)
		difference := g.Substitute(solved, g.Sub(e.Left, e.Right))[0]
		terms := g.Collect(difference, unknowns).Num
		if terms.Degree() > 1 {
			expr.Fail(e.Locate(&nonlinearError{kind: s.kindOfUnknown(), unknowns: s.labels(unknowns), degree: terms.Degree()}))
		}
		rows[i] = slices.Repeat([]*expr.Node{g.Int(0)}, len(unknowns)+1)
		for monomial, coefficient := range terms {
			_, column := factorsOf(monomial)
			rows[i][column] = coefficient
		}
	}
	solve := g.Kernel
	if len(rows) > mostByCofactors {
		solve = g.Eliminate
	}
	kernel := solve(rows)
	if kernel == nil || g.IsZero(kernel[0]) {
		equations[0].Failf("cannot solve for the highest %s %s: %w, as it drops out of the equations",
			s.kindOfUnknown(), s.labels(unknowns), ErrDivisionByZero)
	}
	for i, unknown := range unknowns {
		solved[unknown] = g.Div(kernel[i+1], kernel[0])
	}
}

// nonlinearError reports an equation that has several solutions.
type nonlinearError struct {
	kind, unknowns string
	degree         int
}

func (e *nonlinearError) Error() string {
	return fmt.Sprintf("this equation is not linear in its highest %s %s: it has degree %d there, so the next value is not unique",
		e.kind, e.unknowns, e.degree)
}

func (s *System) labels(variables []*expr.Node) string {
	var names []string
	for _, variable := range variables {
		names = append(names, s.label(variable))
	}
	return strings.Join(names, ", ")
}

func (s *System) kindOfUnknown() string {
	if s.resolved.IsODE {
		return "derivative"
	}
	return "shift"
}

// equationOf returns the equation that belongs to a first-order variable. One that a method adds gets the first.
func (s *System) equationOf(variable *expr.Node) resolve.Equation {
	equations := s.resolved.Equations
	return equations[max(0, slices.IndexFunc(equations, func(e resolve.Equation) bool { return e.Variable == variable.Name }))]
}

// checkImages names the plainest ways in which a map fails to be dominant.
func (s *System) checkImages(images []*expr.Node) {
	used := expr.Walk(nil, images...)
	for i, variable := range s.frame.Variables {
		equation := s.equationOf(variable)
		if !images[i].Has(expr.Variables) {
			equation.Failf("%w: the next value of %s does not depend on the variables", ErrNotDominant, variable.Name)
		}
		if !slices.Contains(used, variable) {
			equation.Failf("%w: no next value depends on %s", ErrNotDominant, s.label(variable))
		}
	}
}
