package dialect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// Papers and the OEIS put words around equations: "a(0) = 1; for n > 0, a(n) = ...".
// The text is cut into clauses at punctuation and at these words. A clause is an
// equation, or else a range, which says where an index or a parameter lies. The
// degrees concern the map itself, so a range is set aside, unless it makes the
// equation a loop or one case of several.

var (
	hasArrow = anyOf(`[↦→⟼⟶⇢]|->`)
	// hasMapping finds an arrow after coordinates.
	hasMapping = anyOf(`(?:[)\]]|(?:^|[\s:=])\pL\d?)\s*(?:[↦→⟼⟶⇢]|\|?-+>)`)
	// wordMarks finds a word between operands, which the core language would take for a factor.
	wordMarks = anyOf(`(?:\A\s*|[\pL\d)\]}'.]\s+|[,;:]\s*)(?:[Ff]or|with|where|and|[Tt]hereafter|otherwise|if|when) +\pL`)
	hasProse  = anyOf(
		`[<>≤≥⩽⩾∈≠∀…%]|\.\.|!=`,
		`\b(?:for|with|where|and|thereafter|if|when)\b`,
		`\bA\d{6}\b| - _\pL`,              // the OEIS
		`\A\s*\pL[^=:\n]{3,}:\s`,          // a name before the formula
		`\d\. +\pL`,                       // a sentence that ends in a number
		`[,:][^()\n]*[)\]]\s*:?=\s*[(\[]`, // f(x, y) = (...)
		`\b[nk]\s*=\s*-?\d+\s*,\s*-?\d`,
	)
)

func proseMarks(code string) bool { return hasArrow(code) || hasProse(code) }

var (
	// connectives begin a clause.
	connectives = words("for with where and thereafter then if when whenever otherwise else subject given starting")
	// fillers say nothing at the start of a clause.
	fillers = words(`all any every each integer integers initial condition conditions value values term terms to from the
		let define we have recurrence parameter parameters`)
	// descriptions may follow "is" or "are".
	descriptions = words(`is are a an arbitrary free real complex positive nonzero generic fixed constant constants parameter
		parameters function functions sequence sequences number numbers of`)
)

func isProseWord(word string) bool {
	return connectives[word] || fillers[word] || descriptions[word] || word == "in"
}

func isRelation(t token) bool { return t.IsForeign("<", ">", "≤", "≥", "∈", "≠") }

var plainSpellings = []struct {
	pattern *regexp.Regexp
	sign    string
}{
	{regexp.MustCompile(`\|?-+>|[→⟼⟶⇢]`), "↦"},
	{regexp.MustCompile(`[)\]]\s*(=>)`), "↦"},
	{regexp.MustCompile(`>=|⩾`), "≥"},
	{regexp.MustCompile(`<=|⩽`), "≤"},
	{regexp.MustCompile(`!=|<>`), "≠"},
	{regexp.MustCompile(`\.{2,}|⋯`), "…"},
}

// plainSigns gives each arrow and relation one spelling.
func plainSigns(p *page) {
	for _, spelling := range plainSpellings {
		replace(p, spelling.pattern, spelling.sign)
	}
}

var (
	oeisFieldPattern  = regexp.MustCompile(`(?m)^[ \t]*(?:%[A-Z] +A\d{6}\b|A\d{6}[ \t:]|(?:FORMULA|NAME)\b:?)`)
	oeisCreditPattern = regexp.MustCompile(`(?m)(?:- _\pL[^_\n]*_|\[From _?\pL[^\]=\n]*\]|\(Formerly [MN\d ]+\))[^=\n]*$`)
	percentComment    = regexp.MustCompile(`(?m)(?:^|;)[ \t]*(%.*)`) // elsewhere % may be a remainder
	loopPattern       = regexp.MustCompile(`(?m)^\s*(for)\s+\w+\s*(?:in\s+range\(|(?:=|in)\s*\d+:)`)
	oeisNamePattern   = regexp.MustCompile(`^A\d{6}$`)
	namePattern       = regexp.MustCompile(`\A\s*(\pL[^=:;\n\[{]{3,}:)\s`)
	fullStopPattern   = regexp.MustCompile(`\d(\.) +(?:[A-Z]\pL|\pL[(\[]-?[\dn])`)
)

