package ratmap

import (
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/mpoly"
)

// mostFactoredTerms bounds a Jacobian determinant that is multiplied out and factored.
const mostFactoredTerms = 3000

// Determinant compiles the Jacobian determinant of Exact, and forms that together
// have the same zeros: its factors over the parameters, or itself if it is too large
// to factor. A linear map has neither.
func (m *Map) Determinant() (determinant *Program, factors []*Program, err error) {
	err = m.WithGraph(func(g *expr.Graph) {
		whole := g.Det(derivatives(g, m.homogeneousForms(), m.coordinates))
		if !whole.Has(expr.Variables) {
			return
		}
		determinant = compile(g, m.coordinates, []*expr.Node{whole})
		for _, factor := range m.factorsOf(whole) {
			factors = append(factors, compile(g, m.coordinates, []*expr.Node{factor}))
		}
	})
	return determinant, factors, err
}

func (m *Map) factorsOf(form *expr.Node) []*expr.Node {
	expander := expr.Expander{Symbols: slices.Clone(m.coordinates), MaxTerms: mostFactoredTerms}
	expanded, err := expander.Expand(form)
	if err != nil {
		return []*expr.Node{form}
	}
	polynomials, err := expanded[0].Num.Factors()
	if err != nil {
		return []*expr.Node{form}
	}
	var factors []*expr.Node
	for _, polynomial := range polynomials {
		factor := m.formOf(polynomial, expander.Symbols)
		if factor.Has(expr.Variables) {
			factors = append(factors, factor)
		}
	}
	return factors
}

// formOf builds a polynomial whose first symbols are the coordinates, with one
// coefficient for each monomial in those, and no powers of them.
func (m *Map) formOf(a mpoly.Poly, symbols []*expr.Node) *expr.Node {
	g := m.frame.Graph
	n := len(m.coordinates)
	coefficients := map[mpoly.Monomial]*expr.Node{}
	for _, monomial := range a.Monomials() {
		exponents := monomial.Exponents(len(symbols))
		term := g.Number(a[monomial])
		for i, power := range exponents[n:] {
			term = g.Mul(term, g.Pow(symbols[n+i], power))
		}
		key := mpoly.NewMonomial(exponents[:n]...)
		if sum, ok := coefficients[key]; ok {
			term = g.Add(sum, term)
		}
		coefficients[key] = term
	}
	form := g.Int(0)
	for _, monomial := range slices.Sorted(maps.Keys(coefficients)) {
		product := g.Int(1)
		for i, power := range monomial.Exponents(0) {
			for range power {
				product = g.Mul(product, m.coordinates[i])
			}
		}
		form = g.Add(form, g.Mul(coefficients[monomial], product))
	}
	return form
}
