package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	symbolToken tokenKind = iota // an operator or punctuation, in ASCII; "\n" ends a line
	nameToken
	numberToken
	badToken // a character outside the language; an error unless it is in a title
	endToken
)

type token struct {
	Span
	kind tokenKind
	text string
}

func (t token) is(symbols ...string) bool {
	return t.kind == symbolToken && slices.Contains(symbols, t.text)
}

// spellings gives the plain symbols for each of the characters in a key.
var spellings = func() map[rune]string {
	plain := map[rune]string{}
	for characters, symbols := range map[string]string{
		"−–‐‑‒﹣": "-", "·×⋅∗∙•": "*", "÷⁄∕": "/", "ˆ": "^", "≔": "=",
		"’‘′´ʹʼ": "'", `″”“"ʺ`: "''", "‴": "'''", "⁗": "''''",
	} {
		for _, r := range characters {
			plain[r] = symbols
		}
	}
	for _, r := range "+-*/^()[]{},;:.='$_√\n" {
		plain[r] = string(r)
	}
	return plain
}()

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ⁽⁾"
	indexMarks   = "ₙ₊₋₀₁₂₃₄₅₆₇₈₉"
	invisible    = "\u200B\u200C\u200D\u2060\u2061\u2062\u00AD&"
)

// dots gives the order of the derivative that a combining mark stands for.
var dots = map[rune]int{'\u0307': 1, '\u0308': 2, '\u20DB': 3, '\u20DC': 4}

type lexer struct {
	source *Source
	at     int
	tokens []token
}

func lex(source *Source, skip []Span) []token {
	l := lexer{source: source}
	for l.at < len(source.Text) {
		if len(skip) > 0 && l.at >= skip[0].From {
			l.at, skip = max(l.at, skip[0].To), skip[1:]
			continue
		}
		if l.next(); len(l.tokens) > maxTokens {
			l.span(l.at).Failf("the system is too long: the limit is %d names, numbers and signs", maxTokens)
		}
	}
	l.emit(endToken, "", l.at)
	return l.tokens
}

// peek returns a character in its plain form, as x for a mathematical italic x.
func (l *lexer) peek(ahead int) rune {
	if l.at+ahead >= len(l.source.Text) {
		return 0
	}
	r := l.source.Text[l.at+ahead]
	if r < 0x80 || spellings[r] != "" || strings.ContainsRune(superscripts+"ₙ₊₋", r) {
		return r
	}
	if plain := []rune(norm.NFKC.String(string(r))); len(plain) == 1 {
		return plain[0]
	}
	return r
}

func (l *lexer) span(from int) Span { return Span{l.source, from, l.at} }

func (l *lexer) emit(kind tokenKind, text string, from int) {
	l.tokens = append(l.tokens, token{l.span(from), kind, text})
}

func (l *lexer) emitSymbols(symbols string, from int) {
	for _, r := range symbols {
		l.emit(symbolToken, string(r), from)
	}
}

func (l *lexer) skip(prefixes ...string) bool {
	for _, prefix := range prefixes {
		want := []rune(prefix)
		if slices.Equal(l.source.Text[l.at:min(l.at+len(want), len(l.source.Text))], want) {
			l.at += len(want)
			return true
		}
	}
	return false
}

