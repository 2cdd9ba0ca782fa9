package kahanmap

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring/mpoly"
)

// Kahan's method replaces x' by (X - x)/h, each product x·y by (x·Y + X·y)/2 and
// each lone x by (x + X)/2, where capitals are the values a step later. The
// equations are then linear in the new values and also in the old ones, so the
// step is a birational map.
//
// With a homogeneous coordinate number 0 that equals 1, every term of the field
// is a product of two coordinates, and one rule covers all three cases. An
// equation is kept as the matrix whose entry (j, k) multiplies old coordinate j
// and new coordinate k.

// discretize returns the equations of a step for a quadratic field.
func (s *System) discretize(field []*expr.Node) ratmap.Bilinear {
	polynomials := make([]expr.Poly, len(field))
	for i, f := range field {
		polynomials[i] = s.quadratic(f, s.frame.Variables[i])
	}
	s.description.Time = s.chooseTimeMode(polynomials)
	equations := make(ratmap.Bilinear, len(field))
	for i, polynomial := range polynomials {
		equations[i] = s.polarize(i+1, polynomial)
	}
	return equations
}

// polarize returns the matrix of X - x - h·f = 0 for one coordinate x with rate f.
func (s *System) polarize(coordinate int, rate expr.Poly) [][]*expr.Node {
	g := s.frame.Graph
	matrix := make([][]*expr.Node, len(s.frame.Variables)+1)
	for j := range matrix {
		matrix[j] = slices.Repeat([]*expr.Node{g.Int(0)}, len(matrix))
	}
	matrix[0][coordinate] = g.Int(1)
	matrix[coordinate][0] = g.Int(-1)
	for _, monomial := range rate.Monomials() {
		j, k := factorsOf(monomial)
		early, late := s.polarizeTime(rate[monomial], monomial.Degree())
		weight := s.half(s.frame.Step)
		matrix[j][k] = g.Sub(matrix[j][k], g.Mul(weight, early))
		matrix[k][j] = g.Sub(matrix[k][j], g.Mul(weight, late))
	}
	for _, row := range matrix {
		for k, entry := range row {
			if g.IsZero(entry) {
				row[k] = g.Int(0)
			}
		}
	}
	return matrix
}

func (s *System) half(n *expr.Node) *expr.Node {
	return s.frame.Graph.Mul(s.frame.Graph.Number(big.NewRat(1, 2)), n)
}

// factorsOf returns the homogeneous coordinates j ≤ k whose product is m, which
// has degree at most 2.
func factorsOf(m mpoly.Monomial) (j, k int) {
	for i, exponent := range m.Exponents(0) {
		for range exponent {
			j = k
			k = i + 1
		}
	}
	return j, k
}

// polarizeTime returns the values that stand for a coefficient beside the new
// and beside the old value of its term's variable.
func (s *System) polarizeTime(c *expr.Node, degree int) (early, late *expr.Node) {
	g := s.frame.Graph
	time := g.Leaf(expr.Time, "", 0)
	at := func(t *expr.Node) *expr.Node { return g.Substitute(map[*expr.Node]*expr.Node{time: t}, c)[0] }
	middle := g.Add(time, s.half(s.frame.Step))
	end := g.Add(time, s.frame.Step)
	switch {
	case !c.Has(expr.Times):
		return c, c
	case s.description.Time == Frozen:
		return at(middle), at(middle)
	case degree > 0:
		return c, at(end)
	}
	// The Runge-Kutta form of the method, which turns t^2 into t·(t + h).
	value := g.Sub(g.Mul(g.Int(2), at(middle)), s.half(g.Add(c, at(end))))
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
	degree := fraction.Num.Degree()
	if degree > 2 {
		worst := slices.MaxFunc(fraction.Num.Monomials(), func(a, b mpoly.Monomial) int { return a.Degree() - b.Degree() })
		term := "term " + mpoly.Style{Names: s.frame.Names}.Format(mpoly.Poly{worst: big.NewRat(1, 1)})
		if degree == 3 {
			term = "cubic " + term
		}
		e.Failf("Kahan's method needs a quadratic field, but this equation has the %s, of degree %d", term, degree)
	}
	return fraction.Num
}

// chooseTimeMode returns the mode to use, which is empty if the field needs none.
func (s *System) chooseTimeMode(field []expr.Poly) TimeMode {
	mode := s.description.Time
	moves := false
	for i, polynomial := range field {
		for _, monomial := range polynomial.Monomials() {
			c := polynomial[monomial]
			moves = moves || c.Has(expr.Times|expr.Functions)
			if s.isPolynomialInTime(c, 2-monomial.Degree()) {
				continue
			}
			if mode == Autonomize {
				s.equationOf(s.frame.Variables[i]).Failf("the time mode autonomize needs a field that is quadratic in %s "+
					"and the variables together, and this equation is not; use the mode frozen", s.frame.Graph.TimeName())
			}
			mode = Frozen
		}
	}
	switch {
	case !moves:
		return ""
	case mode == "":
		return Autonomize
	}
	return mode
}

// isPolynomialInTime reports whether c is a polynomial in t of at most that degree.
func (s *System) isPolynomialInTime(c *expr.Node, degree int) bool {
	g := s.frame.Graph
	derivative := c
	for range degree + 1 {
		derivative = g.Diff(g.Leaf(expr.Time, "", 0), derivative)[0]
	}
	return !c.Has(expr.Functions) && g.IsZero(derivative)
}
