package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Papers often put the second index above the first, as in x_{n+1}^m. That could also be a power.
// It is an index if some names have it at every occurrence, and these are shifted both below and above.

// A scripted is one occurrence of a name with an index below, and perhaps one above.
type scripted struct {
	stem         string
	lower, upper Tokens
	end          int // of its tokens
}

// indexName returns k for the index k, k+1 or 1+k.
func indexName(index Tokens) string {
	if len(index) == 0 {
		return ""
	}
	return index[slices.IndexFunc(index, isAnyName)].Text
}

// scriptAt reads m, {m+1} or {(m+1)}, and returns the place after it. The index is nil if there is none.
func (ts Tokens) scriptAt(i int) (index Tokens, end int) {
	switch {
	case ts.At(i).IsName():
		return ts[i : i+1], i + 1
	case ts.shifted(i) != "":
		return ts[i+1 : i+len("{m+1")], i + len("{m+1}")
	case ts.At(i).Opens():
		if index, end := ts.scriptAt(i + 1); index != nil && ts.At(end).Closes() {
			return index, end + 1
		}
	}
	return nil, i
}

// scriptedAt reads the name at i with its scripts, as far as they are indices.
func (ts Tokens) scriptedAt(i int) scripted {
	s := scripted{stem: ts[i].Text, end: i + 1}
	cut := strings.LastIndex(s.stem, "_")
	switch {
	case ts.At(i + 1).Is(IndexMark):
		s.lower, s.end = ts[i+1].Spell(Usual.Index), i+2
	case ts.At(i + 1).Is("_"):
		s.lower, s.end = ts.scriptAt(i + 2)
	case cut > 0 && utf8.RuneCountInString(s.stem[cut+1:]) == 1 && !strings.ContainsAny(s.stem[cut+1:], digits):
		s.stem, s.lower = s.stem[:cut], Tokens{ts[i].Token(NameToken, s.stem[cut+1:])}
	}
	if s.lower != nil && ts.At(s.end).Is("^") {
		s.upper, s.end = ts.scriptAt(s.end + 1)
	}
	return s
}

// findUpperIndex returns the indices below and above, if the text has this notation.
func (ts Tokens) findUpperIndex() Clock {
	var stems []string
	occurrences := map[string][]scripted{}
	for i, t := range ts {
		if t.IsName() {
			s := ts.scriptedAt(i)
			if occurrences[s.stem] == nil {
				stems = append(stems, s.stem)
			}
			occurrences[s.stem] = append(occurrences[s.stem], s)
		}
	}
	movesBelow, movesAbove := map[Clock]bool{}, map[Clock]bool{}
	for _, stem := range stems {
		all := occurrences[stem]
		clock := Clock{Index: indexName(all[0].lower), Second: indexName(all[0].upper)}
		if clock.Index == clock.Second || slices.ContainsFunc(all, func(s scripted) bool { return !s.follows(clock) }) {
			continue
		}
		for _, s := range all {
			movesBelow[clock] = movesBelow[clock] || len(s.lower) > 1
			movesAbove[clock] = movesAbove[clock] || len(s.upper) > 1
		}
		if movesBelow[clock] && movesAbove[clock] {
			return clock
		}
	}
	return Clock{}
}

func (s scripted) follows(clock Clock) bool {
	return s.upper != nil && indexName(s.lower) == clock.Index && indexName(s.upper) == clock.Second
}

// lowerIndices writes x_{n+1}^m as x[n+1,m]. It also returns the names such as a^m, which stay powers.
func lowerIndices(ts Tokens) (lowered, powers Tokens) {
	if !ts.Holds("^") {
		return ts, nil
	}
	clock := ts.findUpperIndex()
	if !clock.IsLattice() || newSurvey(ts).defined[clock.Second] {
		return ts, nil
	}
	for i := 0; i < len(ts); i++ {
		if !ts[i].IsName() {
			lowered = append(lowered, ts[i])
			continue
		}
		s := ts.scriptedAt(i)
		if !s.follows(clock) {
			if upper, _ := ts.scriptAt(i + 2); ts.At(i+1).Is("^") && indexName(upper) == clock.Second {
				powers = append(powers, ts[i])
			}
			lowered = append(lowered, ts[i])
			continue
		}
		place := ts[i:s.end].Span()
		lowered = append(append(lowered, place.Token(NameToken, s.stem), place.Symbol("[")), s.lower...)
		lowered = append(append(lowered, place.Symbol(",")), s.upper...)
		lowered = append(lowered, place.Symbol("]"))
		i = s.end - 1
	}
	return lowered, powers
}
