package coefficient

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
)

// findSingular lists the factors of the Jacobian determinant and of the map's
// denominators. A hypersurface that is contracted is one of them, or at infinity.
func (m *model) findSingular(frame ratmap.Frame, budget *meter.Meter) {
	if !m.m.Kahan {
		m.findSingularByStages(frame, budget)
		return
	}
	point := append([]*expr.Node{frame.Graph.Int(1)}, frame.Variables...)
	for _, part := range m.programs.Jacobian {
		formula := ratmap.Run(part.Program, graphAlgebra{frame.Graph}, part.Program.Coefficients(), point)[0]
		m.singular = appendNew(m.singular, m.factors(formula, budget)...)
	}
}

// graphAlgebra runs a program on formulas.
type graphAlgebra struct{ g *expr.Graph }

func (a graphAlgebra) Scale(c, x *expr.Node) *expr.Node      { return a.g.Mul(c, x) }
func (a graphAlgebra) Sum(x, y *expr.Node) *expr.Node        { return a.g.Add(x, y) }
func (a graphAlgebra) Difference(x, y *expr.Node) *expr.Node { return a.g.Sub(x, y) }
func (a graphAlgebra) Product(x, y *expr.Node) *expr.Node    { return a.g.Mul(x, y) }

// factors returns those of the numerator and the denominators of a formula.
func (m *model) factors(formula *expr.Node, budget *meter.Meter) []recurrence.Poly {
	q := m.expand(formula)
	return append(q.num.Factors(budget), q.factors...)
}

// findSingularByStages avoids multiplying out an equation that uses the new value
// which another gives. By the chain rule the determinant is the same if such values
// are held fixed. So it is factored with a symbol for each, while it is small, and
// only then are the values put into the factors.
func (m *model) findSingularByStages(frame ratmap.Frame, budget *meter.Meter) {
	g := frame.Graph
	images := m.m.Images(false)
	held := map[*expr.Node]*expr.Node{}
	var stages []*expr.Node // the values that are held, each after those that it uses
	for _, n := range expr.Walk(nil, images...) {
		if n.Op != expr.Variable && slices.Contains(images, n) {
			held[n] = g.Leaf(expr.Variable, " held", len(stages))
			m.symbols[held[n]] = recurrence.Sequence{Kind: recurrence.Coordinate, Rank: len(images) + len(stages)}.At(0)
			stages = append(stages, n)
		}
	}
	var rows [][]*expr.Node
	for _, x := range frame.Variables {
		rows = append(rows, g.Diff(x, g.Replace(held, images...)...))
	}
	found := m.factors(g.Det(rows), budget)
	for _, stage := range slices.Backward(stages) {
		value := m.expand(g.Replace(held, stage)[0])
		symbol := m.symbols[held[stage]]
		earlier := value.factors
		for _, p := range found {
			if p.Degree(symbol) == 0 {
				earlier = appendNew(earlier, p)
				continue
			}
			budget.Charge(recurrence.CostOfTerm, len(p.Terms), len(value.num.Terms)+len(value.den.Terms), p.Degree(symbol))
			earlier = appendNew(earlier, p.Substitute(symbol, value.num, value.den).Factors(budget)...)
		}
		found = earlier
	}
	m.singular = found
}
