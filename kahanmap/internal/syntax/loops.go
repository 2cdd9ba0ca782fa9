package syntax

import (
	"slices"
	"strings"
)

// This file reads ranges, and the operators ∑, ∏ and ∇:
//
//	loop = name "=" sum "…" sum | sum relation sum

// joinDots makes one token of the points in 1..N, which the lexer gives one by one.
func joinDots(ts Tokens) (joined Tokens) {
	for _, t := range ts {
		last := joined.Last()
		follows := (last.Is(".") || last.IsForeign(Dots)) && last.To == t.From
		if !follows || !t.Is(".") && (t.Kind != NumberToken || t.Text[0] != '.') {
			joined = append(joined, t)
			continue
		}
		joined[len(joined)-1] = t.Source.Span(last.From, t.From+1).Token(ForeignToken, Dots)
		if t.Kind == NumberToken { // the .5 of 1..5
			joined = append(joined, t.Source.Span(t.From+1, t.To).Token(NumberToken, t.Text[1:]))
		}
	}
	return joined
}

// rangeEnd returns the place after the range that begins at i, or 0 if none does.
func (ts Tokens) rangeEnd(i int) int {
	if !ts.At(i).IsName() || !ts.At(i+1).Is("=") {
		return 0
	}
	const longest = 200
	rest := ts[i+2 : min(i+longest, len(ts))]
	rest = rest[:rest.statementEnd(0)]
	if rest.Find(func(t Token) bool { return t.IsForeign(Dots) }) < 0 {
		return 0
	}
	return i + 2 + len(rest)
}

// atLoop recognizes a range or a condition where a statement could begin. In
// i, j = 1..N the lone i counts too.
func (p *parser) atLoop() bool {
	if !p.hasArrays() {
		return false
	}
	statement := p.tokens[p.at:p.tokens.statementEnd(p.at)]
	return p.tokens.rangeEnd(p.tokens.skipNames(p.at)) > 0 || statement.Find(Token.IsRelation) >= 0 && statement.Index("=") < 0
}

// skipNames returns the place of the last name in i, j, k.
func (ts Tokens) skipNames(i int) int {
	const most = 8
	for range most {
		if ts.At(i).IsName() && ts.At(i+1).Is(",") {
			i += 2
		}
	}
	return i
}

// loop gives a range or a condition to the statement before it.
func (p *parser) loop(file *File) {
	part := p.argument()
	if len(file.Statements) == 0 {
		p.leading = append(p.leading, part)
		return
	}
	last := &file.Statements[len(file.Statements)-1]
	last.Loop = append(last.Loop, part)
}

// argument reads a formula, a range or a condition.
func (p *parser) argument() *Expr {
	first := p.peek()
	if !p.hasArrays() {
		return p.sum()
	}
	index := p.tokens.skipNames(p.at)
	if p.tokens.rangeEnd(index) == 0 {
		left := p.sum()
		if !p.peek().IsRelation() {
			return left
		}
		sign := p.take()
		right := p.sum()
		return &Expr{Span: p.since(first.Span), Kind: Condition, Name: sign.Text, Args: []*Expr{left, right}}
	}
	comma := p.at + 1
	isLast := index == p.at
	p.at = index + len("i=")
	from := p.sum()
	if !p.peek().IsForeign(Dots) {
		p.unexpected("..")
	}
	p.take()
	if p.peek().Is("\n") {
		p.unexpected("the end of the range")
	}
	e := &Expr{Kind: Range, Name: first.Text, Args: []*Expr{from, p.sum()}}
	e.Span = p.since(first.Span)
	if !isLast { // the next name reads the same bounds
		p.at = comma
	}
	return e
}

// subscripts parses those of a token.
func (p *parser) subscripts(t Token) (list []*Expr) {
	if t.Subscripts == nil || !p.hasArrays() {
		return nil
	}
	for _, piece := range *t.Subscripts {
		inner := *p
		inner.tokens = append(slices.Clip(piece), t.Token(EndToken, ""))
		inner.at = 0
		inner.brackets = 1
		list = append(list, inner.argument())
		if inner.peek().Kind != EndToken {
			inner.unexpected("the end of the subscript")
		}
	}
	return list
}

func (p *parser) isOperator(t Token) bool { return p.hasArrays() && t.IsForeign("∇", "∑", "∏") }

func (p *parser) beginsArrayFactor(t Token) bool {
	return p.isOperator(t) || p.hasArrays() && t.Is("[")
}

// operator reads one of those, as the call that it stands for.
func (p *parser) operator() *Expr {
	p.enter()
	defer p.leave()
	sign := p.take()
	e := &Expr{Kind: Call}
	if sign.Text == "∇" {
		e.Name = "grad"
		e.Args = p.gradient()
	} else {
		e.Name = map[string]string{"∑": "sum", "∏": "product"}[sign.Text]
		e.Args = p.bigOperator(sign)
	}
	e.Span = p.since(sign.Span)
	return e
}

// gradient reads what follows ∇: the function, and the vector if the text names it.
func (p *parser) gradient() []*Expr {
	var vector []*Expr
	if p.accept("_") {
		vector = []*Expr{p.atom()}
		p.applied = nil
	}
	function := p.atom()
	hasBracket := p.applied == function
	p.applied = nil
	if hasBracket && p.tokens[p.at+1:p.tokens.Closing(p.at)].Index("+", "-", "*") < 0 {
		arguments := p.bracket() // as in ∇H(x, y)
		if vector == nil {
			vector = []*Expr{arguments}
		}
	}
	return append([]*Expr{function}, vector...)
}

// bigOperator reads the term after ∑ or ∏, and returns it with the ranges.
func (p *parser) bigOperator(sign Token) []*Expr {
	loop := p.subscripts(sign)
	if loop == nil {
		sign.Failf("this needs a range, as in sum(x[j], j = 1..N)")
	}
	var indices []string
	for i, part := range loop {
		if part.IsBare() {
			loop[i] = &Expr{Span: part.Span, Kind: Range, Name: part.Name}
		}
		if loop[i].Kind == Range {
			indices = append(indices, part.Name)
		}
	}
	if indices == nil { // as under ∑_{j≠i}
		for _, name := range Find((*Expr).IsBare, loop...) {
			indices = append(indices, name.Name)
		}
	}
	start := p.at
	term := p.product()
	// A constant factor may stand inside a sum or outside it, but not so with a product.
	if sign.Text == "∏" && term.Kind == Product && !p.tokens[start:p.at].IsGroup() {
		last := term.Args[len(term.Args)-1]
		uses := func(kind Kind) bool {
			return Find(func(e *Expr) bool { return e.Kind == kind && slices.Contains(indices, e.Name) }, last) != nil
		}
		if !uses(Name) || uses(Range) {
			last.Failf("cannot tell whether %s belongs to the product over %s; put brackets around what does",
				last.Short(), strings.Join(indices, ", "))
		}
	}
	return append([]*Expr{term}, loop...)
}
