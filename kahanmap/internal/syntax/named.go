package syntax

// maxOrderBits bounds the order k in diff(x, t, k).
const maxOrderBits = 15

// named reads a name with what is attached to it: primes, an index or arguments.
func (p *parser) named() *Expr {
	t := p.take()
	e := &Expr{Kind: Name, Name: t.Text, Primes: p.primes()}
	e.Subscripts = p.subscripts(t)
	isFunction := IsBuiltin(t.Text) || p.functions[t.Text] || IsTranscendental(t.Text)
	next := p.peek()
	switch {
	case e.IsBare() && !isFunction && p.callsArrayFunction(t):
		e.Kind = Call
		e.Name = arrayFunctions[t.Text]
		e.Args = p.arguments()
	case e.Primes == 0 && isFunction && next.Opens():
		e.Kind = Call
		e.Args = p.arguments()
		if IsBuiltin(t.Text) {
			e.Name = builtins[t.Text]
		}
	case p.clock.Time != "" && p.tokens.argument(p.at) == p.clock.Time:
		p.at += len("(t)")
		e.Kind = OfTime
		e.Primes += p.primes()
	case p.accept(IndexMark):
		if e.Primes > 0 {
			t.Failf("%s has both a derivative and an index", p.since(t.Span).Short())
		}
		e.Kind = Indexed
		e.Mark = Subscript
		e.Args = []*Expr{{Span: t.Span, Kind: Name, Name: p.clock.Index}}
	case e.Primes == 0 && p.atIndex():
		p.index(e)
	case next.Is("("):
		p.applied = e
	}
	if p.ahead(0).Is(".") && p.ahead(1).IsName("diff") && p.ahead(2).Is("(") {
		p.at += 2
		e.Span = t.Span
		e = &Expr{Kind: Call, Name: "diff", Args: append([]*Expr{e}, p.arguments()...)}
	}
	e.Span = p.since(t.Span)
	return p.timeDerivative(e)
}

func (p *parser) primes() int {
	count := 0
	for p.accept("'") {
		count++
	}
	return count
}

// atIndex recognizes [...], _{...}, _(...), and a round bracket that holds a
// shift and nothing else.
func (p *parser) atIndex() bool {
	if p.peek().Is("(") {
		return p.tokens.isIndexAt(p.at, p.clock)
	}
	return p.peek().Is("[") || p.peek().Is("_") && p.ahead(1).Is("{", "(")
}

// index reads the index of e, or the arguments of Mathematica's D[x, t].
func (p *parser) index(e *Expr) {
	e.Kind = Indexed
	e.Mark = Square
	if !p.accept("_") && p.peek().Is("(") {
		e.Mark = Round
	}
	e.Args = p.arguments()
	if len(e.Args) > 1 && e.Name == "D" && !p.clock.IsLattice() {
		e.Kind = Call
		e.Name = "diff"
	}
}

// timeDerivative turns diff(x(t), t) and its like into x with primes.
func (p *parser) timeDerivative(e *Expr) *Expr {
	if e.Kind != Call || e.Name != "diff" || len(e.Args) < 2 || e.Args[0].Kind != Name && e.Args[0].Kind != OfTime {
		return e
	}
	by := e.Args[1:]
	if len(by) == 1 && by[0].Kind == List {
		by = by[0].Args
	}
	order := 0
	for i, arg := range by {
		isOrder := arg.Kind == Number && arg.Value.IsInt() && arg.Value.Sign() > 0 && arg.Value.Num().BitLen() <= maxOrderBits
		switch {
		case arg.IsName(p.clock.Time):
			order++
		case i == 1 && isOrder:
			order = int(arg.Value.Num().Int64())
		default:
			return e
		}
	}
	derivative := *e.Args[0]
	derivative.Span = e.Span
	derivative.Primes += order
	derivative.Mark = ByDiff
	return &derivative
}
