package kahanmap

import (
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/resolve"
)

// label writes a variable at its shift or derivative as the user would.
func (s *System) label(variable *expr.Node) string {
	if s.resolved.IsODE {
		return variable.Name + strings.Repeat("'", variable.K)
	}
	return expr.Shifted(variable.Name, variable.K)
}

// solveEquations lays out the first-order variables, and returns the derivative
// or the next value of each.
func (s *System) solveEquations() []*expr.Node {
	r, g := s.resolved, s.frame.Graph
	var highest, images []*expr.Node
	for _, e := range r.Equations {
		w := *r.Windows[e.Variable]
		if w.Low = min(w.Low, w.High-1); r.IsODE {
			w.Low = 0
		}
		if len(images)+w.High-w.Low > resolve.MaxDimension {
			e.Failf("the order is too high: the limit is dimension %d", resolve.MaxDimension)
		}
		for k := w.Low; k < w.High; k++ {
			variable := g.Leaf(expr.Variable, e.Variable, k)
			s.frame.Variables, s.frame.Names = append(s.frame.Variables, variable), append(s.frame.Names, s.label(variable))
			images = append(images, g.Leaf(expr.Variable, e.Variable, k+1))
		}
		highest = append(highest, images[len(images)-1])
	}
	return g.Substitute(s.solveFor(highest), images...)
}

// solveFor solves one equation at a time while one has a single unknown, and the
// rest together.
func (s *System) solveFor(unknowns []*expr.Node) map[*expr.Node]*expr.Node {
	g, solved := s.frame.Graph, map[*expr.Node]*expr.Node{}
	open := slices.Clone(s.resolved.Equations)
	inside := func(formulas ...*expr.Node) []*expr.Node {
		return slices.DeleteFunc(expr.Walk(nil, formulas...), func(n *expr.Node) bool { return !slices.Contains(unknowns, n) })
	}
	for progress := true; progress; {
		progress = false
		open = slices.DeleteFunc(open, func(e resolve.Equation) bool {
			here := slices.DeleteFunc(inside(e.Left, e.Right), func(n *expr.Node) bool { return solved[n] != nil })
			if len(here) != 1 {
				return false
			}
			s.resolved.At(e.Span)
			if e.Left == here[0] && !slices.Contains(inside(e.Right), e.Left) {
				solved[e.Left] = g.Substitute(solved, e.Right)[0]
			} else {
				s.solveLinear([]resolve.Equation{e}, here, solved)
			}
			progress = true
			return true
		})
	}
	if len(open) > 0 {
		s.solveLinear(open, slices.DeleteFunc(slices.Clone(unknowns), func(n *expr.Node) bool { return solved[n] != nil }), solved)
	}
	return solved
}

func (s *System) solveLinear(equations []resolve.Equation, unknowns []*expr.Node, solved map[*expr.Node]*expr.Node) {
	g, what := s.frame.Graph, "shift"
	if s.resolved.IsODE {
		what = "derivative"
	}
	var names []string
	for _, unknown := range unknowns {
		names = append(names, s.label(unknown))
	}
	rows := make([][]*expr.Node, len(equations))
	for i, e := range equations {
		s.resolved.At(e.Span)
		terms := g.Collect(g.Substitute(solved, g.Sub(e.Left, e.Right))[0], unknowns).Num
		if terms.Degree() > 1 {
			e.Failf("this equation is not linear in its highest %s %s: it has degree %d there, so the next value is not unique", what, strings.Join(names, ", "), terms.Degree())
		}
		rows[i] = slices.Repeat([]*expr.Node{g.Int(0)}, len(unknowns)+1)
		for m, c := range terms {
			rows[i][1+slices.Index(m.Exponents(0), 1)] = c
		}
	}
	const mostByCofactors = 6 // they keep the degree low, which counting singularities needs
	solve := g.Kernel
	if len(rows) > mostByCofactors {
		solve = g.Eliminate
	}
	kernel := solve(rows)
	if kernel == nil || g.IsZero(kernel[0]) {
		equations[0].Failf("cannot solve for the highest %s %s: %w, as it drops out of the equations", what, strings.Join(names, ", "), ErrDivisionByZero)
	}
	for i, unknown := range unknowns {
		solved[unknown] = g.Div(kernel[i+1], kernel[0])
	}
}

// equationOf returns the equation that belongs to a first-order variable.
func (s *System) equationOf(variable *expr.Node) resolve.Equation {
	equations := s.resolved.Equations
	return equations[slices.IndexFunc(equations, func(e resolve.Equation) bool { return e.Variable == variable.Name })]
}

// checkImages names the plainest ways in which a map fails to be dominant.
func (s *System) checkImages(images []*expr.Node) {
	used := expr.Walk(nil, images...)
	for i, variable := range s.frame.Variables {
		if !images[i].Has(expr.Variables) {
			s.equationOf(variable).Failf("%w: the next value of %s does not depend on the variables", ErrNotDominant, variable.Name)
		}
		if !slices.Contains(used, variable) {
			s.equationOf(variable).Failf("%w: no next value depends on %s", ErrNotDominant, s.label(variable))
		}
	}
}
