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
	return m.rationalCoefficients(p, seed, k, expr.Shift{K: k})
}

// rationalCoefficients is for a step k that lies at a shift from the start.
func (m *Map) rationalCoefficients(p *Program, seed uint64, k int, by expr.Shift) ([]*big.Rat, error) {
	const mostExponent = 1000
	point := expr.RationalPoint{Seed: seed}
	clock, ok := m.clock.Rational(point)
	if !ok {
		return nil, &StepError{Step: k + 1, Cause: expr.ErrDivisionByZero}
	}
	point.Time = point.Draw(" time", 0)
	point.Index = point.Draw(" index", 0)
	if m.frame.Start != nil {
		start := clock[1]
		point.Time, point.Index = start, start
	} else if p.Uses(expr.Geometrics) {
		point.Index = big.NewRat(expr.CommonPeriod, 1)
	}
	if p.Uses(expr.Geometrics) && point.Index.Num().CmpAbs(big.NewInt(mostExponent)) > 0 {
		return nil, fmt.Errorf("a power of n over Q needs a start of at most %d", mostExponent)
	}
	steps := big.NewRat(int64(by.K), 1)
	point.Index = new(big.Rat).Add(point.Index, steps)
	second := point.Draw(" index", 1).Num().Int64()
	if p.Uses(expr.Geometrics) {
		// The power must stay small, and away from that of n, or q^n - q^m would vanish.
		second = expr.CommonPeriod * (2 + second%4)
	}
	point.Second = second + int64(by.L)
	elapsed := new(big.Rat).Mul(steps, clock[0])
	point.Time = elapsed.Add(point.Time, elapsed)
	values, ok := p.tape.Rational(point)
	if !ok {
		return nil, &StepError{Step: k + 1, Cause: expr.ErrDivisionByZero}
	}
	return values, nil
}

// Algebraic reports whether the map has an algebraic number.
func (m *Map) Algebraic() bool {
	return m.Pointwise.Uses(expr.Roots) || m.frame.Step.Has(expr.Roots) || m.frame.Start != nil && m.frame.Start.Has(expr.Roots)
}

// UnderRoot reports whether an algebraic number depends on the parameter.
func (m *Map) UnderRoot(name string) bool {
	formulas := append([]*expr.Node{m.frame.Step}, m.Pointwise.coefficients...)
	roots := slices.DeleteFunc(expr.Walk(nil, formulas...), func(n *expr.Node) bool { return n.Op != expr.Root })
	return slices.ContainsFunc(expr.Walk(nil, roots...), func(n *expr.Node) bool { return n.Op == expr.Parameter && n.Name == name })
}
