package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
)

// CoefficientFormulas returns the formulas whose values Run takes as coefficients.
func (p *Program) CoefficientFormulas() []*expr.Node { return slices.Clone(p.coefficients) }
