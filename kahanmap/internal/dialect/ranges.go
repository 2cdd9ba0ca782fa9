package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// proseReader sorts clauses into statements and what is set aside: ranges,
// descriptions such as "a is real", and initial values.
type proseReader struct {
	page       *page
	clock      syntax.Clock
	lattice    []string // its indices, unless a range makes a chain of it
	isODE      bool
	sequences  map[string]bool // the names that occur with the index
	subscripts map[string]bool // the names that occur in a subscript
	clauses    []clause        // those not yet read
	statements []clause
	bounded    map[int]bool // the statements that stand beside a range with an end
	initial    []span

	// For loops.go and shapes.go.
	letters      map[string]bool // the subscripts, and the letters of those such as ij
	numbersSites map[string]bool // whether time and the index are subscripts after all
	wholeUses    map[string]int
	showsArrays  bool
	looped       map[string]bool // the indices of the ranges so far
}

func newProseReader(p *page, ts tokens) *proseReader {
	r := &proseReader{
		page:         p,
		clock:        p.FindClock(),
		isODE:        ts.Holds("'"),
		sequences:    map[string]bool{},
		subscripts:   map[string]bool{},
		letters:      ts.SubscriptLetters(),
		numbersSites: map[string]bool{},
		wholeUses:    wholeUses(ts),
		showsArrays:  ts.ShowArrays() || p.Bold != nil,
		clauses:      clausesOf(ts),
		bounded:      map[int]bool{},
		looped:       map[string]bool{},
	}
	for _, c := range r.clauses {
		if r.lattice == nil && !r.showsArrays && !r.isODE {
			r.lattice = syntax.Text{Tokens: c.tokens, Literal: p.Literal}.LatticeIndices()
		}
	}
	for _, name := range []string{r.clock.Index, r.clock.Time} {
		r.numbersSites[name] = ts.NumbersSites(name)
	}
	for i, t := range ts {
		if !t.IsName() {
			continue
		}
		for _, subscript := range strings.Split(t.Text, "_")[1:] {
			r.subscripts[subscript] = true
		}
		if ts.At(i + 1).Is("[") {
			r.subscripts[ts.At(i+2).Text] = true
		}
		if ts.At(i+1).Opens() && ts.At(i+2).IsName(r.clock.Index) {
			r.sequences[t.Text] = true
		}
	}
	return r
}

func (r *proseReader) next() {
	r.clauses[0].tokens = declareListed(r.clauses[0].tokens)
	if r.takeLatticeRange() || r.takeLoop() || r.takeShapes() {
		return
	}
	c := r.clauses[0]
	length := max(r.listLength(), r.rangeLength())
	if length > 0 {
		var whole tokens
		for _, part := range r.clauses[:length] {
			whole = append(whole, part.tokens...)
		}
		r.clauses = r.clauses[length:]
		r.setAside(c.word, whole)
		return
	}
	if c.word.IsName("with", "starting") && isNumber(c) {
		r.setAsideNumbers()
		return
	}
	r.clauses = r.clauses[1:]
	switch {
	case isCondition(c.word), isAlternative(c.word) && len(r.bounded) == 0:
		c.word.Failf("cannot read a condition (%s): a formula by cases is not one rational function", c.word.Text)
	case len(c.tokens) == 0:
	case c.word.IsName() && !statesSomething(c.tokens):
		c.word.Failf("cannot read %s", c.word.Through(c.tokens.Span()).Short())
	default:
		r.statements = append(r.statements, c)
	}
}

// takeLatticeRange sets aside n, m ∈ Z and m = 0, 1, …. With an end, a range makes a chain.
func (r *proseReader) takeLatticeRange() bool {
	if r.lattice == nil || len(r.looped) > 0 {
		return false
	}
	length := max(r.listLength(), r.rangeLength())
	var whole tokens
	for _, part := range r.clauses[:length] {
		whole = append(whole, part.tokens...)
	}
	isForeign := func(t token) bool { return t.IsName() && !t.IsName(r.lattice...) && !t.IsName("Z", "N", "in") }
	isEndless := isEllipsis(whole.Last()) || whole.Uses("Z", "in") || whole.Find(func(t token) bool { return t.IsForeign("∈", "≥") }) >= 0
	if !isEndless || !whole.Uses(r.lattice...) || slices.ContainsFunc(whole, isForeign) || whole.Holds("/", "{") || skipsValues(whole) {
		return false
	}
	r.clauses = r.clauses[length:]
	noteRange(r.page, whole.Span())
	return true
}

