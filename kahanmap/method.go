package kahanmap

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/lift"
	"github.com/algent/algent/kahanmap/internal/syntax"
	"github.com/algent/algent/polyring/mpoly"
)

// Method is a way to discretize an ODE. The verdict depends on it.
type Method string

// The methods. F is the symmetric function of k + 1 points that is affine in each
// and has F(x, ..., x) = f(x).
const (
	Kahan    Method = "kahan"    // for a quadratic field
	Polarize Method = "polarize" // x[n+k] - x[n] = k h F, for a field f of degree k + 1
	Direct   Method = "direct"   // Δ^k x[n] = h^k F, for equations x^(k) = f(x) of degree at most k + 1
	Lift     Method = "lift"     // Kahan's, after new variables have made the field quadratic
)

// Methods returns them all.
func Methods() []Method { return []Method{Kahan, Polarize, Direct, Lift} }

// MapName says what the map of an ODE is, as in "Kahan map". It is empty for a recurrence.
func (d Description) MapName() string {
	switch {
	case !d.IsODE:
		return ""
	case d.IsKahan:
		return "Kahan map"
	case d.Method == Direct:
		return "direct discretization"
	}
	return "polarized map"
}

// Discretization is MapName, with the new variables of a lift.
func (d Description) Discretization() string {
	text := d.MapName()
	joint := " of the lift by "
	for _, v := range d.New {
		text += joint + v.String()
		joint = ", "
	}
	return text
}

// readMethod returns the method that the options or the text name, or "".
func readMethod(text syntax.Text, options Options) (Method, error) {
	const choices = "the method must be kahan, polarize, direct or lift"
	var written Method
	if directive, ok := text.Directives["method"]; ok {
		written = Method(directive.String())
		if !slices.Contains(Methods(), written) {
			return "", directive.Locate(errors.New(choices))
		}
	}
	switch {
	case options.Method != "" && !slices.Contains(Methods(), options.Method):
		return "", fmt.Errorf("%s, not %.40q", choices, options.Method)
	case len(options.New) == 0:
		return cmp.Or(options.Method, written), nil
	case options.Method != "" && options.Method != Lift:
		return "", fmt.Errorf("new variables are for the method lift, not for %s", options.Method)
	}
	return Lift, nil
}

func (s *System) chooseMethod() error {
	method, err := readMethod(s.file.Text, s.options)
	switch {
	case s.resolved.IsODE:
		s.description.Method = cmp.Or(method, Kahan)
	case method != "" && method != Kahan && s.file.Clock.IsLattice():
		return s.resolved.Equations[0].Locate(fmt.Errorf("the method %s discretizes an ODE, but %w", method, ErrLattice))
	case method != "" && method != Kahan:
		return s.resolved.Equations[0].Locate(fmt.Errorf("the method %s discretizes an ODE, but this is a recurrence already", method))
	}
	return err
}

// applyMethod forms the map of an ODE.
func (s *System) applyMethod(family model) *ratmap.Map {
	method := s.description.Method
	if refusal := s.refusalOf(method); refusal != nil {
		expr.Fail(refusal.at.Locate(&MethodError{Reason: refusal.cause, Others: s.methodsThatApply()}))
	}
	if method == Lift {
		return s.liftedMap(family.lifted)
	}
	field := make([]expr.Poly, len(s.field))
	for i := range field {
		field[i] = s.fraction(i).Num
	}
	switch method {
	case Direct:
		return s.directMap(field)
	case Polarize:
		return s.polarizedMap(field, family.reach)
	}
	return s.kahanMap(field)
}

// fraction multiplies out one component of the field. It does so once, since that work has a limit.
func (s *System) fraction(i int) expr.Fraction {
	for len(s.fractions) <= i {
		s.fractions = append(s.fractions, s.frame.Graph.Collect(s.field[len(s.fractions)], s.frame.Variables))
	}
	return s.fractions[i]
}

// A refusal says why a method does not apply.
type refusal struct {
	at    syntax.Span
	cause string
}

func refuse(at syntax.Span, format string, args ...any) *refusal {
	return &refusal{at: at, cause: fmt.Sprintf(format, args...)}
}

// MethodError is the Cause of an Error for a field that the method does not apply to.
type MethodError struct {
	Reason string
	Others []Method // those that do apply
}

