package kahanmap

import (
	"fmt"

	"github.com/algent/algent/internal/expr"
)

// chooseTimeMode returns the mode to use, which is empty if the field needs none.
func (s *System) chooseTimeMode(field []expr.Poly, variables []*expr.Node) TimeMode {
	mode := s.description.Time
	degree := s.frame.Reach + 1
	moves := false
	for i, polynomial := range field {
		for _, monomial := range polynomial.Monomials() {
			c := polynomial[monomial]
			moves = moves || c.Has(expr.Times|expr.Functions)
			if s.isPolynomialInTime(c, degree-monomial.Degree()) {
				continue
			}
			if mode == Autonomize {
				kind := "quadratic"
				if degree > 2 {
					kind = fmt.Sprintf("of degree %d", degree)
				}
				s.equationOf(variables[i]).Failf("the time mode autonomize needs a field that is %s in %s "+
					"and the variables together, and this equation is not; use the mode frozen", kind, s.frame.Graph.TimeName())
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
