package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	digits       = "0123456789"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ⁽⁾"
	subscripts   = "ₙ₊₋₀₁₂₃₄₅₆₇₈₉"
	invisible    = "\u200B\u200C\u200D\u2060\u2061\u2062\u00AD&"
	dotAbove     = '˙' // as it comes out of a PDF, before or after its letter
)

// spellings gives the plain symbols that a character stands for.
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

// dots gives the order of the derivative that a combining mark stands for.
var dots = map[rune]int{'\u0307': 1, '\u0308': 2, '\u20DB': 3, '\u20DC': 4}

type lexer struct {
	source *Source
	text   []rune // the source up to the end of the stretch that is read
	at     int
	tokens Tokens
}

// Lex cuts a stretch of the core language into tokens.
func Lex(span Span) Tokens { return lex(span, span.Source.Text) }

// lex reads text in place of the source's own, which has the same length.
func lex(span Span, text []rune) Tokens {
	l := lexer{source: span.Source, text: text[:span.To], at: span.From}
	for l.at < len(l.text) && len(l.tokens) <= MaxTokens {
		l.next()
	}
	return l.tokens
}

// peek returns a character in its plain form, as x for a mathematical italic x.
func (l *lexer) peek(ahead int) rune {
	if l.at+ahead >= len(l.text) {
		return 0
	}
	r := l.text[l.at+ahead]
	if r <= unicode.MaxASCII || spellings[r] != "" || strings.ContainsRune(superscripts+"ₙ₊₋", r) {
		return r
	}
	plain := []rune(norm.NFKC.String(string(r)))
	if len(plain) == 1 {
		return plain[0]
	}
	return r
}

func (l *lexer) span(from int) Span { return l.source.Span(from, l.at) }

func (l *lexer) emit(kind TokenKind, text string, from int) {
	l.tokens = append(l.tokens, l.span(from).Token(kind, text))
}

func (l *lexer) emitSymbols(symbols string, from int) {
	for _, r := range symbols {
		l.emit(SymbolToken, string(r), from)
	}
}

// skip moves past the first of the prefixes that comes next, if one does.
func (l *lexer) skip(prefixes ...string) bool {
	for _, prefix := range prefixes {
		want := []rune(prefix)
		if slices.Equal(l.text[l.at:min(l.at+len(want), len(l.text))], want) {
			l.at += len(want)
			return true
		}
	}
	return false
}

// skipAll moves past these characters, taken as they are typed.
func (l *lexer) skipAll(characters string) {
	for l.at < len(l.text) && strings.ContainsRune(characters, l.text[l.at]) {
		l.at++
	}
}

