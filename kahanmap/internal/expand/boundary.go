package expand

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A rule is a statement about components that holds for all values of its indices:
// a[i] = i^2, x[i+N] = x[i] or A[j, i] = -A[i, j].
//
// The last two relate an array to itself, so they may be read in either direction. Put
// the components in order: first those from subscript 1 upward, then those further
// and further below. A rule is used only in the direction in which it leads to an earlier
// component. That ends, and leaves exactly one period, or the upper triangle, with names.
type rule struct {
	syntax.Statement
	target *tree // the component of the same array on the right, if there is one
	sign   int   // 1 or -1 if the right side is that component up to sign, and else 0
}

func (x *Expansion) newRule(s syntax.Statement) rule {
	r := rule{Statement: s}
	own := syntax.Find(func(e *tree) bool { return e.Name == s.Left.Name && x.unknownNames(e.Subscripts...) != nil }, s.Right)
	bare, isNegative := unsigned(s.Right)
	if len(own) > 0 {
		r.target = own[0]
	}
	switch {
	case r.target == bare && isNegative:
		r.sign = -1
	case r.target == bare:
		r.sign = 1
	}
	return r
}

// repeatsSites recognizes the rules that hold beyond any range that is written after them.
func (r rule) repeatsSites(moves bool) bool {
	if r.target == nil || len(r.target.Subscripts) != len(r.Left.Subscripts) {
		return false
	}
	left, right := r.Left.Subscripts, r.target.Subscripts
	return moves || r.sign != 0 && len(left) == 2 && left[0].IsName(right[1].Name) && left[1].IsName(right[0].Name)
}

// addRule files a rule, and its reverse if it has one.
func (x *Expansion) addRule(r rule) {
	stem := r.Left.Name
	x.rules[stem] = append(x.rules[stem], r)
	if r.target == nil {
		return
	}
	if len(syntax.Find(func(e *tree) bool { return e.Name == stem }, r.Right)) > 1 {
		r.Span().Failf("this relates more than two components, so it needs a range")
	}
	x.at = r.Span()
	if solved := x.solveFor(r.target, r.Right, r.Left); solved != nil {
		x.rules[stem] = append(x.rules[stem], rule{Statement: syntax.Statement{Left: r.target, Right: solved}, target: r.Left, sign: r.sign})
	}
}

// solveFor returns the target, given that a sum or a product that holds it has a value. It
// returns nil for any other formula.
func (x *Expansion) solveFor(target, formula, value *tree) *tree {
	if formula == target {
		return value
	}
	holds := func(part *tree) bool { return syntax.Find(func(e *tree) bool { return e == target }, part) != nil }
	k := slices.IndexFunc(formula.Args, holds)
	if formula.Kind != syntax.Sum && formula.Kind != syntax.Product || formula.Args[k].Inverse {
		return nil
	}
	undone := []*tree{x.operand(value, false)}
	for _, other := range slices.Delete(slices.Clone(formula.Args), k, k+1) {
		undone = append(undone, x.operand(other, !other.Inverse))
	}
	return x.solveFor(target, formula.Args[k], x.node(formula.Kind, undone...))
}

// declareShape gives a symmetric or a skew matrix its rule.
func (x *Expansion) declareShape(stem string, declaration *tree) {
	x.at = declaration.Span
	if sign := map[string]int{"symmetric": 1, "skew": -1}[declaration.Name]; sign != 0 {
		x.addMirror(stem, sign)
	}
}

func (x *Expansion) addMirror(stem string, sign int) {
	entry := func(row, column string) *tree {
		return &tree{Span: x.at, Kind: syntax.Name, Name: stem, Subscripts: []*tree{x.name(row), x.name(column)}}
	}
	target := entry(" j", " i") // no text has such names
	statement := syntax.Statement{Left: entry(" i", " j"), Right: x.signed(target, sign < 0)}
	x.rules[stem] = append(x.rules[stem], rule{Statement: statement, target: target, sign: sign})
}

