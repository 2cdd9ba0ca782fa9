package resolve

import (
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

func (s *System) value(e *syntax.Expr) *expr.Node {
	n := s.unchecked(e)
	if n.Height > MaxHeight {
		e.Failf("this is too large when multiplied out: the limit is degree %d", MaxHeight)
	}
	return n
}

func (s *System) unchecked(e *syntax.Expr) *expr.Node {
	g := s.Graph
	switch s.at = e.Span; e.Kind {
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

func (s *System) chainOf(e *syntax.Expr, result *expr.Node, join, inverse func(a, b *expr.Node) *expr.Node) *expr.Node {
	for _, arg := range e.Args {
		operand := s.value(arg)
		if s.at = arg.Span; arg.Inverse {
			result = inverse(result, operand)
		} else {
			result = join(result, operand)
		}
	}
	return result
}

func (s *System) power(e *syntax.Expr) *expr.Node {
	g, base, exponent := s.Graph, s.value(e.Args[0]), s.value(e.Args[1])
	raise := func(base, by *expr.Node) *expr.Node {
		if by.Op != expr.Number {
			e.Args[1].Failf("the exponent %s is not a number, so this is not a rational function", e.Args[1].Short())
		}
		if num, den := by.Value.Num(), by.Value.Denom(); num.CmpAbs(big.NewInt(MaxExponent)) > 0 || den.Cmp(big.NewInt(expr.MaxRootDegree)) > 0 {
			e.Args[1].Failf("this exponent is too large: the limit is %d", MaxExponent)
		}
		if den := int(by.Value.Denom().Int64()); den == 2 {
			base = s.place(e, g.Sqrt(base))
		} else if den > 2 {
			coefficients := slices.Repeat([]*expr.Node{g.Int(0)}, den+1)
			coefficients[0], coefficients[den] = g.Neg(base), g.Int(1)
			base = s.place(e, g.Root(coefficients))
		}
		return g.Pow(base, int(by.Value.Num().Int64()))
	}
	s.at = e.Span
	index := g.Leaf(expr.Index, "", 0)
	if base.Has(expr.Variables|expr.Steps) || !exponent.Has(1<<expr.Index) {
		return raise(base, exponent)
	}
	offset := g.Substitute(map[*expr.Node]*expr.Node{index: g.Int(0)}, exponent)[0]
	return g.Mul(g.Geometric(raise(base, g.Diff(index, exponent)[0])), raise(base, offset))
}

func (s *System) named(e *syntax.Expr) *expr.Node {
	g, name, d := s.Graph, e.Name, s.definitions[e.Name]
	if e.Applied != nil {
		s.checkApplied(e)
	}
	switch {
	case s.bound[name] != nil && e.Primes == 0:
		return s.bound[name]
	case s.variables[name] && s.IsODE:
		return s.variable(e, e.Primes)
	case s.variables[name] && s.Next != nil && e.Kind == syntax.Name && e.Primes == 0:
		return s.variable(e, 0)
	case s.variables[name]:
		e.Failf("the variable %[1]s needs an index here, as in %[1]s[n]", name)
	case d != nil && !d.freed && (e.Primes == 0 || e.Mark == 'd'):
		value := s.definitionValue(name, e.Span)
		if d.Left.Kind == syntax.Call {
			value = s.apply(d, d.Left.Args, value)
		}
		for range e.Primes {
			value = s.diff(value, g.Leaf(expr.Time, "", 0))
		}
		return value
	case e.Primes > 0:
		e.Failf("%s has no equation, so its derivative is unknown", name)
	case syntax.IsTranscendental(name) || syntax.IsBuiltin(name):
		s.refuseFunction(e)
	case e.Kind == syntax.OfTime:
		return s.free(e, true, g.Leaf(expr.Function, name+"(t)", 0))
	case name == "t":
		return g.Leaf(expr.Time, "", 0)
	case name == "n" && d == nil:
		return s.free(e, false, g.Leaf(expr.Index, "", 0))
	case name == "I" && d == nil:
		return s.free(e, false, s.place(e, g.Sqrt(g.Int(-1))))
	}
	return s.free(e, false, g.Leaf(expr.Parameter, name, 0))
}

func (s *System) refuseFunction(e *syntax.Expr) {
	if syntax.IsBuiltin(e.Name) {
		e.Failf("%[1]s needs brackets, as in %[1]s(...)", e.Name)
	}
	e.Failf("the function %s is not rational, so the map would have no degree; only + - * / and integer powers are allowed", e.Name)
}

// free records a name that has no equation or definition.
func (s *System) free(e *syntax.Expr, function bool, value *expr.Node) *expr.Node {
	first, seen := s.uses[e.Name]
	if !seen {
		s.uses[e.Name] = use{e, function}
	} else if first.function != function || function && first.Kind != e.Kind {
		e.Failf("%s is ambiguous: the same name is also used as %s; write * if a product is meant", e.Short(), first.Short())
	}
	label := value.Name
	if e.Kind == syntax.Indexed {
		label += "[n]"
	}
	if s.recording && function {
		s.Functions[label] = true
	}
	if s.recording && value.Op == expr.Parameter {
		s.Values[e.Name] = Generic
	}
	return value
}

func (s *System) variable(e *syntax.Expr, k int) *expr.Node {
	if s.recording {
		w := s.Windows[e.Name]
		if w == nil {
			w = &Window{k, k}
			s.Windows[e.Name] = w
		}
		w.Low, w.High = min(w.Low, k), max(w.High, k)
	}
	return s.Graph.Leaf(expr.Variable, e.Name, k)
}

// shift returns k for the index n + k.
func (s *System) shift(e *syntax.Expr) int {
	g := s.Graph
	index := g.Leaf(expr.Index, "", 0)
	outer := s.bound
	s.bound = map[string]*expr.Node{"n": index}
	value := s.value(e.Args[0])
	s.bound = outer
	offset := g.Substitute(map[*expr.Node]*expr.Node{index: g.Int(0)}, value)[0]
	switch {
	case value.Op == expr.Number:
		e.Failf("%s has a fixed index; initial values are not needed, and a numbered name is written as in x1", e.Short())
	case len(e.Args) > 1 || offset.Op != expr.Number || !offset.Value.IsInt() || !g.IsZero(g.Sub(value, g.Add(index, offset))):
		e.Failf("the index of %s must be n plus or minus an integer; write * if a product is meant", e.Short())
	case offset.Value.Num().CmpAbs(big.NewInt(MaxExponent)) > 0:
		e.Failf("this shift is too large: the limit is dimension %d", MaxDimension)
	}
	return int(offset.Value.Num().Int64())
}

func (s *System) indexed(e *syntax.Expr) *expr.Node {
	if s.IsODE && e.Mark == '_' {
		return s.named(&syntax.Expr{Span: e.Span, Kind: syntax.Name, Name: e.Name + "_n"})
	}
	k, d := s.shift(e), s.definitions[e.Name]
	switch {
	case s.variables[e.Name] && s.IsODE:
		e.Failf("ODEs and recurrences cannot be mixed: %s has an index, but %s has an ODE", e.Short(), e.Name)
	case s.variables[e.Name]:
		return s.variable(e, k)
	case e.Mark == '(' && (d == nil || d.Left.Kind != syntax.Indexed) && (k != 0 && s.indexUses[e.Name].plain == 0 || d != nil || s.IsODE):
		e.Failf("%[1]s is ambiguous: write %[2]s*%[3]s for a product, or %[2]s[%[4]s] for an arbitrary function",
			e.Short(), e.Name, strings.TrimPrefix(e.Short(), e.Name), e.Args[0].Short())
	case d != nil && !d.freed:
		return s.Graph.Advance(s.definitionValue(e.Name, e.Span), k, s.stepSize(), func(v *expr.Node) *expr.Node {
			return s.variable(&syntax.Expr{Name: v.Name}, v.K+k)
		})
	}
	return s.free(e, true, s.Graph.Leaf(expr.Function, e.Name, k))
}

func (s *System) stepSize() *expr.Node {
	if d := s.definitions["h"]; d != nil && !d.freed {
		return s.definitionValue("h", d.Left.Span)
	}
	return s.Graph.Leaf(expr.Parameter, "h", 0)
}

func (s *System) definitionValue(name string, from syntax.Span) *expr.Node {
	d := s.definitions[name]
	if d.value != nil {
		return d.value
	}
	if i := slices.Index(s.chain, name); i >= 0 {
		from.Failf("circular definition: %s -> %s", strings.Join(s.chain[i:], " -> "), name)
	}
	if len(s.chain) >= maxChain {
		from.Failf("definitions are nested too deeply: the limit is %d", maxChain)
	}
	outer := s.bound
	s.chain, s.bound = append(s.chain, name), map[string]*expr.Node{}
	if d.Left.Kind == syntax.Call {
		for _, formal := range d.Left.Args {
			s.bound[formal.Name] = s.formal(name, formal.Name)
		}
	}
	d.value = s.value(d.Right)
	s.chain, s.bound = s.chain[:len(s.chain)-1], outer
	if s.recording && !d.value.Has(expr.Variables) {
		if s.Values[name] = d.Right.String(); d.value.Op == expr.Number {
			s.Values[name] = d.value.Value.RatString()
		}
	}
	return d.value
}

// placeholder is a variable that no user can name.
func (s *System) placeholder(name string) *expr.Node { return s.Graph.Leaf(expr.Variable, " "+name, 0) }
