package syntax

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// In x[i+1][n+1] the first bracket picks a component, and the second steps in time.
// They are told apart by their names: a subscript is made of the indices of ranges
// and of names with a fixed value. The subscripts move into the name's token, so that
// all that follows sees x[n+1], and finds the clock and the derivatives as usual.

// subscripter knows how a text uses its names.
type subscripter struct {
	indices map[string]bool // of ranges and boundary conditions
	fixed   map[string]bool // the names with a definition, and those in sizes
	clocks  []string        // the names that run in an ODE; in a recurrence all others do
	isODE   bool
	// ranks holds the number of subscripts of each array. It is 0 where that is unknown.
	ranks map[string]int
}

func newSubscripter(ts Tokens, independent string) *subscripter {
	s := &subscripter{
		indices: map[string]bool{}, fixed: map[string]bool{}, ranks: map[string]int{},
		clocks: []string{Usual.Time, Usual.Index, independent}, isODE: ts.Holds("'"),
	}
	s.learn(ts)
	return s
}

// with returns a subscripter that also knows a formula about the text.
func (s subscripter) with(ts Tokens) *subscripter {
	s.indices = maps.Clone(s.indices)
	s.fixed = maps.Clone(s.fixed)
	s.ranks = maps.Clone(s.ranks)
	s.learn(ts)
	return &s
}

func (s *subscripter) learn(ts Tokens) {
	s.learnNames(ts)
	for i, t := range ts {
		if t.IsName() {
			s.learnIndices(ts, i)
		}
	}
	for i, t := range ts {
		if t.IsName() {
			s.learnRank(ts, i)
		}
	}
}

// learnNames finds the indices of ranges, the fixed names and the declared arrays.
func (s *subscripter) learnNames(ts Tokens) {
	fix := func(formula Tokens) {
		for _, t := range formula {
			s.fixed[t.Text] = s.fixed[t.Text] || t.IsName()
		}
	}
	for i, t := range ts {
		index := ts.skipNames(i)
		switch {
		case t.Subscripts != nil:
			for _, piece := range *t.Subscripts {
				if len(piece) == 1 || piece.rangeEnd(0) > 0 {
					s.indices[piece[0].Text] = true
					fix(piece)
				} else if len(piece) == len("i<j") && piece[0].IsName() {
					s.indices[piece[0].Text] = true
					s.indices[piece[2].Text] = piece[2].IsName()
				}
			}
		case ts.rangeEnd(index) > 0 && ts.startsStatement(i):
			s.indices[t.Text] = true
			fix(ts[i:ts.rangeEnd(index)])
		case t.IsName() && ts.At(i+1).Is("=") && ts.startsStatement(i):
			s.fixed[t.Text] = true
			s.ranks[t.Text] = max(s.ranks[t.Text], declaredRank(ts[i+2:]))
		case t.IsName() && ts.argument(i+1) != "" && ts.At(i+4).Is("=") && declaredRank(ts[i+5:]) > 0:
			s.ranks[t.Text] = declaredRank(ts[i+5:])
		case ts.startsStatement(i) && ts[i:].Formals() != nil && !slices.Contains(s.clocks, ts[i+2].Text):
			s.fixed[t.Text] = true // H[1, 2] is a coefficient of H(x) = form(2, x)
		case IsDeclaration(t.Text) && ts.At(i+1).Is("("):
			fix(ts[i+1 : ts.Closing(i+1)])
		}
	}
}

func declaredRank(ts Tokens) int {
	switch {
	case !IsDeclaration(ts.At(0).Text) || !ts.At(1).Is("("):
		return 0
	case ts[0].Text == "vector":
		return 1
	}
	return 2
}

// learnIndices finds the indices that have no range: i in x[i]', and in an ODE j in x[j+N].
func (s *subscripter) learnIndices(ts Tokens, i int) {
	pieces, primes, _ := ts.brackets(i)
	for _, piece := range pieces {
		for _, t := range piece {
			isClock := slices.Contains(s.clocks, t.Text) && (len(primes) == 0 || t.Text != Usual.Index)
			if t.IsName() && s.isODE && !isClock && !s.fixed[t.Text] {
				s.indices[t.Text] = true
			}
		}
	}
}

func (s *subscripter) learnRank(ts Tokens, i int) {
	stem, labels := s.labels(ts[i], false)
	pieces, _, _ := ts.brackets(i)
	pieces = slices.DeleteFunc(append(labels, pieces...), s.runs)
	if slices.ContainsFunc(pieces, func(piece Tokens) bool { return slices.ContainsFunc(piece, isAnyName) }) {
		s.ranks[stem] = max(s.ranks[stem], len(pieces))
	}
}

func isAnyName(t Token) bool { return t.IsName() }

// runs reports whether a piece of an index holds time or the step.
func (s *subscripter) runs(piece Tokens) bool {
	for i, t := range piece {
		if t.IsName() && !s.indices[t.Text] && !s.fixed[t.Text] && !piece.At(i+1).Is("(") {
			return true
		}
	}
	return false
}

