package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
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
		factor := m.frame.Graph.FromPolynomial(polynomial, expander.Symbols, len(m.coordinates))
		if factor.Has(expr.Variables) {
			factors = append(factors, factor)
		}
	}
	return factors
}
