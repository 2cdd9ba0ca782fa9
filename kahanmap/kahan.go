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

// kahanMap discretizes a quadratic field.
func (s *System) kahanMap(field []expr.Poly) *ratmap.Map {
	s.frame.Reach = 1
	s.quadratic = field
	s.description.Time = s.chooseTimeMode(field, s.frame.Variables)
	s.bilinear = make(ratmap.Bilinear, len(field))
	for i, polynomial := range field {
		s.bilinear[i] = s.polarize(i+1, polynomial)
	}
	return ratmap.NewKahan(s.frame, s.bilinear)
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
