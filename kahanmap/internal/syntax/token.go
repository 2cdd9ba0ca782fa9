package syntax

import (
	"slices"
	"strings"
)

// TokenKind is the kind of a token.
type TokenKind uint8

// The kinds of token.
const (
	EndToken    TokenKind = iota // what lies beyond either end of a list
	SymbolToken                  // an operator or punctuation, in ASCII; "\n" ends a line
	NameToken
	NumberToken
	ForeignToken // something outside the core language, which only a dialect can read
)

// IndexMark is the symbol that follows x in x_n.
const IndexMark = "_n"

// Token is a name, a number or a sign. Its span is what it was made from.
type Token struct {
	Span
	Kind TokenKind
	Text string
	// Subscripts are those of a component, or the ranges under a ∑ or ∏.
	Subscripts *[]Tokens
}

// Is reports whether t is one of the symbols.
func (t Token) Is(symbols ...string) bool {
	return t.Kind == SymbolToken && slices.Contains(symbols, t.Text)
}

// IsName reports whether t is one of the names, or any name if none is given.
func (t Token) IsName(names ...string) bool {
	return t.Kind == NameToken && (len(names) == 0 || slices.Contains(names, t.Text))
}

// IsForeign reports whether t is one of these foreign tokens.
func (t Token) IsForeign(texts ...string) bool {
	return t.Kind == ForeignToken && slices.Contains(texts, t.Text)
}

// IsInteger reports whether t is a number made of digits alone.
func (t Token) IsInteger() bool {
	return t.Kind == NumberToken && strings.Trim(t.Text, digits) == "" && t.Text != ""
}

// IsRelation reports whether t compares two numbers.
func (t Token) IsRelation() bool { return t.IsForeign("<", ">", "≤", "≥", "≠") }

// Opens reports whether t is an opening bracket.
func (t Token) Opens() bool { return t.Is("(", "[", "{") }

// Closes reports whether t is a closing bracket.
func (t Token) Closes() bool { return t.Is(")", "]", "}") }

// Token returns a token that stands for the span.
func (s Span) Token(kind TokenKind, text string) Token { return Token{Span: s, Kind: kind, Text: text} }

// Symbol returns a symbol that stands for the span.
func (s Span) Symbol(text string) Token { return s.Token(SymbolToken, text) }

// Spell returns the tokens of a piece of the core language, all placed at s.
func (s Span) Spell(core string) Tokens {
	source := &Source{Text: []rune(core)}
	tokens := Lex(source.Span(0, len(source.Text)))
	for i := range tokens {
		tokens[i].Span = s
	}
	return tokens
}

// Tokens is a list of tokens.
type Tokens []Token

// At returns the token at i, and a token of the kind EndToken where there is none.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// Last returns the last token, as At does.
func (ts Tokens) Last() Token { return ts.At(len(ts) - 1) }

// Span returns the stretch from the first token to the last. There must be one.
func (ts Tokens) Span() Span { return ts[0].Through(ts.Last().Span) }

// Closing returns the place of the bracket that closes the one at i, or len(ts).
func (ts Tokens) Closing(i int) int {
	depth := 0
	for ; i < len(ts); i++ {
		if ts[i].Opens() {
			depth++
		} else if ts[i].Closes() {
			depth--
		}
		if depth == 0 {
			break
		}
	}
	return i
}

// IsGroup reports whether the list is one pair of brackets with its content.
func (ts Tokens) IsGroup() bool { return ts.At(0).Opens() && ts.Closing(0) == len(ts)-1 }

// Inside returns a group without its brackets.
func (ts Tokens) Inside() Tokens { return ts[1 : len(ts)-1] }

// Find returns the place of the first token outside all brackets that matches, or -1.
func (ts Tokens) Find(matches func(Token) bool) int {
	for i := 0; i < len(ts); i++ {
		if matches(ts[i]) {
			return i
		}
		if ts[i].Opens() {
			i = ts.Closing(i)
		}
	}
	return -1
}

// Index returns the place of the first of the symbols outside all brackets, or -1.
func (ts Tokens) Index(symbols ...string) int {
	return ts.Find(func(t Token) bool { return t.Is(symbols...) })
}

