package syntax

import "strings"

// statements reads up to the closing bracket, or to the end if there is none.
func (p *parser) statements(file *File, closing string) {
	p.enter()
	defer p.leave()
	isEnd := func(t Token) bool { return t.Is(closing) || t.Kind == EndToken && closing == "" }
	for {
		for p.accept(separators...) {
			p.refuseDecimalComma()
		}
		if isEnd(p.peek()) {
			p.take()
			return
		}
		p.statement(file)
		next := p.peek()
		after := p.ahead(1)
		goesOn := after.From == next.To && after.Kind != EndToken && !after.Is(separators...) && !after.Is(closing)
		switch {
		case next.Is("="):
			next.Failf("a second = in one statement; separate equations by a new line, ; or a comma")
		case !next.Is(separators...) && !isEnd(next):
			p.unexpected("an operator or the end of the statement")
		case next.Is(".", ":", "$") && goesOn:
			next.Failf("unexpected %s inside a formula; write * to multiply and / to divide", next.Text)
		}
	}
}

func (p *parser) statement(file *File) {
	if p.atDirective() {
		name := strings.ToLower(p.peek().Text)
		p.at += 2
		file.Directives[name] = p.sum().Span
		return
	}
	if p.atLoop() {
		p.loop(file)
		return
	}
	if p.atLabel() {
		p.at += 2
	}
	switch {
	case p.peek().Is("{", "[") && p.wrapsEquation():
		p.statements(file, closers[p.take().Text])
	case p.peek().IsName("Eq") && p.ahead(1).Is("("):
		p.at++
		sides := p.arguments()
		if len(sides) != 2 {
			sides[0].Failf("Eq needs two sides")
		}
		p.add(file, sides[0], sides[1])
	default:
		left := p.sum()
		if !p.accept("=") {
			p.unexpected("=")
		}
		p.add(file, left, p.sum())
	}
}

func (p *parser) add(file *File, left, right *Expr) {
	file.Statements = append(file.Statements, Statement{Left: left, Right: right, Loop: p.leading})
	p.leading = nil
}

// atDirective recognizes time: ..., start: ... and time = frozen.
func (p *parser) atDirective() bool {
	name := strings.ToLower(p.peek().Text)
	if p.ahead(1).Is(":") {
		return name == "time" || name == "start"
	}
	return name == "time" && p.ahead(1).Is("=") && p.ahead(2).IsName("frozen", "autonomize")
}

// atLabel recognizes the name that Maple gives to an equation or to a set of
// them, as in sys := {...}.
func (p *parser) atLabel() bool {
	if !p.peek().IsName() || !p.ahead(1).Is("=") || !p.holdsEquation(2) {
		return false
	}
	return p.ahead(1).String() == ":=" || p.ahead(2).Is("{", "[") || p.ahead(2).IsName("Eq")
}

func marksEquation(t Token) bool { return t.Is("=") || t.IsName("Eq") }

// holdsEquation reports whether an equation begins before the statement that
// has the given token ends.
func (p *parser) holdsEquation(ahead int) bool {
	for depth := 0; ; ahead++ {
		t := p.ahead(ahead)
		switch {
		case marksEquation(t):
			return true
		case t.Kind == EndToken || depth <= 0 && t.Is(separators...):
			return false
		case t.Opens():
			depth++
		case t.Closes():
			depth--
		}
	}
}

// wrapsEquation reports whether the bracket ahead has an equation inside, or is
// never closed.
func (p *parser) wrapsEquation() bool {
	end := p.tokens.Closing(p.at)
	for _, t := range p.tokens[p.at:end] {
		if marksEquation(t) {
			return true
		}
	}
	return end == len(p.tokens)
}

// refuseDecimalComma looks at the comma just taken.
func (p *parser) refuseDecimalComma() {
	before, comma, after := p.tokens.At(p.at-2), p.tokens.At(p.at-1), p.tokens.At(p.at)
	if comma.Is(",") && comma.String() == "," && before.Kind == NumberToken && after.Kind == NumberToken && before.To+1 == after.From {
		comma.Failf("%[1]s,%[2]s is ambiguous: write %[1]s.%[2]s if the comma is a decimal comma, "+
			"or put a space after it if it separates %[1]s from %[2]s", before.Short(), after.Short())
	}
}
