package ratmap

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// A quad equation gives one corner of a square from the other three. Turn the lattice so
// that this corner points up, and the sites lie on diagonals:
//
//	diagonal  2            *
//	diagonal  1         *     *
//	diagonal  0      o     o     o       the staircase of initial values
//	diagonal -1         o     o
//	slot             0  1  2  3  4
//
// A site comes from its neighbours to the left and right on the diagonal before, and
// from the site behind it, which is in the same slot and is then needed no more. So
// the values are kept by slot. Column c is what the site in slot c of diagonal c needs
// beyond the columns before: the initial values in the slots 2c-1 and 2c, and one square
// on each diagonal k from 1 to c, in the slot 2c-k.
//
// The start is generic, so all sites of a diagonal have one degree, unless a
// coefficient is periodic. One triangle for each place in the period then shows them all.

const (
	// MaxPeriod bounds the period of the coefficients, which multiplies the work.
	MaxPeriod = 120
	// mostExpandedHeight bounds the formulas that are multiplied out in search of a shorter program.
	mostExpandedHeight = 24
)

// Quad is a lattice equation in one direction. Its Map serves for drawing instances, and
// is no map of projective space: Pointwise takes a denominator and a numerator for each field
// behind, to the left and to the right, and gives those of the corner.
type Quad struct {
	*Map
	// Period is that of the coefficients, or a multiple of it.
	Period  int
	advance expr.Shift // ±1 for each index
}

// NewQuad returns the equation that advances as given, with an image for each field. The frame's
// variables are the fields behind the corner, then those to the left, which is one step back
// in n, and then those to the right. It may call expr.Fail.
func NewQuad(frame Frame, advance expr.Shift, images []*expr.Node) *Quad {
	q := &Quad{Map: newMap(frame), advance: advance}
	g := frame.Graph
	for i := len(q.coordinates); i < 2*len(frame.Variables); i++ {
		q.coordinates = append(q.coordinates, g.Leaf(expr.Variable, "", i))
	}
	h := q.newHomogenizer()
	h.paired = true
	var forms []*expr.Node
	for _, image := range images {
		_, pair := h.homogenize([]*expr.Node{image})
		forms = append(forms, pair...)
	}
	q.setPointwise(forms)
	if len(images) == 1 && images[0].Height <= mostExpandedHeight {
		expanded := q.expandedForms(h, g.Collect(images[0], frame.Variables))
		if compile(g, q.coordinates, expanded).Size() < q.Pointwise.Size() {
			q.setPointwise(expanded)
		}
	}
	q.Period = g.Period(q.Pointwise.coefficients...)
	if q.Period == 0 || q.Period > MaxPeriod {
		expr.Fail(fmt.Errorf("the period of the coefficients is too long: the limit on a lattice is %d", MaxPeriod))
	}
	return q
}

// expandedForms arranges a fraction in three variables by the powers of the last. The products
// of the other two then serve all terms, and any multi-affine equation takes ten instructions.
func (q *Quad) expandedForms(h *homogenizer, image expr.Fraction) (forms []*expr.Node) {
	const corners = 3
	g := q.frame.Graph
	var degrees [corners]int
	for _, monomial := range slices.Concat(image.Den.Monomials(), image.Num.Monomials()) {
		for i, e := range monomial.Exponents(corners) {
			degrees[i] = max(degrees[i], e)
		}
	}
	power := func(i, e int) *expr.Node {
		return g.Mul(h.power(q.coordinates[2*i], degrees[i]-e), h.power(q.coordinates[2*i+1], e))
	}
	for _, polynomial := range []expr.Poly{image.Den, image.Num} {
		byLast := slices.Repeat([]*expr.Node{g.Int(0)}, degrees[2]+1)
		for _, monomial := range polynomial.Monomials() {
			e := monomial.Exponents(corners)
			byLast[e[2]] = g.Add(byLast[e[2]], g.Mul(polynomial[monomial], g.Mul(power(0, e[0]), power(1, e[1]))))
		}
		form := g.Int(0)
		for e, factor := range byLast {
			form = g.Add(form, g.Mul(factor, power(2, e)))
		}
		forms = append(forms, form)
	}
	return forms
}

// Fields is the number of values at a site.
func (q *Quad) Fields() int { return len(q.Names) }

// A Square is the one on a diagonal in a column, both from 1, of the triangle at a place in the period.
type Square struct{ Place, Column, Diagonal int }

// Slot returns that of the square's corner.
func (s Square) Slot() int { return 2*s.Column - s.Diagonal }

// number counts the squares of a triangle from 0, column by column.
func (s Square) number() int { return squaresThrough(s.Column-1) + s.Diagonal - 1 }

func squaresThrough(column int) int { return column * (column + 1) / 2 }

// shift returns the indices of a square, counted from those of the first.
func (q *Quad) shift(s Square) expr.Shift {
	across := s.Place + s.Column - s.Diagonal
	return expr.Shift{K: q.advance.K * (across + s.Diagonal - 1), L: -q.advance.L * across}
}

// RationalCoefficientsAt returns those of Pointwise on a square, as RationalCoefficients does at a step.
func (q *Quad) RationalCoefficientsAt(seed uint64, s Square) ([]*big.Rat, error) {
	return q.rationalCoefficients(q.Pointwise, seed, s.Column-1, q.shift(s))
}

// schedule gives the coefficients of a triangle's squares, by their numbers.
func (q *Quad) schedule(in *Instance, place int) *Schedule {
	s := in.Schedule(q.Pointwise)
	s.clock = func(number int) expr.Clock {
		square := Square{Place: place, Column: 1}
		for squaresThrough(square.Column) <= number {
			square.Column++
		}
		square.Diagonal = number - squaresThrough(square.Column-1) + 1
		by := q.shift(square)
		clock := in.Clock(by.K)
		clock.SecondExponent = in.start.SecondExponent + int64(by.L)
		return clock
	}
	return s
}