// Split cuts the list at the symbols outside all brackets, and keeps empty parts.
func (ts Tokens) Split(symbols ...string) []Tokens {
	var parts []Tokens
	for {
		i := ts.Index(symbols...)
		if i < 0 {
			return append(parts, ts)
		}
		parts = append(parts, ts[:i:i])
		ts = ts[i+1:]
	}
}

// Holds reports whether one of the symbols occurs, at any depth.
func (ts Tokens) Holds(symbols ...string) bool {
	return slices.ContainsFunc(ts, func(t Token) bool { return t.Is(symbols...) })
}

// Uses reports whether one of the names occurs, at any depth.
func (ts Tokens) Uses(names ...string) bool {
	return slices.ContainsFunc(ts, func(t Token) bool { return t.IsName(names...) })
}

// Without returns the list without the symbols.
func (ts Tokens) Without(symbols ...string) Tokens {
	return slices.DeleteFunc(slices.Clone(ts), func(t Token) bool { return t.Is(symbols...) })
}

// Check refuses a list that is too long or too deeply nested. The depth bounds
// both recursion and how often a search for a closing bracket meets one token.
func (ts Tokens) Check() {
	if len(ts) > MaxTokens {
		ts[MaxTokens].Failf("the system is too long: the limit is %d names, numbers and signs", MaxTokens)
	}
	depth := 0
	for _, t := range ts {
		if t.Opens() {
			depth++
		} else if t.Closes() {
			depth = max(depth-1, 0)
		}
		if depth > MaxNesting {
			t.FailNesting()
		}
	}
}

// FailNesting abandons the work because s lies too deep.
func (s Span) FailNesting() { s.Failf("nested too deeply: the limit is %d levels", MaxNesting) }

// separators end a statement.
var separators = []string{"\n", ";", ",", ".", ":", "$"}

// startsStatement reports whether a statement can begin at i.
func (ts Tokens) startsStatement(i int) bool {
	return i == 0 || ts[i-1].Is(separators...) || ts[i-1].Is("{", "[")
}

// statementEnd returns the place after the statement that begins at i.
func (ts Tokens) statementEnd(i int) int {
	length := ts[i:].Find(func(t Token) bool { return t.Is(separators...) || t.Closes() })
	if length < 0 {
		return len(ts)
	}
	return i + length
}

// skipPrimes returns the first place from i on that holds no prime.
func (ts Tokens) skipPrimes(i int) int {
	for ts.At(i).Is("'") {
		i++
	}
	return i
}

// argument returns the name x if (x) or [x] stands at i.
func (ts Tokens) argument(i int) string {
	if ts.At(i).Is("(", "[") && ts.At(i+1).IsName() && ts.At(i+2).Is(")", "]") {
		return ts[i+1].Text
	}
	return ""
}

// shifted returns the name k if the bracket at i holds k+1, k-2, 3+k or the like.
func (ts Tokens) shifted(i int) string {
	if !ts.At(i).Opens() || !ts.At(i+4).Closes() {
		return ""
	}
	first, sign, second := ts[i+1], ts[i+2], ts[i+3]
	switch {
	case first.IsName() && sign.Is("+", "-") && second.IsInteger():
		return first.Text
	case first.IsInteger() && sign.Is("+") && second.IsName():
		return second.Text
	}
	return ""
}

// IsShift reports whether the list is one bracket that holds k+1, k-2 or 3+k.
func (ts Tokens) IsShift() bool { return len(ts) == len("(k+1)") && ts.shifted(0) != "" }

// HasShift reports whether a name has an index such as [n+1] or (k-1).
func (ts Tokens) HasShift() bool {
	for i, t := range ts {
		isIndex := ts.At(i+1).Is("[") || ts.shifted(i+1) == Usual.Index
		if t.IsName() && isIndex && ts.shifted(i+1) != "" {
			return true
		}
	}
	return false
}

// Formals returns the names x and y if the statement begins f(x, y) =.
func (ts Tokens) Formals() (names []string) {
	end := ts.formalsEnd(0)
	if !ts.At(0).IsName() || !ts.At(end).Is("=") {
		return nil
	}
	for i := 2; i < end; i += 2 {
		names = append(names, ts[i].Text)
	}
	return names
}
