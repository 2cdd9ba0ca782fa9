package kahanmap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// CheckPoints is how many random points, each modulo its own prime, a formula
// must pass. A false identity of degree d passes one with probability about
// d/2^29.
const CheckPoints = 8

// Check is the outcome of testing a formula.
type Check struct {
	// Holds is true if the formula passed at every point. A failure is certain.
	Holds bool
	// Notes say what a reader could miss, such as that an integral is constant.
	Notes []string
}

// CheckIntegral tests whether a step leaves the formula unchanged. The formula
// may use the system's definitions, and t or n.
func (s *System) CheckIntegral(formula string) (Check, error) {
	return s.check("the integral", formula, func(s *System, f *expr.Node, c *Check) {
		g := s.frame.Graph
		occurs := func(x *expr.Node) bool { return !g.IsZero(g.Diff(x, f)[0]) }
		if !slices.ContainsFunc(s.frame.Variables, occurs) {
			c.Notes = append(c.Notes, "it does not depend on the variables")
		}
		c.Holds = s.everywhere(func(p testPoint) bool { return p.values[0] == p.values[1] }, f, s.next(f))
	})
}

// CheckDensity tests whether the measure formula·dx is invariant.
func (s *System) CheckDensity(formula string) (Check, error) {
	return s.check("the density", formula, func(s *System, f *expr.Node, c *Check) {
		g := s.frame.Graph
		if g.IsZero(f) {
			expr.Fail(errors.New("the density is zero"))
		}
		next := s.next(f)
		c.Holds = s.transports(f, next)
		switch {
		case c.Holds:
		case s.transports(g.Neg(f), next):
			c.Notes = append(c.Notes, "it is invariant up to sign: the map reverses orientation")
		case s.transports(next, f):
			c.Notes = append(c.Notes, "its reciprocal is invariant")
		}
	})
}

// CheckSignedDensity tests whether a step turns the measure formula·dx into its negative.
func (s *System) CheckSignedDensity(formula string) (Check, error) {
	return s.check("the density", formula, func(s *System, f *expr.Node, c *Check) {
		c.Holds = !s.frame.Graph.IsZero(f) && s.transports(s.frame.Graph.Neg(f), s.next(f))
	})
}

// transports reports whether before = after·J, for the Jacobian determinant J.
func (s *System) transports(before, after *expr.Node) bool {
	return s.everywhere(func(p testPoint) bool { return p.values[0] == p.field.Mul(p.values[1], p.jacobian) }, before, after)
}

// CheckZero tests whether the formula is identically zero. In it, next(f) is f
// one step later, so it can state any relation along an orbit.
func (s *System) CheckZero(formula string) (Check, error) {
	return s.check("the formula", formula, func(s *System, f *expr.Node, c *Check) {
		c.Holds = s.everywhere(func(p testPoint) bool { return p.values[0] == 0 }, f)
	})
}

func (s *System) check(name, text string, test func(*System, *expr.Node, *Check)) (Check, error) {
	// A fresh copy keeps one formula's names and roots from the next.
	fresh, err := s.freshMap("the check of a formula")
	if err != nil {
		return Check{}, err
	}
	f, strangers, err := fresh.formula(name, text)
	if err != nil {
		return Check{}, err
	}
	var c Check
	for _, stranger := range strangers {
		c.Notes = append(c.Notes, fmt.Sprintf("%s is not in the system, and is read as generic", stranger))
	}
	err = fresh.resolved.Try(func() { test(fresh, f, &c) })
	return c, err
}

// next returns f one step later.
func (s *System) next(f *expr.Node) *expr.Node {
	images := ratmap.Of(s).Images(true)
	f = s.withoutCalls(f)
	for _, n := range expr.Walk(nil, f) {
		if n.Op == expr.Variable && !slices.Contains(s.frame.Variables, n) {
			expr.Fail(fmt.Errorf("%s is not one of the map's variables %v", s.label(n), s.frame.Names))
		}
	}
	imageOf := func(x *expr.Node) *expr.Node { return images[slices.Index(s.frame.Variables, x)] }
	return s.frame.Graph.Advance(f, expr.Shift{K: 1}, s.frame.Step, imageOf)
}

// testPoint is what a check sees of one random point.
type testPoint struct {
	field    polyring.Field
	values   []polyring.Elem // of the formulas
	jacobian polyring.Elem   // the map's determinant
}

// maxCheckDraws bounds the search for points at which everything is defined.
const maxCheckDraws = expr.MaxPrimeDraws / 4

// everywhere reports whether the formulas' values pass at every random point.
func (s *System) everywhere(passes func(testPoint) bool, formulas ...*expr.Node) bool {
	m := ratmap.Of(s)
	if expr.AmbiguousRoot(formulas...) != nil {
		expr.Fail(errors.New("a root here is ambiguous: its polynomial factors over the other numbers and parameters"))
	}
	tape := expr.NewTape(slices.Concat(formulas, s.frame.Variables)...)
	source := m.NewSource(s.options.Seed+s.frame.Graph.Fingerprint(), "verify")
	passed := 0
	for draws := 0; passed < CheckPoints; draws++ {
		in, err := source.Draw()
		if err != nil || draws > maxCheckDraws {
			expr.Fail(errors.New("found no point at which the formula and the map both have a value"))
		}
		field := in.Point.Ring.Field
		binding, defined := tape.Bind(in.Point)
		coefficients, err := in.Schedule(m.Pointwise).At(passed)
		if !defined || err != nil || expr.Confuses(field, s.frame.Graph.LargeNumbers()) {
			continue
		}
		values, defined := binding.At(in.Clock(passed))
		num, den := ratmap.NewDifferentiator(m.Pointwise, field).Jacobian(coefficients, values[len(formulas):])
		if !defined || den == 0 {
			continue
		}
		if !passes(testPoint{field: field, values: values, jacobian: field.Mul(num, field.Inv(den))}) {
			return false
		}
		passed++
	}
	return true
}
