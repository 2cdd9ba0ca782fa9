package dialect

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A program is read by running it on symbols. The state and the unknown
// parameters are symbols, an assignment defines a new one, and a call of one of
// the program's own functions is followed. What the right-hand side returns are
// then the equations. Since there are no loops and no branches, one run sees all.
//
// Inside a function every statement must be understood. Outside, a script also
// makes grids and plots. So an assignment there that cannot be read only spoils
// its name, and is refused if the equations turn out to need that name.

// A language holds what differs between Julia, MATLAB and Python.
type language struct {
	lexicon
	base           int    // the index of a vector's first entry
	indexBracket   string // [ or (
	juxtaposes     bool   // 2x is a product
	spacesPart     bool   // [a b] has two entries
	copiesTables   bool   // b = a copies a vector
	leftPowers     bool   // a^b^c is (a^b)^c
	caretIsNoPower bool
	// statements cuts the tokens up. It brings an anonymous function to the form (x, y) -> ....
	statements func(tokens) []statement
	solvers    map[string]solver
}

// harmless are the commands and calls that only show or store results, or declare names.
var harmless = words(`import from using global nonlocal pass return nothing main clear clearvars close clc clf format hold grid box axis
	figure subplot tiledlayout nexttile plot plot! plot3 plot3d scatter scatter! semilogx semilogy loglog comet comet3 view legend title title!
	xlabel ylabel zlabel xlabel! ylabel! xlim ylim zlim xlims! ylims! set drawnow lines lines! gr pyplot plotly show display savefig saveas
	save print println printf fprintf disp tic toc solve pkg`)

// plotters are modules and objects whose methods are harmless.
var plotters = words("plt pylab pl matplotlib mpl sns ax fig Plots")

// unreadable are the options and solvers that make a right-hand side mean something else.
var unreadable = words(`mass mass_matrix callback set_f_params dde23 ddesd ode15i pdepe ddeint
	sdeproblem ddeproblem daeproblem secondorderodeproblem dynamicalodeproblem splitodeproblem hamiltonianproblem jumpproblem
	steadystateproblem nonlinearproblem sdesystem pdesystem discretesystem shiftindex
	continuous_events discrete_events initialization_eqs`)

// maxWork bounds the tokens that a run may handle, since calls can multiply them.
const maxWork = 4 * syntax.MaxTokens

type machine struct {
	*language
	page          *page
	globals       *scope
	symbols       []*symbol
	functions     []*function
	problem       *problem
	script        []scriptLine
	initial       []span
	differentials map[string]bool // the names of d/dt, in ModelingToolkit
	strict        int             // the depth of calls
	depth         int
	work          int
}

// A scriptLine is a statement outside all functions, with the symbols that it made.
type scriptLine struct {
	place span
	made  []*symbol
}

func newMachine(l *language, p *page) *machine {
	return &machine{language: l, page: p, globals: newScope(nil)}
}

func (m *machine) spend(work int, at span) {
	m.work += work
	if m.work > maxWork {
		at.Failf("the program is too long when its calls are written out: the limit is %d names, numbers and signs", maxWork)
	}
}

// read returns the system that a program solves.
func (l *language) read(p *page) tokens {
	m := newMachine(l, p)
	statements := m.load()
	for _, s := range statements {
		if s.function != nil { // MATLAB defines functions after their use
			m.define(s.function, m.globals)
		}
	}
	if !slices.ContainsFunc(statements, m.isSolverCall) && !slices.ContainsFunc(statements, definesRightHandSide) {
		rates := m.findRates(statements)
		if len(rates) > 0 {
			return m.write(m.runRates(rates, statements, m.globals))
		}
	}
	for _, s := range statements {
		m.runScript(s)
	}
	if m.problem == nil {
		m.problem = m.guessProblem()
	}
	return m.write(m.problem)
}

// load returns the statements of the script. A function that calls the solver is
// part of the script.
func (m *machine) load() (script []statement) {
	ts := m.scan(m.page)
	for i, t := range ts {
		text, isString := content(t)
		isOption := isString || !ts.At(i-1).Is("\n", ";") && i > 0 && (t.Text != "mass" && ts.At(i+1).Is("=", "(", "{") || ts.At(i-1).Is("@"))
		if isOption && unreadable[strings.ToLower(text)] && (!isString || text == "Mass") {
			t.Failf("cannot read %s: only ordinary differential equations and maps are read", t.Short())
		}
	}
	for _, s := range m.statements(ts) {
		if s.function != nil && slices.ContainsFunc(s.function.body, m.isSolverCall) {
			for _, p := range s.function.parameters {
				if p.fallback != nil {
					script = append(script, statement{tokens: slices.Concat(p.target, p.name().Spell("="), p.fallback)})
				}
			}
			script = append(script, s.function.body...)
			m.globals.values[s.function.name.Text] = value{fault: s.function.name.Locate(errNoValue)}
		} else {
			script = append(script, s)
		}
	}
	return script
}

func (m *machine) define(f *function, in *scope) {
	f.scope = in
	in.values[f.name.Text] = value{function: f}
	if in == m.globals && !slices.Contains(m.functions, f) {
		m.functions = append(m.functions, f)
	}
}

