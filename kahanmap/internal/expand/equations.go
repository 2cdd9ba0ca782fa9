package expand

import (
	"fmt"
	"slices"

	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// An equation between arrays is one between each pair of entries. Where the array on
// the left repeats a name or holds a constant, as a skew or a Lax matrix does, that gives
// more equations than variables. The first for each name is kept. The others become
// identities, which must follow from those, or the equation does not keep the shape.

// writeEquations writes a statement for each value of its ranges.
func (x *Expansion) writeEquations(s syntax.Statement, loop []*tree) {
	// Half of the entries of a skew matrix, and its diagonal, give no equation.
	most := resolve.MaxDimension
	if len(s.Left.Subscripts) > 1 {
		most = 3 * resolve.MaxDimension
	}
	tooMany := func(at syntax.Span) { at.Failf("too many equations: the limit is dimension %d", resolve.MaxDimension) }
	scopes := x.scopes(loop, scope{}, most, tooMany)
	if len(scopes) == 0 {
		x.scalars.Note(loop[0].Span, "the range %s is empty", loop[0].Short())
		x.emptyRange = loop[0]
	}
	x.equations += len(scopes)
	for _, in := range scopes {
		x.moved = nil
		left := x.value(s.Left, in)
		pattern := left
		for _, moved := range slices.Backward(x.moved) {
			if moved.fits(left) {
				pattern = moved
			}
		}
		if len(slices.DeleteFunc(repeats(pattern), isTrue)) > resolve.MaxDimension {
			tooMany(s.Left.Span)
		}
		if s.Left.Subscripts != nil && x.isMirrored(s.Left, in) {
			x.assert(s, left.entries[0], x.scalarValue(s.Right, in))
			continue
		}
		x.checkHasNoValue(s.Left, left)
		x.writeAll(x.pair(s, left, x.value(s.Right, in), pattern))
	}
}

func isTrue(b bool) bool { return b }

// checkHasNoValue refuses the equation of a component that a boundary condition makes a number.
func (x *Expansion) checkHasNoValue(written *tree, left array) {
	if bare, _ := unsigned(left.entries[0]); written.Subscripts != nil && bare.Kind == syntax.Number {
		written.Failf("a component cannot have both an equation and a boundary condition, as one of %s has", written.Name)
	}
}

// repeats marks the entries that are numbers, or an earlier entry up to sign.
func repeats(a array) []bool {
	marks := make([]bool, len(a.entries))
	seen := map[string]bool{}
	for k, entry := range a.entries {
		bare, _ := unsigned(entry)
		if isNamed(bare) {
			key := syntax.Printer{}.Formula(bare)
			marks[k] = seen[key]
			seen[key] = true
		}
		marks[k] = marks[k] || bare.Kind == syntax.Number && !a.isScalar()
	}
	return marks
}

// pair returns the statements for the entries that the pattern does not repeat.
func (x *Expansion) pair(s syntax.Statement, left, right, pattern array) (pairs []syntax.Statement) {
	x.at = s.Span()
	switch {
	case right.isZero():
		right = x.zeros(left)
	case left.isZero():
		left = x.zeros(right)
		pattern = right
	case !left.fits(right):
		x.at.Failf("the left side is %s, and the right side %s%s", left, right, x.hint(s.Left, right)+x.hint(s.Right, left))
	}
	for k, isRepeated := range repeats(pattern) {
		l, r := left.entries[k], right.entries[k]
		if bare, isNegative := unsigned(l); isNegative && !left.isScalar() {
			l, r = bare, x.negative(r)
		}
		if isRepeated {
			x.assert(s, l, r)
		} else {
			pairs = append(pairs, syntax.Statement{Left: l, Right: r})
		}
	}
	return pairs
}

func (x *Expansion) assert(s syntax.Statement, left, right *tree) {
	const longest = 60
	entry := []rune(syntax.Printer{Clock: x.file.Clock, Variables: map[string]bool{left.Name: true}}.Formula(left))
	fault := fmt.Sprintf("%s does not keep its shape: an entry that must be %s is not", s.Left.Short(), string(entry[:min(len(entry), longest)]))
	identity := syntax.Identity{Statement: syntax.Statement{Left: x.placed(left, s.Left.Span), Right: x.placed(right, s.Right.Span)}, Fault: fault}
	x.scalars.Identities = append(x.scalars.Identities, identity)
	x.charge(x.length(left) + x.length(right))
}

func (x *Expansion) placed(e *tree, at syntax.Span) *tree {
	moved := x.build(*e)
	moved.Span = at
	return moved
}

// hint shows the line that would give a formula's unknown name the shape that is needed.
func (x *Expansion) hint(e *tree, needed array) string {
	e, _ = unsigned(e)
	if needed.isScalar() || !x.isUnknown(e) {
		return ""
	}
	if e.Name == "I" && needed.rows == needed.columns {
		return fmt.Sprintf("; for the unit matrix, add the line I = identity(%d)", needed.rows)
	}
	name := e.Name
	if e.Kind == syntax.OfTime && !x.primed[name] {
		name += "(" + x.file.Clock.Time + ")"
	}
	line := needed.declaration(name)
	if x.moves(e.Name) && !needed.isVector() { // as in x' = A*x
		line = column(needed.entries[:needed.rows]).declaration(name) + " or " + line
	}
	return fmt.Sprintf("; if %s has entries, add the line %s", e.Name, line)
}
