package resolve

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file reads indices, of which a lattice has two.

// indexLeaves returns n, and on a lattice m too.
func (s *System) indexLeaves() []*expr.Node {
	leaves := []*expr.Node{s.Graph.IndexAlong(expr.AlongN)}
	if s.clock.IsLattice() {
		leaves = append(leaves, s.Graph.IndexAlong(expr.AlongM))
	}
	return leaves
}

// indexNamed returns the leaf of an index.
func (s *System) indexNamed(name string) *expr.Node {
	if name == s.clock.Second {
		return s.Graph.IndexAlong(expr.AlongM)
	}
	return s.Graph.IndexAlong(expr.AlongN)
}

// atOrigin returns a formula with 0 for each index.
func (s *System) atOrigin(n *expr.Node) *expr.Node {
	for _, index := range s.indexLeaves() {
		n = s.substitute(n, index, s.Graph.Int(0))
	}
	return n
}

// position returns which indices a name follows, and at what shift.
func (s *System) position(e *syntax.Expr) (expr.Axis, expr.Shift) {
	if !s.clock.IsLattice() {
		_, k := s.indexAt(e, 0, s.clock.Index+" plus or minus an integer", expr.AlongN)
		return expr.AlongN, expr.Shift{K: k}
	}
	if len(e.Args) > 1 {
		wanted := s.clock.Index + " and then " + s.clock.Second + ", each plus or minus an integer"
		_, k := s.indexAt(e, 0, wanted, expr.AlongN)
		_, l := s.indexAt(e, 1, wanted, expr.AlongM)
		return expr.AlongBoth, expr.Shift{K: k, L: l}
	}
	wanted := s.clock.Index + ", " + s.clock.Second + ", their sum or their difference, plus or minus an integer"
	axis, k := s.indexAt(e, 0, wanted, expr.AlongN, expr.AlongM, expr.AlongSum, expr.AlongDifference, expr.AlongOpposite)
	if axis == expr.AlongM || axis == expr.AlongOpposite {
		return axis, expr.Shift{L: k}
	}
	return axis, expr.Shift{K: k}
}

// indexAt reads one index of e as that of one of the axes, plus an integer k.
func (s *System) indexAt(e *syntax.Expr, place int, wanted string, axes ...expr.Axis) (axis expr.Axis, k int) {
	g := s.Graph
	outer := s.bound
	s.bound = map[string]*expr.Node{s.clock.Index: s.indexNamed(s.clock.Index)}
	if s.clock.IsLattice() {
		s.bound[s.clock.Second] = s.indexNamed(s.clock.Second)
	}
	value := s.value(e.Args[place])
	s.bound = outer
	offset := s.atOrigin(value)
	found := slices.IndexFunc(axes, func(axis expr.Axis) bool {
		rest := g.Sub(value, offset)
		n, m := axis.Weights()
		for i, index := range s.indexLeaves() {
			rest = g.Sub(rest, g.Mul(g.Int([]int{n, m}[i]), index))
		}
		return g.IsZero(rest)
	})
	switch {
	case value.Op == expr.Number:
		e.Failf("%s has a fixed index, but %s also has a running one; give the constant a name of its own", e.Short(), e.Name)
	case len(e.Args) > len(s.indexLeaves()) || offset.Op != expr.Number || !offset.Value.IsInt() || found < 0:
		e.Failf("the index of %s must be %s; write * if a product is meant", e.Short(), wanted)
	case offset.Value.Num().CmpAbs(big.NewInt(MaxExponent)) > 0:
		e.Failf("this shift is too large: the limit is dimension %d", MaxDimension)
	}
	return axes[found], int(offset.Value.Num().Int64())
}

// indices writes those of an axis.
func (s *System) indices(axis expr.Axis) string {
	n, m := s.clock.Index, s.clock.Second
	return map[expr.Axis]string{
		expr.AlongN: n, expr.AlongM: m, expr.AlongBoth: n + "," + m,
		expr.AlongSum: n + "+" + m, expr.AlongDifference: n + "-" + m, expr.AlongOpposite: m + "-" + n,
	}[axis]
}

