package invariants

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// evaluation is a formula in one move of the survey's sample.
type evaluation struct {
	at            sample.State
	before, after polyring.Elem
	jacobian      polyring.Elem   // of the map
	slopes        []polyring.Elem // as sample.Slopes gives them
}

// evaluate reads a formula with the survey's values for the parameters. A function
// of the integrals is then one whose gradient lies in the span of theirs.
func (s *Survey) evaluate(formula *kahanmap.Formula) evaluation {
	at := s.findings.Sample
	m, node := ratmap.NodeOf(formula)
	if !slices.Equal(m.Names, at.Map.Names) {
		expr.Fail(errors.New("the formula belongs to a system with other variables"))
	}
	frame, _ := m.Formulas()
	nodes := []*expr.Node{node}
	renaming := map[*expr.Node]*expr.Node{}
	err := m.WithGraph(func(g *expr.Graph) {
		for i, x := range frame.Variables {
			nodes = append(nodes, g.Mul(x, g.Diff(x, node)[0]))
			renaming[x] = g.Leaf(expr.Parameter, placeholder(m.Names[i]), 0)
		}
		nodes = g.Substitute(renaming, nodes...)
	})
	expr.Check(err)
	tape := expr.NewTape(nodes...)
	move := at.Move(0)
	values := valuesAt(tape, at, move.From)
	v := evaluation{at: move.From, before: values[0], after: valuesAt(tape, at, move.To)[0], jacobian: at.Jacobian(move)}
	v.slopes = values[1:]
	at.Field.Vectors().Scale(v.slopes, v.slopes, at.Field.Inv(v.before))
	return v
}

// placeholder names a parameter that stands for a variable, since a point can set
// only parameters. No name of the language has a space.
func placeholder(variable string) string { return " " + variable }

func valuesAt(tape *expr.Tape, s *sample.Sample, state sample.State) []polyring.Elem {
	point := *s.Instance.Point
	point.Set = map[string]polyring.Elem{}
	for i, name := range s.Map.Names {
		point.Set[placeholder(name)] = state.Values[i]
	}
	binding, defined := tape.Bind(&point)
	if defined {
		if values, ok := binding.At(s.Instance.Clock(state.Step)); ok {
			return values
		}
	}
	expr.Fail(errors.New("the formula has no value modulo the prime of the search; it may have an algebraic number that the map lacks"))
	return nil
}
