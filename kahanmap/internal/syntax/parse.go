package syntax

import (
	"math/big"
	"slices"
)

// The grammar of a formula, with one function for each line:
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed | power}
//	signed  = ("+" | "-") signed | power
//	power   = atom ["^" signed]
//	atom    = number | named | "√" atom | bracket | "∇" atom | ("∑" | "∏") product
//
// Factors may stand side by side, except where readers disagree on the meaning.

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

type parser struct {
	tokens    Tokens // the last is of the kind EndToken
	at        int
	depth     int
	brackets  int // inside them, lines do not end
	clock     Clock
	functions map[string]bool
	words     map[string]bool // as in File
	leading   []*Expr         // the ranges before the first statement
	applied   *Expr           // the name just read, if a round bracket comes next
}

func (f *File) newParser(source *Source, tokens Tokens) *parser {
	end := source.Span(len(source.Text), len(source.Text)).Token(EndToken, "")
	return &parser{tokens: append(slices.Clip(tokens), end), clock: f.Clock, functions: f.Functions, words: f.words}
}

func (p *parser) ahead(n int) Token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (p *parser) skipLines() {
	for p.ahead(0).Is("\n") {
		p.at++
	}
}

func (p *parser) peek() Token {
	if p.brackets > 0 {
		p.skipLines()
	}
	return p.ahead(0)
}

func (p *parser) take() Token {
	t := p.peek()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) accept(symbols ...string) bool {
	found := p.peek().Is(symbols...)
	if found {
		p.at++
	}
	return found
}

// lastTaken returns the place of the last token before the current one.
func (p *parser) lastTaken() Span {
	last := max(p.at-1, 0)
	for last > 0 && p.tokens[last].Is("\n") {
		last--
	}
	return p.tokens[last].Span
}

func (p *parser) since(first Span) Span { return first.Through(p.lastTaken()) }

