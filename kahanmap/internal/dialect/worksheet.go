package dialect

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A worksheet of Maple or Mathematica gives names to formulas, to equations and
// to lists of them, and hands some to a solver. The system is what the first
// solver gets, or else every equation. The definitions that it uses come with it.

// A worksheet holds what differs between the two languages. Once normalized, both
// write := for an assignment, = for an equation and -> for a rule.
type worksheet struct {
	statements func(*page) []tokens
	callWith   string          // the bracket of a call
	solvers    map[string]bool // their first argument is the system
	joiners    map[string]bool // all their arguments are parts of it
	shows      map[string]bool // these only show results
	loops      map[string]bool
}

type sheetReader struct {
	*worksheet
	page        *page
	definitions []tokens         // in order, as left := right
	byName      map[string][]int // places in definitions
	used        map[int]bool
	equations   []tokens
	lefts       map[string]bool // the names on the left of the equations
	aside       []span
	work        int
}

func (w *worksheet) read(p *page) tokens {
	r := sheetReader{worksheet: w, page: p, byName: map[string][]int{}, used: map[int]bool{}}
	var loose []tokens // equations that stand by themselves
	solved := false
	for _, ts := range w.statements(p) {
		call := r.solverCall(ts)
		switch {
		case solved:
			if call >= 0 {
				p.Caution(ts[call].Span, "this call of %s is set aside: only the first problem is read", ts[call].Text)
			}
			r.aside = append(r.aside, ts.Span())
		case call >= 0:
			solved = true
			r.solve(ts, call)
		case ts.Index(":=") > 0:
			loose = append(loose, r.assign(ts)...)
		case w.shows[ts[0].Text] || !ts.Holds("=") && len(r.byName[ts[0].Text]) > 0:
			r.aside = append(r.aside, ts.Span())
		case ts.Holds("="):
			loose = append(loose, ts)
		default:
			r.refuse(ts)
		}
	}
	if !solved {
		r.takeAll(loose)
		return r.write()
	}
	for _, ts := range loose {
		r.aside = append(r.aside, ts.Span())
	}
	return r.write()
}

func (r *sheetReader) solverCall(ts tokens) int {
	for i, t := range ts {
		if r.solvers[t.Text] && ts.At(i+1).Is(r.callWith) {
			return i
		}
	}
	return -1
}

// refuse names the loop or the call in a statement that is not understood.
func (r *sheetReader) refuse(ts tokens) {
	r.refuseLoops(ts)
	if ts[0].IsName() && ts.At(1).Is(r.callWith) {
		refuseCall(ts[0].Span)
	}
	refuseStatement(ts)
}

func (r *sheetReader) refuseLoops(ts tokens) {
	for _, t := range ts {
		if t.IsName() && r.loops[t.Text] {
			t.Failf("cannot read a loop or a procedure (%s): write out each equation", t.Text)
		}
	}
}

// assign files a definition. It returns the statement as an equation if it gives
// a value of a sequence, as a[n_] := ... and a[1] = 1 may.
func (r *sheetReader) assign(ts tokens) []tokens {
	at := ts.Index(":=")
	left, right := ts[:at], ts[at+1:]
	if !left.At(0).IsName() || len(right) == 0 {
		r.refuse(ts)
	}
	isSequence := len(left) > 1 && (right.Uses(left[0].Text) || right.Index(":=") >= 0 || left.At(2).Kind == syntax.NumberToken)
	if isSequence && !isComponent(left, right) || left.Holds("'", "+", "-") {
		return []tokens{withSign(ts, ":=", "=")}
	}
	if right.Index(":=") >= 0 { // a = b = 1
		r.assign(right)
		right = right[:right.Index(":=")]
	}
	r.byName[left[0].Text] = append(r.byName[left[0].Text], len(r.definitions))
	r.definitions = append(r.definitions, slices.Concat(left, ts[at:at+1], right))
	return nil
}

// isComponent recognizes a[1] := 2, which the core language tells from an initial value.
func isComponent(left, right tokens) bool {
	return left.At(2).Kind == syntax.NumberToken && right.Index(":=") < 0
}

func withSign(ts tokens, old, replacement string) tokens {
	ts = slices.Clone(ts)
	for i := range ts {
		if ts[i].Is(old) {
			ts[i].Text = replacement
		}
	}
	return ts
}

func (r *sheetReader) right(definition int) tokens {
	ts := r.definitions[definition]
	return ts[ts.Index(":=")+1:]
}

// solve takes the system from the first argument of a solver.
func (r *sheetReader) solve(ts tokens, call int) {
	r.refuseLoops(ts[:call])
	end := ts.Closing(call + 1)
	for i, t := range ts[:call] {
		if t.IsName("With", "Module", "Block") && ts.At(i+2).Is("{") && ts.Closing(i+2) < call {
			r.assignLocals(ts[i+2 : call])
		}
	}
	if ts.At(end + 1).Is("/.") {
		ts[end+1].Failf("cannot read a substitution after the solver; put it on the equations")
	}
	system := ts[call+2 : end].Split(",")[0]
	if len(system) == 0 {
		r.refuse(ts)
	}
	r.take(system, 0)
}

