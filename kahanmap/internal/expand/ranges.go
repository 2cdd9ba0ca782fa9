package expand

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// SizeError reports a size that has no value.
type SizeError struct{ Name string }

func (e *SizeError) Error() string {
	return fmt.Sprintf("the size %[1]s is not fixed; add a line such as %[1]s = 4, or say --set %[1]s=4", e.Name)
}

// maxWhole bounds sizes and subscripts, so that their sums and products fit an int anywhere.
const maxWhole = 1 << 30

// A scope holds the names that are bound at a place in a formula.
type scope struct {
	indices map[string]int
	formals map[string]array // the arguments of a function
}

func (s scope) with(index string, value int) scope {
	indices := map[string]int{}
	maps.Copy(indices, s.indices)
	indices[index] = value
	return scope{indices: indices, formals: s.formals}
}

func (s scope) binds(name string) bool {
	_, isIndex := s.indices[name]
	_, isFormal := s.formals[name]
	return isIndex || isFormal
}

// integer computes a size, a bound or a subscript.
func (x *Expansion) integer(e *tree, in scope) int {
	value := x.rational(e, in)
	if !value.IsInt() {
		e.Failf("%s must be a whole number here, and is %s", e.Short(), value.RatString())
	}
	return int(value.Num().Int64())
}

func (x *Expansion) integers(list []*tree, in scope) []int {
	values := make([]int, len(list))
	for i, e := range list {
		values[i] = x.integer(e, in)
	}
	return values
}

func (x *Expansion) rational(e *tree, in scope) *big.Rat {
	x.charge(1)
	value := new(big.Rat)
	switch {
	case e.Kind == syntax.Number:
		value = e.Value
	case e.IsBare():
		value = x.wholeName(e, in)
	case e.Kind == syntax.Sum || e.Kind == syntax.Product:
		value = x.rationalChain(e, in)
	case e.Kind == syntax.Power:
		value = x.rationalPower(e, in)
	case e.Kind == syntax.Call && e.Name == "floor" && len(e.Args) == 1:
		value = floor(x.rational(e.Args[0], in))
	case e.Kind == syntax.Call && e.Name == "mod" && len(e.Args) == 2:
		period := x.size(e.Args[1], in)
		value.SetInt64(int64((x.integer(e.Args[0], in)%period + period) % period))
	default:
		e.Failf("%s is not a whole number, as a size or a subscript must be", e.Short())
	}
	return checkWhole(e, value)
}

func checkWhole(e *tree, value *big.Rat) *big.Rat {
	limit := big.NewInt(maxWhole)
	if value.Num().CmpAbs(limit) > 0 || value.Denom().Cmp(limit) > 0 {
		e.Failf("%s is too large for a size or a subscript", e.Short())
	}
	return value
}

func floor(q *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(q.Num(), q.Denom())) }

func (x *Expansion) rationalChain(e *tree, in scope) *big.Rat {
	value := new(big.Rat).Set(x.rational(e.Args[0], in))
	for _, arg := range e.Args[1:] {
		operand := x.rational(arg, in)
		switch {
		case e.Kind == syntax.Sum && arg.Inverse:
			value.Sub(value, operand)
		case e.Kind == syntax.Sum:
			value.Add(value, operand)
		case !arg.Inverse:
			value.Mul(value, operand)
		case operand.Sign() == 0:
			arg.Failf("a size or a subscript divides by zero here")
		default:
			value.Quo(value, operand)
		}
		checkWhole(e, value)
	}
	return value
}

func (x *Expansion) rationalPower(e *tree, in scope) *big.Rat {
	base := x.rational(e.Args[0], in)
	exponent := x.integer(e.Args[1], in)
	if exponent < 0 {
		e.Failf("%s is not a whole number, as a size or a subscript must be", e.Short())
	}
	x.charge(exponent)
	value := big.NewRat(1, 1)
	for range exponent {
		checkWhole(e, value.Mul(value, base))
	}
	return value
}

// wholeName returns the value of an index, or of a name that thereby is a size.
func (x *Expansion) wholeName(e *tree, in scope) *big.Rat {
	if value, ok := in.indices[e.Name]; ok {
		return big.NewRat(int64(value), 1)
	}
	d := x.definitions[e.Name]
	switch {
	case in.binds(e.Name):
		e.Failf("%s is the argument of a function, so it cannot be a size or a subscript", e.Name)
	case d == nil && x.isIndex[e.Name]:
		x.failNoRange(e)
	case d == nil || d.isFreed || d.Right.IsName(generic):
		fail(e.Span, &SizeError{Name: e.Name})
	}
	if d.whole == nil {
		defer x.descend(e.Span)()
		d.whole = x.rational(d.Right, scope{})
		x.scalars.Sizes = append(x.scalars.Sizes, e.Name)
	}
	return d.whole
}

