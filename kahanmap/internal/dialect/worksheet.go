package dialect

import (
	"slices"
	"strings"
)

// A worksheet of Maple or Mathematica gives names to formulas, to equations and
// to lists of them, and hands some to a solver. The system is what the first
// solver gets, or else every equation. The definitions that it uses come with it.
//
// The core language has one definition for each name, in no order. So wherever a
// name means one thing here and another there (under a rule, as a local name, or
// before it is assigned again), one of the two gets a fresh name.

// A worksheet holds what differs between the two languages. Once normalized, both
// write := for an assignment, = for an equation and -> for a rule.
type worksheet struct {
	statements func(*sheetReader) []tokens
	callWith   string          // the bracket of a call
	solvers    map[string]bool // their first argument is the system
	joiners    map[string]bool // all their arguments are parts of it
	shows      map[string]bool // these only compute and show results
	clears     map[string]bool
	loops      map[string]bool
	keywords   map[string]bool // no parameter has these names
}

func (w *worksheet) isMaple() bool { return w.callWith == "(" }

type sheetReader struct {
	*worksheet
	page        *page
	spellings   []string // pairs of a letter and the word that stood for it
	definitions []*definition
	byName      map[string][]*definition // several, if they give components
	unbound     map[string]bool          // the names that a formula looks up only when it is used
	replacedIn  map[string]bool          // the names of which a rule has replaced a component
	loose       []*definition            // the equations that stand by themselves, with no left side
	equations   []tokens
	solved      bool
	aside       []span
	names       int // how many fresh ones there are
	effort
}

func (w *worksheet) read(p *page) tokens {
	r := &sheetReader{
		effort:    effort{what: "worksheet", parts: "names"},
		worksheet: w, page: p, byName: map[string][]*definition{}, unbound: map[string]bool{}, replacedIn: map[string]bool{},
	}
	for _, ts := range w.statements(r) {
		r.statement(ts)
	}
	if !r.solved {
		r.takeAll()
	}
	return r.write()
}

// enter counts one level of nesting, and the tokens that it handles.
func (r *sheetReader) enter(ts tokens) (leave func()) {
	if len(ts) == 0 {
		return func() {}
	}
	r.count(ts)
	return r.deepen(ts[0].Span)
}

func (r *sheetReader) count(ts tokens) {
	if len(ts) > 0 {
		r.spend(len(ts), ts[0].Span)
	}
}

func (r *sheetReader) statement(ts tokens) {
	call := r.solverCall(ts)
	switch {
	case r.solved:
		if call >= 0 {
			cautionOfSecond(r.page, ts[call])
		}
		r.aside = append(r.aside, ts.Span())
	case call >= 0:
		r.solve(ts)
	case ts.Index(":=") > 0:
		r.assign(ts)
	case r.clears[ts[0].Text]:
		r.clear(ts)
	case r.shows[ts[0].Text] || !ts.Holds("=") && len(r.byName[ts[0].Text]) > 0:
		r.refuseInnerAssignment(ts)
		r.aside = append(r.aside, ts.Span())
	case ts.Holds("=") && (!r.isCall(ts) || r.joiners[ts[0].Text] || isSubstitution(ts[0])):
		r.refuseInnerAssignment(ts)
		r.loose = append(r.loose, r.newDefinition(nil, ts, false))
	default:
		r.refuse(ts)
	}
}