func isCondition(word token) bool   { return word.IsName("if", "when", "whenever") }
func isAlternative(word token) bool { return word.IsName("otherwise", "else") }

func isNumber(c clause) bool {
	digits := c.tokens.Without("-")
	return len(digits) == 1 && digits[0].Kind == syntax.NumberToken
}

// isItem recognizes what may stand between the commas of a list: 2, N-1 or ….
func isItem(c clause) bool {
	return len(c.tokens) > 0 && len(c.tokens) <= len("N-1") && !statesSomething(c.tokens) && !isAside(c.tokens)
}

// setAsideNumbers takes the list in "starting with 1, 1, 2".
func (r *proseReader) setAsideNumbers() {
	place := r.clauses[0].tokens.Span()
	for len(r.clauses) > 0 && isNumber(r.clauses[0]) {
		place = place.Through(r.clauses[0].tokens.Span())
		r.clauses = r.clauses[1:]
	}
	r.initial = append(r.initial, place)
}

// listLength returns how many clauses in front make a list such as n = 0, 1, 2, ….
func (r *proseReader) listLength() int {
	first := r.clauses[0]
	if !first.tokens.At(0).IsName() || !first.tokens.At(1).Is("=") || first.tokens[2:].Holds("=") {
		return 0
	}
	length := 1
	hasDots := slices.ContainsFunc(first.tokens, isEllipsis)
	for _, c := range r.clauses[1:] {
		if !isItem(c) || !c.before.Holds(",") {
			break
		}
		hasDots = hasDots || slices.ContainsFunc(c.tokens, isEllipsis)
		length++
	}
	isIndex := first.tokens[0].IsName(r.clock.Index) && !r.isODE
	if hasDots || length > 1 && first.word.IsName("for") || isIndex && (length > 1 || first.word.IsName()) {
		return length
	}
	return 0
}

// rangeLength returns how many clauses in front make a range such as a, b > 0,
// or a description such as "a and b are constants".
func (r *proseReader) rangeLength() int {
	const mostNames = 64
	for i, c := range r.clauses[:min(len(r.clauses), mostNames)] {
		isForAll := c.word.IsName("for") && len(c.tokens) == 1 && c.tokens[0].IsName(r.clock.Index, r.clock.Time)
		switch {
		case statesSomething(c.tokens):
			return 0
		case isForAll, c.tokens.Find(isRelation) >= 0, c.tokens.Uses("in"), isDescription(c.tokens):
			return i + 1
		case !isItem(c):
			return 0
		}
	}
	return 0
}

// setAside checks that a range or a description does not bear on the equations.
func (r *proseReader) setAside(word token, ts tokens) {
	place := ts.Span()
	onClock := ts.Uses(r.clock.Index, r.clock.Time)
	for _, t := range ts {
		if !belongsInRange(t) {
			t.Failf("cannot read %s in %s", t.Short(), place.Short())
		}
	}
	switch {
	case isCondition(word) && !onClock, onClock && skipsValues(ts):
		failByCases(place)
	case isDescription(ts):
		r.page.Note(place, "the remark %s is set aside", place.Short())
	case !onClock && r.takeFirstTerms(ts):
	default:
		r.checkRange(word, ts, onClock)
		if onClock && hasEnd(ts) {
			r.bounded[len(r.statements)-1] = true
			r.bounded[len(r.statements)] = true
		}
		noteRange(r.page, place)
	}
}

func noteRange(p *page, place span) {
	p.Note(place, "the range %s is set aside: the degrees concern generic values", place.Short())
}

