package coefficient

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
)

// maxTerms bounds the Jacobian when it is multiplied out.
const maxTerms = 20_000

// A model is a system with its leaves read as sequences. It never changes.
type model struct {
	system   *kahanmap.System
	m        *ratmap.Map
	programs *orbit.Map
	// unknowns are the sequences to solve for, by ascending rank.
	unknowns []recurrence.Sequence
	labels   []string // of those, by rank, as the system spells them
	// symbols says what each leaf is at step 0. There the unknown functions
	// run from n to n+reach.
	symbols map[*expr.Node]recurrence.Symbol
	reach   int
	offset  int // the shift of the clocks at step 0
	leaves  map[recurrence.Sequence]*expr.Node
	// clocks holds the recurrences of t, n and the powers of n.
	clocks         recurrence.Chain
	clockRelations []recurrence.Poly
	// singular holds polynomials whose zeros include every contracted
	// hypersurface, except the one at infinity.
	singular    []recurrence.Poly
	singularErr error  // why they could not be found
	index       string // the name of n
	memory      int64  // the bytes that the search of one family may use
}

// checkMemory fails unless so many elements of F_p may be held.
func (m *model) checkMemory(elements int) {
	const bytesPerElement = 4
	if int64(elements)*bytesPerElement > m.memory {
		expr.Fail(pattern.ErrMemory)
	}
}

// baseName returns a for a[n] and for a(t).
func baseName(label string) string {
	end := strings.IndexAny(label, "([")
	if end < 0 {
		return label
	}
	return label[:end]
}

// newModel may fail through expr.Fail.
func newModel(system *kahanmap.System, unknowns []string, budget *meter.Meter) *model {
	m := &model{
		system:  system,
		labels:  unknowns,
		m:       ratmap.Of(system),
		symbols: map[*expr.Node]recurrence.Symbol{},
		leaves:  map[recurrence.Sequence]*expr.Node{},
		index:   system.Describe().IndexName,
	}
	m.programs = expr.Must(orbit.Compile(m.m))
	for rank, name := range unknowns {
		sequence := recurrence.Sequence{Kind: recurrence.UnknownConstant, Rank: rank, Name: baseName(name)}
		if _, ok := system.FunctionName(name); ok {
			sequence.Kind = recurrence.UnknownFunction
		}
		m.unknowns = append(m.unknowns, sequence)
	}
	slices.SortFunc(m.unknowns, func(a, b recurrence.Sequence) int { return recurrence.Descending(b.At(0), a.At(0)) })
	expr.Check(m.m.WithGraph(func(*expr.Graph) {
		frame, _ := m.m.Formulas()
		m.readLeaves(frame)
		m.clockRelations = m.clockRules(frame)
		m.clocks = recurrence.NewChain(budget, m.clockRelations...)
		m.singularErr = expr.Try(func() { m.findSingular(frame, budget) })
	}))
	return m
}

func (m *model) readLeaves(frame ratmap.Frame) {
	formulas := slices.Concat(frame.Variables, m.programs.Forms.Coefficients(), m.m.Pointwise.Coefficients(), []*expr.Node{frame.Step})
	for _, part := range m.programs.Jacobian {
		formulas = append(formulas, part.Program.Coefficients()...)
	}
	if !m.m.Kahan {
		formulas = append(formulas, m.m.Images(false)...)
	}
	printer := expr.NewPrinter(func(n *expr.Node) string { return n.Name }, maxTerms, formulas...)
	printer.UseIndexOf(frame.Graph)
	first, last := math.MaxInt, math.MinInt
	for _, n := range expr.Walk(nil, formulas...) {
		if n.Op == expr.Number || n.Op >= expr.Add {
			continue
		}
		sequence := m.sequenceOf(n, frame, printer)
		m.symbols[n] = sequence.At(n.K)
		m.leaves[sequence] = n
		if sequence.Kind == recurrence.UnknownFunction {
			first = min(first, n.K)
			last = max(last, n.K)
		}
	}
	for _, unknown := range m.unknowns {
		if m.leaves[unknown] == nil {
			expr.Fail(fmt.Errorf("the map does not depend on %s", unknown.Name))
		}
	}
	m.offset = -first
	m.reach = last - first
	for n, symbol := range m.symbols {
		m.symbols[n] = symbol.Shifted(m.offset)
	}
}