func (e *MethodError) Error() string {
	var flags []string
	for _, method := range e.Others {
		flags = append(flags, "--method "+string(method))
	}
	switch last := len(flags) - 1; last {
	case -1:
		return e.Reason + "; no method applies to it"
	case 0:
		return e.Reason + "; use " + flags[0]
	default:
		return e.Reason + "; choose " + strings.Join(flags[:last], ", ") + " or " + flags[last] + ", each of which has its own verdict"
	}
}

func (s *System) methodsThatApply() []Method {
	return slices.DeleteFunc(Methods(), func(method Method) bool {
		applies := false
		_ = expr.Try(func() { applies = s.refusalOf(method) == nil }) // one that passes a limit does not
		return !applies
	})
}

// refusalOf returns nil if the method applies to the field.
func (s *System) refusalOf(method Method) *refusal {
	if refusal := s.refusalOfCalls(method == Lift, s.field...); refusal != nil || method == Lift {
		return refusal
	}
	needs := "the method " + string(method) + " needs a polynomial field"
	if method == Kahan {
		needs = "Kahan's method needs a quadratic polynomial"
	}
	for i := range s.field {
		e := s.equationOf(s.frame.Variables[i])
		s.resolved.At(e.Span)
		fraction := s.fraction(i)
		switch degree := fraction.Num.Degree(); {
		case fraction.Den.Degree() > 0:
			return refuse(e.Span, "%s, but this equation divides by a variable", needs)
		case method == Kahan && degree > 2:
			return refuse(e.Span, "Kahan's method needs a quadratic field, but this equation has the %s", s.highestTerm(fraction.Num))
		case method == Polarize && (degree-1)*len(s.field) > maxDimension:
			return refuse(e.Span, "the method polarize would give the %s a map of dimension %d: the limit is %d",
				s.highestTerm(fraction.Num), (degree-1)*len(s.field), maxDimension)
		case method == Direct:
			if refusal := s.refusalOfDirect(s.frame.Variables[i], fraction.Num); refusal != nil {
				return refusal
			}
		}
	}
	return nil
}

// refusalOfCalls refuses exp, sin and cos, except in a lift and with linear arguments.
func (s *System) refusalOfCalls(lifts bool, formulas ...*expr.Node) *refusal {
	for _, n := range expr.Walk(func(n *expr.Node) bool { return n.Has(expr.Calls) }, formulas...) {
		if n.Op != expr.Call {
			continue
		}
		at := s.placeOf(n)
		switch {
		case !lifts:
			return refuse(at, "the function %s is not rational, so the map would have no degree", n.Name)
		case !lift.IsLinear(s.frame.Graph, n):
			return refuse(at, "the function %s is not rational, and can be lifted only if its argument is linear "+
				"in the variables and %s, with constant coefficients", n.Name, s.frame.Graph.TimeName())
		}
	}
	return nil
}

// placeOf returns where a call was written, or else the first equation.
func (s *System) placeOf(call *expr.Node) syntax.Span {
	return cmp.Or(s.resolved.Places[call], s.resolved.Equations[0].Span)
}

// highestTerm describes a term of the highest degree.
func (s *System) highestTerm(a expr.Poly) string {
	worst := slices.MaxFunc(a.Monomials(), func(a, b mpoly.Monomial) int { return a.Degree() - b.Degree() })
	term := "term " + mpoly.Style{Names: s.frame.Names}.Format(mpoly.Poly{worst: big.NewRat(1, 1)})
	if worst.Degree() == 3 {
		term = "cubic " + term
	}
	return fmt.Sprintf("%s, of degree %d", term, worst.Degree())
}

// polynomials multiplies out rates that are known to be polynomial.
func (s *System) polynomials(rates, variables []*expr.Node) []expr.Poly {
	list := make([]expr.Poly, len(rates))
	for i, rate := range rates {
		list[i] = s.frame.Graph.Collect(rate, variables).Num
	}
	return list
}

// MayReshape reports whether special values of these generic parameters or functions could make
// the method choose another kind of map than With keeps: a shorter polarization, or another lift.
func (s *System) MayReshape(names ...string) bool {
	isNamed := func(n *expr.Node) bool {
		return (n.Op == expr.Parameter || n.Op == expr.Function) && slices.Contains(names, n.Name)
	}
	varies := func(formula *expr.Node) bool { return slices.ContainsFunc(expr.Walk(nil, formula), isNamed) }
	switch {
	case s.leading != nil:
		return !slices.ContainsFunc(s.leading, func(c *expr.Node) bool { return !varies(c) })
	case s.lifted != nil && s.options.New == nil:
		return len(s.lifted.Values) > 0 && slices.ContainsFunc(s.field, varies)
	}
	return false
}