// symmetry returns A and the sign, if the statement says that the transpose of A is ±A.
func symmetry(s syntax.Statement) (name *tree, sign int) {
	left, leftIsNegative := unsigned(s.Left)
	right, rightIsNegative := unsigned(s.Right)
	if left.IsBare() {
		left, right = right, left
	}
	isTranspose := left.Kind == syntax.Call && left.Name == "transpose" || left.Kind == syntax.Power && left.Args[1].IsName("T")
	switch {
	case !isTranspose || !right.IsBare() || !left.Args[0].IsName(right.Name):
		return nil, 0
	case leftIsNegative != rightIsNegative:
		return right, -1
	}
	return right, 1
}

func (x *Expansion) isSymmetry(s syntax.Statement) bool {
	name, _ := symmetry(s)
	return name != nil
}

func (x *Expansion) takeSymmetry(s syntax.Statement) {
	name, sign := symmetry(s)
	d := x.definitions[name.Name]
	if d == nil || d.declared == nil || d.declared.Name == "vector" {
		name.Failf("the text does not give the size of %[1]s; add a line such as %[1]s = matrix(3, 3)", name.Name)
	}
	if sizes := x.integers(d.declared.Args, scope{}); sizes[0] != sizes[len(sizes)-1] {
		name.Failf("%s is not square", name.Name)
	}
	x.at = s.Span()
	x.addMirror(name.Name, sign)
}

// match returns the values of a rule's indices for which its left side is this component.
func (x *Expansion) match(r rule, at []int) (in scope, ok bool) {
	if len(r.Left.Subscripts) != len(at) {
		return in, false
	}
	for k, pattern := range r.Left.Subscripts {
		free := slices.DeleteFunc(x.unknownNames(pattern), in.binds)
		if len(free) > 1 { // the others must be sizes
			free = slices.DeleteFunc(free, func(name string) bool { return !x.isIndex[name] })
		}
		if len(free) > 0 {
			offset := x.integer(pattern, in.with(free[0], 0))
			slope := x.integer(pattern, in.with(free[0], 1)) - offset
			in = in.with(free[0], (at[k]-offset)/cmp.Or(slope, 1))
		}
		if x.integer(pattern, in) != at[k] {
			return in, false
		}
	}
	return in, true
}

// compareSites is the order of the components.
func (x *Expansion) compareSites(a, b []int) int {
	first := 1
	for _, r := range x.ranges {
		if x.unknownNames(r.Args[0]) == nil {
			first = min(first, x.integer(r.Args[0], scope{}))
		}
	}
	below := func(at []int) (sum int) {
		for _, i := range at {
			sum += max(first-i, 0)
		}
		return sum
	}
	return cmp.Or(below(a)-below(b), slices.Compare(a, b))
}

// canonical follows the rules that only rename. It returns the component that they lead
// to, and by which of 1, -1 and 0 that must be multiplied.
func (x *Expansion) canonical(stem string, at []int) (_ []int, sign int) {
	if d := x.definitions[stem]; d != nil && d.declared != nil && d.declared.Name == "diagonal" && at[0] != at[len(at)-1] {
		return at, 0
	}
	sign = 1
	for changed := true; changed; {
		changed = false
		for _, r := range x.rules[stem] {
			in, ok := x.match(r, at)
			if r.sign == 0 || !ok {
				continue
			}
			other := x.integers(r.target.Subscripts, in)
			switch order := x.compareSites(other, at); {
			case order == 0 && r.sign < 0:
				return at, 0
			case order < 0:
				at = other
				sign *= r.sign
				changed = true
			}
		}
	}
	return at, sign
}

// ruleFor returns the instance of a rule that gives a component a formula, or nil.
func (x *Expansion) ruleFor(stem string, at []int) *instance {
	for _, r := range x.rules[stem] {
		in, ok := x.match(r, at)
		if r.sign == 0 && ok && (r.target == nil || x.compareSites(x.integers(r.target.Subscripts, in), at) < 0) {
			return &instance{Statement: r.Statement, in: in, recurs: r.target != nil}
		}
	}
	return nil
}

// isMirrored reports whether a component of a matrix is another by its shape, or 0.
func (x *Expansion) isMirrored(e *tree, in scope) bool {
	at := x.integers(e.Subscripts, in)
	other, sign := x.canonical(e.Name, at)
	return sign == 0 || len(at) == 2 && at[0] != at[1] && other[0] == at[1] && other[1] == at[0]
}
