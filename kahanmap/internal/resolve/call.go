package resolve

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

func (s *System) call(e *syntax.Expr) *expr.Node {
	d := s.definitions[e.Name]
	if d != nil && d.Left.Kind == syntax.Call {
		e.NeedArguments(len(d.Left.Args))
		return s.apply(d, e.Args, s.definitionValue(e.Name, e.Span))
	}
	switch e.Name {
	case "diff":
		return s.callDiff(e)
	case "root":
		return s.callRoot(e)
	case "det":
		return s.callDet(e)
	case "sqrt":
		radicand := s.arguments(e, 1)[0]
		s.noteRadicand(e, radicand)
		return s.place(e, s.Graph.Sqrt(radicand))
	case "Rational":
		args := s.arguments(e, 2)
		return s.Graph.Div(args[0], args[1])
	case "next":
		if s.Next == nil {
			e.Failf("next(...) is for formulas to verify, not for the system itself")
		}
		return s.Next(s.arguments(e, 1)[0])
	}
	function := strings.ToLower(e.Name)
	if !slices.Contains(circularFunctions, function) || len(e.Args) != 1 {
		s.refuseFunction(e)
	}
	return s.circular(e, function, e.Args[0])
}

func (s *System) refuseFunction(e *syntax.Expr) {
	isLifted := slices.Contains(liftedFunctions, strings.ToLower(e.Name)) && s.IsODE
	switch {
	case syntax.IsBuiltin(e.Name) || isLifted && e.Kind != syntax.Call:
		e.Failf("%[1]s needs brackets, as in %[1]s(...)", e.Name)
	case isLifted:
		e.Failf("the function %s is not rational, and here it has neither a variable nor time to lift; "+
			"write a parameter in the place of its value", e.Name)
	case s.IsODE:
		e.Failf("the function %s is not rational, so the map would have no degree; besides + - * / and integer powers, "+
			"only exp, sin and cos are allowed, with --method lift", e.Name)
	}
	e.Failf("the function %s is not rational, so the map would have no degree; only + - * / and integer powers are allowed", e.Name)
}

func (s *System) arguments(e *syntax.Expr, count int) []*expr.Node {
	e.NeedArguments(count)
	defer s.At(e.Span)
	return s.values(e.Args)
}

// formal returns what stands for an argument in the body of a function. A
// variable stands for itself, so that f(x) = H means what it seems to.
func (s *System) formal(function, name string) *expr.Node {
	if s.IsODE && s.variables[name] {
		return s.Graph.Leaf(expr.Variable, name, 0)
	}
	return s.placeholder(function + " " + name)
}

// apply puts arguments into the body of a definition such as H(x, y) = ....
func (s *System) apply(d *definition, args []*syntax.Expr, body *expr.Node) *expr.Node {
	values := map[*expr.Node]*expr.Node{}
	for i, value := range s.values(args) {
		values[s.formal(d.Left.Name, d.Left.Args[i].Name)] = value
	}
	return s.Graph.Substitute(values, body)[0]
}

func (s *System) callDiff(e *syntax.Expr) *expr.Node {
	if len(e.Args) < 2 {
		e.NeedArguments(2)
	}
	value := s.value(e.Args[0])
	for _, arg := range e.Args[1:] {
		by := s.value(arg)
		switch {
		case by.Op == expr.Time && value.Has(expr.Variables):
			e.Failf("%s is ambiguous: for the partial derivative define the formula by name, "+
				"and for the total one write it out with primes", e.Short())
		case by.Op != expr.Variable && by.Op != expr.Parameter && by.Op != expr.Time:
			arg.Failf("diff needs a variable or a generic parameter here")
		default:
			s.at = e.Span
			value = s.diff(value, by)
		}
	}
	return value
}

func (s *System) diff(value, by *expr.Node) *expr.Node {
	if by.Op == expr.Time && value.Has(expr.Functions) {
		expr.Fail(errors.New("an arbitrary function has no known derivative"))
	}
	return s.Graph.Diff(by, value)[0]
}

func (s *System) callRoot(e *syntax.Expr) *expr.Node {
	e.NeedArguments(2)
	if e.Args[1].Kind != syntax.Name {
		e.Args[1].Failf("root takes a polynomial and its unknown, as in root(z^3 - 2, z)")
	}
	s.noteComplex(e)
	unknown := s.placeholder(e.Args[1].Name)
	outer := s.bound
	s.bound = map[string]*expr.Node{}
	maps.Copy(s.bound, outer)
	s.bound[e.Args[1].Name] = unknown
	polynomial := s.value(e.Args[0])
	s.bound = outer
	s.at = e.Span
	return s.place(e, s.Graph.RootIn(polynomial, unknown))
}

// place notes that the new roots and calls in value come from e.
func (s *System) place(e *syntax.Expr, value *expr.Node) *expr.Node {
	for _, n := range expr.Walk(func(n *expr.Node) bool { return n.Has(expr.Roots | expr.Calls) }, value) {
		_, known := s.Places[n]
		if (n.Op == expr.Root || n.Op == expr.Call) && !known {
			s.Places[n] = e.Span
		}
	}
	return value
}

func (s *System) callDet(e *syntax.Expr) *expr.Node {
	rows := make([][]*expr.Node, len(e.Args))
	for i, row := range e.Args {
		if row.Kind != syntax.List || len(row.Args) != len(rows) {
			row.Failf("det takes the rows of a square matrix, as in det([a, b], [c, d])")
		}
		rows[i] = s.values(row.Args)
	}
	s.at = e.Span
	return s.Graph.Det(rows)
}