// runScript runs a statement outside all functions.
func (m *machine) runScript(s statement) {
	first := s.tokens[0]
	before := len(m.symbols)
	functions := len(m.functions)
	sides := s.tokens.Split("=", "+=", "-=", "*=", "/=", ".=")
	var fault error
	switch {
	case s.function != nil:
		m.define(s.function, m.globals)
		return
	case first.IsName("import", "from", "using"):
		m.importAliases(s.tokens)
		return
	case isDocumentation(s.tokens):
		return
	case len(sides) == 1 && s.tokens.Index("->") > 0 && !m.isSolverCall(s):
		m.named(first.Token(syntax.NameToken, "f"), m.evaluate(s.tokens, m.globals))
	case m.isSolverCall(s):
		m.solve(s.tokens)
		fault = s.tokens.Span().Locate(errNoValue)
	case len(sides) > 1:
		fault = attempt(func() { m.run(s, m.globals) })
		m.strict = 0
		m.depth = 0
		m.spend(0, first.Span) // too much work is no fault of one name
	case !m.isHarmless(s.tokens, m.globals):
		refuseStatement(s.tokens)
	}
	if fault != nil {
		m.spoil(sides[:len(sides)-1], fault)
	}
	if len(m.functions) == functions && !m.isSolverCall(s) {
		m.script = append(m.script, scriptLine{place: s.tokens.Span(), made: m.symbols[before:]})
	}
}

// importAliases notes the p in "import pylab as p", of which nothing is known.
func (m *machine) importAliases(ts tokens) {
	for i, t := range ts {
		if ts.At(i-1).IsName("as") && !modules[t.Text] && m.differentials == nil {
			m.globals.values[t.Text] = value{fault: t.Locate(fmt.Errorf("cannot read what is imported as %s", t.Short()))}
		}
	}
}

// spoil makes the names that are assigned to unusable.
func (m *machine) spoil(targets []tokens, fault error) {
	for _, target := range targets {
		for _, part := range entries(withoutType(target)) {
			for _, item := range part.Split(",") {
				name := item.At(slices.IndexFunc(item, func(t token) bool { return t.IsName() }))
				if !m.globals.pinned[name.Text] {
					m.globals.values[name.Text] = value{fault: fault}
				}
			}
		}
	}
}

func isDocumentation(ts tokens) bool {
	_, isString := content(ts.Last())
	return isString && len(ts) <= len(`r"`)
}

// isHarmless reports whether a statement that assigns nothing cannot change a value either.
func (m *machine) isHarmless(ts tokens, in *scope) bool {
	head := ts[0]
	v, known := in.find(head.Text)
	if m.symbolOf(v) != nil && m.symbolOf(v).role == undeclared {
		known = false
	}
	switch {
	case len(ts) == 1 && known, isDocumentation(ts), v.fault != nil:
		return true
	case known || !head.IsName():
		return false
	}
	return harmless[head.Text] || plotters[head.Text] || modules[head.Text] && ts.Uses("savetxt", "save", "set_printoptions")
}

func refuseStatement(ts tokens) {
	open := ts.Index("(")
	if ts.At(open - 1).IsName() {
		refuseCall(ts[:open].Span())
	}
	ts.Span().Failf("cannot read the statement %s", ts.Span().Short())
}

func refuseCall(name span) {
	name.Failf("cannot read the call of %s: it is not defined here, and is no rational function", name.Short())
}

// run runs an assignment, or a statement inside a function. It returns the value assigned.
func (m *machine) run(s statement, in *scope) value {
	ts := s.tokens
	if s.function != nil {
		local := *s.function
		m.define(&local, in)
		return value{}
	}
	compound := ts.Index("+=", "-=", "*=", "/=")
	if compound > 0 {
		sign := ts[compound]
		ts = slices.Concat(ts[:compound], sign.Spell("="), ts[:compound], enclose(sign.Span, sign.Text[:1]+"(", ts[compound+1:], ")"))
	}
	sides := ts.Split("=", ".=")
	if slices.ContainsFunc(sides, func(side tokens) bool { return len(side) == 0 }) || len(sides) == 1 && !m.isHarmless(ts, in) {
		refuseStatement(ts)
	}
	if len(sides) == 1 {
		return value{}
	}
	v := m.evaluate(sides[len(sides)-1], in)
	for _, target := range slices.Backward(sides[:len(sides)-1]) {
		if ts.Index(".=") >= 0 {
			target = slices.Concat(target, target.Last().Spell("[:]"))
		}
		v = m.assign(withoutType(target), v, in)
	}
	return v
}

