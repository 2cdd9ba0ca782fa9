package dialect

import (
	"fmt"
	"slices"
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
var harmless = words(`import from using global nonlocal pass return nothing main solve pkg
	clear clearvars close clc clf format hold grid box axis figure subplot tiledlayout nexttile view set drawnow
	plot plot! plot3 plot3d scatter scatter! semilogx semilogy loglog comet comet3 lines lines! gr pyplot plotly
	legend title title! xlabel ylabel zlabel xlabel! ylabel! xlim ylim zlim xlims! ylims!
	show display savefig saveas save print println printf fprintf disp tic toc`)

// plotters are modules and objects whose methods are harmless.
var plotters = words("plt pylab pl matplotlib mpl sns ax fig Plots")

// unreadable are the options and solvers that make a right-hand side mean something else.
var unreadable = words(`mass_matrix callback set_f_params dde23 ddesd ode15i pdepe ddeint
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
	calls         int             // how many are under way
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
	refuseOtherProblems(ts)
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

// refuseOtherProblems looks for the names in unreadable, as calls and as options.
func refuseOtherProblems(ts tokens) {
	for i, t := range ts {
		isKeyword := ts.At(i-1).Is(",", "(", ";") && ts.At(i+1).Is("=")
		isUsed := isKeyword || ts.At(i+1).Is("(", "{") || ts.At(i-1).Is("@")
		if isUsed && unreadable[strings.ToLower(t.Text)] || t.IsForeign(`"Mass`) {
			t.Failf("cannot read %s: only ordinary differential equations and maps are read", t.Short())
		}
	}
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
	sides := s.tokens.Split(assignmentSigns...)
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