func (p *parser) enter() {
	p.depth++
	if p.depth > MaxNesting {
		p.peek().FailNesting()
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) unexpected(wanted string) {
	t := p.peek()
	switch {
	case t.Kind == ForeignToken && len([]rune(t.Text)) == 1:
		t.Failf("unexpected character %q", t.Text)
	case t.Kind == ForeignToken:
		t.Failf("cannot read %s", printable(t.Text))
	case t.Kind == EndToken || t.Is("\n"):
		end := p.lastTaken().To
		t.Source.Span(end, end).Failf("expected %s, but the line ends", wanted)
	case t.Is(","):
		p.at++
		p.refuseDecimalComma()
	}
	t.Failf("expected %s, found %s", wanted, t.Short())
}

// continues moves on to a line that begins with a sign and is no statement.
func (p *parser) continues() bool {
	ahead := 0
	for p.ahead(ahead).Is("\n") {
		ahead++
	}
	if ahead == 0 || !p.ahead(ahead).Is("+", "-") || p.holdsEquation(ahead) {
		return false
	}
	p.at += ahead
	return true
}

func (p *parser) sum() *Expr {
	p.skipLines()
	first := p.peek().Span
	terms := []*Expr{p.product()}
	for p.peek().Is("+", "-") || p.continues() {
		sign := p.take()
		term := p.product()
		term.Inverse = sign.Is("-")
		terms = append(terms, term)
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return &Expr{Span: p.since(first), Kind: Sum, Args: terms}
}

func (p *parser) product() *Expr {
	factors := []*Expr{p.signed()}
	for {
		next := p.peek()
		if next.Is("*", "/") {
			p.take()
			factor := p.signed()
			factor.Inverse = next.Is("/")
			factor.Joint = p.joint(next)
			factors = append(factors, factor)
			continue
		}
		if !next.IsName() && next.Kind != NumberToken && !next.Is("(", "{", "√") && !p.beginsArrayFactor(next) {
			break
		}
		factors = append(factors, p.adjacentFactor(factors))
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return &Expr{Span: factors[0].Through(factors[len(factors)-1].Span), Kind: Product, Args: factors}
}

// adjacentFactor reads a factor with no sign before it, and refuses x 2 and 1/2x.
func (p *parser) adjacentFactor(factors []*Expr) *Expr {
	last := factors[len(factors)-1]
	next := p.peek()
	if next.Kind == NumberToken {
		next.Failf("%[3]s is ambiguous: write %[1]s*%[2]s for a product or %[1]s^%[2]s for a power",
			last.Short(), next.Short(), last.Through(next.Span).Short())
	}
	factor := p.power()
	if last.Inverse {
		top := factors[0].Through(factors[len(factors)-2].Span)
		next.Failf("%[4]s is ambiguous: write (%[1]s/%[2]s)*%[3]s or %[1]s/(%[2]s*%[3]s)",
			top.Short(), last.Short(), factor.Short(), top.Through(factor.Span).Short())
	}
	return factor
}

func (p *parser) signed() *Expr {
	p.enter()
	defer p.leave()
	p.skipLines()
	if !p.peek().Is("+", "-") {
		return p.power()
	}
	sign := p.take()
	operand := p.signed()
	if sign.Is("+") {
		return operand
	}
	minusOne := &Expr{Span: sign.Span, Kind: Number, Value: big.NewRat(-1, 1)}
	return &Expr{Span: p.since(sign.Span), Kind: Product, Args: []*Expr{minusOne, operand}}
}

func (p *parser) power() *Expr {
	base := p.atom()
	if closing := p.tokens.At(p.at - 1); p.hasArrays() && closing.String() == ")" && p.ahead(0).Is("[") && p.ahead(0).From == closing.To {
		base = &Expr{Kind: Entry, Args: []*Expr{base}, Subscripts: p.arguments()}
		base.Span = p.since(base.Args[0].Span)
	}
	for p.hasArrays() && base.Kind == List && p.accept("'") {
		base.Primes++
	}
	if p.peek().Is("'") {
		p.peek().Failf("a prime may only follow the name of a variable")
	}
	if !p.accept("^") {
		return base
	}
	exponent := p.signed()
	return &Expr{Span: p.since(base.Span), Kind: Power, Args: []*Expr{base, exponent}}
}

func (p *parser) atom() *Expr {
	t := p.peek()
	switch {
	case t.Kind == NumberToken:
		return &Expr{Span: t.Span, Kind: Number, Value: p.take().value()}
	case t.IsName():
		return p.named()
	case t.Is("√"):
		p.enter()
		defer p.leave()
		p.take()
		radicand := p.atom()
		return &Expr{Span: p.since(t.Span), Kind: Call, Name: "sqrt", Args: []*Expr{radicand}}
	case t.Opens():
		return p.bracket()
	case p.isOperator(t):
		return p.operator()
	}
	p.unexpected("a number, a name or a bracket")
	return nil
}

func (p *parser) bracket() *Expr {
	name := p.applied
	p.applied = nil
	open := p.peek()
	negative := p.ahead(1).Is("-")
	group := &Expr{Kind: List, Mark: p.listMark()}
	isRow := p.hasArrays() && open.Is("[") && p.ahead(1).Is("[") // [[a, b]] is no column
	group.Args = p.arguments()
	if len(group.Args) == 1 && (!isRow || group.Args[0].Kind != List) {
		group = group.Args[0]
	}
	group.Span = p.since(open.Span)
	// In c(-1)^n the bracket is plainly there for the power.
	if name != nil && (!negative || !p.peek().Is("^")) {
		name.Applied = group
	}
	return group
}

// arguments reads a bracket with one or more expressions.
func (p *parser) arguments() []*Expr {
	function := p.tokens.At(p.at - 1) // some have commas that are no decimal commas
	takesNumbers := function.IsName("Rational") || p.hasArrays() && arrayFunctions[function.Text] != ""
	open := p.take()
	p.brackets++
	items := []*Expr{p.sum()}
	for p.accept(",", "$") {
		if open.Is("(") && len(items) == 1 && items[0].Kind != Name && !takesNumbers {
			p.refuseDecimalComma()
		}
		items = append(items, p.argument())
	}
	if p.peek().Kind == EndToken || p.peek().Is("=", ";") {
		open.Failf("this bracket is never closed")
	}
	if !p.accept(closers[open.Text]) {
		p.unexpected(closers[open.Text])
	}
	p.brackets--
	return items
}
