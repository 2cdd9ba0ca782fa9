package dialect

import (
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A program is read by running it on symbols. The state and the unknown
// parameters are symbols, an assignment defines a new one, and a call of one of
// the program's own functions is followed. What the right-hand side returns are
// then the equations. Since there are no loops and no branches, one run sees all.
//
// The machine knows a small part of each language exactly: the arithmetic in
// formula.go, the functions in library.go, and who shares a vector or a name with
// whom. It refuses the rest. The tests in tools/e2e run the same programs here and
// in the real languages.

// A language holds what differs between Julia, MATLAB, Python and XPP.
type language struct {
	lexicon
	// prepare blanks the comments that the scanner cannot see.
	prepare func(*page)
	// statements cuts the tokens up. It brings an anonymous function to the form (x, y) -> ....
	statements func(tokens) []statement
	solvers    map[string]solver

	library        library
	modules        map[string]string // for each usual name, the keys of moduleConstants that it may mean
	constants      map[string]string // the meanings of the names that need no definition
	keywords       map[string]bool   // the further names that are no numbers
	imaginary      []string          // what follows a number to make it imaginary
	maybeImaginary []string          // the names that are sqrt(-1) in some settings

	juxtaposes     bool // 2x is a product, and the last line of a function is its result
	hasRatios      bool // 1//2 is a half
	leftPowers     bool // a^b^c is (a^b)^c
	caretIsNoPower bool
	isPlain        bool // the lines are in no language, and any bracket groups

	base         int    // the index of a vector's first entry
	indexBracket string // [ or (
	spacesPart   bool   // [a b] has two entries
	copiesTables bool   // b = a copies a vector, and an anonymous function copies all names
	hasViews     bool   // a slice of an array shares its entries

	sharesLocals  bool // an inner function assigns to the names of the outer one
	hidesScript   bool // a function does not see the names of the script
	earlyDefaults bool // a default value is computed where the function is defined
	dispatches    bool // functions of one name are told apart by their parameters
}

// unreadable are the options and solvers that make a right-hand side mean something else.
var unreadable = words(`mass_matrix callback set_f_params dde23 ddesd ode15i pdepe ddeint
	sdeproblem ddeproblem daeproblem secondorderodeproblem dynamicalodeproblem splitodeproblem hamiltonianproblem jumpproblem
	steadystateproblem nonlinearproblem sdesystem pdesystem discretesystem shiftindex
	continuous_events discrete_events initialization_eqs`)

type machine struct {
	language
	page      *page
	outside   *scope // the names that the program uses and does not set
	globals   *scope
	symbols   []*symbol
	functions []*function
	problem   *problem
	script    []scriptLine
	initial   []span

	drivers         map[string]bool  // the functions that lead to a solver
	severalMethods  map[string]error // the functions that Julia chooses among
	differentials   map[string]bool  // the names of d/dt, in ModelingToolkit
	waiting         *waitingProblem
	takenForNumbers tokens // entries of [a; b], which would have to be spread if they were vectors
	overwritten     map[slot]bool

	running bool // the right-hand side is under way
	calls   int  // how many are under way
	effort
}

func newMachine(l *language, p *page) *machine {
	m := &machine{language: *l, page: p, severalMethods: map[string]error{}, overwritten: map[slot]bool{}}
	m.effort = effort{what: "program", parts: "calls"}
	m.modules = maps.Clone(l.modules)
	m.outside = m.newScope(nil)
	m.globals = m.newScope(m.outside)
	return m
}

// read returns the system that a program solves.
func (l *language) read(p *page) tokens {
	m := newMachine(l, p)
	statements := m.load()
	m.defineAhead(statements, m.globals)
	m.findDrivers(statements)
	m.work = 0 // the run has a budget of its own
	hasSolver := len(m.drivers) > 0 || slices.ContainsFunc(statements, m.isSolverCall)
	if !hasSolver && !slices.ContainsFunc(statements, definesRightHandSide) {
		rates := m.findRates(statements)
		if len(rates) > 0 {
			return m.write(m.runRates(rates, statements, m.globals))
		}
	}
	m.runLines(statements, m.globals)
	if m.problem == nil && len(m.drivers) > 0 {
		m.runMain()
	}
	if m.problem == nil {
		m.problem = m.guessProblem()
	}
	return m.write(m.problem)
}

// load returns the statements of the script.
func (m *machine) load() []statement {
	if m.prepare != nil {
		m.prepare(m.page)
	}
	ts := m.scan(m.page)
	refuseOtherProblems(ts)
	m.hasViews = m.hasViews || m.juxtaposes && ts.Uses("view", "views")
	return m.statements(ts)
}

// refuseOtherProblems looks for the names in unreadable, as calls and as options.
func refuseOtherProblems(ts tokens) {
	hasOptions := ts.Uses("odeset")
	for i, t := range ts {
		isKeyword := ts.At(i-1).Is(",", "(", ";") && ts.At(i+1).Is("=")
		isUsed := isKeyword || ts.At(i+1).Is("(", "{") || ts.At(i-1).Is("@")
		// MATLAB's mass matrix is an option 'Mass' in any case of letters, Mass=M, or a field.
		isMassOption := t.Kind == syntax.ForeignToken && strings.EqualFold(t.Text, `"mass`)
		isMassField := t.IsName("Mass") && (isKeyword || ts.At(i-1).Is("."))
		isMass := t.IsForeign(`"Mass`) || hasOptions && (isMassOption || isMassField)
		if isUsed && unreadable[strings.ToLower(t.Text)] || isMass {
			t.Failf("cannot read %s: only ordinary differential equations and maps are read", t.Short())
		}
	}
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
