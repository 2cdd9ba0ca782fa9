package dialect

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// The call of a solver says which function is the right-hand side, in which order
// it takes time and the state, and what values its parameters have. Where there
// is no such call, the names in the function must say as much, since the same
// formulas could be a map.

var errNoValue = errors.New("the equations cannot depend on the result of a solver")

// A problem is a system whose names are still symbols.
type problem struct {
	lefts, rights []tokens
	isMap         bool
}

// A signature says where a right-hand side takes its arguments.
type signature uint8

const (
	timeFirst  signature = iota // f(t, y, parameters...)
	stateFirst                  // f(y, t, parameters...)
	timeLast                    // f(u, p, t), or f(du, u, p, t)
)

// A solver says what the arguments of a call are. The first is the function.
type solver struct {
	signature  signature
	initial    int // the place of the initial values
	parameters int // the place of the parameters, or -1 if they have only a keyword
	isMap      bool
}

// solverCall returns the place of the solver's name in a statement, or -1.
func (m *machine) solverCall(ts tokens) int {
	for i, t := range ts {
		_, isSolver := m.solvers[t.Text]
		if isSolver && t.IsName() && ts.At(i+1).Is("(", "{") {
			return i
		}
	}
	return -1
}

func (m *machine) isSolverCall(s statement) bool {
	return s.function == nil && m.solverCall(s.tokens) >= 0
}

// solve takes the problem from a statement that calls a solver.
func (m *machine) solve(ts tokens) {
	at := m.solverCall(ts)
	name := ts[at]
	if m.problem != nil {
		m.page.Remarks.Add(syntax.Caution, name.Span, "this call of %s is set aside: only the first problem is read", name.Text)
		return
	}
	open := at + 1
	if ts[open].Is("{") {
		open = ts.Closing(open) + 1
	}
	if !ts.At(open).Is("(") {
		refuseCall(name.Span)
	}
	group := ts[open : ts.Closing(open)+1]
	s := m.solvers[name.Text]
	args := m.arguments(group, m.globals)
	pick := func(place int, keywords ...string) (value, bool) {
		for _, keyword := range keywords {
			v, ok := args.keywords[keyword]
			if ok {
				return v, true
			}
		}
		if place < 0 || place >= len(args.positional) {
			return value{}, false
		}
		return args.positional[place], true
	}
	f, _ := pick(0, "fun", "func")
	f.check()
	if f.function == nil {
		group.Span().Failf("the function that %s solves is not defined here", name.Text)
	}
	var extras []value
	parameters, given := pick(s.parameters, "args", "p")
	switch {
	case !given:
	case m.indexBracket == "(":
		extras = args.positional[s.parameters:]
	case s.signature == timeLast || parameters.table == nil:
		extras = []value{parameters}
	case parameters.table.unknown == nil:
		extras = m.spread(parameters, group.Span())
	}
	m.problem = m.runRightHandSide(f.function, s, extras)
	initial, _ := pick(s.initial, "y0")
	if isRow(initial) && initial.table.length > 0 && initial.table.length != len(m.problem.lefts) {
		group.Span().Failf("there are %d initial values for %d equations; write out each component", initial.table.length, len(m.problem.lefts))
	}
	items := group.Inside().Split(",")
	if s.initial < len(items) && len(items[s.initial].Without("\n")) > 0 && !items[s.initial].Holds("=") {
		m.initial = append(m.initial, items[s.initial].Without("\n").Span())
	}
}

var (
	timeNames = words("t time tau τ _ ~ _t t_ tt")
	stepNames = words("n k")
	// rateWords finds the names of functions that return derivatives.
	rateWords = anyOf(`(?i)rhs|ode|deriv|dot|prime|\Ad\w+_?d[a-z]\z`)
	nextWords = anyOf(`(?i)new|next`)
)

func (f *function) parameterName(i int) string {
	if i < 0 || i >= len(f.parameters) {
		return ""
	}
	return f.parameters[i].name().Text
}

// definesRightHandSide reports whether a statement defines a function that takes time.
func definesRightHandSide(s statement) bool {
	if s.function == nil {
		return s.tokens.Holds("->") && s.tokens.Uses("t") && s.tokens.Holds(",")
	}
	return s.function.takesTime()
}

func (f *function) takesTime() bool {
	return len(f.parameters) > 1 && slices.ContainsFunc(f.parameters, func(p parameter) bool { return timeNames[p.name().Text] })
}

// takesApart reports whether the body indexes or unpacks a parameter.
func (f *function) takesApart(i int) bool {
	name := f.parameterName(i)
	return slices.ContainsFunc(f.body, func(s statement) bool {
		for k, t := range s.tokens {
			if t.IsName(name) && (s.tokens.At(k+1).Is("[", "(") || k == len(s.tokens)-1 && s.tokens.At(k-1).Is("=") && s.tokens.Holds(",")) {
				return true
			}
		}
		return false
	})
}

// guessProblem finds the right-hand side in a program that calls no solver.
func (m *machine) guessProblem() *problem {
	candidates := slices.DeleteFunc(slices.Clone(m.functions), func(f *function) bool {
		isCalled := slices.ContainsFunc(m.functions, func(g *function) bool {
			m.spend(len(g.body), g.name.Span)
			return g != f && g.uses(f.name.Text)
		})
		return isCalled || len(f.parameters) == 0 || strings.HasPrefix(strings.ToLower(f.name.Text), "jac")
	})
	if slices.ContainsFunc(candidates, (*function).takesTime) {
		candidates = slices.DeleteFunc(candidates, func(f *function) bool { return !f.takesTime() })
	}
	if len(candidates) == 0 {
		expr.Fail(&syntax.Error{Source: m.page.Source.Name, Cause: errors.New("there are no equations: read as " + m.page.Dialect +
			", the text has no function for a right-hand side and no rate such as dxdt")})
	}
	f := candidates[0]
	if len(candidates) > 1 {
		candidates[1].name.Failf("cannot tell whether %s or %s is the right-hand side; keep one, or add the call of the solver",
			f.name.Short(), candidates[1].name.Short())
	}
	s, ok := m.guessSolver(f)
	if ok {
		return m.runRightHandSide(f, s, nil)
	}
	rates := m.findRates(f.body)
	if len(rates) == 0 {
		f.name.Failf("cannot tell whether %s returns derivatives or the next values; give it a parameter t, "+
			"or name what it returns as in dxdt or x_next", f.name.Short())
	}
	in := m.bind(f, arguments{}, m.declare)
	return m.runRates(rates, f.body, in)
}

