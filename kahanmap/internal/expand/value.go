package expand

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// value writes out a formula.
func (x *Expansion) value(e *tree, in scope) array {
	defer x.descend(e.Span)()
	x.at = e.Span
	switch e.Kind {
	case syntax.Number:
		return scalar(x.build(*e))
	case syntax.Name, syntax.OfTime, syntax.Indexed:
		return x.named(e, in)
	case syntax.Call:
		return x.callValue(e, in)
	case syntax.Sum:
		return x.sumValue(e, in)
	case syntax.Product:
		return x.productValue(e, in)
	case syntax.Power:
		return x.powerValue(e, in)
	case syntax.List:
		return x.listValue(e, in)
	case syntax.Entry:
		whole := x.value(e.Args[0], in)
		entry := whole.entry(x.integers(e.Subscripts, in))
		if entry == nil {
			e.Failf("there is no such entry, since %s is %s; write * for a product", e.Args[0].Short(), whole)
		}
		return scalar(entry)
	default:
		e.Failf("%s belongs after a statement, or in a sum or a product", e.Short())
		return array{}
	}
}

// values writes out the parts of e, and returns to its place.
func (x *Expansion) values(e *tree, parts []*tree, in scope) []array {
	values := make([]array, len(parts))
	for i, part := range parts {
		values[i] = x.value(part, in)
	}
	x.at = e.Span
	return values
}

func (x *Expansion) scalarValue(e *tree, in scope) *tree {
	value := x.value(e, in)
	if !value.isScalar() {
		e.Failf("a number is needed here, and %s is %s", e.Short(), value)
	}
	return value.entries[0]
}

func areScalars(values []array) bool {
	return !slices.ContainsFunc(values, func(a array) bool { return !a.isScalar() })
}

func (x *Expansion) sumValue(e *tree, in scope) array {
	terms := x.values(e, e.Args, in)
	for i, term := range e.Args {
		if term.Inverse {
			terms[i] = x.each(terms[i], x.negative)
		}
	}
	return x.addTerms(terms, func(i int) *tree { return e.Args[i] })
}

// addTerms checks the shapes of the terms, each of which was written as some tree, and adds them.
func (x *Expansion) addTerms(terms []array, written func(i int) *tree) array {
	shape := slices.MaxFunc(terms, func(a, b array) int { return len(a.entries) - len(b.entries) })
	for i, term := range terms {
		switch {
		case term.fits(shape):
		case term.isZero():
			terms[i] = x.zeros(shape)
		default:
			written(i).Failf("cannot add %s, which is %s, to %s%s", written(i).Short(), term, shape, x.hint(written(i), shape))
		}
	}
	return x.add(terms)
}

func (x *Expansion) powerValue(e *tree, in scope) array {
	written, exponent := e.Args[0], e.Args[1]
	base := x.value(written, in)
	x.at = e.Span
	switch {
	case exponent.IsName("T") && x.definitions["T"] == nil && !in.binds("T"):
		if written.Kind == syntax.List && written.Mark != 0 && base.columns == 1 {
			return base // (x, y)^T is how a column is written in a line
		}
		return x.transpose(base)
	case !base.isScalar():
		k := x.integer(exponent, in)
		return x.raise(base, k)
	}
	power := x.scalarValue(exponent, in)
	x.at = e.Span
	return scalar(x.node(syntax.Power, base.entries[0], power))
}

// listValue reads [a, b] as a column, [[a, b], [c, d]] as rows, and [A, B] as a commutator.
func (x *Expansion) listValue(e *tree, in scope) array {
	x.arraysSeen++
	hasRows := isMatrix(e)
	var rows [][]array
	for _, item := range e.Args {
		if hasRows && item.Primes == 0 && !isMatrix(item) {
			rows = append(rows, x.values(e, item.Args, in))
		} else {
			rows = append(rows, x.values(e, []*tree{item}, in))
		}
	}
	var value array
	if a, b := rows[0][0], rows[len(rows)-1][0]; e.Mark == syntax.Square && len(rows) == 2 && len(rows[0]) == 1 && !a.isVector() && !b.isVector() {
		value = x.addTerms([]array{x.multiply(a, b), x.each(x.multiply(b, a), x.negative)}, func(int) *tree { return e })
	} else {
		value = x.blocks(rows)
	}
	if e.Primes > 0 {
		value = x.each(value, func(entry *tree) *tree { return x.attach(entry, e, in) })
		x.moved = append(x.moved, value)
	}
	return value
}

// isMatrix recognizes a list of lists.
func isMatrix(list *tree) bool {
	return !slices.ContainsFunc(list.Args, func(item *tree) bool { return item.Kind != syntax.List })
}
