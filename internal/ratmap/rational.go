package ratmap

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// RationalCoefficients returns p's coefficients over Q at step k, with random
// integers for what is generic.
func (m *Map) RationalCoefficients(p *Program, seed uint64, k int) ([]*big.Rat, error) {
	const mostExponent = 1000
	point := expr.RationalPoint{Seed: seed}
	clock, ok := m.clock.Rational(point)
	if !ok {
		return nil, &StepError{k + 1, expr.ErrDivisionByZero}
	}
	point.Time, point.Index = point.Draw(" time", 0), point.Draw(" index", 0)
	if m.frame.Start != nil {
		point.Time, point.Index = clock[1], clock[1]
	} else if p.Uses(expr.Geometrics) {
		point.Index = big.NewRat(60, 1)
	}
	if p.Uses(expr.Geometrics) && point.Index.Num().CmpAbs(big.NewInt(mostExponent)) > 0 {
		return nil, fmt.Errorf("a power of n over Q needs a start of at most %d", mostExponent)
	}
	steps := big.NewRat(int64(k), 1)
	point.Index = new(big.Rat).Add(point.Index, steps)
	point.Time = steps.Add(point.Time, steps.Mul(steps, clock[0]))
	values, ok := p.tape.Rational(point)
	if !ok {
		return nil, &StepError{k + 1, expr.ErrDivisionByZero}
	}
	return values, nil
}

// Algebraic reports whether the map has an algebraic number.
func (m *Map) Algebraic() bool {
	return m.Pointwise.Uses(expr.Roots) || m.frame.Step.Has(expr.Roots) || m.frame.Start != nil && m.frame.Start.Has(expr.Roots)
}

// UnderRoot reports whether an algebraic number depends on the parameter.
func (m *Map) UnderRoot(name string) bool {
	roots := slices.DeleteFunc(expr.Walk(nil, append([]*expr.Node{m.frame.Step}, m.Pointwise.coefficients...)...), func(n *expr.Node) bool { return n.Op != expr.Root })
	return slices.ContainsFunc(expr.Walk(nil, roots...), func(n *expr.Node) bool { return n.Op == expr.Parameter && n.Name == name })
}