// assign stores a value under a name, in an entry, or in a tuple of these.
func (m *machine) assign(target tokens, v value, in *scope) value {
	if len(target) == 0 {
		return v
	}
	place := target.Span()
	name := target[0]
	switch {
	case target.IsGroup() && target[1].Is(";"): // Julia's (; a, b) = p
		for _, field := range target[2 : len(target)-1].Without(",") {
			m.assign(tokens{field}, tableOf(v, place).get(field.Text, field.Span), in)
		}
	case target.IsGroup() || target.Index(",") >= 0:
		m.unpack(target, tableOf(v, place), in)
	case name.Is("~"):
	case !name.IsName():
		place.Failf("cannot assign to %s", place.Short())
	case len(target) > 1:
		return m.assignEntry(target, v, in)
	case in.pinned[name.Text]:
		m.setInitial(name, v)
	default:
		v = m.named(name, v)
		in.values[name.Text] = v
	}
	return v
}

func (m *machine) unpack(target tokens, from *table, in *scope) {
	place := target.Span()
	if target.IsGroup() {
		target = target.Inside()
	}
	items := slices.DeleteFunc(target.Without("\n").Split(","), func(item tokens) bool { return len(item) == 0 })
	if from.unknown == nil && from.length != len(items) {
		place.Failf("there are %d names here for %d values", len(items), from.length)
	}
	values := make([]value, len(items))
	for i, item := range items {
		values[i] = from.at(i, item.Span())
	}
	for i, item := range items {
		m.assign(item, values[i], in)
	}
}

// assignEntry stores u[1], u[:] or p.a.
func (m *machine) assignEntry(target tokens, v value, in *scope) value {
	name := target[0]
	place := target.Span()
	owner, known := in.find(name.Text)
	if !known {
		owner = value{table: newTable()}
		in.values[name.Text] = owner
	}
	t := tableOf(owner, name.Span)
	var keys []string
	switch {
	case len(target) == len("p.a") && target[1].Is("."):
		keys = []string{target[2].Text}
	case target[1].Is(m.indexBracket) && target[1:].IsGroup():
		keys = m.keys(target[1:].Inside(), t)
	default:
		place.Failf("cannot assign to %s", place.Short())
	}
	switch {
	case in.pinned[name.Text]:
		m.setInitial(name, v)
	case m.symbolOf(owner) != nil && m.symbolOf(owner).role >= variable:
		place.Failf("cannot read an assignment to the state %s", name.Text)
	case len(keys) == 0:
		source := tableOf(v, place)
		if source.unknown != nil {
			failVector(place)
		}
		for key, entry := range maps.Clone(source.entries) {
			t.set(key, entry)
		}
	case len(keys) == 1:
		t.set(keys[0], value{formula: m.scalar(v, place)})
		m.nameEntries(name.Text, place, t)
		return t.entries[keys[0]]
	default:
		place.Failf("cannot assign to %s", place.Short())
	}
	return v
}

// setInitial sets aside a value that is assigned to a variable.
func (m *machine) setInitial(name token, v value) {
	if v.table != nil && v.formula != nil { // as in x, y = state
		return
	}
	for _, t := range v.formula {
		s := m.symbolAt(t)
		if s != nil && s.role >= variable {
			name.Failf("%s has a rate of change, so it cannot also be computed", name.Text)
		}
	}
	m.initial = append(m.initial, name.Span)
}

// call runs a function, whose parameters are bound in the scope, and returns its result.
func (m *machine) call(f *function, in *scope) (result value) {
	m.strict++
	defer func() { m.strict-- }()
	for i, s := range f.body {
		ts := s.tokens
		m.spend(len(ts), ts.Span())
		isLastValue := m.juxtaposes && i == len(f.body)-1 && s.function == nil && ts.Index("=", ".=", "+=", "-=", "*=", "/=") < 0
		if !ts[0].IsName("return") && !isLastValue {
			result = m.run(s, in)
			continue
		}
		if ts[0].IsName("return") {
			ts = ts[1:]
		}
		result = value{}
		if len(ts) > 0 && !ts[0].IsName("nothing", "None") {
			result = m.evaluate(ts, in)
		}
		break
	}
	if f.output.IsName() {
		return in.values[f.output.Text]
	}
	return result
}

// arguments are the values in a call.
type arguments struct {
	positional []value
	keywords   map[string]value
}

// bind returns the scope of a call. missing makes a value for a parameter that has none.
func (m *machine) bind(f *function, args arguments, missing func(name token) value) *scope {
	in := newScope(f.scope)
	left := args.positional
	for _, p := range f.parameters {
		v, given := args.keywords[p.name().Text]
		switch {
		case given:
		case p.rest && len(left) > 0:
			v.table = newTable()
			for i, entry := range left {
				v.table.set(strconv.Itoa(i), entry)
			}
			left = nil
		case len(left) > 0:
			v = left[0]
			left = left[1:]
		case p.fallback != nil:
			v.fault = attempt(func() { v = m.evaluate(p.fallback, in) })
		default:
			v = missing(p.name())
		}
		// Only a constant is worth a name of its own.
		s := m.symbolOf(v)
		isConstant := !slices.ContainsFunc(v.formula, func(t token) bool { return m.symbolAt(t) != nil })
		if len(p.target) == 1 && !isConstant && (s == nil || !s.anonymous) {
			in.values[p.name().Text] = v
		} else {
			m.assign(p.target, v, in)
		}
	}
	if len(left) > 0 {
		f.name.Failf("%s is called with more arguments than it takes", f.name.Short())
	}
	return in
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