func readProse(p *page) tokens {
	for _, loop := range replace(p, loopPattern, "") {
		refuseControl(loop.Spell("for"))
	}
	replace(p, oeisFieldPattern, "")
	replace(p, oeisCreditPattern, "")
	replace(p, percentComment, "")
	takeTitle(p)
	name := namePattern.FindStringSubmatch(string(p.Body))
	if name != nil && !slices.Contains([]string{"time", "start"}, strings.ToLower(strings.Trim(name[1], ": "))) && !strings.Contains(name[1], "#") {
		title := replace(p, namePattern, "")[0]
		title.To--
		p.Remarks.Add(syntax.Note, title, "%s is set aside as a name", title.Short())
	}
	replace(p, fullStopPattern, ";")
	plainSigns(p)
	ts := p.Lex(0, len(p.Body))
	ts.Check()
	defined := map[string]bool{}
	for _, statement := range ts.Split(statementEnds...) {
		defined[statement.At(0).Text] = true
	}
	for i, t := range ts {
		lower := strings.ToLower(t.Text)
		switch {
		case t.IsForeign("∀"):
			ts[i] = t.Token(syntax.NameToken, "for")
		case t.IsName() && len(lower) > 1 && isProseWord(lower):
			ts[i].Text = lower
		case oeisNamePattern.MatchString(t.Text) && !defined[t.Text]:
			defined[t.Text] = true
			p.Remarks.Add(syntax.Caution, t.Span, "%s is read as an arbitrary sequence, not as that entry of the OEIS", t.Text)
		}
	}
	return rewriteProse(p, ts)
}

// A clause is a piece of a sentence.
type clause struct {
	tokens tokens
	before tokens // the punctuation
	word   token  // the connective that begins it, if any
}

// clausesOf cuts at punctuation and connectives, and before a closing (n > 0).
func clausesOf(ts tokens) []clause {
	list := []clause{{}}
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		last := &list[len(list)-1]
		isWord := t.IsName() && connectives[t.Text] && !ts.At(i+1).Is("=", "*", "'") && !isOperator(lastSign(ts[:i]))
		isEnd := endsStatement(ts, i) && (!t.Is("\n") || !continuesLine(last.tokens, ts[i:]))
		end := i
		if t.Opens() {
			end = min(ts.Closing(i), len(ts)-1)
		}
		isAside := t.Is("(") && isAside(ts[i+1:max(end, i+1)])
		if (isWord || isEnd || isAside) && len(last.tokens) > 0 {
			list = append(list, clause{})
			last = &list[len(list)-1]
		}
		switch {
		case isAside:
			list = append(append(list, clausesOf(ts[i+1:end])...), clause{})
		case isWord && last.word.IsName("if", "when", "whenever", "otherwise", "else"):
		case isWord:
			last.word = t
		case isEnd:
			last.before = append(last.before, t)
		case len(last.tokens) > 0 || !t.IsName() || !fillers[t.Text] || ts.At(i+1).Is("=", "*", "'"):
			last.tokens = append(last.tokens, ts[i:end+1]...)
		}
		i = end
	}
	return slices.DeleteFunc(list, func(c clause) bool { return len(c.tokens) == 0 && !c.word.IsName("otherwise", "else") })
}

// isAside recognizes what is in the brackets of (n ≥ 0) and (n = 0, 1, …).
func isAside(inner tokens) bool {
	return inner.Find(isRelation) >= 0 || inner.At(1).Is("=") && inner.Find(isEllipsis) >= 0 || isDescription(inner)
}

// isDescription recognizes "b are real" and "b constants".
func isDescription(ts tokens) bool {
	return !ts.Holds(operators...) && (ts.Uses("is", "are") || ts.Last().IsName("constant", "constants", "parameters", "arbitrary"))
}

func isEllipsis(t token) bool { return t.IsForeign("…") }

// continuesLine reports whether the new line in front stands inside a formula.
func continuesLine(before, rest tokens) bool {
	next := rest.At(1)
	if next.Is("+", "-") {
		end := rest[1:].Index(statementEnds...)
		if end < 0 {
			end = len(rest) - 1
		}
		return len(before) > 0 && !rest[1:1+end].Holds("=")
	}
	return isOperator(before.Last()) || next.IsForeign("↦")
}

