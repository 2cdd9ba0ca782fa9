// Package drop finds where, within a variety of members of a family of maps, the
// degrees can be lower than at its general member.
//
// Package orbit gives the conditions for that. Each is a rational function on the
// variety, with the random constants of a view in it, and a drop needs it to vanish under
// every view.
//
// Conditions are never written down. They are evaluated at many values of the free
// variables at once, as norms over the sheets of the variety and the crossings of
// the line, and their common zeros are interpolated.
package drop

import (
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring/mpoly"
)

// mostDefinitionTerms bounds the minimal polynomial of a constant.
const mostDefinitionTerms = 2000

// Family is a map with unknown parameters. It is safe for concurrent use.
type Family struct {
	Map *ratmap.Map
	// Names has one for each symbol: the unknowns, then the algebraic constants as
	// formulas, then the other parameters.
	Names    []string
	Unknowns int
	// Constants are the roots in the formulas, and Definitions their minimal polynomials.
	Constants   []*expr.Node
	Definitions []mpoly.Poly
	// Symbols has the leaf of each name.
	Symbols []*expr.Node
	// Unsteady is nil if every member looks the same from every step, so that a
	// drop anywhere in an orbit is also one at its start. Else it is the reason.
	Unsteady error

	programs     *orbit.Map
	jacobian     *ratmap.Program   // the determinant; nil if the map is linear
	factors      []*ratmap.Program // of that
	frame        ratmap.Frame
	symbols      map[*expr.Node]int
	powers       map[*expr.Node]int // a number for each q^n
	denominators []*expr.Node       // those that involve an unknown
}

// NewFamily prepares a map, given all its generic parameters in two lists.
func NewFamily(m *ratmap.Map, unknowns, others []string) (*Family, error) {
	f := &Family{
		Map:      m,
		Unknowns: len(unknowns),
		Unsteady: m.CheckStationary(),
		symbols:  map[*expr.Node]int{},
		powers:   map[*expr.Node]int{},
	}
	f.frame, _ = m.Formulas()
	var err error
	if f.programs, err = orbit.Compile(m); err != nil {
		return nil, err
	}
	if f.jacobian, f.factors, err = m.Determinant(); err != nil {
		return nil, err
	}
	used := append(slices.Clone(f.programs.Forms.Coefficients()), f.frame.Step)
	if f.frame.Start != nil {
		used = append(used, f.frame.Start)
	}
	if err := f.survey(expr.Walk(nil, used...), unknowns); err != nil {
		return nil, err
	}
	err = m.WithGraph(func(g *expr.Graph) { f.name(g, unknowns, others) })
	return f, err
}

// survey finds the constants and the denominators among nodes that come after their arguments.
func (f *Family) survey(nodes []*expr.Node, unknowns []string) error {
	moves := map[*expr.Node]bool{}
	for _, n := range nodes {
		isUnknown := n.Op == expr.Parameter && slices.Contains(unknowns, n.Name)
		moves[n] = isUnknown || slices.ContainsFunc(n.Args, func(arg *expr.Node) bool { return moves[arg] })
		if n.Op == expr.Geometric {
			f.powers[n] = len(f.powers)
		}
		switch {
		case n.Op == expr.Root && moves[n]:
			return errors.New("a parameter that is solved for stands under a root; make the root itself a parameter")
		case n.Op == expr.Root:
			f.Constants = append(f.Constants, n)
		case n.Op == expr.Div && moves[n.Args[1]] && !slices.Contains(f.denominators, n.Args[1]):
			f.denominators = append(f.denominators, n.Args[1])
		case n.Op == expr.Geometric && moves[n]:
			f.denominators = append(f.denominators, n.Args[0])
			f.Unsteady = ratmap.ErrPeriodic
		}
	}
	return nil
}

// name numbers the symbols and defines the constants. It may call expr.Fail.
func (f *Family) name(g *expr.Graph, unknowns, others []string) {
	parameters := func(names []string) []*expr.Node {
		var leaves []*expr.Node
		for _, name := range names {
			leaves = append(leaves, g.Leaf(expr.Parameter, name, 0))
		}
		return leaves
	}
	f.Symbols = slices.Concat(parameters(unknowns), f.Constants, parameters(others))
	printer := expr.NewPrinter(func(n *expr.Node) string { return n.Name }, mostDefinitionTerms, f.Constants...)
	for i, n := range f.Symbols {
		f.symbols[n] = i
		if n.Op == expr.Parameter {
			f.Names = append(f.Names, n.Name)
			continue
		}
		f.Names = append(f.Names, printer.Formula(n).String())
		f.Definitions = append(f.Definitions, definition(g, f.Symbols, i))
	}
}

// definition expands the polynomial of the root that is symbol i.
func definition(g *expr.Graph, symbols []*expr.Node, i int) mpoly.Poly {
	z := g.Leaf(expr.Parameter, " root", 0)
	sum := g.Number(big.NewRat(1, 1))
	for _, c := range slices.Backward(symbols[i].Args) {
		sum = g.Add(g.Mul(sum, z), c)
	}
	expander := expr.Expander{Symbols: slices.Clone(symbols), MaxTerms: mostDefinitionTerms}
	expander.Symbols[i] = z
	_, primitive := expr.Must(expander.Expand(sum))[0].Num.Primitive()
	return primitive
}
