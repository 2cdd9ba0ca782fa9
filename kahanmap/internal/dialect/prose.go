package dialect

import (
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
	wordMarks = anyOf(`(?:\A\s*|[\pL\d)\]}'.]\s+|[,;:(]\s*)(?:[Ff]or|with|where|and|[Tt]hereafter|otherwise|if|when) +\pL`)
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

func isRelation(t token) bool { return t.IsRelation() || t.IsForeign("∈") }

var plainSpellings = []struct {
	pattern lazyPattern
	sign    string
}{
	{lazily(`\|?-+>|[→⟼⟶⇢]`), "↦"},
	{lazily(`[)\]]\s*(=>)`), "↦"},
	{lazily(`>=|⩾`), "≥"},
	{lazily(`<=|⩽`), "≤"},
	{lazily(`!=|<>`), "≠"},
	{lazily(`\.{3,}|⋯`), "…"},
	{lazily(`(\.\.) *[\w(-]`), "…"},
}

// plainSigns gives each arrow and relation one spelling.
func plainSigns(p *page) {
	for _, spelling := range plainSpellings {
		replace(p, spelling.pattern, spelling.sign)
	}
}

var (
	oeisFieldPattern  = lazily(`(?m)^[ \t]*(?:%[A-Z] +A\d{6}\b|A\d{6}[ \t:]|(?:FORMULA|NAME)\b:?)`)
	oeisCreditPattern = lazily(`(?m)(?:- _\pL[^_\n]*_|\[From _?\pL[^\]=\n]*\]|\(Formerly [MN\d ]+\))[^=\n]*$`)
	percentComment    = lazily(`(?m)(?:^|;)[ \t]*(%.*)`) // elsewhere % may be a remainder
	loopPattern       = lazily(`(?m)^\s*(for)\s+\w+\s*(?:in\s+range\(|(?:=|in)\s*\d+:)`)
	isNoName          = anyOf(`(?i)\A(?:time|start)\s*:|#`)
	restricts         = anyOf(`(?i)\b(?:for|if|when)\s+(?:\pL|even|odd|all)\b`)
	oeisNamePattern   = lazily(`^A\d{6}$`)
	namePattern       = lazily(`\A\s*(\pL[^=:;\n\[{]{3,}:)\s`)
	fullStopPattern   = lazily(`\d(\.) +(?:[A-Z]\pL|\pL[(\[]-?[\dn])`)
)

func readProse(p *page) tokens {
	for _, loop := range replace(p, loopPattern, "") {
		refuseControl(loop.Spell("for"))
	}
	replace(p, oeisFieldPattern, "")
	replace(p, oeisCreditPattern, "")
	replace(p, percentComment, "")
	takeTitle(p)
	takeName(p)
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
		case oeisNamePattern().MatchString(t.Text) && !defined[t.Text]:
			defined[t.Text] = true
			p.Caution(t.Span, "%s is read as an arbitrary sequence, not as that entry of the OEIS", t.Text)
		}
	}
	return rewriteProse(p, ts)
}

// takeName sets aside the words before a colon, as in "Somos-4 sequence: a(n) = ...".
// If they may restrict the formula, they become its first clause.
func takeName(p *page) {
	match := namePattern().FindStringSubmatch(string(p.Body))
	if match == nil || isNoName(match[1]) {
		return
	}
	name := replace(p, namePattern, "")[0]
	name.To--
	if restricts(match[1]) {
		copy(p.Body[name.From:], []rune(strings.TrimSuffix(match[1], ":")+","))
		return
	}
	p.Note(name, "%s is set aside as a name", name.Short())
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
		isAside := t.Is("(") && !syntax.IsArrayFunction(ts.At(i-1).Text) && isAside(ts[i+1:max(end, i+1)])
		if (isWord || isEnd || isAside) && len(last.tokens) > 0 {
			list = append(list, clause{})
			last = &list[len(list)-1]
		}
		switch {
		case isAside:
			list = append(append(list, clausesOf(ts[i+1:end])...), clause{})
		case isWord && (isCondition(last.word) || isAlternative(last.word)):
		case isWord:
			last.word = t
		case isEnd:
			last.before = append(last.before, t)
		case len(last.tokens) > 0 || !t.IsName() || !fillers[t.Text] || ts.At(i+1).Is("=", "*", "'"):
			last.tokens = append(last.tokens, ts[i:end+1]...)
		}
		i = end
	}
	return slices.DeleteFunc(list, func(c clause) bool { return len(c.tokens) == 0 && !isAlternative(c.word) })
}

// isAside recognizes what is in the brackets of (n ≥ 0), (n = 0, 1, …) and (with a = 1).
func isAside(inner tokens) bool {
	return inner.Find(isRelation) >= 0 || inner.At(1).Is("=") && (inner.Find(isEllipsis) >= 0 || readLoop(inner, nil, false) != nil) ||
		isDescription(inner) || connectives[inner.At(0).Text] && inner.Holds("=")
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
	if slices.ContainsFunc(ts, isArrow) { // whose coordinates may be x[1] and x[2]
		ts = ts.NameComponents()
	}
	ts = multiplyByIndex(ts)
	p.Tokens = ts
	r := newProseReader(p, ts)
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
