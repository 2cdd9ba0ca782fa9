package expand

import (
	"math/big"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// named returns the value of a name, with what is attached to it.
func (x *Expansion) named(e *tree, in scope) array {
	if index, ok := in.indices[e.Name]; ok && e.Subscripts == nil {
		if !e.IsBare() {
			e.Failf("%[1]s is an index here; write %[1]s*(...) for a product", e.Name)
		}
		return scalar(x.number(index))
	}
	if formal, ok := in.formals[e.Name]; ok && e.Subscripts == nil {
		return x.each(formal, func(entry *tree) *tree { return x.attach(entry, e, in) })
	}
	if !in.binds(e.Name) {
		e = x.subscripted(e)
	}
	var value array
	d := x.definitions[e.Name]
	switch {
	case e.Subscripts != nil:
		value = scalar(x.component(e, in))
	case d == nil || d.declared == nil && x.defined(d, e).isScalar():
		return scalar(x.plainName(e, in))
	default:
		value = x.defined(d, e)
		x.arraysSeen++
	}
	if e.Kind == syntax.Name && x.stepped[e.Name] && !x.isODE() && !in.binds(e.Name) {
		e = x.atStep(e, 0) // in a recurrence, x is x[n]
	}
	x.at = e.Span
	value = x.each(value, func(entry *tree) *tree { return x.attach(entry, e, in) })
	if !value.isScalar() && (e.Primes > 0 || x.isShifted(e)) {
		x.moved = append(x.moved, value)
	}
	return value
}

// plainName returns a name that stays as it is.
func (x *Expansion) plainName(e *tree, in scope) *tree {
	isRanged := func(r *tree) bool { return r.Name == e.Name }
	switch {
	case x.definitions[e.Name] != nil:
	case slices.ContainsFunc(x.ranges, isRanged) && (e.Name != x.file.Clock.Index || x.isODE()):
		x.failNoRange(e)
	case x.ranks[e.Name] > 0 && x.moves(e.Name):
		e.Failf("%[1]s needs a subscript here; to use it as a whole, add a line such as %[1]s = vector(4)", e.Name)
	}
	plain := *e
	plain.Args = nil
	for _, index := range e.Args {
		plain.Args = append(plain.Args, x.step(index, in))
	}
	return x.build(plain)
}

// step writes out the index of a step, as n + k where it has that form.
func (x *Expansion) step(index *tree, in scope) *tree {
	if k, ok := x.shift(index, in); ok {
		x.at = index.Span
		return x.sum(x.name(x.file.Clock.Index), x.number(k))
	}
	return x.scalarValue(index, in)
}

// shift returns k for the index n + k.
func (x *Expansion) shift(index *tree, in scope) (k int, ok bool) {
	n := x.file.Clock.Index
	if !slices.Contains(freeNames(index), n) || in.binds(n) {
		return 0, false
	}
	at := func(value int) *big.Rat {
		step := x.rational(index, in.with(n, value))
		return new(big.Rat).Sub(step, big.NewRat(int64(value), 1))
	}
	offset := at(1)
	return int(offset.Num().Int64()), offset.IsInt() && at(2).Cmp(offset) == 0 && at(3).Cmp(offset) == 0
}

// atStep returns the name e at the step n + k.
func (x *Expansion) atStep(e *tree, k int) *tree {
	x.at = e.Span
	stepped := *e
	stepped.Kind = syntax.Indexed
	stepped.Mark = syntax.Square
	stepped.Args = []*tree{x.sum(x.name(x.file.Clock.Index), x.number(k))}
	return x.build(stepped)
}

// attach gives an entry the primes, the time or the step that the name of its array has.
func (x *Expansion) attach(entry, name *tree, in scope) *tree {
	k := 0
	if name.Kind == syntax.Indexed {
		var ok bool
		if k, ok = x.shift(name.Args[0], in); !ok || len(name.Args) > 1 {
			name.Failf("the step in %s must be %s plus or minus an integer", name.Short(), x.file.Clock.Index)
		}
	}
	bare, isNegative := unsigned(entry)
	isClock := bare.IsName(x.file.Clock.Time) || bare.IsName(x.file.Clock.Index)
	switch {
	case bare.Kind == syntax.Number && name.Primes > 0:
		return x.number(0)
	case bare.Kind == syntax.Number:
		return entry
	case !isNamed(bare) || isClock:
		if name.Primes > 0 || k != 0 {
			name.Failf("%s needs names or numbers as its entries, and has %s", name.Short(), entry.Short())
		}
		return entry
	}
	moved := x.placed(bare, name.Span)
	moved.Primes += name.Primes
	switch {
	case name.Kind == syntax.Indexed && bare.Kind == syntax.Indexed:
		own, _ := x.shift(bare.Args[0], scope{})
		moved = x.atStep(moved, own+k)
	case name.Kind == syntax.Indexed:
		moved = x.atStep(moved, k)
	case name.Kind == syntax.OfTime && bare.Kind == syntax.Name:
		moved.Kind = syntax.OfTime
	}
	return x.signed(moved, isNegative)
}