func (x *Expansion) failNoRange(index *tree) {
	if x.isLaTeX() {
		index.Failf(`%[1]s has no range here; add one, such as %[1]s = 1, \dots, 4, or write \sum_{%[1]s=1}^4`, index.Name)
	}
	index.Failf("%[1]s has no range here; add one, such as %[1]s = 1..4, or write sum(..., %[1]s = 1..4)", index.Name)
}

// size computes a number of rows or the like.
func (x *Expansion) size(e *tree, in scope) int {
	size := x.integer(e, in)
	if size < 1 {
		e.Failf("%s must be at least 1 here, and is %d", e.Short(), size)
	}
	return size
}

// scopes returns one for each value of the ranges that meets the conditions. A bound may
// use the ranges before it. More than most are refused, by the lengths alone where those tell.
func (x *Expansion) scopes(loop []*tree, in scope, most int, tooMany func(at syntax.Span)) []scope {
	all := []scope{in}
	isCondition := func(part *tree) bool { return part.Kind == syntax.Condition }
	for k, part := range loop {
		var next []scope
		for _, outer := range all {
			if isCondition(part) {
				if x.holds(part, outer) {
					next = append(next, outer)
				}
				continue
			}
			from, to := x.bounds(part, outer)
			x.at = part.Span
			if len(next)+to-from >= most && !slices.ContainsFunc(loop[k:], isCondition) {
				tooMany(part.Span)
			}
			x.charge(max(to-from, 0) * len(loop))
			for i := from; i <= to; i++ {
				next = append(next, outer.with(part.Name, i))
			}
		}
		all = next
	}
	return all
}

// bounds returns the ends of a range. One that has none, as under a bare ∑, is that of the equations.
func (x *Expansion) bounds(r *tree, in scope) (from, to int) {
	if r.Args != nil {
		return x.integer(r.Args[0], in), x.integer(r.Args[1], in)
	}
	agree := len(x.ranges) > 0
	for k, other := range x.ranges {
		otherFrom, otherTo := x.bounds(other, in)
		agree = agree && (k == 0 || otherFrom == from && otherTo == to)
		from, to = otherFrom, otherTo
	}
	if !agree {
		r.Failf(`cannot tell how far %[1]s runs; write its bounds, as in \sum_{%[1]s=1}^N`, r.Name)
	}
	return from, to
}

func (x *Expansion) holds(condition *tree, in scope) bool {
	order := x.rational(condition.Args[0], in).Cmp(x.rational(condition.Args[1], in))
	switch condition.Name {
	case "<":
		return order < 0
	case "≤":
		return order <= 0
	case ">":
		return order > 0
	case "≥":
		return order >= 0
	}
	return order != 0
}

// freeNames returns the bare names in the trees that no sum or product inside them binds.
func freeNames(trees ...*tree) (names []string) {
	for _, e := range trees {
		inner := freeNames(slices.Concat(e.Subscripts, e.Args)...)
		for _, arg := range e.Args {
			if arg.Kind == syntax.Range {
				inner = slices.DeleteFunc(inner, func(name string) bool { return name == arg.Name })
			}
		}
		if e.IsBare() {
			inner = append(inner, e.Name)
		}
		names = append(names, inner...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// loopOf returns the ranges and conditions that apply to a statement, out of some
// that are offered. Of several ranges of one index it takes the first.
func loopOf(s syntax.Statement, offered []*tree) (loop []*tree) {
	needed := freeNames(s.Left, s.Right)
	taken := map[string]*tree{}
	for k := 0; k < len(needed); k++ {
		at := slices.IndexFunc(offered, func(part *tree) bool { return part.Kind == syntax.Range && part.Name == needed[k] })
		if at >= 0 && taken[needed[k]] == nil {
			taken[needed[k]] = offered[at]
			needed = append(needed, freeNames(offered[at].Args...)...)
		}
	}
	var conditions []*tree
	isTaken := func(name string) bool { return taken[name] != nil }
	lastIsTaken := true // a condition belongs to the range before it
	for _, part := range offered {
		switch {
		case part.Kind == syntax.Range:
			lastIsTaken = taken[part.Name] == part
			if lastIsTaken {
				loop = append(loop, part)
			}
		case lastIsTaken && slices.ContainsFunc(freeNames(part), isTaken):
			conditions = append(conditions, part)
		}
	}
	return append(loop, conditions...)
}
