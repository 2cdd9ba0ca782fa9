package resolve

import (
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// value turns a tree into a formula.
func (s *System) value(e *syntax.Expr) *expr.Node {
	n := s.unchecked(e)
	if n.Height > MaxHeight {
		e.Failf("this is too large when multiplied out: the limit is degree %d", MaxHeight)
	}
	return n
}

func (s *System) values(list []*syntax.Expr) []*expr.Node {
	values := make([]*expr.Node, len(list))
	for i, e := range list {
		values[i] = s.value(e)
	}
	return values
}

func (s *System) unchecked(e *syntax.Expr) *expr.Node {
	g := s.Graph
	s.at = e.Span
	switch e.Kind {
	case syntax.Number:
		return g.Number(e.Value)
	case syntax.Name, syntax.OfTime:
		return s.named(e)
	case syntax.Indexed:
		return s.indexed(e)
	case syntax.Call:
		return s.call(e)
	case syntax.Sum:
		return s.chainOf(e, g.Int(0), g.Add, g.Sub)
	case syntax.Product:
		return s.chainOf(e, g.Int(1), g.Mul, g.Div)
	case syntax.Power:
		return s.power(e)
	default:
		e.Failf("expected one value in these brackets, found a list")
		return nil
	}
}

// chainOf evaluates a sum or a product from the left.
func (s *System) chainOf(e *syntax.Expr, result *expr.Node, join, inverse func(a, b *expr.Node) *expr.Node) *expr.Node {
	for _, arg := range e.Args {
		operand := s.value(arg)
		s.at = arg.Span
		if arg.Inverse {
			result = inverse(result, operand)
		} else {
			result = join(result, operand)
		}
	}
	return result
}

func (s *System) timeLeaf() *expr.Node { return s.Graph.Leaf(expr.Time, "", 0) }

// substitute returns n with a value in place of a leaf.
func (s *System) substitute(n, leaf, value *expr.Node) *expr.Node {
	return s.Graph.Substitute(map[*expr.Node]*expr.Node{leaf: value}, n)[0]
}

func (s *System) power(e *syntax.Expr) *expr.Node {
	if s.isExponential(e) {
		return s.circular(e, "exp", e.Args[1])
	}
	g := s.Graph
	var exponent *expr.Node
	if s.IsODE && s.mayBeEuler(e.Args[0]) {
		exponent = s.value(e.Args[1])
		if exponent.Has(expr.Variables | expr.Times) {
			return s.place(e, g.Call(expr.Exp, exponent))
		}
	}
	base := s.value(e.Args[0])
	if exponent == nil {
		exponent = s.value(e.Args[1])
	}
	s.at = e.Span
	if base.Has(expr.Variables|expr.Steps) || !exponent.Has(1<<expr.Index) {
		return s.raise(e, base, exponent)
	}
	// q^(a n + b) is (q^a)^n q^b.
	power := g.Int(1)
	for _, index := range s.indexLeaves() {
		if slices.Contains(expr.Walk(nil, exponent), index) {
			slope := g.Diff(index, exponent)[0]
			power = g.Mul(power, g.Geometric(s.raise(e, base, slope), index.Axis))
		}
	}
	return g.Mul(power, s.raise(e, base, s.atOrigin(exponent)))
}

// raise returns a rational power, for the expression e.
func (s *System) raise(e *syntax.Expr, base, exponent *expr.Node) *expr.Node {
	g := s.Graph
	written := e.Args[1]
	if exponent.Op != expr.Number {
		written.Failf("the exponent %s is not a number, so this is not a rational function", written.Short())
	}
	numerator, denominator := exponent.Value.Num(), exponent.Value.Denom()
	if numerator.CmpAbs(big.NewInt(MaxExponent)) > 0 || denominator.Cmp(big.NewInt(expr.MaxRootDegree)) > 0 {
		written.Failf("this exponent is too large: the limit is %d", MaxExponent)
	}
	degree := int(denominator.Int64())
	if degree > 1 {
		s.noteRadicand(e, base)
	}
	if degree == 2 {
		base = s.place(e, g.Sqrt(base))
	} else if degree > 2 {
		coefficients := slices.Repeat([]*expr.Node{g.Int(0)}, degree+1)
		coefficients[0] = g.Neg(base)
		coefficients[degree] = g.Int(1)
		base = s.place(e, g.Root(coefficients))
	}
	return g.Pow(base, int(numerator.Int64()))
}

func (s *System) named(e *syntax.Expr) *expr.Node {
	g := s.Graph
	name := e.Name
	d := s.definitions[name]
	if e.Applied != nil {
		s.checkApplied(e)
	}
	switch {
	case s.bound[name] != nil && e.Primes == 0:
		return s.bound[name]
	case s.variables[name] && s.sequences != nil:
		return s.sequence(e)
	case s.variables[name] && s.IsODE:
		return s.variable(name, e.Primes)
	case s.variables[name] && s.Next != nil && e.IsName(name): // in a formula about the map, x is x[n]
		return s.variable(name, 0)
	case s.variables[name] && s.clock.IsLattice():
		e.Failf("the field %[1]s needs its indices here, as in %[1]s[%[2]s]", name, s.indices(expr.AlongBoth))
	case s.variables[name]:
		e.Failf("the variable %[1]s needs an index here, as in %[1]s[%[2]s]", name, s.clock.Index)
	case d != nil && !d.freed && (e.Primes == 0 || e.Mark == syntax.ByDiff):
		return s.defined(e, d)
	case e.Primes > 0:
		e.Failf("%s has no equation, so its derivative is unknown", name)
	case syntax.IsTranscendental(name) || syntax.IsBuiltin(name):
		s.refuseFunction(e)
	case e.Kind == syntax.OfTime:
		return s.free(e, g.Leaf(expr.Function, name+"("+s.clock.Time+")", 0))
	case name == s.clock.Time:
		return s.timeLeaf()
	case s.clock.IsIndex(name) && d == nil:
		return s.free(e, s.indexNamed(name))
	case name == "I" && d == nil:
		s.noteComplex(e)
		return s.free(e, s.place(e, g.Sqrt(g.Int(-1))))
	}
	return s.free(e, g.Leaf(expr.Parameter, name, 0))
}

// defined returns the value of a defined name, or a derivative of it by time.
func (s *System) defined(e *syntax.Expr, d *definition) *expr.Node {
	value := s.definitionValue(e.Name, e.Span)
	if d.Left.Kind == syntax.Call {
		value = s.apply(d, d.Left.Args, value)
	}
	if e.Primes > 0 && s.file.TotalDerivatives && value.Has(expr.Variables) {
		e.Failf("cannot read the total derivative %s; write it out", e.Short())
	}
	for range e.Primes {
		value = s.diff(value, s.timeLeaf())
	}
	return value
}

// free records a name that has no equation or definition.
func (s *System) free(e *syntax.Expr, value *expr.Node) *expr.Node {
	if s.inAngle && value.Op == expr.Parameter && isAngleName(e.Name) {
		return value
	}
	function := value.Op == expr.Function
	first, seen := s.uses[e.Name]
	if !seen {
		s.uses[e.Name] = use{Expr: e, function: function}
	} else if first.function != function || function && first.Kind != e.Kind {
		e.Failf("%s is ambiguous: the same name is also used as %s; write * if a product is meant", e.Short(), first.Short())
	}
	switch {
	case !s.recording:
	case e.Kind == syntax.Indexed:
		s.Functions[e.Name+"["+s.indices(value.Axis)+"]"] = true
	case function:
		s.Functions[value.Name] = true
	case value.Op == expr.Parameter:
		s.Values[e.Name] = Generic
	}
	return value
}

// variable returns the k-th shift or derivative of a variable.
func (s *System) variable(name string, k int) *expr.Node {
	if s.recording {
		window, seen := s.Windows[name]
		if !seen {
			window = Window{Low: k, High: k}
		}
		s.Windows[name] = Window{Low: min(window.Low, k), High: max(window.High, k)}
	}
	return s.Graph.Leaf(expr.Variable, name, k)
}

// site returns a variable at a shift of the index, or of both.
func (s *System) site(name string, at expr.Shift) *expr.Node {
	if s.clock.IsLattice() {
		return s.Graph.Site(name, at)
	}
	return s.variable(name, at.K)
}

// shift returns k for the index n + k.
func (s *System) shift(e *syntax.Expr) int {
	_, at := s.position(e)
	return at.K
}

func (s *System) indexed(e *syntax.Expr) *expr.Node {
	if s.variables[e.Name] && s.sequences != nil {
		return s.variable(e.Name, s.shift(e))
	}
	plain := s.plainSubscript(e)
	if plain != e {
		return s.named(plain)
	}
	axis, at := s.position(e)
	s.checkAxis(e, axis)
	d := s.definitions[e.Name]
	// a(n+1) is a sequence only if a(n) occurs too, or is defined.
	isPlain := at == expr.Shift{} || s.indexUses[e.Name].plain > 0
	isSequence := axis == expr.AlongBoth || d != nil && d.Left.Kind == syntax.Indexed || d == nil && !s.IsODE && isPlain
	switch {
	case s.variables[e.Name] && s.IsODE:
		e.Failf("ODEs and recurrences cannot be mixed: %s has an index, but %s has an ODE", e.Short(), e.Name)
	case s.variables[e.Name]:
		return s.site(e.Name, at)
	case e.Mark == syntax.Round && !isSequence:
		e.Failf("%[1]s is ambiguous: write %[2]s*%[3]s for a product, or %[2]s[%[4]s] for an arbitrary function",
			e.Short(), e.Name, strings.TrimPrefix(e.Short(), e.Name), e.Args[0].Short())
	case d != nil && !d.freed:
		later := func(v *expr.Node) *expr.Node { return s.site(v.Name, v.Shift().Add(at)) }
		return s.Graph.Advance(s.definitionValue(e.Name, e.Span), at, s.stepSize(), later)
	}
	return s.free(e, s.Graph.FunctionAlong(e.Name, axis, at))
}

func (s *System) stepSize() *expr.Node {
	d := s.definitions["h"]
	if d != nil && !d.freed {
		return s.definitionValue("h", d.Left.Span)
	}
	return s.Graph.Leaf(expr.Parameter, "h", 0)
}

// definitionValue resolves a definition once, with its arguments left formal.
func (s *System) definitionValue(name string, from syntax.Span) *expr.Node {
	d := s.definitions[name]
	if d.value != nil {
		return d.value
	}
	start := slices.Index(s.chain, name)
	if start >= 0 {
		from.Failf("circular definition: %s -> %s", strings.Join(s.chain[start:], " -> "), name)
	}
	if len(s.chain) >= maxChain {
		from.Failf("definitions are nested too deeply: the limit is %d", maxChain)
	}
	outer := s.bound
	s.bound = map[string]*expr.Node{}
	if d.Left.Kind == syntax.Call {
		for _, formal := range d.Left.Args {
			s.bound[formal.Name] = s.formal(name, formal.Name)
		}
	}
	s.chain = append(s.chain, name)
	d.value = s.value(d.Right)
	s.chain = s.chain[:len(s.chain)-1]
	s.bound = outer
	if s.recording && !d.value.Has(expr.Variables) {
		s.Values[name] = s.describe(d)
	}
	return d.value
}

// describe writes the value of a definition in the core language.
func (s *System) describe(d *definition) string {
	switch {
	case d.value.Op == expr.Number:
		return d.value.Value.RatString()
	case d.rewritten:
		return s.printer().Formula(d.Right)
	}
	return d.Right.String()
}

// placeholder is a variable that no user can name.
func (s *System) placeholder(name string) *expr.Node { return s.Graph.Leaf(expr.Variable, " "+name, 0) }