// assignLocals reads what stands between Module[ and the solver: a list of local
// names, and statements of which the last is the solver's own.
func (r *sheetReader) assignLocals(ts tokens) {
	end := ts.Closing(0)
	body := ts[min(end+2, len(ts)):].Split(";")
	for _, statement := range slices.Concat(ts[1:end].Split(","), body[:len(body)-1]) {
		if statement.Index(":=") > 0 {
			r.equations = append(r.equations, r.assign(statement)...)
		} else if len(statement) > 1 && !r.shows[statement[0].Text] {
			r.refuse(statement)
		}
	}
}

// takeAll takes every equation, those with names too. It begins at the end, since
// a later name may stand for a list of earlier ones.
func (r *sheetReader) takeAll(loose []tokens) {
	for _, ts := range loose {
		r.take(ts, 0)
	}
	for i := range slices.Backward(r.definitions) {
		right := r.right(i)
		if !r.used[i] && right.Holds("=", "->") && !r.shows[right[0].Text] {
			r.used[i] = true
			r.take(right, 0)
		}
	}
	slices.SortStableFunc(r.equations, func(a, b tokens) int { return a[0].From - b[0].From })
}

// take adds the equations of a list, a name or a substitution.
func (r *sheetReader) take(ts tokens, depth int) {
	ts = ts.Without("\n")
	if len(ts) == 0 {
		return
	}
	r.work += len(ts)
	if depth > syntax.MaxNesting || r.work > maxWork {
		ts[0].FailNesting()
	}
	parts := ts.Split(",", "&&", "/.", "union")
	isCall := ts[0].IsName() && ts.At(1).Is(r.callWith) && ts[1:].IsGroup()
	switch {
	case len(parts) > 1:
		for _, part := range parts {
			r.take(part, depth+1)
		}
	case ts.IsGroup():
		r.take(ts.Inside(), depth+1)
	case isCall && r.joiners[ts[0].Text]:
		r.take(ts[1:], depth+1)
	case len(ts) == 1 && len(r.byName[ts[0].Text]) > 0:
		places := r.byName[ts[0].Text]
		last := places[len(places)-1]
		r.used[last] = true
		r.take(r.right(last), depth+1)
	case ts.Index("=", "->") > 0:
		r.equations = append(r.equations, withSign(ts, "->", "="))
	default:
		r.refuse(ts)
	}
}

// write returns the equations after the definitions that they need.
func (r *sheetReader) write() (ts tokens) {
	needed := map[int]bool{}
	seen := map[string]bool{}
	for rest := slices.Concat(r.equations...); len(rest) > 0; {
		name := rest.Last()
		rest = rest[:len(rest)-1]
		if !name.IsName() || seen[name.Text] {
			continue
		}
		seen[name.Text] = true
		for _, place := range r.byName[name.Text] {
			needed[place] = true
			rest = append(rest, r.right(place)...)
		}
	}
	r.lefts = map[string]bool{}
	for _, equation := range r.equations {
		for _, t := range equation[:equation.Index("=")] {
			r.lefts[t.Text] = true
		}
	}
	var statements []tokens
	for i, definition := range r.definitions {
		if needed[i] {
			statements = append(statements, r.functionDefinition(definition))
		} else if !r.used[i] {
			r.aside = append(r.aside, definition.Span())
		}
	}
	for _, statement := range slices.Concat(statements, r.equations) {
		r.checkCalls(statement)
		ts = append(append(ts, statement...), statement.Last().Symbol(";"))
	}
	if !ts.Holds("'") && !ts.Uses("diff", "Diff", "D") && (syntax.Text{Tokens: ts}).FindClock().Time != "" {
		cautionOfTime(r.page, ts)
	}
	noteUnused(r.page, r.aside)
	return ts
}

// functionDefinition writes f[x] := ... as f(x) = ....
func (r *sheetReader) functionDefinition(ts tokens) tokens {
	at := ts.Index(":=")
	ts = withSign(ts, ":=", "=")
	if at > len("f[]") && ts[2].IsName() {
		ts[1].Text = "("
		ts[at-1].Text = ")"
	}
	return ts
}

// checkCalls refuses the calls that the core language would read as products.
func (r *sheetReader) checkCalls(ts tokens) {
	r.refuseLoops(ts)
	for i, t := range ts {
		if t.Kind == syntax.SymbolToken && !t.Is("'", "$", "=", ",") && arithmetic[t.Text] == "" && !t.Opens() && !t.Closes() {
			t.Failf("cannot read %s in a formula: only + - * / and powers are rational", t.Short())
		}
		isKnown := syntax.IsBuiltin(t.Text) || syntax.IsTranscendental(t.Text) || t.IsName("D") || len(r.byName[t.Text]) > 0
		if !t.IsName() || !ts.At(i+1).Is(r.callWith) || isKnown {
			continue
		}
		// What is left must be a function of time, or a sequence.
		argument := ts[i+2 : ts.Closing(i+1)]
		isShift := len(argument.Without("-")) == 1 || ts[i+1:i+len(argument)+3].IsShift()
		if !isShift || looksLikeLibrary(t.Text) && !r.lefts[t.Text] {
			refuseCall(t.Span)
		}
	}
}

// looksLikeLibrary recognizes names such as UnitStep and Heaviside.
var looksLikeLibrary = anyOf(`\A[A-Z][a-z]+[A-Za-z]{2}`)
