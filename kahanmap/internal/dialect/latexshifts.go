package dialect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// readAccents gives accents their meaning. In a text with derivatives or with
// shifts of its own they only make new names. Elsewhere a bar over x is x[n+1],
// a bar under it is x[n-1], and x itself is x[n]. Two kinds of accent on one name
// shift the two indices of a lattice.
func readAccents(p *page, ts tokens) tokens {
	if !slices.ContainsFunc(ts, isAccent) {
		return ts
	}
	axes := latticeAccents(ts)
	hasShifts := ts.Holds("_") || ts.HasShift()
	switch {
	case ts.Holds("'"), hasShifts && (p.Literal || !showsSquare(ts)):
		return accentsAsNames(ts)
	case axes != nil && !p.Literal:
		return accentsAsSites(p, ts, axes)
	}
	return accentsAsShifts(p, ts)
}

func accentsAsNames(ts tokens) (read tokens) {
	name := 0 // the place of the last one
	for _, t := range ts {
		if isAccent(t) {
			read[name].Text += "_" + accents[t.Text].name
			continue
		}
		if t.IsName() {
			name = len(read)
		}
		read = append(read, t)
	}
	return read
}

func accentsAsShifts(p *page, ts tokens) (read tokens) {
	index := cmp.Or(p.Independent, syntax.Usual.Index)
	first := ts[slices.IndexFunc(ts, isAccent)]
	coordinates := namesBeforeArrows(ts)
	shifted := map[string]bool{}
	for i := 0; i < len(ts); i++ {
		name := ts[i]
		read = append(read, name)
		if !isAccent(ts.At(i + 1)) {
			continue
		}
		shift := 0
		for ; isAccent(ts.At(i + 1)); i++ {
			checkOneKind(first, ts[i+1])
			shift += accents[ts[i+1].Text].shift
		}
		if ts.At(i + 1).Is(syntax.IndexMark) {
			i++
		}
		// In a map, a bar over a coefficient may well be a complex conjugate.
		if len(coordinates) > 0 && !shifted[name.Text] && !coordinates[name.Text] {
			p.Caution(name.Span, "%s is read as a shift of the arbitrary function %s[%s]", name.Short(), name.Text, index)
		}
		shifted[name.Text] = true
		read = append(read, indexTokens(name.Span, index, shift)...)
	}
	read = addIndex(read, shifted, index)
	cautionOfTime(p, read)
	return read
}

func namesBeforeArrows(ts tokens) map[string]bool {
	names := map[string]bool{}
	for _, statement := range ts.Split(statementEnds...) {
		for _, t := range statement[:max(statement.Find(isArrow), 0)] {
			names[t.Text] = true
		}
	}
	return names
}

// kindOf is the same for an accent over a name and under it.
func kindOf(accent token) string { return strings.TrimPrefix(accents[accent.Text].name, "under") }

// checkOneKind refuses a tilde beside a hat, where they do not make a lattice.
func checkOneKind(first, other token) {
	if kindOf(first) != kindOf(other) {
		other.Failf("cannot tell what %s means beside %s: use one kind of accent for shifts", other.Text, first.Text)
	}
}
