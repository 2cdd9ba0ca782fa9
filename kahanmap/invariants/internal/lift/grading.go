package lift

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// If scaling the coordinates and constants by powers of λ commutes with the map, a basis
// can be chosen whose members each have one weight: scaling multiplies all their terms
// by one power of λ. The coefficient of a monomial in the coordinates then has only those
// monomials in the constants that make up the difference, and these are few.

// costOfListing is that of making and filing one monomial.
const costOfListing = 800

// A weight is an element of F_p, as [sample.Sample.Weights] gives them.
type weight = polyring.Elem

// A grading files the monomials in the constants by weight, one degree after another.
type grading struct {
	s           *sample.Sample
	ofColumns   []weight // of the monomials in the support
	ofConstants []weight
	filed       map[weight][]sample.Monomial
}

func newGrading(s *sample.Sample, support []sample.Monomial) *grading {
	ofCoordinates, ofConstants := s.Weights()
	g := &grading{s: s, ofConstants: ofConstants, filed: map[weight][]sample.Monomial{}}
	for _, m := range support {
		g.ofColumns = append(g.ofColumns, g.weigh(m, ofCoordinates))
	}
	return g
}

func (g *grading) weigh(m sample.Monomial, ofSymbols []weight) (sum weight) {
	f := g.s.Field
	for i, e := range m {
		if e > 0 {
			sum = f.Add(sum, f.Mul(f.FromInt(int64(e)), ofSymbols[i]))
		}
	}
	return sum
}

// extend files the monomials of the next degree in the parameters, times each algebraic
// number. It returns the weights at which a new member may have appeared: it has a term
// with one of those monomials, and like every member a term at a pivot.
func (g *grading) extend(degree int, numbers []sample.Monomial, pivots []int) (weights []weight) {
	seen := map[weight]bool{}
	for _, ofCoefficient := range g.file(degree, numbers) {
		for _, ofColumn := range g.ofColumns {
			total := g.s.Field.Add(ofCoefficient, ofColumn)
			hasTerm := func(pivot int) bool { return len(g.coefficient(total, pivot)) > 0 }
			if !seen[total] && slices.ContainsFunc(pivots, hasTerm) {
				weights = append(weights, total)
			}
			seen[total] = true
		}
	}
	return weights
}

// file returns the distinct weights of the monomials that it has added.
func (g *grading) file(degree int, numbers []sample.Monomial) (weights []weight) {
	monomials := sample.Homogeneous(len(g.s.Parameters), degree)
	g.s.Meter.Charge(costOfListing, len(monomials), len(numbers))
	seen := map[weight]bool{}
	for _, inParameters := range monomials {
		for _, number := range numbers {
			m := slices.Concat(inParameters, number)
			w := g.weigh(m, g.ofConstants)
			g.filed[w] = append(g.filed[w], m)
			if !seen[w] {
				weights = append(weights, w)
			}
			seen[w] = true
		}
	}
	return weights
}

// coefficient returns the monomials that a member of some weight may have in a column.
func (g *grading) coefficient(total weight, column int) []sample.Monomial {
	return g.filed[g.s.Field.Sub(total, g.ofColumns[column])]
}

// ansatz allows every term of a weight that has been filed.
func (g *grading) ansatz(total weight) ansatz {
	a := make(ansatz, len(g.ofColumns))
	for column := range a {
		a[column] = g.coefficient(total, column)
	}
	return a
}