// isUnshifted reports whether each index of e is just a name.
func (s *System) isUnshifted(e *syntax.Expr) bool {
	if !s.clock.IsLattice() {
		return e.Args[0].IsName(s.clock.Index)
	}
	return !slices.ContainsFunc(e.Args, func(index *syntax.Expr) bool { return !index.IsBare() || !s.clock.IsIndex(index.Name) })
}

// sites returns the parts of the trees that could be a variable.
func (s *System) sites(trees ...*syntax.Expr) []*syntax.Expr {
	return slices.DeleteFunc(indexed(trees...), func(e *syntax.Expr) bool { return s.clock.IsLattice() && len(e.Args) < 2 })
}

// checkAxis refuses a variable or a defined sequence with other indices than its own.
func (s *System) checkAxis(e *syntax.Expr, axis expr.Axis) {
	own := axis
	d := s.definitions[e.Name]
	switch {
	case !s.clock.IsLattice():
	case s.variables[e.Name]:
		own = expr.AlongBoth
	case d != nil && !d.freed && d.Left.Kind == syntax.Indexed:
		own, _ = s.position(d.Left)
	}
	if own != axis {
		e.Failf("%s has other indices than %s[%s]", e.Short(), e.Name, s.indices(own))
	}
}

// chooseFields returns a variable for each equation of a lattice: the names that occur at
// the most sites. The others are arbitrary functions.
func (s *System) chooseFields(equations []syntax.Statement) []string {
	var names []string
	first := map[string]syntax.Span{}
	sites := map[string]map[expr.Shift]bool{}
	for _, e := range s.file.Find(func(e *syntax.Expr) bool { return e.Kind == syntax.Indexed && len(e.Args) > 1 }) {
		if s.definitions[e.Name] != nil {
			continue
		}
		if sites[e.Name] == nil {
			names = append(names, e.Name)
			first[e.Name] = e.Span
			sites[e.Name] = map[expr.Shift]bool{}
		}
		_, at := s.position(e)
		sites[e.Name][at] = true
	}
	count := len(equations)
	if len(names) < count {
		equations[len(names)].Left.Failf("there are more equations than fields such as u[%s]", s.indices(expr.AlongBoth))
	}
	// A setting may mark a name as a coefficient.
	weight := func(name string) int {
		if s.set[name] {
			return 0
		}
		return len(sites[name])
	}
	ranked := slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return cmp.Compare(weight(b), weight(a)) })
	if len(ranked) > count {
		last, next := ranked[count-1], ranked[count]
		if weight(last) == weight(next) {
			equations[0].Left.Failf("cannot tell whether %s or %s is a field; add an equation, or mark one as arbitrary, as in %[2]s[%s] = generic",
				last, next, s.indices(expr.AlongBoth))
		}
	}
	for _, name := range ranked[count:] {
		lacksIndices := s.file.Shorthand && !strings.Contains(first[name].String(), ",")
		if weight(name) > 1 || lacksIndices && !s.set[name] {
			s.caution(first[name], "%s has no equation of its own, and is read as an arbitrary function of both indices", name)
		}
	}
	fields := slices.DeleteFunc(names, func(name string) bool { return slices.Index(ranked, name) >= count })
	for i, name := range fields {
		s.declareVariable(name, equations[i].Left.Span)
	}
	return fields
}

// holdsCorner finds a numbered corner inside a name, as in au_1 and u_1u_2.
func (s *System) holdsCorner(name string) bool {
	for field := range s.variables {
		for _, after := range strings.Split(name, field)[1:] {
			if strings.IndexAny(strings.TrimPrefix(after, "_"), "012") == 0 || strings.HasPrefix(after, "_i") || strings.HasPrefix(after, "_j") {
				return true
			}
		}
	}
	return false
}
