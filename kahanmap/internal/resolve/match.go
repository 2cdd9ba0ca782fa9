package resolve

import (
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// An equation's candidates are the names that move in it. The equation with the
// fewest candidates takes one first, and that name is struck from the others.

// assignVariables matches each equation with the variable that it determines.
func (s *System) assignVariables(equations []syntax.Statement) []string {
	if len(equations) > MaxDimension {
		equations[MaxDimension].Left.Failf("too many equations: the limit is dimension %d", MaxDimension)
	}
	if s.clock.IsLattice() {
		return s.chooseFields(equations)
	}
	open := map[int][]string{} // the candidates of each equation that has no variable yet
	for i, e := range equations {
		if !s.IsODE && e.Left.Kind == syntax.Indexed {
			s.shift(e.Left) // a wrong index is refused as such, not as a second equation
		}
		open[i] = s.candidates(e)
	}
	names := make([]string, len(equations))
	for len(open) > 0 {
		i := slices.MinFunc(slices.Sorted(maps.Keys(open)), func(a, b int) int { return len(open[a]) - len(open[b]) })
		left := equations[i].Left
		if len(open[i]) == 0 {
			left.Failf("two equations for the variable %s", s.candidates(equations[i])[0])
		}
		names[i] = s.choose(equations[i], open[i], open)
		s.declareVariable(names[i], left.Span)
		delete(open, i)
		for j := range open {
			open[j] = slices.DeleteFunc(open[j], func(name string) bool { return name == names[i] })
		}
	}
	return names
}

func (s *System) declareVariable(name string, equation syntax.Span) {
	d := s.definitions[name]
	namesClock := name == s.clock.Time && name != syntax.Usual.Time || name == s.clock.Index && name != syntax.Usual.Index
	switch {
	case d != nil:
		d.Left.Failf("%s has an equation, so it cannot also be defined; initial values are not needed", name)
	case syntax.IsBuiltin(name) || syntax.IsTranscendental(name):
		equation.Failf("%s is the name of a function, so it cannot be a variable", name)
	case namesClock || name == s.file.Independent:
		equation.Failf("%s is the independent variable, so it cannot have an equation", name)
	}
	s.variables[name] = true
}

// candidates returns the names that an equation could be the equation of. Those
// on the right count only if there is none on the left.
func (s *System) candidates(equation syntax.Statement) (names []string) {
	moves := func(e *syntax.Expr) bool {
		isFree := s.definitions[e.Name] == nil || e == equation.Left
		return isFree && (e.Primes > 0 || !s.IsODE && e.Kind == syntax.Indexed)
	}
	for _, side := range []*syntax.Expr{equation.Left, equation.Right} {
		for _, e := range syntax.Find(moves, side) {
			if !slices.Contains(names, e.Name) && len(names) <= MaxDimension {
				names = append(names, e.Name)
			}
		}
		if len(names) > 0 {
			return names
		}
	}
	left := equation.Left
	hint := "a definition has one name on its left"
	if left.Kind == syntax.Product && strings.HasPrefix(left.Args[0].Name, "d") {
		hint = "all derivatives must be by one variable, here " + s.Graph.TimeName()
	} else if left.Kind == syntax.Product && left.Args[0].Applied != nil {
		hint = "an index must be " + s.clock.Index + " plus or minus an integer"
	}
	left.Failf("this equation has no derivative such as x' and no shift such as x[n+1]; %s", hint)
	return nil
}

// choose picks the variable of an equation among several names.
func (s *System) choose(equation syntax.Statement, names []string, open map[int][]string) string {
	all := map[string]bool{}
	for _, others := range open {
		for _, name := range others {
			all[name] = true
		}
	}
	if len(names) == 1 || len(all) <= len(open) || s.IsODE {
		return names[0]
	}
	// Some are arbitrary functions. A variable occurs at the most shifts.
	shifts := map[string]map[int]bool{}
	for _, e := range indexed(equation.Left, equation.Right) {
		if shifts[e.Name] == nil {
			shifts[e.Name] = map[int]bool{}
		}
		shifts[e.Name][s.shift(e)] = true
	}
	slices.SortStableFunc(names, func(a, b string) int { return len(shifts[b]) - len(shifts[a]) })
	best, second := names[0], names[1]
	if len(shifts[best]) == len(shifts[second]) {
		unset := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return s.set[name] })
		if 0 < len(unset) && len(unset) < len(names) {
			return s.choose(equation, unset, open)
		}
		equation.Left.Failf("cannot tell whether this is the equation of %s or of %s; leave only the variable on the left, "+
			"or mark the other as arbitrary, as in %[2]s[%[3]s] = generic", best, second, s.clock.Index)
	}
	if len(shifts[second]) > 1 {
		s.caution(equation.Left.Span, "read as the equation of %s, with %s an arbitrary function", best, second)
	}
	return best
}
