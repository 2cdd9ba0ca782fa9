package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
)

// A text is about a lattice if a name has two running indices, as u[n+1,m] has, and
// no range or derivative makes one of them number the components of a chain.

// UsualLattice is the clock of a shorthand, which names no indices.
var UsualLattice = Clock{Index: "n", Second: "m"}

// IsLattice reports whether there are two indices.
func (c Clock) IsLattice() bool { return c.Second != "" }

// IsIndex reports whether a name is the index, or one of the two.
func (c Clock) IsIndex(name string) bool { return name != "" && (name == c.Index || name == c.Second) }

// Site writes the indices at a shift, as in n+1,m.
func (c Clock) Site(at expr.Shift) string {
	shifted := func(index string, k int) string {
		if k == 0 {
			return index
		}
		return fmt.Sprintf("%s%+d", index, k)
	}
	return shifted(c.Index, at.K) + "," + shifted(c.Second, at.L)
}

// A latticeReading is a text with the indices of each site written out.
type latticeReading struct {
	tokens      Tokens
	indices     Tokens // of a site; nil unless the text is about a lattice
	isShorthand bool
	powers      Tokens // the names with an exponent that elsewhere is an index
}

func (t Text) asLattice() (r latticeReading) {
	if t.Time != "" || len(t.Bold) > 0 || t.Tokens.Holds("'") {
		return r
	}
	r.tokens, r.powers = lowerIndices(joinIndices(nameFields(t.Tokens)))
	if !t.Literal {
		r.tokens, r.isShorthand = readCorners(r.tokens)
	}
	s := newSurvey(r.tokens)
	r.indices = s.firstSite()
	if r.indices == nil || r.tokens.ShowArrays() || s.hasDerivative() {
		return latticeReading{}
	}
	return r
}

// LatticeIndices returns the names of the indices, if the tokens as they stand are about a lattice.
func (t Text) LatticeIndices() (names []string) {
	for _, index := range t.asLattice().indices {
		names = append(names, index.Text)
	}
	return names
}

// findLattice sets the clock if the text is about a lattice, and writes its shorthands out.
func (f *File) findLattice() bool {
	r := f.asLattice()
	indices := r.indices
	if indices == nil {
		return false
	}
	f.Clock = Clock{Index: indices[0].Text, Second: indices[1].Text}
	f.Shorthand = f.Shorthand || r.isShorthand
	if len(indices) > 2 {
		indices[2].Failf("%s is a third index, and only equations on a square lattice are read", indices[2].Short())
	}
	if f.Independent != "" {
		f.Caution(f.Start(), "the independent variable %s is ignored: the indices of this lattice equation are %s and %s",
			f.Independent, f.Clock.Index, f.Clock.Second)
		f.Independent = ""
	}
	if f.Shorthand {
		f.cautionOfSecondIndex()
	}
	for _, name := range r.powers {
		f.Caution(name.Span, "%[1]s^%[2]s is read as a power; write %[1]s[%[2]s] for an arbitrary function", name.Text, f.Clock.Second)
	}
	f.Tokens = markSites(f.dropEquationNames(r.tokens), f.Clock)
	return true
}

// cautionOfSecondIndex warns of an m in a shorthand whose writer does not seem to think of indices.
func (f *File) cautionOfSecondIndex() {
	ts := f.Tokens
	isTyped := func(name string) func(Token) bool {
		return func(t Token) bool { return t.IsName(name) && t.String() == name }
	}
	m := slices.IndexFunc(ts, isTyped("m"))
	isIndex := ts.At(m-1).Is("[", "^") || ts.At(m-2).Is("^", "_")
	if m >= 0 && !isIndex && !ts.Holds(IndexMark) && !slices.ContainsFunc(ts, isTyped("n")) {
		f.Caution(ts[m].Span, "m is read as the second index of the lattice; give a parameter another name")
	}
}

// hasDerivative also finds du[i,j]/dt, which is about a chain that lacks its range.
func (s survey) hasDerivative() bool {
	ts := s.tokens
	for i, t := range ts {
		if t.Is("/") && ts.At(i+1).IsName("dt") && ts.At(i-1).Is("]", "}") {
			return slices.ContainsFunc(ts, func(t Token) bool { return t.IsName() && t.Text[0] == 'd' && ts.Uses(t.Text[1:]) })
		}
	}
	return s.timeFromQuotients().IsName() || s.timeFromArguments().IsName()
}

// nameFields writes u_{1,n+1,m} as u_1_{n+1,m}.
func nameFields(ts Tokens) (named Tokens) {
	for i := 0; i < len(ts); i++ {
		named = append(named, ts[i])
		if !ts[i].IsName() || !ts.At(i+1).Is("_") || !ts.At(i+2).Opens() || !ts.At(i+3).IsInteger() || !ts.At(i+4).Is(",") || !ts.At(i+5).IsName() {
			continue
		}
		named[len(named)-1].Text += "_" + ts[i+3].Text
		named = append(named, ts[i+1], ts[i+2])
		i += len("_{1,")
	}
	return named
}

