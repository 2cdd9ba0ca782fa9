package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Time is t and the index is n, unless the notation shows other names. It shows
// them only through forms that have no other reading: w'(z), diff(w(z), z) and
// x[k+1] would all be refused otherwise. The quotient dw/dz could be one of two
// parameters, so it counts only in a text that would else have no equation.

// survey is what the tokens show before the clock is known.
type survey struct {
	tokens  Tokens
	defined map[string]bool // the names with a definition, with or without arguments
	primed  map[string]bool
	indexed bool // whether anything has an index
}

func newSurvey(tokens Tokens) survey {
	s := survey{tokens: tokens, defined: map[string]bool{}, primed: map[string]bool{}}
	for i, t := range tokens {
		if t.IsName() && tokens.At(i+1).Is("'") {
			s.primed[t.Text] = true
		}
	}
	for i, t := range tokens {
		if !t.IsName() {
			continue
		}
		end := tokens.formalsEnd(i)
		if tokens.startsStatement(i) && tokens.At(end).Is("=") && (end == i+1 || !s.primed[t.Text]) {
			isArray := t.Subscripts != nil || beginsArray(tokens[end+1:]) // whose entries may be variables
			s.defined[t.Text] = s.defined[t.Text] || !isArray
		}
		next := tokens.At(i + 1)
		byN := tokens.argument(i+1) == Usual.Index || tokens.shifted(i+1) == Usual.Index
		s.indexed = s.indexed || byN || next.Is(IndexMark, "_") || next.Is("[") && !IsBuiltin(t.Text)
	}
	return s
}

// formalsEnd returns the place after f(x, y) if that stands at i, and else i + 1.
func (ts Tokens) formalsEnd(i int) int {
	if !ts.At(i + 1).Is("(") {
		return i + 1
	}
	end := i + 1
	for ts.At(end).Is("(", ",") && ts.At(end+1).IsName() {
		end += 2
	}
	if ts.At(end).Is(")") {
		return end + 1
	}
	return i + 1
}

// FindClock returns the names that the tokens give to time and to the index.
func (t Text) FindClock() Clock {
	text := t.Clone()
	clock, _ := text.findClock()
	return clock
}

// findClock also reports whether anything names time.
func (t *Text) findClock() (clock Clock, named bool) {
	if t.Time != "" {
		return Clock{Time: t.Time, Index: Usual.Index}, true
	}
	s := newSurvey(t.Tokens)
	time := s.timeFromArguments()
	quotient := s.timeFromQuotients()
	given := t.Independent
	switch {
	case time.IsName():
	case quotient.IsName(Usual.Time, given), len(s.primed) == 0 && !s.indexed:
		time = quotient
	case quotient.IsName() && len(s.primed) > 0 && given == "":
		t.Caution(quotient.Span, "this is read as a quotient, since primes are derivatives by t; "+
			"if %[1]s is the independent variable, say --independent %[1]s", quotient.Text)
	}
	if time.IsName() || len(s.primed) > 0 {
		if time.IsName() && given != "" && time.Text != given {
			time.Failf("this derivative is by %s, but the independent variable is given as %s", time.Text, given)
		}
		given = cmp.Or(given, time.Text)
		return Clock{Time: cmp.Or(given, Usual.Time), Index: Usual.Index}, given != ""
	}
	// In a recurrence the given name is the index, unless the shifts show another.
	clock = Clock{Time: Usual.Time, Index: cmp.Or(s.indexFromShifts(), t.Independent, Usual.Index)}
	if given != "" && given != clock.Index {
		clock.Time = given
	}
	if clock.Time == clock.Index {
		clock.Time = ""
	}
	return clock, true
}

// timeFromArguments finds z in w'(z), diff(w(z), z), D[w[z], z] and w(z).diff(z).
func (s survey) timeFromArguments() (time Token) {
	ts := s.tokens
	for i, t := range ts {
		if !t.IsName() || s.defined[t.Text] || IsBuiltin(t.Text) || IsTranscendental(t.Text) || t.IsName(Usual.Time, Usual.Index) {
			continue
		}
		open := ts.skipPrimes(i + 1)
		by := ts.argument(open)
		if by == "" || s.primed[by] || strings.HasSuffix(by, "0") {
			continue
		}
		inDiff := ts.At(i-1).Opens() && isDiff(ts.At(i-2)) && ts.At(open+3).Is(",") &&
			(ts.At(open+4).IsName(by) || ts.At(open+4).Opens() && ts.At(open+5).IsName(by))
		if open == i+1 && !inDiff && (!ts.At(open+3).Is(".") || !isDiff(ts.At(open+4))) {
			continue
		}
		if time.IsName() && time.Text != by {
			ts[i:open+3].Span().Failf("there are derivatives by both %s and %s; only ordinary differential equations are read",
				time.Text, by)
		}
		time = ts[open+1]
	}
	return time
}