func (l *lexer) takeWhile(ok func(rune) bool) string {
	var text []rune
	for ; l.at < len(l.text) && ok(l.peek(0)); l.at++ {
		text = append(text, l.peek(0))
	}
	return string(text)
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsLetter reports whether a name can begin with r.
func IsLetter(r rune) bool {
	return unicode.IsLetter(r) && spellings[r] == "" && r != 'ⁿ' && r != 'ₙ'
}

func isNamePart(r rune) bool { return IsLetter(r) || IsDigit(r) || r == '∞' }

func (l *lexer) next() {
	from := l.at
	r := l.peek(0)
	switch {
	case r == '#':
		l.takeWhile(func(r rune) bool { return r != '\n' })
	case r == '(' && l.skip("(*"):
		l.blockComment(from)
	case r == '&' && l.skip("&&"):
		l.emitSymbols(";", from)
	case r == '\\' && l.skip("\\\n"):
	case r != '\n' && unicode.IsSpace(r), strings.ContainsRune(invisible, r):
		l.at++
	case r == '*' && l.skip("**"):
		l.emitSymbols("^", from)
	case (r == ':' || r == '=') && l.skip(":=", "=="):
		l.emitSymbols("=", from)
	case IsDigit(l.text[l.at]), r == '.' && IsDigit(l.peek(1)):
		l.number()
	case IsLetter(r):
		l.name(from)
	case strings.ContainsRune(superscripts, r):
		l.script("^(", ")", superscripts)
	case r == 'ₙ':
		l.script("[", "]", subscripts)
	default:
		l.single(r)
	}
}

func (l *lexer) blockComment(from int) {
	for !l.skip("*)") {
		l.at++
		if l.at >= len(l.text) {
			l.source.Span(from, from).Failf("this comment is never closed with *)")
		}
	}
}

func (l *lexer) single(r rune) {
	from := l.at
	l.at++
	last := l.tokens.Last()
	numerator, denominator, _ := strings.Cut(norm.NFKC.String(string(r)), "⁄")
	switch {
	case spellings[r] != "":
		l.emitSymbols(spellings[r], from)
	case r == dotAbove && last.IsName() && last.To == from:
		l.emitSymbols("'", from)
	case r == dotAbove && IsLetter(l.peek(0)):
		l.name(from)
		l.emitSymbols("'", from)
	case denominator != "":
		l.emit(NumberToken, numerator+"/"+denominator, from)
	default:
		l.emit(ForeignToken, string(l.text[from]), from)
	}
}

// script reads raised or lowered characters as a bracketed expression.
func (l *lexer) script(open, closing, characters string) {
	from := l.at
	l.skipAll(characters)
	l.emitSymbols(open, from)
	l.tokens = append(l.tokens, l.span(from).Spell(norm.NFKC.String(string(l.text[from:l.at])))...)
	l.emitSymbols(closing, from)
}

func (l *lexer) number() {
	from := l.at
	l.skipAll(digits)
	if l.peek(0) == '.' && l.peek(1) != '.' {
		l.at++
		l.skipAll(digits)
	}
	if l.peek(0) == 'e' || l.peek(0) == 'E' {
		sign := spellings[l.peek(1)]
		if (sign == "-" || sign == "+") && IsDigit(l.peek(2)) {
			l.at += 2
		} else if IsDigit(l.peek(1)) {
			l.at++
		}
		l.skipAll(digits)
	}
	plainMinus := func(r rune) rune {
		if spellings[r] == "-" {
			return '-'
		}
		return r
	}
	l.emit(NumberToken, strings.Map(plainMinus, string(l.text[from:l.at])), from)
}

// name reads a name with its subscripts, and the dots over it as primes.
func (l *lexer) name(from int) {
	var name []rune
	order := 0
	for _, r := range norm.NFD.String(l.stem()) {
		if dots[r] > 0 {
			order += dots[r]
		} else {
			name = append(name, r)
		}
	}
	severalLetters := len(name) > 1 && slices.ContainsFunc(name[1:], IsLetter)
	subscript := l.subscript()
	for subscript != "" && subscript != IndexMark {
		name = append(name, []rune(subscript)...)
		subscript = l.subscript()
	}
	l.span(from).CheckName(string(name))
	if order > 0 && severalLetters && !IsGreek(string(name)) {
		l.emit(ForeignToken, "a dot over one letter of several; put * between factors", from)
		return
	}
	l.emit(NameToken, norm.NFC.String(string(name)), from)
	l.emitSymbols(strings.Repeat("'", order), from)
	if subscript == IndexMark {
		l.emit(SymbolToken, IndexMark, from)
	}
}

// CheckName refuses a name that is too long.
func (s Span) CheckName(name string) {
	if len([]rune(name)) > MaxName {
		s.Failf("this name is too long: the limit is %d characters", MaxName)
	}
}

// stem reads letters, digits and dots. A letter after a lowered digit, as in
// θ₀x, begins another name.
func (l *lexer) stem() string {
	start := l.at
	return l.takeWhile(func(r rune) bool {
		afterSubscript := l.at > start && strings.ContainsRune(subscripts, l.text[l.at-1])
		return dots[r] > 0 || isNamePart(r) && (!afterSubscript || !IsLetter(r))
	})
}

// subscript reads _12, _{12} or _n, and returns it without braces.
func (l *lexer) subscript() string {
	from := l.at
	if l.peek(0) != '_' {
		return ""
	}
	l.at++
	braced := l.skip("{")
	part := l.takeWhile(isNamePart)
	if part == "" || braced && !l.skip("}") {
		l.at = from
		return ""
	}
	return "_" + part
}

// value returns the exact value of a number.
func (t Token) value() *big.Rat {
	const mostDigits = 9000
	mantissa, power, _ := strings.Cut(strings.ToLower(t.Text), "e")
	exponent, err := strconv.Atoi(power)
	if power != "" && err != nil || len(mantissa) > mostDigits || exponent > mostDigits || exponent < -mostDigits {
		t.Failf("this number is too large: the limit is %d digits", mostDigits)
	}
	value, ok := new(big.Rat).SetString(t.Text)
	if !ok {
		t.Failf("%s is not a number", t.Short())
	}
	return value
}
