package resolve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// The name pi is an ordinary generic parameter, which suits a transcendental
// number. Only in cos, sin, tan and exp does its value matter: a rational
// multiple of it gives an algebraic number.

var (
	circularFunctions = []string{"cos", "sin", "tan", "exp"}
	liftedFunctions   = []string{expr.Exp, expr.Sin, expr.Cos} // which an ODE may have of its variables
	piNames           = []string{"pi", "Pi", "π"}
	iPiNames          = []string{"πi", "iπ"} // which are one name each to the scanner
)

// isAngleName reports whether a name stands for π or for sqrt(-1) in an angle.
func isAngleName(name string) bool {
	return name == "i" || slices.Contains(piNames, name) || slices.Contains(iPiNames, name)
}

func (s *System) isFree(e *syntax.Expr) bool {
	return e.IsBare() && s.definitions[e.Name] == nil && !s.variables[e.Name]
}

// mayBeEuler reports whether the base of a power could be the number e.
func (s *System) mayBeEuler(base *syntax.Expr) bool {
	return s.isFree(base) && (base.Name == "e" || base.Name == "E")
}

// isExponential recognizes e^(2 pi I/3).
func (s *System) isExponential(power *syntax.Expr) bool {
	isPi := func(e *syntax.Expr) bool { return s.isFree(e) && isAngleName(e.Name) && e.Name != "i" }
	return s.mayBeEuler(power.Args[0]) && len(syntax.Find(isPi, power.Args[1])) > 0
}

// circular returns a circular function of (a + b·n)·π with rational a and b, or
// the exponential of sqrt(-1) times that. In an ODE, one of the variables or of time stays a call.
func (s *System) circular(e *syntax.Expr, function string, argument *syntax.Expr) *expr.Node {
	g := s.Graph
	outer := s.inAngle
	s.inAngle = true
	angle := s.value(argument)
	s.inAngle = outer
	s.at = e.Span
	if s.IsODE && angle.Has(expr.Variables|expr.Times) && slices.Contains(liftedFunctions, function) {
		return s.place(e, g.Call(function, angle))
	}

	phase := s.turns(s.atOrigin(angle), function)
	var frequencies []*big.Rat // along each index
	for _, index := range s.indexLeaves() {
		frequencies = append(frequencies, s.turns(g.Diff(index, angle)[0], function))
	}
	if phase == nil || slices.Contains(frequencies, nil) {
		s.refuseFunction(&syntax.Expr{Span: e.Span, Kind: syntax.Call, Name: cmp.Or(e.Name, function)})
	}
	oscillates := func(frequency *big.Rat) bool { return frequency.Sign() != 0 }
	if !slices.ContainsFunc(frequencies, oscillates) && function != "exp" {
		cos := func() *expr.Node { return g.Cos(phase) }
		sin := func() *expr.Node { return g.Sin(phase) }
		return s.place(e, s.fromCosAndSin(function, cos, sin))
	}
	wave := g.RootOfUnity(phase)
	for i, index := range s.indexLeaves() {
		if oscillates(frequencies[i]) {
			wave = g.Mul(wave, g.Geometric(g.RootOfUnity(frequencies[i]), index.Axis))
		}
	}
	if function == "exp" {
		if !angle.Is(0) {
			s.noteComplex(e)
		}
		return s.place(e, wave)
	}
	cos := func() *expr.Node { return g.Div(g.Add(wave, g.Pow(wave, -1)), g.Int(2)) }
	sin := func() *expr.Node { return g.Div(g.Sub(wave, g.Pow(wave, -1)), g.Sqrt(g.Int(-4))) }
	return s.place(e, s.fromCosAndSin(function, cos, sin))
}

// fromCosAndSin makes only what it needs, since each root makes suitable primes rarer.
func (s *System) fromCosAndSin(function string, cos, sin func() *expr.Node) *expr.Node {
	switch function {
	case "cos":
		return cos()
	case "sin":
		return sin()
	}
	return s.Graph.Div(sin(), cos())
}

// turns returns r if the argument of the function is r·2π, or r·2π·sqrt(-1) for
// exp, and else nil.
func (s *System) turns(angle *expr.Node, function string) *big.Rat {
	g := s.Graph
	if angle.Is(0) {
		return new(big.Rat)
	}
	// With 1 for π and for sqrt(-1), what is left of the angle is the only candidate for 2r.
	ones := map[*expr.Node]*expr.Node{}
	unit := g.Int(1)
	var pis, imaginaries int
	for _, n := range expr.Walk(nil, angle) {
		switch {
		case n.Op == expr.Parameter && slices.Contains(piNames, n.Name):
			pis++
		case n.Op == expr.Parameter && slices.Contains(iPiNames, n.Name):
			pis++
			imaginaries++
		case n.Op == expr.Parameter && n.Name == "i", n.Op == expr.Root && len(n.Args) == 2 && n.Args[0].Is(1) && n.Args[1].Is(0):
			imaginaries++
		default:
			continue
		}
		ones[n] = g.Int(1)
		unit = g.Mul(unit, n)
	}
	if pis != 1 || imaginaries > 1 || (imaginaries == 1) != (function == "exp") {
		return nil
	}
	multiple := g.Substitute(ones, angle)[0]
	if multiple.Op != expr.Number || !g.IsZero(g.Sub(angle, g.Mul(multiple, unit))) {
		return nil
	}
	return new(big.Rat).Quo(multiple.Value, big.NewRat(2, 1))
}

// recordAngleNames lists pi as a parameter if it was first met in an angle, through
// a definition, and the equations also use that definition outside one.
func (s *System) recordAngleNames() {
	for _, n := range expr.Walk(func(n *expr.Node) bool { return n.Has(expr.Parameters) }, s.Sides()...) {
		if n.Op == expr.Parameter && isAngleName(n.Name) {
			s.Values[n.Name] = Generic
		}
	}
}