func (m *model) sequenceOf(n *expr.Node, frame ratmap.Frame, printer *expr.Printer) recurrence.Sequence {
	switch n.Op {
	case expr.Variable:
		place := slices.Index(frame.Variables, n)
		return recurrence.Sequence{Kind: recurrence.Coordinate, Rank: place, Name: frame.Names[place]}
	case expr.Root:
		if n.Has(expr.Parameters) {
			expr.Fail(errors.New("a parameter is under a root; make the root the parameter, as in q = p^2 for sqrt(q)"))
		}
		return recurrence.Sequence{Kind: recurrence.Algebraic, Name: printer.Formula(n).String()}
	case expr.Time, expr.Index:
		return recurrence.Sequence{Kind: recurrence.Clock, Name: printer.Formula(n).String()}
	case expr.Geometric:
		power := formula.Power(printer.Formula(n.Args[0]), formula.Name(m.index))
		return recurrence.Sequence{Kind: recurrence.Clock, Name: power.Bracketed().String()}
	}
	name := baseName(n.Name)
	unknown := slices.IndexFunc(m.unknowns, func(s recurrence.Sequence) bool { return s.Name == name })
	switch {
	case unknown >= 0:
		return m.unknowns[unknown]
	case n.Op == expr.Function:
		return recurrence.Sequence{Kind: recurrence.GivenFunction, Name: name}
	}
	return recurrence.Sequence{Kind: recurrence.Parameter, Name: name}
}

// clockRules returns how each of t, n and q^n goes from one step to the next.
func (m *model) clockRules(frame ratmap.Frame) []recurrence.Poly {
	g := frame.Graph
	var rules []recurrence.Poly
	for _, sequence := range m.sequences(recurrence.Clock) {
		now := m.leaves[sequence]
		next := g.Leaf(expr.Variable, " next", 0)
		m.symbols[next] = m.symbols[now].Shifted(1)
		rule := m.expand(g.Sub(next, g.Advance(now, expr.Shift{K: 1}, frame.Step, nil))).num
		delete(m.symbols, next)
		if rule.IsCondition() {
			expr.Fail(fmt.Errorf("%s cannot be solved for beside a function, as %s depends on it", rule.Leader().Name, sequence.Name))
		}
		rules = append(rules, rule.Normal())
	}
	return rules
}

// sequences returns those of one kind, by name.
func (m *model) sequences(kind recurrence.Kind) []recurrence.Sequence {
	var found []recurrence.Sequence
	for sequence := range m.leaves {
		if sequence.Kind == kind {
			found = append(found, sequence)
		}
	}
	slices.SortFunc(found, func(a, b recurrence.Sequence) int { return strings.Compare(a.Name, b.Name) })
	return found
}

// A quotient is a formula multiplied out.
type quotient struct {
	num, den recurrence.Poly
	factors  []recurrence.Poly // of all the denominators in the formula
}

func (m *model) expand(formula *expr.Node) quotient {
	expander := expr.Expander{MaxTerms: maxTerms}
	expanded := expr.Must(expander.Expand(formula))[0]
	symbols := make([]recurrence.Symbol, len(expander.Symbols))
	for i, n := range expander.Symbols {
		symbols[i] = m.symbols[n]
	}
	q := quotient{num: recurrence.New(expanded.Num, symbols), den: recurrence.Int(1)}
	for i, atom := range expander.Atoms {
		factor := recurrence.New(atom, symbols)
		q.factors = append(q.factors, factor.Primitive())
		if i < len(expanded.Den) {
			q.den = q.den.Mul(factor.Pow(expanded.Den[i]))
		}
	}
	return q
}

// valueAt returns the value that an analysis at the point gives to a free symbol.
func (m *model) valueAt(point *expr.Point, s recurrence.Symbol) polyring.Elem {
	leaf := m.leaves[s.Sequence]
	frame, _ := m.m.Formulas()
	binding, ok := expr.NewTape(leaf, frame.Step).Bind(point)
	if !ok {
		expr.Fail(recurrence.ErrNoValue)
	}
	// Step 0 reads the shift m.offset, so shift 0 is that many steps before the start.
	r := point.Ring
	steps := int64(s.Shift - m.offset)
	if leaf.Op == expr.Function {
		steps -= int64(leaf.K)
	}
	clock := point.GenericClock()
	values, _ := binding.At(clock)
	clock.Time = r.Add(clock.Time, r.Mul(r.FromInt(steps), values[1]))
	clock.Index = r.Add(clock.Index, r.FromInt(steps))
	clock.Exponent += steps
	values, _ = binding.At(clock)
	return values[0]
}

// name writes a symbol in the system language. A function of time is written
// with an index too, as only its values at the steps matter.
func (m *model) name(s recurrence.Symbol) string {
	if s.Kind == recurrence.UnknownFunction || s.Kind == recurrence.GivenFunction {
		return expr.ShiftedBy(s.Name, m.index, s.Shift)
	}
	return s.Name
}