// joinIndices writes u[n+1][m] as u[n+1,m], for the names that always have two brackets.
func joinIndices(ts Tokens) (joined Tokens) {
	isIndex := func(i int) bool { return ts.At(i).Is("[") && ts.argument(i)+ts.shifted(i) != "" }
	isSingle := map[string]bool{}
	for i, t := range ts {
		if t.IsName() && ts.At(i+1).Is("[") && (!isIndex(i+1) || !isIndex(ts.Closing(i+1)+1)) {
			isSingle[t.Text] = true
		}
	}
	for i := 0; i < len(ts); i++ {
		joined = append(joined, ts[i])
		if ts[i].IsName() && isIndex(i+1) && !isSingle[ts[i].Text] {
			end := ts.Closing(i + 1)
			joined = append(append(joined, ts[i+1:end]...), ts[end].Symbol(","))
			i = end + 1
		}
	}
	return joined
}

// firstSite returns the indices of the first name that has several, of which one is shifted.
func (s survey) firstSite() Tokens {
	ts := s.tokens
	// Beside a recurrence, f(n+1, k) calls a function.
	isRecurrence := ts.hasSingleShift()
	for i, t := range ts {
		open := i + 1
		if ts.At(open).Is("_") {
			open++
		}
		isCall := ts.At(i+1).Is("(") && s.defined[t.Text] && isRecurrence || IsBuiltin(t.Text) || IsTranscendental(t.Text)
		if !t.IsName() || isCall {
			continue
		}
		indices, isShifted := ts.site(open)
		isFixed := func(index Token) bool { return s.defined[index.Text] }
		if isShifted && indices[0].Text != indices[1].Text && !slices.ContainsFunc(indices, isFixed) {
			return indices
		}
	}
	return nil
}

// site returns the indices if the bracket at i holds several, each a name plus or minus an integer.
func (ts Tokens) site(i int) (indices Tokens, isShifted bool) {
	const longest = len("[n+1,m+1,k+1]")
	window := ts[min(i, len(ts)):min(i+longest, len(ts))]
	if !window.At(0).Opens() || window.Closing(0) == len(window) {
		return nil, false
	}
	for _, piece := range window[1:window.Closing(0)].Split(",") {
		bracketed := slices.Concat(window[:1], piece, Tokens{window[window.Closing(0)]})
		switch {
		case len(piece) == 1 && piece[0].IsName():
		case bracketed.IsShift():
			isShifted = true
		default:
			return nil, false
		}
		indices = append(indices, piece[slices.IndexFunc(piece, isAnyName)])
	}
	if len(indices) < 2 {
		return nil, false
	}
	return indices, isShifted
}

// hasSingleShift reports whether a name has an index such as [k+1], _{k+1} or (n+1).
func (ts Tokens) hasSingleShift() bool {
	for i, t := range ts {
		if t.Is("_") && ts.shifted(i+1) != "" {
			return true
		}
	}
	return ts.HasShift()
}

// isIndexAt reports whether the bracket at i holds the index, shifted or not, or both of a lattice.
func (ts Tokens) isIndexAt(i int, clock Clock) bool {
	if clock.IsIndex(ts.argument(i)) || clock.IsIndex(ts.shifted(i)) {
		return true
	}
	if !clock.IsLattice() {
		return false
	}
	indices, _ := ts.site(i)
	return indices != nil && clock.IsIndex(indices[0].Text) && clock.IsIndex(indices[1].Text)
}

// markSites gives p_n, q_m and a_nm their indices in brackets.
func markSites(tokens Tokens, clock Clock) (marked Tokens) {
	indices := map[string]string{clock.Index: clock.Index, clock.Second: clock.Second, clock.Index + clock.Second: clock.Site(expr.Shift{})}
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if t.IsName() && tokens.At(i+1).Is(IndexMark) {
			i++
			t.Text += IndexMark
		}
		cut := strings.LastIndex(t.Text, "_")
		if !t.IsName() || cut < 0 || indices[t.Text[cut+1:]] == "" {
			marked = append(marked, t)
			continue
		}
		marked = append(marked, t.Token(NameToken, t.Text[:cut]))
		marked = append(marked, t.Spell("["+indices[t.Text[cut+1:]]+"]")...)
	}
	return marked
}

// dropEquationNames takes the front off Q(u, ...) = ... = 0, as papers name a quad equation so.
func (f *File) dropEquationNames(ts Tokens) (kept Tokens) {
	for len(ts) > 0 {
		statement := ts[:max(ts.statementEnd(0), 1)]
		ts = ts[len(statement):]
		sides := statement.Split("=")
		name := sides[0]
		isName := name.At(0).IsName() && (len(name) == 1 || name[1].Is("(") && name[1:].IsGroup() && !name.isIndexAt(1, f.Clock))
		if len(sides) == 3 && isName && len(sides[2]) == 1 && sides[2][0].Text == "0" {
			f.Note(name.Span(), "%s is set aside as the name of the equation", name.Span().Short())
			statement = statement[len(name)+1:]
		}
		kept = append(kept, statement...)
	}
	return kept
}