// brackets returns the pieces of all indices that follow the name at i, the primes
// among them, and the place after them.
func (ts Tokens) brackets(i int) (pieces []Tokens, primes Tokens, end int) {
	if IsBuiltin(ts[i].Text) || IsTranscendental(ts[i].Text) || ts[i].Text == "D" && ts.At(i+2).IsName() && ts.At(i+3).Is("[") {
		return nil, nil, i + 1
	}
	for end = i + 1; ; end++ {
		t := ts.At(end)
		open := end
		if t.Is("_") && ts.At(end+1).Is("{", "(") {
			open++
		}
		switch {
		case t.Is("'"):
			primes = append(primes, t)
		case t.Is(IndexMark):
			pieces = append(pieces, Tokens{t.Token(NameToken, Usual.Index)})
		case (open > end || t.Is("[")) && ts.Closing(open) < len(ts):
			end = ts.Closing(open)
			pieces = append(pieces, ts[open+1:end].Without("\n").Split(",")...)
		default:
			return pieces, primes, end
		}
	}
}

var labelItem = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+|.`) })

// labels takes a name such as a_ij apart, if its subscript has an index. A size counts
// as one only on an array, as in x_N. The name stays whole otherwise.
func (s *subscripter) labels(name Token, knowsRanks bool) (stem string, pieces []Tokens) {
	parts := strings.Split(name.Text, "_")
	stem = parts[0]
	isArray := knowsRanks && s.ranks[stem] > 0
	hasIndex := false
	for k, part := range parts[1:] {
		items := labelItem().FindAllString(part, -1)
		if s.indices[part] || s.fixed[part] && isArray {
			items = []string{part}
		}
		for _, item := range items {
			isStep := hasIndex && k == len(parts)-2 && len(items) == 1 // as in x_{i,k}
			hasIndex = hasIndex || s.indices[item] || isArray && s.fixed[item]
			if !IsDigit(rune(item[0])) && !s.indices[item] && !s.fixed[item] && !isStep {
				s.refuseRunOn(name, part, knowsRanks)
				return name.Text, nil
			}
			pieces = append(pieces, name.Spell(item))
		}
	}
	if !hasIndex {
		return name.Text, nil
	}
	// In x_{2i} the number is a factor, and in a_{2j} the row.
	if len(parts) == 2 && len(pieces) == 2 && pieces[0][0].IsInteger() && pieces[0][0].Text != "1" {
		switch {
		case !knowsRanks:
			return stem, nil
		case s.ranks[stem] == 1:
			return stem, []Tokens{slices.Concat(pieces...)}
		case s.ranks[stem] == 0:
			name.Failf("%[1]s is ambiguous: write %[2]s*%[3]s for one subscript, or %[2]s,%[3]s for two",
				name.Short(), pieces[0][0].Text, pieces[1][0].Text)
		}
	}
	return stem, pieces
}

// refuseRunOn refuses x_ix, which is two factors in TeX and would be one name here.
func (s *subscripter) refuseRunOn(name Token, part string, knowsRanks bool) {
	for cut := range part {
		if knowsRanks && cut > 0 && s.indices[part[:cut]] && s.ranks[part[cut:]] > 0 {
			name.Failf("%s is ambiguous: put * between factors", name.Short())
		}
	}
}

// attach moves the subscripts of each component into its token.
func (s *subscripter) attach(ts Tokens) (attached Tokens) {
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		if !t.IsName() {
			attached = append(attached, t)
			continue
		}
		stem, labels := s.labels(t, true)
		pieces, primes, end := ts.brackets(i)
		var subscripts, running []Tokens
		for _, piece := range append(labels, pieces...) {
			if s.runs(piece) {
				running = append(running, piece)
			} else {
				subscripts = append(subscripts, s.attach(piece))
			}
		}
		// On any other name a fixed index is what it is without arrays.
		isArray := s.ranks[stem] > 0 || s.fixed[stem] || labels != nil || running != nil
		if subscripts == nil || !isArray {
			attached = append(attached, t)
			continue
		}
		t = t.Through(ts[end-1].Span).Token(NameToken, stem)
		if len(running) > 1 {
			t.Failf("%s has two running indices; a lattice equation cannot have vectors, matrices or ranges", t.Short())
		}
		t.Subscripts = &subscripts
		attached = append(append(attached, t), primes...)
		for _, piece := range running {
			attached = append(attached, slices.Concat(t.Spell("["), piece, t.Spell("]"))...)
		}
		i = end - 1
	}
	return attached
}

// SubscriptLetters returns the names, and the letters of labels, that occur in a subscript or an index.
func (ts Tokens) SubscriptLetters() map[string]bool {
	letters := map[string]bool{}
	for i, t := range ts {
		if t.IsName() {
			for _, letter := range ts.lettersAt(i) {
				letters[letter] = true
			}
		}
	}
	return letters
}

// NumbersSites reports whether an index is that of the components: whether a
// name that has it also has a derivative, or another index that runs.
func (ts Tokens) NumbersSites(index string) bool {
	for i, t := range ts {
		if !t.IsName() || !slices.Contains(ts.lettersAt(i), index) {
			continue
		}
		pieces, primes, end := ts.brackets(i)
		isStep := func(piece Tokens) bool { return len(piece) == len("k+1") && piece[0].IsName() && !piece.Uses(index) }
		if len(primes) > 0 || slices.ContainsFunc(pieces, isStep) || !slices.Contains([]string{"", index}, ts.shifted(end)) {
			return true
		}
	}
	return false
}

func (ts Tokens) lettersAt(i int) (letters []string) {
	for _, part := range strings.Split(ts[i].Text, "_")[1:] {
		letters = append(letters, part)
		if len(part) <= len("ijk") {
			letters = append(letters, labelItem().FindAllString(part, -1)...)
		}
	}
	pieces, _, _ := ts.brackets(i)
	for _, t := range slices.Concat(pieces...) {
		letters = append(letters, t.Text)
	}
	return letters
}
