package expand

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// gradient writes out grad(H, x). In ∇H the vector is that of H's arguments, or else the
// one vector with an equation that H depends on.
func (x *Expansion) gradient(e *tree, in scope) array {
	if len(e.Args) != 1 {
		e.NeedArguments(2)
	}
	function := e.Args[0]
	d := x.definitions[function.Name]
	if x.isUnknown(function) && !in.binds(function.Name) && !x.moves(function.Name) {
		function.Failf("the text does not say what %[1]s is; add a line such as %[1]s = polynomial(3, %s)", function.Name, x.likelyVector(e))
	}
	if d != nil && d.Left.Kind == syntax.Call && function.IsBare() {
		call := *d.Left
		call.Span = function.Span
		if len(e.Args) == 2 && len(call.Args) == 1 && x.isUnknown(call.Args[0]) {
			call.Args = e.Args[1:]
		}
		function = &call
	}
	value := scalar(x.scalarValue(function, in))
	var by array
	switch {
	case len(e.Args) == 2:
		by = x.value(e.Args[1], in)
	case function.Kind == syntax.Call && d != nil:
		isTime := func(arg *tree) bool { return arg.IsName(x.file.Clock.Time) }
		arguments := slices.DeleteFunc(slices.Clone(function.Args), isTime)
		if len(arguments) == 0 {
			e.Failf("this gradient needs a vector, and %s has only time as its argument", function.Short())
		}
		by = x.listValue(&tree{Span: e.Span, Kind: syntax.List, Args: arguments}, in)
	default:
		by = x.stateOf(value, e)
	}
	if !x.dependsOn(value, by) {
		x.scalars.Caution(e.Span, "%s is zero, since %s does not depend on that vector", e.Short(), function.Short())
	}
	x.at = e.Span
	return x.each(by, func(entry *tree) *tree { return x.partial(value.entries[0], entry) })
}

func (x *Expansion) partial(function, by *tree) *tree {
	if !isNamed(by) {
		x.at.Failf("a gradient needs a vector of names, and this one has %s", by.Short())
	}
	return x.call("diff", function, by)
}

// likelyVector writes the vector that a gradient is probably taken by.
func (x *Expansion) likelyVector(gradient *tree) string {
	if len(gradient.Args) == 2 {
		return gradient.Args[1].Short()
	}
	for _, s := range x.file.Statements {
		if s.Left.Kind == syntax.List {
			var names []string
			for _, entry := range s.Left.Args {
				names = append(names, entry.Name)
			}
			return "[" + strings.Join(names, ", ") + "]"
		}
	}
	return "x"
}

// stateOf returns the vector on the left of an equation, if the function depends on just one such.
func (x *Expansion) stateOf(function array, gradient *tree) array {
	defer x.keepState()()
	var found []array
	x.charge(len(x.file.Statements))
	for _, s := range x.file.Statements {
		left := s.Left
		isEquation := left.Primes > 0 || left.Kind == syntax.Indexed && !x.definesName(left) || left.Kind == syntax.List
		if !isEquation || left.Subscripts != nil {
			continue
		}
		state := x.value(left, scope{})
		if state.isScalar() && x.definitions[left.Name] == nil || slices.ContainsFunc(state.entries, func(e *tree) bool { return !isNamed(e) }) {
			continue
		}
		state = x.each(state, func(e *tree) *tree {
			if e.Kind == syntax.Indexed {
				return x.atStep(e, 0)
			}
			return x.name(e.Name)
		})
		if x.dependsOn(function, state) {
			found = append(found, state)
		}
	}
	if len(found) != 1 {
		name := gradient.Args[0].Short()
		gradient.Failf("the text does not say by which vector this gradient is taken; "+
			"add a line such as x = vector(3) or x = [q, p], and write grad(%s, x)", name)
	}
	return found[0]
}

// dependsOn reports whether a value, or a definition that it uses, holds an entry of the vector.
func (x *Expansion) dependsOn(value, vector array) bool {
	key := func(e *tree) string {
		if e.Kind == syntax.Indexed {
			return syntax.Printer{}.Formula(e)
		}
		return e.Name
	}
	wanted := map[string]bool{}
	for _, entry := range vector.entries {
		wanted[key(entry)] = isNamed(entry)
	}
	seen := map[string]bool{}
	for open := slices.Clone(value.entries); len(open) > 0; open = open[1:] {
		e := open[0]
		x.charge(1)
		if isNamed(e) && wanted[key(e)] {
			return true
		}
		open = append(open, e.Args...)
		if isNamed(e) && !seen[e.Name] {
			seen[e.Name] = true
			open = append(open, x.formulaOf(e.Name)...)
		}
	}
	return false
}

// formulaOf returns what a name is defined as, so far as that has been written out.
func (x *Expansion) formulaOf(name string) []*tree {
	if d := x.definitions[name]; d != nil {
		return d.value.entries
	}
	if s := x.sites[name]; s != nil && s.formula != nil {
		return []*tree{s.formula}
	}
	return nil
}

// derivative writes out diff. By a vector it is a gradient, and by time it acts on each entry.
func (x *Expansion) derivative(e *tree, in scope) array {
	if len(e.Args) < 2 {
		e.NeedArguments(2)
	}
	if len(e.Args) == 2 && !x.value(e.Args[1], in).isScalar() {
		return x.gradient(e, in)
	}
	value := x.value(e.Args[0], in)
	var by []*tree
	for _, arg := range e.Args[1:] {
		by = append(by, x.scalarValue(arg, in))
	}
	x.at = e.Span
	isByTime := !slices.ContainsFunc(by, func(arg *tree) bool { return !arg.IsName(x.file.Clock.Time) })
	if e.Args[0].Kind == syntax.List && isByTime {
		primed := *e.Args[0]
		primed.Primes += len(by)
		return x.listValue(&primed, in)
	}
	return x.each(value, func(entry *tree) *tree { return x.call("diff", append([]*tree{entry}, by...)...) })
}
