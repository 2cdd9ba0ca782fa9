package expand

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A site is a component that has been given a name.
type site struct {
	syntax.Span // of its first use
	stem        string
	at          []int
	value       *tree // what stands for it
	formula     *tree // nil unless it has a definition
}

// componentName returns x1 for x[1], A1_2 for A[1, 2] and x_m1 for x[-1].
func componentName(stem string, at []int) string {
	for _, i := range at {
		if i < 0 {
			stem += "_m" + strconv.Itoa(-i)
		} else {
			stem = syntax.Component(stem, strconv.Itoa(i))
		}
	}
	return stem
}

// spell returns a component as the text would have it.
func (x *Expansion) spell(stem string, subscripts ...string) string {
	if x.isLaTeX() {
		return stem + "_{" + strings.Join(subscripts, ",") + "}"
	}
	return stem + "[" + strings.Join(subscripts, ", ") + "]"
}

func (x *Expansion) spellAt(stem string, at []int) string {
	var subscripts []string
	for _, i := range at {
		subscripts = append(subscripts, strconv.Itoa(i))
	}
	return x.spell(stem, subscripts...)
}

var numberedName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^_?\d{1,6}(?:_\d{1,6})*$`) })

// subscripted returns x[1] for the name x1 or x_1, and A[1, 2] for A1_2 or A_12, if x and A
// have components. It returns any other tree as it is.
func (x *Expansion) subscripted(e *tree) *tree {
	if !isNamed(e) || e.Subscripts != nil || x.definitions[e.Name] != nil {
		return e
	}
	for cut := range e.Name {
		stem, number := e.Name[:cut], e.Name[cut:]
		if x.ranks[stem] == 0 && x.definitions[stem] == nil || !numberedName().MatchString(number) {
			continue
		}
		at := x.subscriptsOf(stem, number, e)
		if at == nil {
			continue
		}
		component := *e
		component.Name = stem
		x.at = e.Span
		for _, i := range at {
			component.Subscripts = append(component.Subscripts, x.number(i))
		}
		return &component
	}
	return e
}

// subscriptsOf reads the number after a stem. It returns nil if the two make a name of their own.
func (x *Expansion) subscriptsOf(stem, number string, e *tree) (at []int) {
	d := x.definitions[stem]
	rank := x.ranks[stem]
	var value array
	if d != nil {
		// An array cannot be expanded while the definitions are filed, or from inside itself.
		isPart := d.declared == nil && slices.Contains(freeNames(d.Right), e.Name)
		if !x.isFiled && d.declared == nil || d.isBusy || isPart || d.Left.Kind == syntax.Call {
			return nil
		}
	}
	if d != nil && x.isFiled {
		value = x.defined(d, e)
		if d.declared == nil {
			rank = len(value.subscripts(0))
		}
		if d.declared == nil && value.isScalar() {
			return nil
		}
	}
	parts := strings.Split(strings.TrimPrefix(number, "_"), "_")
	if len(parts) == 1 && rank > 1 {
		parts = strings.Split(parts[0], "")
	}
	for _, part := range parts {
		i, _ := strconv.Atoi(part) // it has a few digits
		at = append(at, i)
	}
	if len(at) != rank || value.entries != nil && value.entry(at) == nil && !x.moves(stem) && x.rules[stem] == nil {
		return nil
	}
	return at
}

// component returns what stands for a name with subscripts, before primes or a step.
func (x *Expansion) component(e *tree, in scope) *tree {
	at := x.integers(e.Subscripts, in)
	x.at = e.Span
	whole, isFormal := in.formals[e.Name]
	d := x.definitions[e.Name]
	if !isFormal && d != nil && !d.isBusy && (d.Left.Kind != syntax.Call || !isForm(d.Right)) {
		whole = x.defined(d, e)
		if whole.isScalar() && (!d.fromArrays || x.isForm[e.Name]) {
			whole = array{} // a number has no entries, so this is another name, or a form's coefficient
		}
	}
	if whole.entries == nil {
		return x.site(e.Name, at)
	}
	entry := whole.entry(at)
	if entry == nil && !isFormal {
		// A boundary condition may lead back into the array.
		inside, sign := x.canonical(e.Name, at)
		if entry = whole.entry(inside); entry != nil {
			return x.product(x.number(sign), entry)
		}
		if entry = x.site(e.Name, at); sign != 0 && x.sites[componentName(e.Name, inside)].formula == nil {
			entry = nil
		}
	}
	if entry == nil {
		e.Failf("there is no entry %s, since %s is %s, and no boundary condition gives one", x.spellAt(e.Name, at), e.Name, whole)
	}
	return entry
}

// site names a component, and defines it if a statement or a rule says what it is.
func (x *Expansion) site(stem string, at []int) *tree {
	at, sign := x.canonical(stem, at)
	if sign == 0 {
		return x.number(0)
	}
	name := componentName(stem, at)
	s := x.sites[name]
	switch {
	case s == nil:
		x.at.CheckName(name)
		s = &site{Span: x.at, stem: stem, at: at, value: x.name(name)}
		x.sites[name] = s
		x.defineSite(s, name)
	case s.stem != stem:
		x.at.Failf("%s and %s would both be called %s; rename one", x.spellAt(stem, at), x.spellAt(s.stem, s.at), name)
	}
	return x.signed(s.value, sign < 0)
}

// defineSite writes the definition of a new site, if it has one. A boundary value that is
// a number or another component is put in instead, so that it can have a derivative.
func (x *Expansion) defineSite(s *site, name string) {
	defer x.keepState()()
	if x.definitions[s.stem] != nil || x.isForm[s.stem] {
		x.scalars.Made[name] = true
	}
	given := cmp.Or(x.given[name], x.ruleFor(s.stem, s.at))
	if given == nil || !x.moves(s.stem) {
		x.addEntry(s.stem, name)
	}
	if given == nil {
		return
	}
	x.defining = name
	value := x.value(given.Right, given.in)
	if !value.isScalar() {
		given.Right.Failf("%s is a number, but this is %s", x.spellAt(s.stem, s.at), value)
	}
	x.at = given.Left.Span
	entry := x.signed(value.entries[0], given.flips)
	s.formula = entry
	bare, _ := unsigned(entry)
	other := x.sites[bare.Name]
	if x.moves(s.stem) && x.set[name] == 0 && (bare.Kind == syntax.Number || isNamed(bare) && other != nil && x.moves(other.stem)) {
		s.value = entry
		return
	}
	x.write(x.name(name), entry)
}

// definesComponent recognizes x[0] = ..., a[i] = ... and y[i][n] = x[i][n]^2, as against an equation.
func (x *Expansion) definesComponent(s syntax.Statement) bool {
	left := x.subscripted(s.Left)
	moves := func(e *tree) bool {
		return e.Primes > 0 && e.Mark != syntax.ByDiff || left.Kind == syntax.Indexed && x.isShifted(e)
	}
	return isNamed(left) && left.Subscripts != nil && syntax.Find(moves, left, s.Right) == nil
}

// takeComponent files a rule, or returns the instances of a statement about single components.
func (x *Expansion) takeComponent(s syntax.Statement, loop []*tree) (instances []*instance) {
	isRanged := func(name string) bool {
		return slices.ContainsFunc(loop, func(part *tree) bool { return part.Kind == syntax.Range && part.Name == name })
	}
	free := x.unknownNames(s.Left.Subscripts...)
	r := x.newRule(s)
	if slices.ContainsFunc(free, func(name string) bool { return !isRanged(name) }) || free != nil && r.repeatsSites(x.moves(s.Left.Name)) {
		x.addRule(r)
		return nil
	}
	for _, in := range x.scopes(loop, scope{}, maxEntries, failSize) {
		instances = append(instances, &instance{Statement: s, in: in, ranged: loop != nil})
	}
	return instances
}

func (x *Expansion) unknownNames(trees ...*tree) []string {
	names := slices.DeleteFunc(freeNames(trees...), func(name string) bool { return x.definitions[name] != nil })
	if len(names) == 0 {
		return nil
	}
	return names
}

// give files the definition of one component, under the name that the rules give it.
func (x *Expansion) give(given *instance) {
	stem := given.Left.Name
	x.at = given.Left.Span
	written := x.integers(given.Left.Subscripts, given.in)
	at, sign := x.canonical(stem, written)
	name := componentName(stem, at)
	given.flips = sign < 0
	r := x.ruleFor(stem, at)
	switch old := x.given[name]; {
	case sign == 0 && isNumber(given.Right, 0):
	case sign == 0:
		given.Left.Failf("%s is 0 by the shape of %s, so it cannot be defined", x.spellAt(stem, written), stem)
	case old != nil && !given.ranged && old.ranged: // an exception to a range
		x.given[name] = given
	case old != nil && given.ranged && !old.ranged:
	case old != nil:
		given.Left.Failf("%s is defined twice; it is already %s", x.spellAt(stem, written), old.Right.Short())
	case r != nil && r.recurs:
		given.Left.Failf("%s is also given by %s; give that a range", x.spellAt(stem, written), r.Span().Short())
	default:
		x.given[name] = given
	}
}

// writeComponent makes sure that a definition is written, or found faulty, though nothing uses it.
func (x *Expansion) writeComponent(given *instance) {
	x.at = given.Left.Span
	if x.moves(given.Left.Name) && given.Right.Kind == syntax.List {
		x.scalars.Remarks.NoteInitialValues([]syntax.Span{given.Span()})
		return
	}
	x.component(given.Left, given.in)
}
