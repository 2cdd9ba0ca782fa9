package dialect

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// An atom is a name with all that is written over, under and beside it. TeX takes
// these in any order, and the core language in one.
type atom struct {
	name   token
	primes int
	typed  []span   // the places of the primes that are not dots, which tell the two apart
	marks  []string // accents, as keys of accents
	index  tokens   // in the core language
}

func (a atom) tokens() tokens {
	ts := append(tokens{a.name}, a.name.Spell(strings.Repeat("'", a.primes))...)
	for i, place := range a.typed {
		ts[1+i].Span = place
	}
	for _, mark := range a.marks {
		ts = append(ts, a.name.Token(syntax.ForeignToken, mark))
	}
	return append(ts, a.index...)
}

var dotOrders = map[string]int{`\dot`: 1, `\ddot`: 2, `\dddot`: 3, `\ddddot`: 4}

// An accent shifts a name by one step, or else makes another name of it.
type accent struct {
	name  string
	shift int
}

var accents = map[string]accent{
	`\bar`:        {name: "bar", shift: 1},
	`\overline`:   {name: "bar", shift: 1},
	`\underline`:  {name: "underbar", shift: -1},
	`\underbar`:   {name: "underbar", shift: -1},
	`\ubar`:       {name: "underbar", shift: -1},
	`\tilde`:      {name: "tilde", shift: 1},
	`\widetilde`:  {name: "tilde", shift: 1},
	`\undertilde`: {name: "undertilde", shift: -1},
	`\utilde`:     {name: "undertilde", shift: -1},
	`\hat`:        {name: "hat", shift: 1},
	`\widehat`:    {name: "hat", shift: 1},
	`\check`:      {name: "underhat", shift: -1},
}

var underAccents = map[string]string{`\sim`: `\utilde`, `\tilde`: `\utilde`, "-": `\underline`, `\bar`: `\underline`}

var combiningAccents = map[rune]string{
	'\u0304': `\bar`, '\u0305': `\bar`, '\u0331': `\underline`, '\u0332': `\underline`, '\u0303': `\tilde`, '\u0330': `\utilde`,
	'\u0302': `\hat`,
}

// atomOf reads letters with their digits, and the dots and bars that Unicode puts on them.
func atomOf(letters token) (a atom) {
	var plain []rune
	for _, r := range norm.NFD.String(letters.Text) {
		if combiningAccents[r] != "" {
			a.marks = append(a.marks, combiningAccents[r])
		} else {
			plain = append(plain, r)
		}
	}
	spelled := letters.Spell(norm.NFC.String(string(plain)))
	a.primes = len(spelled) - len(spelled.Without("'"))
	if !spelled.At(0).IsName() || len(spelled) != 1+a.primes {
		letters.Failf("cannot read %s", letters.Short())
	}
	a.name = spelled[0]
	return a
}

// scripts reads the primes and the subscript that follow a name, and emits it.
func (l *latex) scripts(a atom) {
	var power tokens
	for {
		next := l.rest.At(0)
		switch {
		case next.Is("'") || next.IsForeign(`\prime`):
			a.addPrime(l.take())
		case next.Is("_") && a.index == nil && !l.rest.At(1).Is("("):
			l.subscript(&a, l.take())
		case next.Is("^") && l.superscriptBelongs():
			power = l.superscript(&a, l.take())
		default:
			a.name.CheckName(a.name.Text)
			l.emit(a.tokens()...)
			l.emit(power...)
			return
		}
	}
}

func (a *atom) addPrime(prime token) {
	a.primes++
	a.typed = append(a.typed, prime.Span)
}

// superscriptBelongs reports whether the ^ in front is part of the atom: if it
// holds primes or a label such as (1), or comes before the subscript.
func (l *latex) superscriptBelongs() bool {
	end := 1
	if l.rest.At(1).Is("{") {
		end = l.rest.Closing(1)
	}
	first := l.rest.At(min(2, end))
	isLabel := end == len("^{(1)") && first.Is("(") && l.rest[3].IsInteger()
	isRun := end == 1 && first.IsName() && len([]rune(first.Text)) > 1 // in q^nx_n the subscript is x's
	return first.IsForeign(`\prime`) || first.Is("'") || isLabel || l.rest.At(end+1).Is("_") && !isRun
}

// superscript returns the power, if the superscript holds one.
func (l *latex) superscript(a *atom, caret token) tokens {
	const lowestDerivative = 3 // lower ones are written with primes
	content := l.argument(caret)
	for content.At(0).IsForeign(`\prime`) || content.At(0).Is("'") {
		a.addPrime(content[0])
		content = content[1:]
	}
	if len(content) == len("(1)") && content.IsGroup() && content[1].IsInteger() {
		number := content[1].Text
		order, _ := strconv.Atoi(number) // 0 if it is far too large
		switch {
		case l.labelled:
			a.name.Text += "_" + number
			return nil
		case a.index == nil && !l.rest.At(0).Is("_") && lowestDerivative <= order && order <= syntax.MaxNesting:
			a.primes += order
			return nil
		}
	}
	if len(content) == 0 {
		return nil
	}
	return enclose(content.Span(), "^{", l.convert(content), "}")
}