// guessSolver reads the signature from the names of the parameters.
func (m *machine) guessSolver(f *function) (s solver, ok bool) {
	count := len(f.parameters)
	last := f.parameterName(count - 1)
	isJulia := m.juxtaposes && (count == 3 || count == 4)
	returnsRates := rateWords(f.name.Text) || rateWords(f.output.Text) || strings.HasPrefix(f.output.Text, "d")
	switch {
	case count < 2:
		return solver{}, false
	case isJulia && !timeNames[f.parameterName(0)] && (timeNames[last] || strings.HasPrefix(f.parameterName(count-2), "p")):
		isMap := stepNames[last] || count == 4 && nextWords(f.parameterName(0))
		if isMap {
			m.page.Remarks.Add(syntax.Caution, f.name.Span, "%s is read as a map, by the names of its parameters", f.name.Short())
		}
		return solver{signature: timeLast, isMap: isMap}, true
	case timeNames[f.parameterName(0)]:
		return solver{signature: timeFirst}, !nextWords(f.output.Text)
	case timeNames[f.parameterName(1)]:
		return solver{signature: stateFirst}, !nextWords(f.output.Text)
	case !slices.Contains([]string{"x", "z", "s", "r"}, f.parameterName(0)) || f.takesApart(0):
		return solver{}, false
	}
	return solver{signature: timeFirst}, returnsRates && (f.takesApart(1) || f.output.IsName() && !strings.HasSuffix(f.output.Text, "dt"))
}

func (m *machine) declare(name token) value {
	return m.unknown(symbol{name: name.Text, place: name.Span, role: declared})
}

// runRightHandSide calls the function on symbols.
func (m *machine) runRightHandSide(f *function, s solver, extras []value) *problem {
	required := 0
	for _, p := range f.parameters {
		if p.fallback == nil {
			required++
		}
	}
	timeAt, stateAt := 0, 1
	switch {
	case s.signature == timeLast && (required == 3 || required == 4):
		timeAt, stateAt = required-1, required-3
	case s.signature == timeLast || len(f.parameters) < 2:
		f.name.Failf("this function has too few or too many parameters for a right-hand side")
	case f.parameterName(1) == "t" || s.signature == stateFirst && f.parameterName(0) != "t":
		timeAt, stateAt = 1, 0
	}
	stateName := f.parameters[stateAt].name()
	if !stateName.IsName() {
		stateName = stateName.Token(syntax.NameToken, "u")
	}
	state := m.unknown(symbol{name: stateName.Text, place: stateName.Span, role: variable})
	args := make([]value, max(timeAt, stateAt)+1)
	args[stateAt] = state
	args[timeAt] = m.newClock(f.parameters[timeAt].name())
	inPlace := s.signature == timeLast && stateAt == 1
	switch {
	case s.signature != timeLast:
		args = append(args, extras...)
	case len(extras) > 0:
		args[timeAt-1] = extras[0]
	default:
		args[timeAt-1] = m.declare(f.parameters[timeAt-1].name())
	}
	output := value{table: newTable()}
	if inPlace {
		args[0] = output
	}
	result := m.call(f, m.bind(f, arguments{positional: args}, m.declare))
	if inPlace {
		result = output
	}
	p := &problem{isMap: s.isMap}
	m.addEquations(p, state, result, f.name.Span)
	return p
}

// newClock returns the symbol of time.
func (m *machine) newClock(name token) value {
	if !name.IsName() || strings.Trim(name.Text, "_t") == "" {
		name.Text = syntax.Usual.Time
	}
	return m.newSymbol(symbol{name: name.Text, place: name.Span, role: clock})
}

// addEquations matches a state, which is a number or a vector, with its rates.
func (m *machine) addEquations(p *problem, state, rates value, at span) {
	rates.check()
	whole := m.symbolOf(state)
	count := 1
	if isRow(rates) {
		count = rates.table.length
	}
	if count == 0 || rates.formula == nil && rates.table == nil {
		at.Failf("%s gives no rates of change", at.Short())
	}
	for _, key := range sortedKeys(state.table.entries) {
		position, err := strconv.Atoi(key)
		if err != nil || position >= count {
			place := m.symbolOf(state.table.entries[key]).place
			place.Failf("%s has no equation: there are only %d, and indexes count from %d", place.Short(), count, m.base)
		}
	}
	if count == 1 && len(state.table.entries) == 0 {
		p.lefts = append(p.lefts, state.formula)
		p.rights = append(p.rights, m.scalar(rates, at))
		return
	}
	whole.role = vector
	for i := range count {
		rate := rates
		if isRow(rates) {
			rate = rates.table.entries[strconv.Itoa(i)]
		}
		if rate.formula == nil && rate.table == nil && rate.fault == nil {
			at.Failf("%s gives no rate of change for the component %d", at.Short(), i+m.base)
		}
		p.lefts = append(p.lefts, state.table.at(i, at).formula)
		p.rights = append(p.rights, m.scalar(rate, at))
	}
}