func isDiff(t Token) bool { return t.IsName("D") || t.IsName() && builtins[t.Text] == "diff" }

// timeFromQuotients finds z in dw/dz, D(w)(z) and diff(w, z). It prefers t.
func (s survey) timeFromQuotients() Token {
	const mostTried = 8 // each costs a pass over the text
	ts := s.tokens
	var candidates Tokens
	var byDiff Token
	for i, t := range ts {
		next := ts.At(i + 1)
		var name string
		switch {
		case t.Is("/") && next.IsName("d") && ts.At(i+2).IsName():
			name = ts.At(i + 2).Text
		case t.Is("/") && next.IsName() && strings.HasPrefix(next.Text, "d"):
			name = strings.TrimRight(next.Text[1:], digits)
			if first, _ := utf8.DecodeRuneInString(name); !IsLetter(first) {
				name = ""
			}
		case t.IsName("D") && ts.argument(i+1) != "":
			name = ts.argument(i + 4)
		case isDiff(t) && next.Opens() && ts.At(i+2).IsName() && !s.defined[ts[i+2].Text] && ts.At(i+3).Is(","):
			by := ts.At(i + 4)
			if by.Opens() {
				by = ts.At(i + 5)
			}
			if by.IsName(Usual.Time) || by.IsName() && !byDiff.IsName() && len(s.primed) == 0 {
				byDiff = by
			}
		}
		if name == Usual.Time && !candidates.Uses(name) {
			candidates = slices.Insert(candidates, 0, next.Token(NameToken, name))
		} else if name != "" && len(candidates) < mostTried && !candidates.Uses(name) {
			candidates = append(candidates, next.Token(NameToken, name))
		}
	}
	if byDiff.IsName(Usual.Time) {
		return byDiff
	}
	for _, candidate := range candidates {
		if len(rewriteLeibniz(ts, candidate.Text)) != len(ts) {
			return candidate
		}
	}
	return byDiff
}

// indexFromShifts finds k in x[k+1] and x_{k+1}, and in x(k+1) beside x(k) or
// x(k-1). It prefers n.
func (s survey) indexFromShifts() string {
	type use struct{ sequence, index string }
	ts := s.tokens
	var shifts []use
	count := map[use]int{}
	for i, t := range ts {
		if !t.IsName() || IsBuiltin(t.Text) || IsTranscendental(t.Text) {
			continue
		}
		open := i + 1
		if ts.At(open).Is("_") {
			open++
		}
		shift := use{sequence: t.Text, index: ts.shifted(open)}
		switch {
		case shift.index == Usual.Index:
			return Usual.Index
		case shift.index == "":
			count[use{sequence: t.Text, index: ts.argument(open)}]++
		case s.defined[shift.index]:
		case open > i+1 || ts[open].Is("[") && !s.defined[t.Text]:
			count[shift] += 2 // it cannot be a product
			shifts = append(shifts, shift)
		case !s.indexed:
			count[shift]++
			shifts = append(shifts, shift)
		}
	}
	for _, shift := range shifts {
		if count[shift] >= 2 {
			return shift.index
		}
	}
	if s.indexed && (ts.Uses(Usual.Index) || ts.Holds(IndexMark)) {
		return Usual.Index
	}
	return ""
}

// markIndex makes x_k an indexed name, and x_n a plain one, where the index is k.
func markIndex(tokens Tokens, index string) Tokens {
	if index == Usual.Index {
		return tokens
	}
	var marked Tokens
	for _, t := range tokens {
		stem, isIndexed := strings.CutSuffix(t.Text, "_"+index)
		switch {
		case t.IsName() && isIndexed:
			marked = append(marked, t.Token(NameToken, stem), t.Symbol(IndexMark))
		case t.Is(IndexMark) && marked.Last().IsName():
			marked[len(marked)-1].Text += IndexMark
		default:
			marked = append(marked, t)
		}
	}
	return marked
}

// aliasClock lets a formula about the file say t and n, if the file has its own
// names for them and no other use for these.
func (f *File) aliasClock(tokens Tokens) Tokens {
	aliases := map[string]string{Usual.Time: f.Clock.Time, Usual.Index: f.Clock.Index}
	aliased := slices.Clone(tokens)
	for i, t := range tokens {
		if t.IsName() && aliases[t.Text] != "" && !f.names[t.Text] {
			aliased[i].Text = aliases[t.Text]
		}
	}
	return markIndex(aliased, f.Clock.Index)
}
