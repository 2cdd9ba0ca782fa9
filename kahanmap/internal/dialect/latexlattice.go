package dialect

import (
	"maps"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// On a lattice a tilde is a step in n and a hat one in m. A bar may stand for the other of the two.

var hasStackedAccents = anyOf("[\u0303\u0304\u0305]\u0302|\u0302[\u0303\u0304\u0305]|\u0303[\u0304\u0305]|[\u0304\u0305]\u0303")

// latticeMarks finds two of Unicode's accents over one letter.
func latticeMarks(code string) bool { return hasStackedAccents(norm.NFD.String(code)) }

// accented yields each name with the accents that follow it.
func accented(ts tokens) func(yield func(name token, marks tokens) bool) {
	return func(yield func(token, tokens) bool) {
		for i := 0; i < len(ts); {
			end := i + 1
			for isAccent(ts.At(end)) {
				end++
			}
			if !yield(ts[i], ts[i+1:end]) {
				return
			}
			i = end
		}
	}
}

// showsSquare reports whether a name has two kinds of accent at once, as the far corner of a square has.
func showsSquare(ts tokens) bool {
	for _, marks := range accented(ts) {
		if slices.ContainsFunc(marks, func(mark token) bool { return kindOf(mark) != kindOf(marks[0]) }) {
			return true
		}
	}
	return false
}

// latticeAccents returns the step that each kind of accent stands for. It is nil unless the
// text has two kinds, and some name has both.
func latticeAccents(ts tokens) map[string]expr.Shift {
	kinds := map[string]bool{}
	firstKind := map[string]string{} // of each name
	hasBoth := false
	for name, marks := range accented(ts) {
		for _, mark := range marks {
			kinds[kindOf(mark)] = true
			if firstKind[name.Text] == "" {
				firstKind[name.Text] = kindOf(mark)
			}
			hasBoth = hasBoth || firstKind[name.Text] != kindOf(mark)
		}
	}
	if !hasBoth || len(kinds) != 2 {
		return nil
	}
	order := []string{"tilde", "bar", "hat"}
	two := slices.SortedFunc(maps.Keys(kinds), func(a, b string) int { return slices.Index(order, a) - slices.Index(order, b) })
	return map[string]expr.Shift{two[0]: {K: 1}, two[1]: {L: 1}}
}

// accentsAsSites gives both indices to each name that has an accent anywhere.
func accentsAsSites(p *page, ts tokens, steps map[string]expr.Shift) (read tokens) {
	p.Shorthand = true
	shifted := map[string]bool{}
	for name, marks := range accented(ts) {
		read = append(read, name)
		if len(marks) == 0 {
			continue
		}
		var at expr.Shift
		for _, mark := range marks {
			at.K += accents[mark.Text].shift * steps[kindOf(mark)].K
			at.L += accents[mark.Text].shift * steps[kindOf(mark)].L
		}
		shifted[name.Text] = true
		read = append(read, name.Spell("["+syntax.UsualLattice.Site(at)+"]")...)
	}
	for i, t := range read {
		if t.Is("]") && read.At(i+1).Is("_", syntax.IndexMark) {
			t.Failf("%s has both an accent and an index; on a lattice write one or the other", t.Short())
		}
	}
	return addIndex(read, shifted, syntax.UsualLattice.Site(expr.Shift{}))
}
