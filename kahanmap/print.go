package kahanmap

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
)

// Notation says how FormatMap writes a map.
type Notation struct {
	LaTeX bool
	// Implicit gives a Kahan map as its bilinear equations. It is also the
	// fallback when the solved form would run to thousands of terms.
	Implicit bool
}

const (
	maxSolvedTerms   = 1500
	maxImplicitTerms = 20_000
)

// FormatMap writes the map with its generic parameters as symbols. Unless it is
// LaTeX, Parse reads the result as a recurrence with the same degrees.
func (s *System) FormatMap(notation Notation) (string, error) {
	fresh, err := s.With()
	if err != nil {
		return "", err
	}
	var text string
	err = ratmap.Of(fresh).WithGraph(func(*expr.Graph) { text = fresh.formatMap(notation) })
	if err != nil && s.bilinear != nil && !notation.Implicit {
		notation.Implicit = true
		return s.FormatMap(notation)
	}
	if errors.Is(err, expr.ErrExpansion) {
		err = fmt.Errorf("cannot print the map: %w", err)
	}
	return text, err
}

func (s *System) formatMap(notation Notation) string {
	g := s.frame.Graph
	sides, terms := s.mapEquations(notation.Implicit && s.bilinear != nil)
	if slices.ContainsFunc(sides, func(n *expr.Node) bool { return n.Has(expr.Times) }) && s.frame.Step.Name != "h" {
		sides = append(sides, g.Leaf(expr.Parameter, "h", 0), s.frame.Step)
	}
	all := slices.Clone(sides)
	if s.frame.Start != nil {
		all = append(all, s.frame.Start)
	}
	printer := expr.NewPrinter(func(n *expr.Node) string { return s.leafName(n, notation.LaTeX) }, notation.LaTeX, terms, all...)
	var lines []string
	equals := " = "
	if notation.LaTeX {
		equals = " &= "
	}
	printer.NameRoot = func(formula string) string {
		name := s.leafName(g.Leaf(expr.Parameter, s.unusedName("r", strconv.Itoa(len(lines)+1)), 0), notation.LaTeX)
		lines = append(lines, name+equals+formula)
		return name
	}
	for pair := range slices.Chunk(sides, 2) {
		left, right := printer.Formula(pair[0]), printer.Formula(pair[1])
		if pair[0].Op == expr.Sub {
			left = printer.Formula(pair[0].Args[0]) + " - " + printer.Formula(pair[0].Args[1])
		}
		lines = append(lines, left+equals+right)
	}
	if notation.LaTeX {
		return "\\begin{align*}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{align*}\n"
	}
	if ratmap.Of(s).FixedStart() {
		start := printer.Formula(s.frame.Start)
		lines = append(lines, "start: "+start)
	}
	return s.mapHeading(notation) + strings.Join(lines, "\n") + "\n"
}

func (s *System) mapHeading(notation Notation) string {
	if s.bilinear == nil {
		return ""
	}
	heading := "# Kahan map"
	if notation.Implicit {
		heading += ", as equations that are linear in the new values"
	}
	if s.description.Time != "" {
		heading += "; time mode " + string(s.description.Time) + ", and t advances by h"
	}
	return heading + "\n"
}

// mapEquations returns left and right sides in turn, and a bound on their terms.
func (s *System) mapEquations(implicit bool) (sides []*expr.Node, maxTerms int) {
	g, variables := s.frame.Graph, s.frame.Variables
	old, next := []*expr.Node{g.Int(1)}, []*expr.Node{g.Int(1)}
	renaming := map[*expr.Node]*expr.Node{}
	for _, x := range variables {
		name, k := x.Name, x.K
		if s.bilinear != nil {
			name, k = s.unusedName(x.Name, strings.Repeat("p", x.K)), 0
		}
		renaming[x] = g.Leaf(expr.Variable, name, k)
		old, next = append(old, renaming[x]), append(next, g.Leaf(expr.Variable, name, k+1))
	}
	if !implicit {
		for i, image := range g.Substitute(renaming, ratmap.Of(s).Images(false)...) {
			if s.bilinear != nil || !slices.Contains(variables, next[i+1]) {
				sides = append(sides, next[i+1], image)
			}
		}
		return sides, maxSolvedTerms
	}
	for i, b := range s.bilinear {
		change := g.Sub(next[i+1], old[i+1])
		right := change
		for j, row := range b {
			for k, c := range row {
				right = g.Sub(right, g.Mul(c, g.Mul(old[j], next[k])))
			}
		}
		sides = append(sides, change, right)
	}
	return sides, maxImplicitTerms
}

// unusedName adds a subscript to a name, and lengthens it until it is new.
func (s *System) unusedName(name, subscript string) string {
	if subscript == "" {
		return name
	}
	for name += "_" + subscript; strings.Contains(s.description.Text+strings.Join(s.options.Set, " "), name); {
		name += "0"
	}
	return name
}

func (s *System) leafName(n *expr.Node, latex bool) string {
	name, ofTime := strings.CutSuffix(n.Name, "(t)")
	if stem, ok := strings.CutSuffix(name, "_n"); ok && !latex {
		name = s.unusedName(stem, "n0") // in a recurrence, _n would be an index
	}
	indexed := n.Op != expr.Parameter && !ofTime
	switch {
	case latex && indexed:
		return "{" + latexName(name) + "}_{" + strings.Trim(expr.Shifted("", n.K), "[]") + "}"
	case latex:
		name = latexName(name)
	case indexed:
		return expr.Shifted(name, n.K)
	}
	if ofTime {
		name += "(t)"
	}
	return name
}
