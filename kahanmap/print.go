package kahanmap

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring/formula"
)

// Notation says how FormatMap writes a map.
type Notation struct {
	// LaTeX is short for Syntax: LaTeX.
	LaTeX bool
	// Implicit gives a discretized ODE as its unsolved equations. It is also the
	// fallback when the solved form would run to thousands of terms.
	Implicit bool
	Syntax   Syntax
}

const (
	maxSolvedTerms   = 1500
	maxImplicitTerms = 20_000
)

// FormatMap writes the map with its generic parameters as symbols. In the system
// language, Parse reads the result as a recurrence with the same degrees. Any
// other syntax is as TranslateAll writes it, with the map in the list "equations"
// and the values that it refers to in the list "definitions".
func (s *System) FormatMap(notation Notation) (string, error) {
	if notation.LaTeX {
		notation.Syntax = LaTeX
	}
	implicit := notation.Implicit && s.description.IsODE
	printed, err := s.printMap(implicit)
	if err != nil && s.description.IsODE && !implicit {
		implicit = true
		printed, err = s.printMap(implicit)
	}
	if errors.Is(err, expr.ErrExpansion) {
		return "", fmt.Errorf("cannot print the map: %w", err)
	}
	if err != nil {
		return "", err
	}
	equations := Group{Name: "equations", Comment: s.mapHeading(implicit), Formulas: printed.equations}
	if notation.Syntax == Plain {
		equations.Formulas = slices.Concat(printed.roots, printed.equations, printed.step)
		if printed.start != "" {
			equations.Formulas = append(equations.Formulas, "start: "+printed.start)
		}
		time := s.description.TimeName
		if time != "t" && time != "" {
			equations.Formulas = append(equations.Formulas, "independent: "+time)
		}
		return plainLines([]Group{equations}), nil
	}
	if printed.start != "" {
		equations.Comment = strings.TrimPrefix(equations.Comment+"; the start is "+printed.start, "; ")
	}
	definitions := Group{Name: "definitions", Formulas: slices.Concat(printed.roots, printed.step)}
	if definitions.Formulas == nil {
		return TranslateAll(notation.Syntax, equations)
	}
	return TranslateAll(notation.Syntax, equations, definitions)
}

// printedMap is a map in the system language.
type printedMap struct {
	roots     []string // definitions of the algebraic numbers in the rest
	equations []string
	step      []string // the definition of h, if it is fixed and t advances by it
	start     string   // empty if it is generic
}

func (s *System) printMap(implicit bool) (printed printedMap, err error) {
	fresh, err := s.freshMap("printing the map") // printing adds to the graph
	if err != nil {
		return printed, err
	}
	err = ratmap.Of(fresh).WithGraph(func(*expr.Graph) { printed = fresh.printEquations(implicit) })
	return printed, err
}

func (s *System) printEquations(implicit bool) printedMap {
	sides, maxTerms := s.mapEquations(implicit)
	usesTime := slices.ContainsFunc(sides, func(n *expr.Node) bool { return n.Has(expr.Times) })
	definesStep := usesTime && s.frame.Step.Name != "h"
	all := slices.Clone(sides)
	if definesStep {
		all = append(all, s.frame.Step)
	}
	if s.frame.Start != nil {
		all = append(all, s.frame.Start)
	}
	var printed printedMap
	printer := expr.NewPrinter(s.leafName, maxTerms, all...)
	printer.UseIndexOf(s.frame.Graph)
	printer.NameRoot = func(formula string) string {
		name := s.unusedName("r", strconv.Itoa(len(printed.roots)+1))
		printed.roots = append(printed.roots, name+" = "+formula)
		return name
	}
	for pair := range slices.Chunk(sides, 2) {
		left := printer.Formula(pair[0])
		if pair[0].Op == expr.Sub {
			left = formula.Sum(printer.Formula(pair[0].Args[0]), printer.Formula(pair[0].Args[1]).Negated())
		}
		printed.equations = append(printed.equations, left.String()+" = "+printer.Formula(pair[1]).String())
	}
	if definesStep {
		printed.step = []string{"h = " + printer.Formula(s.frame.Step).String()}
	}
	if ratmap.Of(s).FixedStart() {
		printed.start = printer.Formula(s.frame.Start).String()
	}
	return printed
}

func (s *System) mapHeading(implicit bool) string {
	if !s.description.IsODE {
		return ""
	}
	heading := s.description.Discretization()
	if implicit {
		heading += ", as equations that are linear in the new values"
	}
	if s.description.Time != "" {
		heading += "; time mode " + string(s.description.Time) + ", and " + s.description.TimeName + " advances by h"
	}
	return heading
}

// mapEquations returns left and right sides in turn, and a bound on their terms.
func (s *System) mapEquations(implicit bool) (sides []*expr.Node, maxTerms int) {
	if implicit && s.polarized != nil {
		return s.polarized, maxImplicitTerms
	}
	g := s.frame.Graph
	old, next, renaming := s.stepCoordinates()
	if !implicit {
		for i, image := range g.Substitute(renaming, ratmap.Of(s).Images(false)...) {
			isMereShift := s.bilinear == nil && slices.Contains(s.frame.Variables, next[i+1])
			if !isMereShift {
				sides = append(sides, next[i+1], image)
			}
		}
		return sides, maxSolvedTerms
	}
	for i, form := range s.bilinear {
		change := g.Sub(next[i+1], old[i+1])
		right := change
		for j, row := range form {
			for k, c := range row {
				right = g.Sub(right, g.Mul(c, g.Mul(old[j], next[k])))
			}
		}
		sides = append(sides, change, right)
	}
	return sides, maxImplicitTerms
}

// stepCoordinates returns the homogeneous coordinates before and after a step, as they are
// printed, so both start with 1. The renaming takes the variables to the former.
func (s *System) stepCoordinates() (old, next []*expr.Node, renaming map[*expr.Node]*expr.Node) {
	g := s.frame.Graph
	old = []*expr.Node{g.Int(1)}
	next = []*expr.Node{g.Int(1)}
	renaming = map[*expr.Node]*expr.Node{}
	for _, x := range s.frame.Variables {
		name := x.Name
		shift := x.K
		if s.bilinear != nil {
			name = s.firstOrderName(x)
			shift = 0
		}
		renaming[x] = g.Leaf(expr.Variable, name, shift)
		old = append(old, renaming[x])
		next = append(next, g.Leaf(expr.Variable, name, shift+1))
	}
	return old, next, renaming
}

// firstOrderName is the plain name of a derivative: x_pp for the second of x.
func (s *System) firstOrderName(x *expr.Node) string {
	return s.unusedName(x.Name, strings.Repeat("p", x.K))
}

// unusedName adds a subscript to a name, and lengthens it until it is new.
func (s *System) unusedName(name, subscript string) string {
	if subscript == "" {
		return name
	}
	used := string(s.file.Source.Text) + strings.Join(s.options.Set, " ")
	name += "_" + subscript
	for strings.Contains(used, name) {
		name += "0"
	}
	return name
}

func (s *System) leafName(n *expr.Node) string {
	index := s.description.IndexName
	name, argument, ofTime := strings.Cut(n.Name, "(")
	if stem, ok := strings.CutSuffix(name, "_"+index); ok {
		name = s.unusedName(stem, index+"0") // in a recurrence, _n would be an index
	}
	switch {
	case ofTime:
		return name + "(" + argument
	case n.Op == expr.Parameter:
		return name
	}
	return expr.ShiftedBy(name, index, n.K)
}
