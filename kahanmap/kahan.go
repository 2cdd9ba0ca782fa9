package kahanmap

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring/mpoly"
)

// Kahan's method replaces x' by (X - x)/h, each product x·y by (x·Y + X·y)/2 and
// each lone x by (x + X)/2, where capitals are the values a step later.

// discretize returns the equations of a step for a quadratic field.
func (s *System) discretize(field []*expr.Node) ratmap.Bilinear {
	g, h, n := s.frame.Graph, s.frame.Step, len(field)
	time, half := g.Leaf(expr.Time, "", 0), g.Number(big.NewRat(1, 2))
	polynomials := make([]expr.Poly, n)
	for i, f := range field {
		polynomials[i] = s.quadratic(f, s.frame.Variables[i])
	}
	s.chooseTimeMode(polynomials)
	equations := make(ratmap.Bilinear, n)
	for i, polynomial := range polynomials {
		b := make([][]*expr.Node, n+1)
		for j := range b {
			b[j] = slices.Repeat([]*expr.Node{g.Int(0)}, n+1)
		}
		b[0][i+1], b[i+1][0] = g.Int(1), g.Int(-1)
		for _, m := range polynomial.Monomials() {
			c := polynomial[m]
			j, k := factorsOf(m)
			early, late := s.polarizeTime(c, m.Degree(), time, half)
			weight := g.Mul(half, h)
			b[j][k] = g.Sub(b[j][k], g.Mul(weight, early))
			b[k][j] = g.Sub(b[k][j], g.Mul(weight, late))
		}
		for _, row := range b {
			for k, c := range row {
				if g.IsZero(c) {
					row[k] = g.Int(0)
				}
			}
		}
		equations[i] = b
	}
	return equations
}

// factorsOf returns the homogeneous coordinates j ≤ k whose product is m.
func factorsOf(m mpoly.Monomial) (j, k int) {
	for i, e := range m.Exponents(0) {
		for range e {
			j, k = k, i+1
		}
	}
	return j, k
}

// polarizeTime returns the values that stand for a coefficient beside the new
// and beside the old value of its term's variable.
func (s *System) polarizeTime(c *expr.Node, degree int, time, half *expr.Node) (early, late *expr.Node) {
	g, h := s.frame.Graph, s.frame.Step
	at := func(t *expr.Node) *expr.Node { return g.Substitute(map[*expr.Node]*expr.Node{time: t}, c)[0] }
	middle, end := g.Add(time, g.Mul(half, h)), g.Add(time, h)
	switch {
	case !c.Has(expr.Times):
		return c, c
	case s.description.Time == Frozen:
		return at(middle), at(middle)
	case degree > 0:
		return c, at(end)
	}
	// The Runge-Kutta form of the method, which turns t^2 into t·(t + h).
	value := g.Sub(g.Mul(g.Int(2), at(middle)), g.Mul(half, g.Add(c, at(end))))
	return value, value
}

// quadratic multiplies out one component of the field, and refuses any other.
func (s *System) quadratic(f, variable *expr.Node) expr.Poly {
	e := s.equationOf(variable)
	s.resolved.At(e.Span)
	fraction := s.frame.Graph.Collect(f, s.frame.Variables)
	if fraction.Den.Degree() > 0 {
		e.Failf("Kahan's method needs a quadratic polynomial, but this equation divides by a variable")
	}
	if degree := fraction.Num.Degree(); degree > 2 {
		worst := slices.MaxFunc(fraction.Num.Monomials(), func(a, b mpoly.Monomial) int { return a.Degree() - b.Degree() })
		term, kind := mpoly.Style{Names: s.frame.Names}.Format(mpoly.Poly{worst: big.NewRat(1, 1)}), "cubic "
		if degree > 3 {
			kind = ""
		}
		e.Failf("Kahan's method needs a quadratic field, but this equation has the %sterm %s, of degree %d", kind, term, degree)
	}
	return fraction.Num
}

// chooseTimeMode settles the mode, and clears it if the field does not need one.
func (s *System) chooseTimeMode(field []expr.Poly) {
	g, mode := s.frame.Graph, &s.description.Time
	time, moves := g.Leaf(expr.Time, "", 0), false
	for i, polynomial := range field {
		for _, m := range polynomial.Monomials() {
			c := polynomial[m]
			moves = moves || c.Has(expr.Times|expr.Functions)
			derivative := c
			for range 3 - m.Degree() {
				derivative = g.Diff(time, derivative)[0]
			}
			if *mode == Frozen || !c.Has(expr.Functions) && g.IsZero(derivative) {
				continue
			}
			if *mode == Autonomize {
				s.equationOf(s.frame.Variables[i]).Failf("the time mode autonomize needs a field that is quadratic in t and the variables together, and this equation is not; use the mode frozen")
			}
			*mode = Frozen
		}
	}
	if !moves {
		*mode = ""
	} else if *mode == "" {
		*mode = Autonomize
	}
}