func (r *sheetReader) isCall(ts tokens) bool {
	return ts.At(0).IsName() && ts.At(1).Is(r.callWith) && ts[1:].IsGroup()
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

func isScope(t token) bool { return t.IsName("With", "Module", "Block") }

// refuseInnerAssignment refuses Print[a = 2]. What a Module assigns to is taken to be its own.
func (r *sheetReader) refuseInnerAssignment(ts tokens) {
	for i := 0; i < len(ts); i++ {
		if isScope(ts[i]) && ts.At(i+1).Opens() {
			i = ts.Closing(i + 1)
		} else if ts[i].Is(":=") {
			r.refuseLoops(ts[:i])
			ts[i].Failf("cannot read an assignment inside another statement; give it a line of its own")
		}
	}
}

// solve reads a statement that calls a solver, perhaps from within With or Module.
func (r *sheetReader) solve(ts tokens) {
	defer r.enter(ts)()
	at := ts.Index(":=")
	call := r.solverCall(ts)
	if 0 < at && at < call {
		r.solve(r.withFreshNames(ts[at+1:], formalsOf(ts[:at])))
		return
	}
	r.refuseLoops(ts[:call])
	for i, t := range ts[:call] {
		if isScope(t) && ts.At(i+1).Is("[") && ts.Closing(i+1) > call {
			r.refuseInnerAssignment(ts[:i])
			r.refuseLateRule(ts, ts.Closing(i+1))
			r.runScope(t, ts[i+2:ts.Closing(i+1)])
			return
		}
	}
	end := ts.Closing(call + 1)
	r.refuseInnerAssignment(ts[:end])
	r.refuseLateRule(ts, end)
	system := ts[call+2 : end].Split(",")[0]
	if len(system) == 0 || slices.ContainsFunc(ts[:call], isSubstitution) {
		r.refuse(ts[slices.IndexFunc(ts, func(t token) bool { return isSubstitution(t) || r.solvers[t.Text] }):])
	}
	r.solved = true
	for _, d := range r.loose {
		r.aside = append(r.aside, d.place)
		if d.sequence.IsName() {
			r.spoil(d.sequence, "cannot read the recursion for %s beside a solver; put it among the equations")
		}
	}
	r.take(system)
}

func (r *sheetReader) refuseLateRule(ts tokens, end int) {
	if ts.At(end + 1).Is("/.") {
		ts[end+1].Failf("cannot read a substitution after the solver; put it on the equations")
	}
}

// runScope reads the inside of With[{a = 1}, ...], Module or Block. Only Block
// reaches into what was defined before; the others rename what they hold.
func (r *sheetReader) runScope(kind token, inside tokens) {
	parts := inside.Split(",")
	if len(parts) != 2 || !parts[0].IsGroup() {
		refuseCall(kind.Span)
	}
	var locals, values []tokens
	var names []string
	for _, item := range slices.DeleteFunc(parts[0].Inside().Split(","), isEmpty) {
		if !item[0].IsName() || len(item) > 1 && (len(item) < len("a=1") || !item[1].Is(":=")) {
			refuseStatement(item)
		}
		names = append(names, item[0].Text)
		locals = append(locals, item[:1])
		values = append(values, item[1:])
	}
	body := parts[1]
	if kind.IsName("Block") {
		if slices.Concat(values...).Uses(names...) && len(names) > 0 {
			kind.Failf("cannot read a Block whose values use its own names")
		}
		for _, name := range locals {
			r.forget(name[0])
		}
	} else {
		fresh := r.withFreshNames(slices.Concat(slices.Concat(locals...), body), names)
		for i := range locals {
			locals[i] = fresh[i : i+1]
		}
		body = fresh[len(locals):]
	}
	for i, value := range values {
		if len(value) > 0 {
			r.assign(slices.Concat(locals[i], value))
		}
	}
	for _, statement := range slices.DeleteFunc(body.Split(";"), isEmpty) {
		r.statement(statement)
	}
}

// clear reads restart, Clear[a, b] and ClearAll["Global`*"].
func (r *sheetReader) clear(ts tokens) {
	r.aside = append(r.aside, ts.Span())
	isAll := len(ts) == 1
	for _, t := range ts[1:] {
		pattern, isString := content(t)
		switch {
		case isString && strings.HasSuffix(pattern, "`*"):
			isAll = true
		case t.IsName():
			r.forget(t)
		case !t.Is("[", "]", ",") && len(r.byName) > 0:
			ts.Span().Failf("cannot tell which names %s clears", ts.Span().Short())
		}
	}
	if !isAll {
		return
	}
	r.unbound = map[string]bool{}
	for _, d := range r.definitions {
		if !isFresh(d.left[0].Text) {
			r.forget(d.left[0])
		}
	}
}

// takeAll takes every equation, those with names too. It begins at the end, since
// a later name may stand for a list of earlier ones.
func (r *sheetReader) takeAll() {
	for _, d := range r.loose {
		r.take(d.value())
	}
	for _, d := range slices.Backward(r.definitions) {
		if !d.used && !d.isHidden && d.right.Holds("=", "->") && !r.shows[d.right[0].Text] {
			r.take(d.value())
		}
	}
	slices.SortStableFunc(r.equations, func(a, b tokens) int { return a[0].From - b[0].From })
}

// take adds the equations of a list or of a name.
func (r *sheetReader) take(ts tokens) {
	for _, item := range r.items(r.applyRules(ts)) {
		if item.Index("=", "->") <= 0 {
			r.refuse(item)
		}
		r.equations = append(r.equations, withSign(item, "->", "="))
	}
}

// items returns what a list holds, at any depth, also under names and in calls that join lists.
func (r *sheetReader) items(ts tokens) (items []tokens) {
	if len(ts) == 0 {
		return nil
	}
	defer r.enter(ts)()
	parts := ts.Split(",", "&&", "union")
	switch {
	case len(parts) > 1:
		for _, part := range parts {
			items = append(items, r.items(part)...)
		}
		return items
	case ts.IsGroup():
		return r.items(ts.Inside())
	case r.isCall(ts) && r.joiners[ts[0].Text]:
		return r.items(ts[1:])
	case len(ts) == 1 && r.plainDefinition(ts[0]) != nil:
		return r.items(r.applyRules(r.plainDefinition(ts[0]).value()))
	}
	return []tokens{ts}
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
