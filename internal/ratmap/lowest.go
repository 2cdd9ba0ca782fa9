package ratmap

import (
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/mpoly"
)

// mostCancelledTerms bounds forms that are multiplied out to find their common factor.
const mostCancelledTerms = 1500

// ErrCommonFactor reports forms whose common factor was not found exactly.
var ErrCommonFactor = errors.New("the formulas of the map are too long to cancel exactly")

// FormsOfDegree returns Exact, without a common factor if that brings it down to the
// degree. The factor is divided out with all parameters as symbols, so the result proves
// that the map has at most that degree.
func (m *Map) FormsOfDegree(degree int) (*Program, error) {
	lowest, err := m.Exact()
	if err != nil || lowest.Degree == degree {
		return lowest, err
	}
	err = m.WithGraph(func(g *expr.Graph) {
		if known, ok := m.lowest[degree]; ok {
			lowest = known
			return
		}
		defer func() { m.lowest[degree] = lowest }() // even after a failure, as the graph's work is limited
		forms := m.homogeneousForms()
		if m.Kahan {
			// Linear equations leave powers of the first coordinate, which affine formulas do not have.
			_, forms = m.newHomogenizer().homogenize(m.Images(false))
			lowest = compile(g, m.coordinates, forms)
		}
		if lowest.Degree > degree {
			lowest = compile(g, m.coordinates, m.cancelled(forms, lowest.Degree-degree))
		}
	})
	if err != nil || lowest.Degree != degree {
		return nil, ErrCommonFactor
	}
	return lowest, nil
}

// cancelled multiplies forms out, and looks for a common factor of the given degree. It may call expr.Fail.
func (m *Map) cancelled(forms []*expr.Node, excess int) []*expr.Node {
	g := m.frame.Graph
	expander := expr.Expander{Symbols: slices.Clone(m.coordinates), MaxTerms: mostCancelledTerms}
	quotients := expr.Must(expander.Expand(forms...))
	var numerators []mpoly.Poly
	for _, q := range quotients {
		numerators = append(numerators, q.Num)
	}
	// Usually it is a power of the first coordinate, which needs no gcd.
	lowered, ok := dividedBy(numerators, mpoly.Poly{mpoly.NewMonomial(excess): big.NewRat(1, 1)})
	if !ok {
		lowered, _ = dividedBy(numerators, expr.Must(mpoly.GCD(numerators...)))
	}
	forms = make([]*expr.Node, len(lowered))
	for i, numerator := range lowered {
		scale := g.Int(1)
		for atom, power := range quotients[i].Den {
			scale = g.Div(scale, g.Pow(g.FromPolynomial(expander.Atoms[atom], expander.Symbols, 0), power))
		}
		forms[i] = g.Mul(scale, g.FromPolynomial(numerator, expander.Symbols, len(m.coordinates)))
	}
	return forms
}

func dividedBy(polynomials []mpoly.Poly, factor mpoly.Poly) (quotients []mpoly.Poly, exact bool) {
	for _, a := range polynomials {
		quotient, ok := a.Div(factor)
		if !ok {
			return nil, false
		}
		quotients = append(quotients, quotient)
	}
	return quotients, true
}