// hasLabels finds x^{(1)}, which nobody writes for a power.
func hasLabels(ts tokens) bool { return strings.Contains(spelled(ts), "^{(1)}") }

// subscript adds the fixed parts of a subscript to the name, and keeps a running
// one as the index: x_{1,n+1} is x_1[n+1].
func (l *latex) subscript(a *atom, underscore token) {
	var content tokens
	if l.rest.At(0).IsInteger() || l.rest.At(0).IsName() && (l.isOneName() || l.rest.At(1).Is("*")) {
		content = tokens{l.take()}
	} else {
		content = l.single(underscore)
	}
	if len(content) == 0 {
		underscore.Failf("this subscript is empty")
	}
	typed := l.withBrace(a.name.Through(content.Span()))
	if l.needsOrder(content.Split(",")) {
		a.index = enclose(typed, "_{", l.convert(content), "}")
		return
	}
	var running tokens
	for _, piece := range content.Split(",") {
		label := labelOf(piece)
		isFixed := label != "" && label != syntax.Usual.Index && (len(piece) == len(content) || piece[0].IsInteger())
		switch {
		case isFixed:
			a.name = typed.Token(syntax.NameToken, a.name.Text+"_"+label)
		case len(piece) == 0:
			typed.Failf("a part of this subscript is empty")
		default:
			running = piece
		}
	}
	label := labelOf(running)
	switch {
	case running == nil:
	case label == syntax.Usual.Index:
		a.index = tokens{typed.Symbol(syntax.IndexMark)}
	case label != "":
		a.name = typed.Token(syntax.NameToken, a.name.Text+"_"+label)
	default:
		a.index = enclose(typed, "_{", l.convert(running), "}")
	}
}

// needsOrder reports whether the pieces of a subscript must stay as they stand, as in a_{i,j}
// and a_{i,1}. Beside a single running one, the numbers become part of the name.
func (l *latex) needsOrder(pieces []tokens) bool {
	isNumber := func(piece tokens) bool { return labelOf(piece) != "" && piece[0].IsInteger() }
	running := slices.DeleteFunc(slices.Clone(pieces), isNumber)
	if len(running) != 1 || len(pieces) == 1 {
		return len(running) > 1
	}
	isIndex := func(t token) bool {
		return t.IsName() && len([]rune(t.Text)) == 1 && strings.Contains(l.indices, t.Text)
	}
	return slices.ContainsFunc(pieces[0], isIndex) && !running[0].Uses(syntax.Usual.Index)
}

// labelOf returns the letters and digits of a subscript, or "" if it has a sign.
func labelOf(ts tokens) string {
	var label strings.Builder
	for _, t := range ts {
		command := strings.TrimPrefix(t.Text, `\`)
		isWord := syntax.IsGreek(command) || syntax.IsTranscendental(command) || extraLetters[t.Text] || command == "∞"
		switch {
		case t.IsName() || t.IsInteger():
			label.WriteString(norm.NFKC.String(t.Text))
		case t.IsForeign(`\infty`):
			label.WriteString("inf")
		case t.Kind == syntax.ForeignToken && isWord:
			label.WriteString(command)
		case !t.Is("{", "}") && !uprights[t.Text] && !texts[t.Text] && !invisible[t.Text]:
			return ""
		}
	}
	return label.String()
}

// accent reads a dot or a bar over a name, which may have its subscript inside.
func (l *latex) accent(t token) {
	command := t.Text
	if t.IsForeign(`\underset`, `\underaccent`) {
		command = underAccents[spelled(l.argument(t).Without("{", "}"))]
		if command == "" {
			t.Failf("cannot read %s with anything but a bar or a tilde", t.Text)
		}
	}
	content := l.single(t)
	if len(content) == 1 && content[0].IsName() && dotOrders[command] > 0 {
		l.whole[content[0].Text] = true
	}
	a, ok := parseAtom(l.convert(content))
	if !ok {
		t.Failf("%s must stand over one name", t.Text)
	}
	a.name.Span = l.withBrace(t.Through(content.Span()))
	a.primes += dotOrders[command]
	if dotOrders[command] == 0 {
		a.marks = append(a.marks, command)
	}
	l.scripts(a)
}

// parseAtom undoes atom.tokens.
func parseAtom(ts tokens) (a atom, ok bool) {
	for ts.IsGroup() {
		ts = ts.Inside()
	}
	if !ts.At(0).IsName() {
		return atom{}, false
	}
	a.name = ts[0]
	for ts = ts[1:]; ts.At(0).Is("'"); ts = ts[1:] {
		a.primes++
	}
	for ; isAccent(ts.At(0)); ts = ts[1:] {
		a.marks = append(a.marks, ts[0].Text)
	}
	if len(ts) == 0 {
		return a, true
	}
	a.index = ts
	return a, len(ts) == 1 && ts[0].Is(syntax.IndexMark) || ts[0].Is("_") && ts[1:].IsGroup()
}

func isAccent(t token) bool { return t.Kind == syntax.ForeignToken && accents[t.Text].name != "" }
