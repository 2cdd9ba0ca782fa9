package resolve

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// classify files the definitions and returns the equations. The system is an ODE
// if any equation has a derivative.
func (s *System) classify(statements []syntax.Statement) (equations []syntax.Statement) {
	var derivative *syntax.Expr // one to show in a message, from a left side if possible
	var recurrence *syntax.Expr // the left side of an equation with an index and no derivative
	for _, statement := range statements {
		s.countIndexes(statement)
		if s.isDefinition(statement) {
			continue
		}
		left, right := derivatives(statement.Left), derivatives(statement.Right)
		switch {
		case len(left) > 0:
			derivative = left[len(left)-1]
		case len(right) > 0 && derivative == nil:
			derivative = right[0]
		case len(right) == 0 && len(indexed(statement.Left, statement.Right)) > 0:
			recurrence = statement.Left
		}
	}
	s.IsODE = derivative != nil
	for _, statement := range statements {
		statement.Left = s.plainSubscript(statement.Left)
		switch {
		case s.isDefinition(statement) || s.isAuxiliary(statement):
			s.define(statement)
		case s.IsODE && statement.Left == recurrence:
			recurrence.Failf("ODEs and recurrences cannot be mixed: this is a recurrence, but %s is a derivative",
				derivative.Short())
		default:
			equations = append(equations, statement)
		}
	}
	return equations
}

// plainSubscript reads k_n in an ODE as a name like any other.
func (s *System) plainSubscript(e *syntax.Expr) *syntax.Expr {
	if s.IsODE && e.Kind == syntax.Indexed && e.Mark == syntax.Subscript {
		return &syntax.Expr{Span: e.Span, Kind: syntax.Name, Name: e.Name + syntax.IndexMark}
	}
	return e
}

func derivatives(tree *syntax.Expr) []*syntax.Expr {
	return syntax.Find(func(e *syntax.Expr) bool { return e.Primes > 0 }, tree)
}

func indexed(trees ...*syntax.Expr) []*syntax.Expr {
	return syntax.Find(func(e *syntax.Expr) bool { return e.Kind == syntax.Indexed }, trees...)
}

func (s *System) isDefinition(statement syntax.Statement) bool {
	left := statement.Left
	switch left.Kind {
	case syntax.Name, syntax.OfTime:
		return left.Primes == 0
	case syntax.Call:
		// On a lattice, Q(u[n,m], ...) = 0 is the equation.
		return s.file.Functions[left.Name] && (!s.clock.IsLattice() || len(s.sites(left)) == 0)
	case syntax.Indexed:
		return s.isUnshifted(left) && len(s.sites(statement.Right)) == 0
	default:
		return false
	}
}

// isAuxiliary reports whether u[n] = ... only names a formula for other lines.
func (s *System) isAuxiliary(statement syntax.Statement) bool {
	left := statement.Left
	count := s.indexUses[left.Name]
	if left.Kind != syntax.Indexed || count.shifted > 0 || count.plain < 2 {
		return false
	}
	return !slices.ContainsFunc(indexed(statement.Right), func(e *syntax.Expr) bool { return e.Name == left.Name })
}

func (s *System) countIndexes(statement syntax.Statement) {
	for _, e := range indexed(statement.Left, statement.Right) {
		count := s.indexUses[e.Name]
		if s.isUnshifted(e) {
			count.plain++
		} else {
			count.shifted++
		}
		s.indexUses[e.Name] = count
	}
}

func (s *System) define(statement syntax.Statement) {
	name := statement.Left.Name
	old := s.definitions[name]
	switch {
	case old != nil:
		statement.Left.Failf("%s is defined twice; it is already %s", name, old.Right.Short())
	case name == s.clock.Time || s.clock.IsIndex(name) && !s.IsODE:
		statement.Left.Failf("%s changes at every step; --start fixes its first value", name)
	}
	s.definitions[name] = newDefinition(statement, s.file)
}

func newDefinition(statement syntax.Statement, from *syntax.File) *definition {
	return &definition{Statement: statement, rewritten: from.Dialect != "" || from.HasArrays, freed: statement.Right.IsName(Generic)}
}
