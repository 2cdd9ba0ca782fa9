package resolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// classify files the definitions and returns the equations.
func (s *System) classify(statements []syntax.Statement) (equations []syntax.Statement) {
	var derivative, shift *syntax.Expr
	for _, statement := range statements {
		if s.countIndexes(statement); s.isDefinition(statement) {
			continue
		}
		for _, side := range []*syntax.Expr{statement.Right, statement.Left} {
			side.Visit(func(e *syntax.Expr) {
				if e.Primes > 0 && (derivative == nil || side == statement.Left) {
					derivative = e
				}
			})
		}
		if !hasPrime(statement.Left) && !hasPrime(statement.Right) && hasIndex(statement) {
			shift = statement.Left
		}
	}
	s.IsODE = derivative != nil
	for _, statement := range statements {
		left := statement.Left
		switch {
		case s.IsODE && left.Kind == syntax.Indexed && left.Mark == '_':
			left.Kind, left.Name = syntax.Name, left.Name+"_n"
			s.define(statement)
		case s.isDefinition(statement) || s.isAuxiliary(statement):
			s.define(statement)
		case s.IsODE && left == shift:
			left.Failf("ODEs and recurrences cannot be mixed: this is a recurrence, but %s is a derivative", derivative.Short())
		default:
			equations = append(equations, statement)
		}
	}
	return equations
}

func hasPrime(side *syntax.Expr) (found bool) {
	side.Visit(func(e *syntax.Expr) { found = found || e.Primes > 0 })
	return found
}

func hasIndex(statement syntax.Statement) bool {
	return len(indexed(statement.Left, statement.Right)) > 0
}

func indexed(sides ...*syntax.Expr) (found []*syntax.Expr) {
	for _, side := range sides {
		side.Visit(func(e *syntax.Expr) {
			if e.Kind == syntax.Indexed {
				found = append(found, e)
			}
		})
	}
	return found
}

func (s *System) isDefinition(statement syntax.Statement) bool {
	switch left := statement.Left; left.Kind {
	case syntax.Name, syntax.OfTime:
		return left.Primes == 0
	case syntax.Call:
		return s.file.Functions[left.Name]
	case syntax.Indexed:
		return left.Args[0].IsName("n") && len(indexed(statement.Right)) == 0
	default:
		return false
	}
}

// isAuxiliary reports whether u[n] = ... only names a formula for other lines.
func (s *System) isAuxiliary(statement syntax.Statement) bool {
	left := statement.Left
	if count := s.indexUses[left.Name]; left.Kind != syntax.Indexed || count.shifted > 0 || count.plain < 2 {
		return false
	}
	return !slices.ContainsFunc(indexed(statement.Right), func(e *syntax.Expr) bool { return e.Name == left.Name })
}

func (s *System) countIndexes(statement syntax.Statement) {
	for _, e := range indexed(statement.Left, statement.Right) {
		count := s.indexUses[e.Name]
		if e.Args[0].IsName("n") {
			count.plain++
		} else {
			count.shifted++
		}
		s.indexUses[e.Name] = count
	}
}

func (s *System) define(statement syntax.Statement) {
	name := statement.Left.Name
	switch old := s.definitions[name]; {
	case old != nil:
		statement.Left.Failf("%s is defined twice; it is already %s", name, old.Right.Short())
	case name == "t" || name == "n" && !s.IsODE:
		statement.Left.Failf("%s changes at every step; --start fixes its first value", name)
	}
	s.definitions[name] = &definition{Statement: statement, freed: statement.Right.IsName(Generic)}
}

// candidates returns the names that an equation could be the equation of.
func (s *System) candidates(equation syntax.Statement) (names []string) {
	for _, side := range []*syntax.Expr{equation.Left, equation.Right} {
		side.Visit(func(e *syntax.Expr) {
			moves := e.Primes > 0 || !s.IsODE && e.Kind == syntax.Indexed
			if moves && (s.definitions[e.Name] == nil || e == equation.Left) && !slices.Contains(names, e.Name) && len(names) <= MaxDimension {
				names = append(names, e.Name)
			}
		})
		if len(names) > 0 {
			return names
		}
	}
	hint := "a definition has one name on its left"
	if left := equation.Left; left.Kind == syntax.Product && strings.HasPrefix(left.Args[0].Name, "d") {
		hint = "the independent variable must be t"
	} else if left.Kind == syntax.Product && left.Args[0].Applied != nil {
		hint = "initial values are not needed, and an index must be n"
	}
	equation.Left.Failf("this equation has no derivative such as x' and no shift such as x[n+1]; %s", hint)
	return nil
}

// assignVariables matches each equation with the variable that it determines.
func (s *System) assignVariables(equations []syntax.Statement) []string {
	if len(equations) > MaxDimension {
		equations[MaxDimension].Left.Failf("too many equations: the limit is dimension %d", MaxDimension)
	}
	names, open := make([]string, len(equations)), map[int][]string{}
	for i, e := range equations {
		if !s.IsODE && e.Left.Kind == syntax.Indexed {
			s.shift(e.Left) // an initial value is refused as such, not as a second equation
		}
		open[i] = s.candidates(e)
	}
	for len(open) > 0 {
		i := slices.MinFunc(slices.Sorted(maps.Keys(open)), func(a, b int) int { return len(open[a]) - len(open[b]) })
		left := equations[i].Left
		if len(open[i]) == 0 {
			left.Failf("two equations for the variable %s", s.candidates(equations[i])[0])
		}
		names[i] = s.choose(equations[i], open[i], open)
		if d := s.definitions[names[i]]; d != nil {
			d.Left.Failf("%s has an equation, so it cannot also be defined; initial values are not needed", names[i])
		}
		if syntax.IsBuiltin(names[i]) || syntax.IsTranscendental(names[i]) {
			left.Failf("%s is the name of a function, so it cannot be a variable", names[i])
		}
		s.variables[names[i]] = true
		delete(open, i)
		for j := range open {
			open[j] = slices.DeleteFunc(open[j], func(name string) bool { return name == names[i] })
		}
	}
	return names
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
	if len(shifts[names[0]]) == len(shifts[names[1]]) {
		equation.Left.Failf("cannot tell whether this is the equation of %s or of %s; leave only the variable on the left", names[0], names[1])
	}
	if len(shifts[names[1]]) > 1 {
		s.warn(equation.Left.Span, fmt.Errorf("read as the equation of %s, with %s an arbitrary function", names[0], names[1]))
	}
	return names[0]
}