func (l *lexer) takeWhile(ok func(rune) bool) string {
	var text []rune
	for ; l.at < len(l.source.Text) && ok(l.peek(0)); l.at++ {
		text = append(text, l.peek(0))
	}
	return string(text)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool {
	return unicode.IsLetter(r) && spellings[r] == "" && !strings.ContainsRune("ⁿₙ", r)
}

func isNamePart(r rune) bool { return isLetter(r) || isDigit(r) || r == '∞' }

func (l *lexer) next() {
	from, r := l.at, l.peek(0)
	switch raw := l.source.Text[l.at]; {
	case r == '#':
		l.takeWhile(func(r rune) bool { return r != '\n' })
	case r == '(' && l.skip("(*"):
		for !l.skip("*)") {
			if l.at++; l.at >= len(l.source.Text) {
				Span{l.source, from, from}.Failf("this comment is never closed with *)")
			}
		}
	case r == '&' && l.skip("&&"):
		l.emitSymbols(";", from)
	case r != '\n' && unicode.IsSpace(r), strings.ContainsRune(invisible, r):
		l.at++
	case r == '*' && l.skip("**"):
		l.emitSymbols("^", from)
	case (r == ':' || r == '=') && l.skip(":=", "=="):
		l.emitSymbols("=", from)
	case isDigit(raw), r == '.' && isDigit(l.peek(1)):
		l.number()
	case isLetter(r):
		l.name("", from)
	case r == '\\':
		l.command()
	case strings.ContainsRune(superscripts, r):
		l.script("^(", ")", superscripts)
	case r == 'ₙ':
		l.script("[", "]", indexMarks)
	default:
		l.single(r)
	}
}

func (l *lexer) single(r rune) {
	from := l.at
	l.at++
	num, den, isFraction := strings.Cut(norm.NFKC.String(string(r)), "⁄")
	switch {
	case spellings[r] != "":
		l.emitSymbols(spellings[r], from)
	case r == '˙' && l.followsName(from):
		l.emitSymbols("'", from)
	case r == '˙' && isLetter(l.peek(0)):
		l.name("", from)
		l.emitSymbols("'", from)
	case isFraction && den != "":
		l.emit(numberToken, num+"/"+den, from)
	default:
		l.emit(badToken, string(l.source.Text[from]), from)
	}
}

func (l *lexer) followsName(at int) bool {
	return len(l.tokens) > 0 && l.tokens[len(l.tokens)-1].kind == nameToken && l.tokens[len(l.tokens)-1].To == at
}

// script reads raised or lowered characters as a bracketed expression.
func (l *lexer) script(open, closing, characters string) {
	from := l.at
	for l.at < len(l.source.Text) && strings.ContainsRune(characters, l.source.Text[l.at]) {
		l.at++
	}
	l.emitSymbols(open, from)
	plain := lex(&Source{Text: []rune(norm.NFKC.String(string(l.source.Text[from:l.at])))}, nil)
	for _, t := range plain[:len(plain)-1] {
		l.emit(t.kind, t.text, from)
	}
	l.emitSymbols(closing, from)
}

func (l *lexer) number() {
	from := l.at
	digits := func() {
		for l.at < len(l.source.Text) && isDigit(l.source.Text[l.at]) {
			l.at++
		}
	}
	digits()
	if l.peek(0) == '.' && l.peek(1) != '.' {
		l.at++
		digits()
	}
	if e, sign := l.peek(0), spellings[l.peek(1)]; e == 'e' || e == 'E' {
		if (sign == "-" || sign == "+") && isDigit(l.peek(2)) {
			l.at += 2
		} else if isDigit(l.peek(1)) {
			l.at++
		}
		digits()
	}
	l.emit(numberToken, strings.Map(func(r rune) rune {
		if spellings[r] == "-" {
			return '-'
		}
		return r
	}, string(l.source.Text[from:l.at])), from)
}

// name reads a name with its subscripts, and the dots over it as primes.
func (l *lexer) name(prefix string, from int) {
	text, order, indexed, start := "", 0, false, l.at
	continues := func(r rune) bool {
		afterSubscript := l.at > start && strings.ContainsRune(indexMarks, l.source.Text[l.at-1])
		return isNamePart(r) && (!afterSubscript || !isLetter(r)) || dots[r] > 0
	}
	for more := true; more; prefix = "" {
		for _, r := range norm.NFD.String(prefix + l.takeWhile(continues)) {
			if dots[r] > 0 {
				order += dots[r]
			} else if len([]rune(text)) <= maxName {
				text += string(r)
			}
		}
		var subscript string
		subscript, indexed = l.subscript()
		text += subscript
		more = subscript != "" && l.peek(0) == '_' && len(text) <= maxName
	}
	if len([]rune(text)) > maxName {
		l.span(from).Failf("this name is too long: the limit is %d characters", maxName)
	}
	if stem, _, _ := strings.Cut(text, "_"); order > 0 && strings.IndexFunc(string([]rune(stem)[1:]), isLetter) >= 0 && !IsGreek(text) {
		l.emit(badToken, "a dot over one letter of several; put * between factors", from)
		return
	}
	l.emit(nameToken, norm.NFC.String(text), from)
	l.emitSymbols(strings.Repeat("'", order), from)
	if indexed {
		l.emit(symbolToken, "_n", from)
	}
}

// subscript reads a subscript that is part of a name, or else the index _n.
func (l *lexer) subscript() (part string, indexed bool) {
	from := l.at
	if l.peek(0) != '_' {
		return "", false
	}
	l.at++
	braced := l.skip("{")
	if l.skip(`\infty`) {
		part = "inf"
	}
	part += l.takeWhile(isNamePart)
	switch {
	case part == "" || braced && !l.skip("}"):
		l.at = from
		return "", false
	case part == "n":
		return "", true
	}
	return "_" + part, false
}

// command reads the few LaTeX commands that occur in formulas.
func (l *lexer) command() {
	from := l.at
	l.at++
	if l.skip("\n", ",", ";", "!", " ") {
		return
	}
	if l.skip(`\`) {
		l.emitSymbols("\n", from)
		return
	}
	switch word := l.takeWhile(func(r rune) bool { return r < 0x80 && isLetter(r) }); word {
	case "left", "right", "quad", "qquad":
	case "cdot", "times":
		l.emitSymbols("*", from)
	case "frac", "tfrac", "dfrac":
		l.emit(symbolToken, "frac", from)
	case "dot", "ddot", "dddot":
		l.takeWhile(func(r rune) bool { return r == ' ' })
		braced := l.skip("{")
		l.skip(`\`)
		letters := l.takeWhile(isLetter)
		if letters == "" || braced && !l.skip("}") {
			l.span(from).Failf(`expected one letter after \%s`, word)
		}
		l.name(letters, from)
		l.emitSymbols(strings.Repeat("'", len(word)-2), from)
	default:
		if word == "sqrt" || IsGreek(word) {
			l.name(word, from)
		} else {
			l.emit(badToken, `\`+word, from)
		}
	}
}

// value returns the exact value of a number.
func (t token) value() *big.Rat {
	const mostDigits = 9000
	mantissa, power, _ := strings.Cut(strings.ToLower(t.text), "e")
	exponent, err := strconv.Atoi(power)
	if power != "" && err != nil || len(mantissa) > mostDigits || max(exponent, -exponent) > mostDigits {
		t.Failf("this number is too large: the limit is %d digits", mostDigits)
	}
	value, ok := new(big.Rat).SetString(t.text)
	if !ok {
		t.Failf("%s is not a number", t.Short())
	}
	return value
}