func failByCases(condition span) {
	condition.Failf("cannot read the condition %s: a formula by cases is not one rational function", condition.Short())
}

// belongsInRange refuses words such as "even" and "mod".
func belongsInRange(t token) bool {
	switch t.Kind {
	case syntax.ForeignToken:
		return isRelation(t) || t.IsForeign("…", "∞")
	case syntax.NameToken:
		return !isLongRun(t.Text) || syntax.IsGreek(t.Text) || isProseWord(t.Text) || strings.Contains(t.Text, "_")
	default:
		return true
	}
}

// skipsValues recognizes n = 0, 2, 4, … and n ∈ 2Z.
func skipsValues(ts tokens) bool {
	for i, t := range ts {
		next := ts.At(i + 1)
		this, errThis := strconv.Atoi(t.Text)
		following, errNext := strconv.Atoi(next.Text)
		isStep := errThis == nil && errNext == nil && !ts.At(i-1).Is("-")
		if isStep && following != this+1 || errThis == nil && next.IsName("Z", "N") {
			return true
		}
	}
	return false
}

// checkRange refuses a range that is a loop, or a condition on the variables.
func (r *proseReader) checkRange(word token, ts tokens, onClock bool) {
	place := ts.Span()
	for i, t := range ts {
		if !t.IsName() || t.IsName(r.clock.Index, r.clock.Time) {
			continue
		}
		if word.IsName() && ts.At(i+1).Is("(", "[", "_", syntax.IndexMark) {
			failByCases(place)
		}
		if r.subscripts[t.Text] {
			place.Failf("cannot read this loop over %s: give it both ends and every value between, as in %[1]s = 1, ..., N", t.Text)
		}
	}
	if ts.At(1).Is("=") && !onClock {
		place.Failf("cannot read a loop over %s: give it one value, or write out each equation", ts[0].Short())
	}
}

// hasEnd tells n < 4 and n = 0…3 from n > 3 and n = 0, 1, ….
func hasEnd(ts tokens) bool {
	isBelow := ts.Find(func(t token) bool { return t.IsForeign("<", "≤") }) >= 0
	return (isBelow || ts.At(1).Is("=")) && ts.Last().IsInteger()
}

// takeFirstTerms sets aside the statement before the range in a(i) = 1 for i = 0…3.
func (r *proseReader) takeFirstTerms(ts tokens) bool {
	if len(r.statements) == 0 || !hasEnd(ts) {
		return false
	}
	last := r.statements[len(r.statements)-1].tokens
	formals := last.Formals()
	if len(formals) != 1 || !ts.Uses(formals[0]) || !r.sequences[last[0].Text] || last[1:].Uses(last[0].Text) {
		return false
	}
	r.statements = r.statements[:len(r.statements)-1]
	r.initial = append(r.initial, last.Span().Through(ts.Span()))
	return true
}

// setAsideFirstTerms finds the initial values that the core language does not
// know: a(n) = 1 for n < 4, a(0…3) = 1 and a(0) = … = a(3) = 1.
func (r *proseReader) setAsideFirstTerms() {
	recurs := map[string]bool{}
	for _, c := range r.statements {
		name := c.tokens[0].Text
		recurs[name] = recurs[name] || c.tokens[1:].Uses(name)
	}
	var kept []clause
	for i, c := range r.statements {
		ts := c.tokens
		name := ts[0].Text
		sides := ts.Split("=")
		isOneTerm := len(sides) == 2 && ts[0].IsName() && !sides[0].Holds("+", "-", "*") && !ts[1:].Uses(name)
		if isOneTerm && recurs[name] && (r.bounded[i] || slices.ContainsFunc(sides[0], isEllipsis)) {
			r.initial = append(r.initial, ts.Span())
			continue
		}
		dots := ts.Find(isEllipsis)
		if ts.At(dots-1).Is("=") && ts.At(dots+1).Is("=") {
			c.tokens = slices.Concat(ts[:dots], ts[dots+2:])
		}
		kept = append(kept, c)
	}
	r.statements = kept
	r.page.Remarks.NoteInitialValues(r.initial)
}
