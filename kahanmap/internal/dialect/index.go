package dialect

import (
	"slices"
	"strconv"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file helps the dialects whose maps are written without an index.

// cautionOfTime warns of a t in a map whose writer did not know that t is time here.
func cautionOfTime(p *page, ts tokens) {
	at := slices.IndexFunc(ts, func(t token) bool { return t.IsName(syntax.Usual.Time) })
	if at >= 0 && !ts.At(at+1).Is("[") {
		p.Caution(ts[at].Span, "t is read as time, which advances by h at each step; "+
			"give a constant another name, and write a q^n for a geometric one")
	}
}

// indexTokens returns [n+k].
func indexTokens(place span, index string, shift int) tokens {
	switch {
	case shift == 0:
		return place.Spell("[" + index + "]")
	case shift > 0:
		return place.Spell("[" + index + "+" + strconv.Itoa(shift) + "]")
	}
	return place.Spell("[" + index + strconv.Itoa(shift) + "]")
}

// addIndex writes x[n] for each of the names that has no index, except where it
// is the argument in the definition of a function.
func addIndex(ts tokens, names map[string]bool, index string) (indexed tokens) {
	var formals []string
	depth := 0
	for i, t := range ts {
		if depth == 0 && (i == 0 || ts[i-1].Is(statementEnds...)) {
			formals = ts[i:].Formals()
		}
		if t.Opens() {
			depth++
		} else if t.Closes() {
			depth--
		}
		indexed = append(indexed, t)
		hasIndex := ts.At(i+1).Is("[", "_", syntax.IndexMark) || spelled(ts[i+1:min(i+4, len(ts))]) == "("+index+")"
		if t.IsName() && names[t.Text] && !slices.Contains(formals, t.Text) && !hasIndex {
			indexed = append(indexed, indexTokens(t.Span, index, 0)...)
		}
	}
	return indexed
}
