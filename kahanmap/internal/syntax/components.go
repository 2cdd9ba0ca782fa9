package syntax

import (
	"slices"
	"strings"
)

// A fixed index means one of two things. On a name that moves, as x does in x'
// or x[n], it gives an initial value. On any other name it picks a component,
// which is a name of its own: x[1] is x1.

// movingNames returns the names that occur with a prime, an index or an argument.
func movingNames(ts Tokens) map[string]bool {
	moving := map[string]bool{}
	for i, t := range ts {
		next := ts.At(i + 1)
		inDiff := isDiff(ts.At(i-2)) && ts.At(i-1).Opens() && next.Is(",")
		if t.IsName() && (next.Is("'", IndexMark, "_") || ts.argument(i+1) != "" || ts.shifted(i+1) != "" || inDiff) {
			moving[t.Text] = true
		}
	}
	return moving
}

// Component returns the name of a numbered component: x1 for x[1], A1_2 for A[1, 2].
func Component(name, number string) string {
	if strings.TrimRight(name, digits) != name {
		return name + "_" + number
	}
	return name + number
}

// nameComponents rewrites x[1] as x1 and x[1, n] as x1[n], for the names that
// are not kept.
func nameComponents(ts Tokens, keep func(name string) bool) Tokens {
	var named Tokens
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		isComponent := t.IsName() && ts.At(i+1).Is("[") && ts.At(i+2).IsInteger() && ts.At(i+3).Is("]", ",")
		if !isComponent || keep(t.Text) || IsBuiltin(t.Text) || IsTranscendental(t.Text) {
			named = append(named, t)
			continue
		}
		for i++; ts[i].Is("[", ",") && ts.At(i+1).IsInteger() && ts.At(i+2).Is("]", ","); i += 2 {
			t = t.Through(ts[i+2].Span).Token(NameToken, Component(t.Text, ts[i+1].Text))
			t.CheckName(t.Text)
		}
		named = append(named, t)
		if ts[i].Is(",") {
			named = append(named, ts[i].Symbol("["))
		}
	}
	return named
}

// fixedIndex returns the place after the primes and the bracket in x'[1] or x(1)
// if that stands at i, and else 0.
func (ts Tokens) fixedIndex(i int) int {
	open := ts.skipPrimes(i + 1)
	if !ts.At(open).Is("[", "(") || !ts.At(open+1).IsInteger() || !ts.At(open+2).Closes() {
		return 0
	}
	return open + len("[1]")
}

// squareComponents writes x'[1], x'(1) and x(1)' as x[1]', if x has such a prime
// and never occurs without a number. They cannot be initial values then.
func squareComponents(ts Tokens) Tokens {
	primed := map[string]bool{}
	unnumbered := map[string]bool{}
	for i, t := range ts {
		if t.IsName() {
			end := ts.fixedIndex(i)
			unnumbered[t.Text] = unnumbered[t.Text] || end == 0
			primed[t.Text] = primed[t.Text] || ts.At(i+1).Is("'") || ts.At(end).Is("'")
		}
	}
	var squared Tokens
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		squared = append(squared, t)
		if t.IsName() && primed[t.Text] && !unnumbered[t.Text] {
			end := ts.fixedIndex(i)
			open := end - len("[1]")
			squared = append(squared, ts[open].Symbol("["), ts[open+1], ts[end-1].Symbol("]"))
			squared = append(squared, ts[i+1:open]...)
			i = end - 1
		}
	}
	return squared
}

// NameComponents gives every component its name, and refuses one whose name is taken.
func (ts Tokens) NameComponents() Tokens {
	ts = squareComponents(ts)
	if !ts.Holds("[") {
		return ts
	}
	typed := map[string]bool{}
	tokens := map[Token]bool{}
	for _, t := range ts {
		typed[t.Text] = true
		tokens[t] = true
	}
	for range 2 { // the second round is for A[1][2]
		moving := movingNames(ts)
		defined := functionNames(ts, Usual)
		ts = nameComponents(ts, func(name string) bool { return moving[name] || defined[name] })
	}
	for _, t := range ts {
		if t.IsName() && typed[t.Text] && !tokens[t] {
			t.Failf("%s is called %s, but the text also has that name; write it one way", t.Short(), t.Text)
		}
	}
	return ts
}

// splitTuples rewrites (a, b) = (c, d) as a = c; b = d. With arrays the right
// side may also be a formula, and the statement is then left as it is.
func splitTuples(ts Tokens, hasArrays bool) Tokens {
	var split Tokens
	for i := 0; i < len(ts); i++ {
		if !ts[i].Opens() || !ts.startsStatement(i) {
			split = append(split, ts[i])
			continue
		}
		equals := ts.Closing(i) + 1
		if !ts.At(equals).Is("=") || ts[i:equals].Inside().Index(",") < 0 {
			split = append(split, ts[i])
			continue
		}
		start := equals + 1
		for ts.At(start).Is("\n") {
			start++
		}
		end := ts.statementEnd(start)
		lefts := ts[i:equals].Without("\n").Inside().Split(",")
		var rights []Tokens
		if ts[start:end].IsGroup() {
			rights = ts[start:end].Without("\n").Inside().Split(",")
		}
		if len(rights) != len(lefts) && hasArrays {
			split = append(split, ts[i])
			continue
		}
		if len(rights) != len(lefts) {
			ts[equals].Failf("there are %d entries on the left, so the right must be a list of as many", len(lefts))
		}
		for k := range lefts {
			split = append(split, slices.Concat(lefts[k], ts[equals:equals+1], rights[k], ts[end-1].Spell(";"))...)
		}
		i = end - 1
	}
	return split
}