// rewriteProse sets ranges and descriptions aside, and rewrites arrows.
func rewriteProse(p *page, ts tokens) tokens {
	ts = multiplyByIndex(ts)
	r := proseReader{page: p, all: ts, clauses: clausesOf(ts)}
	p.Tokens = ts
	r.clock = p.FindClock()
	for len(r.clauses) > 0 {
		r.next()
	}
	r.setAsideFirstTerms()
	return rewriteArrows(p, r.statements)
}

// multiplyByIndex writes n(n+1) as a product.
func multiplyByIndex(ts tokens) (out tokens) {
	for i, t := range ts {
		out = append(out, t)
		if t.IsName(syntax.Usual.Index) && ts.At(i+1).Is("(") && ts.At(i+2).IsName(t.Text) && !ts.At(i-1).Is("/", "^") {
			out = append(out, t.Symbol("*"))
		}
	}
	return out
}

type proseReader struct {
	page       *page
	all        tokens
	clock      syntax.Clock
	clauses    []clause // those not yet read
	statements []clause
	initial    []span
	bounded    map[int]bool // the statements that stand beside a range with an end
}

func (r *proseReader) next() {
	c := r.clauses[0]
	length := r.rangeLength()
	if length > 0 {
		var whole tokens
		for _, part := range r.clauses[:length] {
			whole = append(whole, part.tokens...)
		}
		r.setAside(c.word, whole)
		r.clauses = r.clauses[length:]
		return
	}
	if c.word.IsName("with", "starting") && isNumber(c) {
		r.setAsideNumbers()
		return
	}
	r.clauses = r.clauses[1:]
	switch {
	case c.word.IsName("otherwise", "else") && len(r.bounded) > 0 && len(c.tokens) == 0:
		return
	case c.word.IsName("if", "when", "whenever"), c.word.IsName("otherwise", "else") && len(r.bounded) == 0:
		c.word.Failf("cannot read a condition (%s): a formula by cases is not one rational function", c.word.Text)
	case c.word.IsName() && !statesSomething(c.tokens):
		c.word.Failf("cannot read %s", c.word.Through(c.tokens.Span()).Short())
	}
	r.statements = append(r.statements, c)
}

