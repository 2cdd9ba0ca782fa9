package proof

import (
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// The n-th iterate of a monomial map with the matrix of exponents A has the matrix
// A^n, and its degree lies within constant factors of the largest entry. So λ is
// the spectral radius of A. The map is dominant, so no eigenvalue is 0, and by
// Kronecker's theorem λ = 1 only if all are roots of unity. Then the degrees grow
// like n^(k-1), where k is the size of the largest Jordan block.

// estimateTerms is how many powers of the matrix give an estimate of its radius.
const estimateTerms = 4000

// Monomial is what follows from a map's being monomial.
type Monomial struct {
	theorem        Theorem
	characteristic zpoly.Poly
}

// NewMonomial takes the matrix of exponents of a dominant map. It returns nil if
// the characteristic polynomial is too hard to factor.
func NewMonomial(exponents zpoly.Matrix) *Monomial {
	m := &Monomial{characteristic: exponents.Characteristic()}
	factors, err := m.characteristic.Factor()
	if err != nil {
		return nil
	}
	premise := fmt.Sprintf("The map is monomial, so its dynamical degree is the spectral radius of its matrix of exponents, "+
		"whose characteristic polynomial is %s.", mpoly.Style{Names: []string{"x"}}.Format(mpoly.Univariate(m.characteristic)))
	if !slices.ContainsFunc(factors, func(f zpoly.Power) bool { return f.Cyclotomic == 0 }) {
		rate := growth.PolynomialRate(exponents.LargestBlock(factors) - 1)
		m.theorem = Theorem{Entropy: Zero, Rate: &rate, Argument: premise + " Every root is a root of unity, so the entropy is zero."}
		return m
	}
	m.theorem = Theorem{Entropy: Positive, Argument: premise + " A root lies outside the unit circle, so the entropy is positive."}
	if minimal, err := zpoly.Radius(factors); err == nil {
		m.theorem.Rate = &growth.Rate{Order: growth.Exponential, Minimal: minimal}
	}
	return m
}

// Estimate stands in for a dynamical degree whose minimal polynomial is out of
// reach. It comes from the traces of the powers of the matrix.
func (m *Monomial) Estimate() growth.Estimate {
	return growth.EstimateEntropy(m.characteristic.PowerSums(estimateTerms))
}
