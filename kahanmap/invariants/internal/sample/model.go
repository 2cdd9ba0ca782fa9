// Package sample shows a map to the search for invariants as points modulo a
// prime, and polynomials as rows of their monomials' values.
//
// A coordinate is a variable of the map, or a clock: t, n, a power such as q^n,
// or a value of an arbitrary sequence. A constant is a generic parameter or an
// algebraic number. A sample gives each constant a value modulo one prime.
//
// Work is abandoned through expr.Fail, so callers defer expr.Catch.
package sample

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
)

// Model is a map with its symbols laid out.
type Model struct {
	Map        *ratmap.Map
	Frame      ratmap.Frame
	Clocks     []*expr.Node
	Parameters []*expr.Node // by name
	Roots      []*expr.Node
	// Step is the place of Kahan's step size among the parameters, or -1.
	Step int
	// IndexName is what the system calls n.
	IndexName string

	bilinear     ratmap.Bilinear
	formulas     []*expr.Node // all that the map depends on
	clockTape    *expr.Tape
	constantTape *expr.Tape
}

// NewModel lays out the symbols of a map. Its clocks are those that the map uses,
// and with timed set, also the time of a Kahan map or the index of any other.
func NewModel(m *ratmap.Map, timed bool) (*Model, error) {
	model := &Model{Map: m, Step: -1}
	model.Frame, model.bilinear = m.Formulas()
	err := m.WithGraph(func(g *expr.Graph) {
		model.IndexName = g.IndexName()
		model.collectFormulas()
		if timed {
			model.addClock(g)
		}
		if slices.ContainsFunc(model.formulas, func(n *expr.Node) bool { return n.Has(expr.Times) }) {
			model.formulas = append(model.formulas, model.Frame.Step)
		}
		model.collectSymbols(g)
	})
	if err != nil {
		return nil, err
	}
	if m.Kahan {
		model.Step = stepParameter(model.Frame.Step, model.Parameters)
	}
	model.clockTape = expr.NewTape(model.Clocks...)
	model.constantTape = expr.NewTape(model.Constants()...)
	return model, nil
}

// Variables is the number of the map's variables.
func (m *Model) Variables() int { return m.Map.Dimension() }

// Clocked reports whether the map or its invariants may change from step to step.
func (m *Model) Clocked() bool { return !m.Map.Autonomous || len(m.Clocks) > 0 }

// Coordinates returns the variables, then the clocks.
func (m *Model) Coordinates() []*expr.Node { return slices.Concat(m.Frame.Variables, m.Clocks) }

// Constants returns the parameters, then the algebraic numbers.
func (m *Model) Constants() []*expr.Node { return slices.Concat(m.Parameters, m.Roots) }

func (m *Model) collectFormulas() {
	if !m.Map.Kahan {
		m.formulas = slices.Clone(m.Map.Images(true))
	}
	for _, equation := range m.bilinear {
		m.formulas = append(m.formulas, slices.Concat(equation...)...)
	}
}

// addClock brings in t or n, unless the map has one of them: they differ only by
// a factor and a constant.
func (m *Model) addClock(g *expr.Graph) {
	if slices.ContainsFunc(m.formulas, func(n *expr.Node) bool { return n.Has(expr.Times | 1<<expr.Index) }) {
		return
	}
	clock := g.Leaf(expr.Index, "", 0)
	if m.Map.Kahan {
		clock = g.Leaf(expr.Time, "", 0)
	}
	m.formulas = append(m.formulas, clock)
}

func (m *Model) collectSymbols(g *expr.Graph) {
	var functions []*expr.Node
	for _, n := range expr.Walk(nil, m.formulas...) {
		switch n.Op {
		case expr.Parameter:
			m.Parameters = append(m.Parameters, n)
		case expr.Root:
			m.Roots = append(m.Roots, n)
		case expr.Time, expr.Index, expr.Geometric:
			m.Clocks = append(m.Clocks, n)
		case expr.Function:
			functions = append(functions, n)
		}
	}
	slices.SortFunc(m.Parameters, func(a, b *expr.Node) int { return strings.Compare(a.Name, b.Name) })
	if !m.Map.Kahan {
		m.Clocks = append(m.Clocks, sequenceValues(g, functions)...)
	}
}

// sequenceValues returns the values of arbitrary sequences on which an invariant
// can depend. If a step uses a[n-1] to a[n+1], those are a[n-1] and a[n]: any
// other would bring in a value, before or after the step, that nothing cancels.
func sequenceValues(g *expr.Graph, used []*expr.Node) (values []*expr.Node) {
	slices.SortFunc(used, func(a, b *expr.Node) int { return cmp.Or(strings.Compare(a.Name, b.Name), a.K-b.K) })
	for i := 1; i < len(used); i++ {
		if used[i].Name != used[i-1].Name {
			continue
		}
		for shift := used[i-1].K; shift < used[i].K; shift++ {
			values = append(values, g.Leaf(expr.Function, used[i].Name, shift))
		}
	}
	return values
}

// stepParameter finds h in a step such as h or 2h.
func stepParameter(step *expr.Node, parameters []*expr.Node) int {
	if step.Op != expr.Mul {
		return slices.Index(parameters, step)
	}
	for i, factor := range step.Args {
		if factor.Op == expr.Number {
			return slices.Index(parameters, step.Args[1-i])
		}
	}
	return -1
}