func isNumber(c clause) bool {
	digits := c.tokens.Without("-")
	return len(digits) == 1 && digits[0].Kind == syntax.NumberToken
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

// rangeLength returns how many clauses in front make a range or a description.
func (r *proseReader) rangeLength() int {
	const longestItem = len("N-1")
	isItem := func(c clause) bool {
		return len(c.tokens) <= longestItem && len(c.tokens) > 0 && !statesSomething(c.tokens)
	}
	first := r.clauses[0]
	// n = 0, 1, 2, …
	if first.tokens.At(0).IsName() && first.tokens.At(1).Is("=") && first.tokens[2:].Index("=") < 0 {
		length := 1
		listed := slices.ContainsFunc(first.tokens, isEllipsis) && !first.tokens.At(len(first.tokens)-1).Is("=")
		for length < len(r.clauses) && isItem(r.clauses[length]) && r.clauses[length].before.Holds(",") && !isAside(r.clauses[length].tokens) {
			listed = listed || slices.ContainsFunc(r.clauses[length].tokens, isEllipsis) || first.word.IsName("for")
			length++
		}
		if listed || first.tokens[0].IsName(r.clock.Index) && !r.all.Holds("'") && (length > 1 || first.word.IsName()) {
			return length
		}
		return 0
	}
	// a, b > 0, or: a and b are constants
	for i, c := range r.clauses[:min(len(r.clauses), syntax.MaxNesting)] {
		isRange := c.tokens.Find(isRelation) >= 0 || c.tokens.Uses("in") || isDescription(c.tokens)
		switch {
		case statesSomething(c.tokens):
			return 0
		case isRange, c.word.IsName("for") && len(c.tokens) == 1 && c.tokens[0].IsName(r.clock.Index, r.clock.Time):
			return i + 1
		case !isItem(c):
			return 0
		}
	}
	return 0
}

// setAside checks that a range or a description does not bear on the equations.
func (r *proseReader) setAside(word token, ts tokens) {
	const longestName = 2
	place := ts.Span()
	onClock := ts.Uses(r.clock.Index, r.clock.Time)
	if len(r.statements) > 0 && !onClock && hasEnd(ts) { // a(i) = 1 for i = 0…3
		last := r.statements[len(r.statements)-1].tokens
		if len(last.Formals()) == 1 && ts.Uses(last.Formals()...) && !last[1:].Uses(last[0].Text) && r.isSequence(last[0].Text) {
			r.statements = r.statements[:len(r.statements)-1]
			r.initial = append(r.initial, last.Span().Through(place))
			return
		}
	}
	describes := isDescription(ts)
	for i, t := range ts {
		isKnown := len([]rune(t.Text)) <= longestName || syntax.IsGreek(t.Text) || isProseWord(t.Text) || strings.Contains(t.Text, "_")
		switch {
		case t.Kind == syntax.ForeignToken && !isRelation(t) && !t.IsForeign("…", "∞"), t.IsName() && !isKnown:
			t.Failf("cannot read %s in %s", t.Short(), place.Short())
		case t.IsName() && !describes && ts.At(i+1).Is("(", "[", "_", syntax.IndexMark) && word.IsName(), word.IsName("if", "when", "whenever") && !onClock:
			place.Failf("cannot read the condition %s: a formula by cases is not one rational function", place.Short())
		case t.IsName() && !describes && !t.IsName(r.clock.Index, r.clock.Time) && r.isSubscript(t.Text):
			place.Failf("cannot read a loop over %s: write out each equation", t.Text)
		}
	}
	if ts.At(1).Is("=") && !onClock {
		place.Failf("cannot read a loop over %s: give it one value, or write out each equation", ts[0].Short())
	}
	if onClock && !describes && hasEnd(ts) {
		if r.bounded == nil {
			r.bounded = map[int]bool{}
		}
		r.bounded[len(r.statements)-1] = true
		r.bounded[len(r.statements)] = true
	}
	if describes {
		r.page.Remarks.Add(syntax.Note, place, "the remark %s is set aside", place.Short())
		return
	}
	r.page.Remarks.Add(syntax.Note, place, "the range %s is set aside: the degrees concern generic values", place.Short())
}

// isSequence reports whether the name occurs with the index.
func (r *proseReader) isSequence(name string) bool {
	for i, t := range r.all {
		if t.IsName(name) && r.all.At(i+1).Opens() && r.all.At(i+2).IsName(r.clock.Index) {
			return true
		}
	}
	return false
}

func (r *proseReader) isSubscript(name string) bool {
	for i, t := range r.all {
		if t.IsName() && (strings.HasSuffix(t.Text, "_"+name) || t.Text == name && r.all.At(i-1).Is("[") && r.all.At(i-2).IsName()) {
			return true
		}
	}
	return false
}

// hasEnd tells n < 4 and n = 0…3 from n > 3 and n = 0, 1, ….
func hasEnd(ts tokens) bool {
	below := ts.Find(func(t token) bool { return t.IsForeign("<", "≤") })
	return below >= 0 && ts.Last().IsInteger() || ts.At(1).Is("=") && ts.Last().IsInteger()
}

// setAsideFirstTerms finds the initial values that the core language does not
// know: a(n) = 1 for n < 4, a(0…3) = 1 and a(0) = … = a(3) = 1.
func (r *proseReader) setAsideFirstTerms() {
	recurs := map[string]bool{}
	for _, c := range r.statements {
		recurs[c.tokens[0].Text] = recurs[c.tokens[0].Text] || c.tokens[1:].Uses(c.tokens[0].Text)
	}
	var kept []clause
	for i, c := range r.statements {
		ts := c.tokens
		sides := ts.Split("=")
		isConstant := ts[0].IsName() && recurs[ts[0].Text] && len(sides) > 1 && !sides[len(sides)-1].Uses(ts[0].Text)
		isListed := slices.ContainsFunc(sides[0], isEllipsis) && !sides[0].Holds("+", "*")
		if isConstant && (isListed || r.bounded[i] && len(sides) == 2 && !sides[0][1:].Uses(ts[0].Text) && !sides[0].Holds("+", "-")) {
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
