package resolve

import (
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A method may give the map other variables than the ODE has. This file lets formulas
// about the map use them.

// Names returns those of all variables, definitions and parameters.
func (s *System) Names() []string {
	return slices.Concat(slices.Collect(maps.Keys(s.variables)), slices.Collect(maps.Keys(s.definitions)), slices.Collect(maps.Keys(s.uses)))
}

// AddVariable makes a name that the system lacks a variable, and returns it.
func (s *System) AddVariable(name string) *expr.Node {
	s.variables[name] = true
	return s.Graph.Leaf(expr.Variable, name, 0)
}

// AsRecurrence makes a sequence of each of these first-order variables of an ODE.
// From then on x means x[n].
func (s *System) AsRecurrence(names map[*expr.Node]string) {
	s.sequences = names
	for _, name := range names {
		s.variables[name] = true
	}
	for _, d := range s.definitions {
		if d.value != nil && d.value.Has(expr.Variables) {
			d.value = nil
		}
	}
}

// sequence returns the present value of a variable or a derivative, after AsRecurrence.
func (s *System) sequence(e *syntax.Expr) *expr.Node {
	if e.Primes == 0 {
		return s.variable(e.Name, 0)
	}
	name, ok := s.sequences[s.Graph.Leaf(expr.Variable, e.Name, e.Primes)]
	if !ok {
		e.Failf("%s is not a variable of this map; write shifts, such as %s[%s+1]", e.Short(), e.Name, s.clock.Index)
	}
	return s.variable(name, 0)
}

// ValueOf returns what a symbol of another reading of the text is in this one.
func (s *System) ValueOf(symbol *expr.Node) *expr.Node {
	name := symbol.BareName()
	d := s.definitions[name]
	switch {
	case symbol.Op == expr.Time || symbol.Op == expr.Index:
		return s.Graph.Leaf(symbol.Op, "", 0)
	case symbol.Op == expr.Variable || d == nil || d.freed:
		return s.Graph.Leaf(symbol.Op, symbol.Name, symbol.K)
	}
	return s.definitionValue(name, d.Left.Span)
}

// FreeConstants returns the values of those of a lift, which are 0 unless a setting says otherwise.
// It refuses a setting that names another.
func (s *System) FreeConstants(names []string) []*expr.Node {
	s.recording = true
	defer func() { s.recording = false }()
	values := slices.Repeat([]*expr.Node{s.Graph.Int(0)}, len(names))
	for _, name := range slices.Sorted(maps.Keys(s.set)) {
		if !s.file.IsFreeConstant(name) {
			continue
		}
		d := s.definitions[name]
		place := slices.Index(names, name)
		switch {
		case len(names) == 0:
			d.Left.Failf("the system has no parameter %s, and its lift has no free constants", name)
		case place < 0:
			d.Left.Failf("the system has no parameter %s; the free constants of its lift end at %s", name, names[len(names)-1])
		}
		s.forget(d)
		values[place] = s.value(&syntax.Expr{Span: d.Left.Span, Kind: syntax.Name, Name: name})
		if values[place].Has(expr.Variables | expr.Calls) {
			d.Right.Failf("the free constant %s cannot depend on the variables", name)
		}
	}
	for _, name := range names {
		if u, used := s.uses[name]; used && !s.set[name] {
			u.Failf("%[1]s is a free constant of the lift; set it too, as in %[1]s=generic, or use another name", name)
		}
	}
	return values
}

// forget makes a definition be resolved again, with the unrecorded ones that it may use.
func (s *System) forget(d *definition) {
	d.value = nil
	for name, other := range s.definitions {
		if s.Values[name] == "" {
			other.value = nil
		}
	}
}
