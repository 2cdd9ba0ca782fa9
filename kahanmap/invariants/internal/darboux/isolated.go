package darboux

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// A Darboux polynomial that belongs to no integral or measure leaves no trace on a
// random orbit. For a birational map its cofactor is still, up to a constant, a
// product of the factors of J. Where those are known, small products are tried.

const (
	maxIsolatedTerms   = 20   // of the polynomials sought
	maxIsolatedDegree  = 3    // likewise
	maxFactorExponent  = 2    // in a cofactor
	maxFactorCofactors = 1500 // tried in all
)

// Factors gives the irreducible factors of J on any sample of one model.
type Factors func(*sample.Sample) []sample.Polynomial

// factorProduct is the cofactor ∏ factor^exponent.
type factorProduct struct {
	factors   Factors
	exponents []int
}

func (c *factorProduct) on(s *sample.Sample) multiplier {
	factors := c.factors(s)
	return func(move *sample.Move) (num, den polyring.Elem) {
		f := s.Field
		num, den = f.One(), f.One()
		for i, e := range c.exponents {
			if e != 0 {
				above, below := raise(f, s.Value(factors[i], move.From), f.One(), e)
				num = f.Mul(num, above)
				den = f.Mul(den, below)
			}
		}
		return num, den
	}
}

// Isolated is a space with one member, whose cofactor is ±∏ factor^exponent.
type Isolated struct {
	Space     *Space
	Exponents []int
	Negated   bool
}

// FindIsolated tries the products in which each factor has the sign of its exponent
// in J. It returns what it finds by degree, and the degree that it searched, which
// is 0 if there are too many factors.
func FindIsolated(s *sample.Sample, factors Factors, exponentsInJ []int, mostDegree int) (found []Isolated, degree int) {
	products := exponentChoices(exponentsInJ)
	if products == nil {
		return nil, 0
	}
	degree = 1
	for degree < min(mostDegree, maxIsolatedDegree) && sample.CountMonomials(len(s.Coordinates()), degree+1) <= maxIsolatedTerms {
		degree++
	}
	monomials := s.Monomials(degree)
	here := factors(s)
	remembered := func(other *sample.Sample) []sample.Polynomial {
		if other == s {
			return here
		}
		return factors(other)
	}
	for _, exponents := range products {
		for _, negated := range []bool{false, true} {
			c := signed{cofactor: &factorProduct{factors: remembered, exponents: exponents}, negated: negated}
			space := newSpace(s, c, monomials, nil)
			if space == nil {
				continue
			}
			space = space.upTo(space.Degree(0))
			if len(space.Basis) == 1 && space.Degree(0) > 0 {
				found = append(found, Isolated{Space: space, Exponents: exponents, Negated: negated})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Isolated) int { return a.Space.Degree(0) - b.Space.Degree(0) })
	return found, degree
}

// exponentChoices takes the widest range of exponents that the limit allows.
func exponentChoices(exponentsInJ []int) [][]int {
	for most := maxFactorExponent; most > 0; most-- {
		choices := [][]int{{}}
		for _, inJ := range exponentsInJ {
			var longer [][]int
			for _, choice := range choices[:min(len(choices), maxFactorCofactors)] {
				for e := range most + 1 {
					longer = append(longer, append(slices.Clip(choice), e*min(max(inJ, -1), 1)))
				}
			}
			choices = longer
		}
		if len(choices) <= maxFactorCofactors {
			return choices
		}
	}
	return nil
}
