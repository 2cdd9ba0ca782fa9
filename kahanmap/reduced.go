package kahanmap

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
)

// FormatReduction writes one step of the map, and values for its symbols modulo a prime,
// for a script to check. The values are named as in a certificate of package entropy.
//
// The groups are "old" and "new", the variables before and after the step; either "field",
// the rates that Kahan's rule applies to, and "step", or else "equations", which are linear
// in the new values; "values", in which t depends on "index", the number of the step from 0;
// and "relations", the polynomials that the algebraic numbers make zero.
func (s *System) FormatReduction(values map[string]uint32) (groups []Group, err error) {
	fresh, err := s.freshMap("printing the map") // printing adds to the graph
	if err != nil {
		return nil, err
	}
	err = ratmap.Of(fresh).WithGraph(func(*expr.Graph) { groups = fresh.formatReduction(values) })
	return groups, err
}

// nodeGroup is a Group before it is printed. Each of its formulas has so many sides.
type nodeGroup struct {
	name, comment string
	sides         int
	nodes         []*expr.Node
}

func (s *System) formatReduction(values map[string]uint32) (groups []Group) {
	step := s.stepGroups()
	var all []*expr.Node
	for _, group := range step {
		all = append(all, group.nodes...)
	}
	valued, named := s.valueGroups(all, values)
	step = append(step, valued...)
	all = nil
	for i, group := range step {
		step[i].nodes = s.frame.Graph.Rewrite(expr.Roots, func(root *expr.Node) *expr.Node { return named[root] }, group.nodes...)
		all = append(all, step[i].nodes...)
	}
	printer := expr.NewPrinter(s.leafName, maxImplicitTerms, all...)
	printer.UseIndexOf(s.frame.Graph)
	for _, group := range step {
		printed := Group{Name: group.name, Comment: group.comment}
		for sides := range slices.Chunk(group.nodes, group.sides) {
			text := printer.Formula(sides[0]).String()
			if len(sides) == 2 {
				text += " = " + printer.Formula(sides[1]).String()
			}
			printed.Formulas = append(printed.Formulas, text)
		}
		groups = append(groups, printed)
	}
	return groups
}

func (s *System) stepGroups() []nodeGroup {
	g := s.frame.Graph
	old, next, renaming := s.stepCoordinates()
	groups := []nodeGroup{{name: "old", sides: 1, nodes: old[1:]}, {name: "new", sides: 1, nodes: next[1:]}}
	if s.quadratic == nil || s.description.Time != "" {
		sides, _ := s.mapEquations(s.description.IsODE)
		return append(groups, nodeGroup{name: "equations", comment: s.mapHeading(s.description.IsODE), sides: 2, nodes: sides})
	}
	field := nodeGroup{name: "field", comment: "The rates of the old variables, for the " + s.description.Discretization() + ".", sides: 1}
	for _, rate := range s.quadratic {
		field.nodes = append(field.nodes, g.Substitute(renaming, g.Formula(rate, s.frame.Variables))[0])
	}
	return append(groups, field, nodeGroup{name: "step", sides: 1, nodes: []*expr.Node{s.frame.Step}})
}

// valueGroups gives the symbols of some formulas their values, and each root a name.
func (s *System) valueGroups(formulas []*expr.Node, values map[string]uint32) ([]nodeGroup, map[*expr.Node]*expr.Node) {
	g := s.frame.Graph
	if slices.ContainsFunc(formulas, func(n *expr.Node) bool { return n.Has(expr.Times) }) {
		formulas = append(formulas, s.frame.Step)
	}
	index := g.Leaf(expr.Index, "", 0)
	settings := nodeGroup{name: "values", comment: "Values modulo the prime, where the index counts the steps from 0.", sides: 2}
	relations := nodeGroup{name: "relations", sides: 1}
	named := map[*expr.Node]*expr.Node{}
	for _, n := range expr.Walk(nil, formulas...) {
		if !ratmap.IsValued(n) {
			continue
		}
		residue, ok := values[ratmap.ValueName(n)]
		if !ok {
			expr.Fail(fmt.Errorf("%s has no value", ratmap.ValueName(n)))
		}
		value := g.Number(big.NewRat(int64(residue), 1))
		switch n.Op {
		case expr.Time:
			value = g.Add(value, g.Mul(index, s.frame.Step))
		case expr.Root:
			named[n] = g.Leaf(expr.Parameter, s.unusedName("r", strconv.Itoa(len(named)+1)), 0)
			polynomial := g.Int(1)
			for _, coefficient := range slices.Backward(n.Args) {
				polynomial = g.Add(g.Mul(polynomial, named[n]), coefficient)
			}
			relations.nodes = append(relations.nodes, polynomial)
		}
		settings.nodes = append(settings.nodes, n, value)
	}
	return []nodeGroup{settings, {name: "index", sides: 1, nodes: []*expr.Node{index}}, relations}, named
}
