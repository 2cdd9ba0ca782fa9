package syntax

import (
	"math/big"
	"regexp"
	"strings"
)

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

type parser struct {
	tokens    []token
	at        int
	depth     int
	brackets  int // inside them, lines do not end
	functions map[string]bool
	applied   *Expr // the name just read, if a round bracket comes next
}

func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (p *parser) skipLines() {
	for p.ahead(0).is("\n") {
		p.at++
	}
}

func (p *parser) peek() token {
	if p.brackets > 0 {
		p.skipLines()
	}
	return p.ahead(0)
}

func (p *parser) take() token {
	t := p.peek()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) accept(symbols ...string) bool {
	found := p.peek().is(symbols...)
	if found {
		p.at++
	}
	return found
}

func (p *parser) since(first Span) Span {
	last := p.at - 1
	for last > 0 && p.tokens[last].is("\n") {
		last--
	}
	return first.Through(p.tokens[last].Span)
}

func (p *parser) enter() {
	if p.depth++; p.depth > MaxNesting {
		p.peek().Failf("nested too deeply: the limit is %d levels", MaxNesting)
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) unexpected(wanted string) {
	switch t := p.peek(); {
	case t.kind == badToken && len([]rune(t.text)) == 1:
		t.Failf("unexpected character %q", t.text)
	case t.kind == badToken:
		t.Failf("cannot read %s", t.text)
	case t.kind == endToken || t.is("\n"):
		last := p.since(t.Span)
		Span{last.Source, last.To, last.To}.Failf("expected %s, but the line ends", wanted)
	case t.is(","):
		p.at++
		p.refuseDecimalComma()
		fallthrough
	default:
		t.Failf("expected %s, found %s", wanted, t.Short())
	}
}

// continues moves on to a line that begins with a sign and is no statement.
func (p *parser) continues() bool {
	ahead := 0
	for p.ahead(ahead).is("\n") {
		ahead++
	}
	if ahead == 0 || !p.ahead(ahead).is("+", "-") || p.holdsEquation(ahead) {
		return false
	}
	p.at += ahead
	return true
}

func (p *parser) sum() *Expr {
	p.skipLines()
	first := p.peek().Span
	terms := []*Expr{p.product()}
	for p.peek().is("+", "-") || p.continues() {
		sign := p.take()
		term := p.product()
		term.Inverse = sign.text == "-"
		terms = append(terms, term)
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return &Expr{Span: p.since(first), Kind: Sum, Args: terms}
}

func (p *parser) startsFactor() bool {
	t := p.peek()
	return t.kind == nameToken || t.kind == numberToken || t.is("(", "{", "√", "frac")
}

func (p *parser) product() *Expr {
	factors := []*Expr{p.signed()}
	for {
		last := factors[len(factors)-1]
		switch next := p.peek(); {
		case next.is("*", "/"):
			p.take()
			factor := p.signed()
			factor.Inverse = next.text == "/"
			factors = append(factors, factor)
		case !p.startsFactor():
			if len(factors) == 1 {
				return last
			}
			return &Expr{Span: factors[0].Through(last.Span), Kind: Product, Args: factors}
		case next.kind == numberToken:
			next.Failf("%[3]s is ambiguous: write %[1]s*%[2]s for a product or %[1]s^%[2]s for a power", last.Short(), next.Short(), last.Through(next.Span).Short())
		case last.Inverse:
			factor := p.power()
			top := factors[0].Through(factors[len(factors)-2].Span)
			next.Failf("%[4]s is ambiguous: write (%[1]s/%[2]s)*%[3]s or %[1]s/(%[2]s*%[3]s)", top.Short(), last.Short(), factor.Short(), top.Through(factor.Span).Short())
		default:
			factors = append(factors, p.power())
		}
	}
}

func (p *parser) signed() *Expr {
	p.enter()
	defer p.leave()
	p.skipLines()
	if !p.peek().is("+", "-") {
		return p.power()
	}
	sign := p.take()
	operand := p.signed()
	if sign.text == "+" {
		return operand
	}
	minusOne := &Expr{Span: sign.Span, Kind: Number, Value: big.NewRat(-1, 1)}
	return &Expr{Span: p.since(sign.Span), Kind: Product, Args: []*Expr{minusOne, operand}}
}

func (p *parser) power() *Expr {
	base := p.atom()
	if p.peek().is("'") {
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
	if t.is("√", "frac") {
		p.enter()
		defer p.leave()
	}
	switch {
	case t.kind == numberToken:
		return &Expr{Span: t.Span, Kind: Number, Value: p.take().value()}
	case t.kind == nameToken:
		return p.named()
	case t.is("√"):
		p.take()
		radicand := p.atom()
		return &Expr{Span: p.since(t.Span), Kind: Call, Name: "sqrt", Args: []*Expr{radicand}}
	case t.is("frac"):
		p.take()
		top, bottom := p.atom(), p.atom()
		bottom.Inverse = true
		return &Expr{Span: p.since(t.Span), Kind: Product, Args: []*Expr{top, bottom}}
	case t.is("(", "[", "{"):
		return p.bracket()
	}
	p.unexpected("a number, a name or a bracket")
	return nil
}

func (p *parser) bracket() *Expr {
	open, name := p.peek(), p.applied
	p.applied = nil
	negative := p.ahead(1).is("-")
	group := &Expr{Kind: List, Args: p.arguments()}
	if len(group.Args) == 1 {
		group = group.Args[0]
	}
	// In c(-1)^n the bracket is plainly there for the power.
	if group.Span = p.since(open.Span); name != nil && (!negative || !p.peek().is("^")) {
		name.Applied = group
	}
	return group
}

// arguments reads a bracket with one or more expressions.
func (p *parser) arguments() []*Expr {
	open := p.take()
	p.brackets++
	items := []*Expr{p.sum()}
	for p.accept(",", "$") {
		if open.is("(") && len(items) == 1 && items[0].Kind != Name {
			p.refuseDecimalCommaIn(open)
		}
		items = append(items, p.sum())
	}
	if next := p.peek(); next.kind == endToken || next.is("=", ";") {
		open.Failf("this bracket is never closed")
	}
	if !p.accept(closers[open.text]) {
		p.unexpected(closers[open.text])
	}
	p.brackets--
	return items
}

// refuseDecimalCommaIn spares Rational(1,2), whose comma is no decimal comma.
func (p *parser) refuseDecimalCommaIn(open token) {
	if !strings.HasSuffix(string(open.Source.Text[max(0, open.From-len("Rational")):open.From]), "Rational") {
		p.refuseDecimalComma()
	}
}

var (
	timePattern  = regexp.MustCompile(`^[(\[]t[)\]]`)
	indexPattern = regexp.MustCompile(`^\((?:n(?:[-+]\d+)?|\d+\+n)\)`)
)

func (p *parser) matches(pattern *regexp.Regexp) bool {
	if !p.ahead(0).is("(", "[") {
		return false
	}
	var text strings.Builder
	for i := range 5 {
		text.WriteString(p.ahead(i).text)
	}
	return pattern.MatchString(text.String())
}

func (p *parser) primes() int {
	count := 0
	for p.accept("'") {
		count++
	}
	return count
}

func (p *parser) named() *Expr {
	t := p.take()
	e := &Expr{Kind: Name, Name: t.text, Primes: p.primes()}
	opens := p.peek().is("(", "[", "{")
	switch {
	case e.Primes == 0 && opens && (IsBuiltin(t.text) || p.functions[t.text] || IsTranscendental(t.text)):
		e.Kind, e.Args = Call, p.arguments()
		if IsBuiltin(t.text) {
			e.Name = builtins[t.text]
		}
	case p.matches(timePattern):
		p.at += 3
		e.Kind = OfTime
		e.Primes += p.primes()
	case e.Primes > 0 && p.accept("_n"):
		t.Failf("%s has both a derivative and an index", p.since(t.Span).Short())
	case p.accept("_n"):
		e.Kind, e.Mark, e.Args = Indexed, '_', []*Expr{{Span: t.Span, Kind: Name, Name: "n"}}
	case e.Primes == 0 && (p.peek().is("[") || p.matches(indexPattern) || p.ahead(0).is("_") && p.ahead(1).is("{", "(")):
		if e.Kind, e.Mark = Indexed, '['; !p.accept("_") && p.peek().is("(") {
			e.Mark = '('
		}
		if e.Args = p.arguments(); len(e.Args) > 1 && t.text == "D" {
			e.Kind, e.Name = Call, "diff"
		}
	case p.peek().is("("):
		p.applied = e
	}
	if p.ahead(0).is(".") && p.ahead(1).text == "diff" && p.ahead(2).is("(") {
		p.at += 2
		e.Span = t.Span
		e = &Expr{Kind: Call, Name: "diff", Args: append([]*Expr{e}, p.arguments()...)}
	}
	e.Span = p.since(t.Span)
	return timeDerivative(e)
}

// timeDerivative turns diff(x(t), t) and its like into x with primes.
func timeDerivative(e *Expr) *Expr {
	if e.Kind != Call || e.Name != "diff" || len(e.Args) < 2 || e.Args[0].Kind != Name && e.Args[0].Kind != OfTime {
		return e
	}
	by, order := e.Args[1:], 0
	if len(by) == 1 && by[0].Kind == List {
		by = by[0].Args
	}
	for i, arg := range by {
		switch {
		case arg.IsName("t"):
			order++
		case i == 1 && arg.Kind == Number && arg.Value.IsInt() && arg.Value.Sign() > 0 && arg.Value.Num().BitLen() < 16:
			order = int(arg.Value.Num().Int64())
		default:
			return e
		}
	}
	derivative := *e.Args[0]
	derivative.Span, derivative.Primes, derivative.Mark = e.Span, derivative.Primes+order, 'd'
	return &derivative
}
