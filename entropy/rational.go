package entropy

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// Limits of iteration over Q, where a polynomial's size is the square of its degree.
const (
	maxRationalDegree = 2000
	maxRationalBits   = 1 << 27 // in one polynomial
)

// rationalTrial iterates a line in Z[t], and checks every cancellation by
// exact division.
type rationalTrial struct {
	m     *ratmap.Map
	seed  uint64
	step  int
	curve []zpoly.Poly
}

func newRationalTrial(m *ratmap.Map, seed uint64) *rationalTrial {
	t, point := &rationalTrial{m: m, seed: seed}, expr.RationalPoint{Seed: seed}
	for i := range int64(m.Dimension() + 1) {
		t.curve = append(t.curve, zpoly.Poly{point.Draw(" line", 2*i).Num(), point.Draw(" line", 2*i+1).Num()})
	}
	return t
}

func (t *rationalTrial) degree() int {
	return slices.MaxFunc(t.curve, func(a, b zpoly.Poly) int { return len(a) - len(b) }).Degree()
}

func (t *rationalTrial) Degree(ctx context.Context, step, _, limit int) (int, error) {
	program, err := t.m.Exact()
	if err != nil {
		return 0, err
	}
	for ; t.step < step; t.step++ {
		if d := float64(program.Degree); d*d*float64(t.degree())*float64(t.curve[0].Bits()) > maxRationalBits {
			return 0, fmt.Errorf("%w: at step %d a polynomial over Q would pass the size limit of %d bits; the field fp reaches further", ErrLimit, t.step+1, maxRationalBits)
		}
		if err := t.move(ctx, program); err != nil {
			return 0, err
		}
	}
	if t.degree() > limit {
		return 0, polyring.ErrDegreeLimit
	}
	return t.degree(), nil
}

func (t *rationalTrial) move(ctx context.Context, program *ratmap.Program) error {
	coefficients, err := t.m.RationalCoefficients(program, t.seed, t.step)
	if err != nil {
		return err
	}
	point := make([]rationalPoly, len(t.curve))
	for i, x := range t.curve {
		point[i] = rationalPoly{big.NewRat(1, 1), x}
	}
	image := ratmap.Run(program, rationalPolys{ctx}, coefficients, point)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if slices.ContainsFunc(image, func(x rationalPoly) bool { return len(x.poly) == 0 }) {
		return &ratmap.StepError{Step: t.step + 1, Cause: ratmap.ErrNotDominant}
	}
	common, scales := image[0].poly, make([]*big.Rat, len(image))
	for _, x := range image[1:] {
		if common, err = zpoly.GCD(ctx, common, x.poly); err != nil {
			return err
		}
	}
	for i, x := range image {
		quotient, _ := x.poly.Div(common)
		content := quotient.Content()
		t.curve[i], scales[i] = quotient.Shrink(content), new(big.Rat).Mul(x.scale, new(big.Rat).SetInt(content))
	}
	for i, scale := range zpoly.FromRats(scales).Primitive() {
		t.curve[i] = t.curve[i].Scale(scale)
	}
	return nil
}

// rationalPoly is an element of Q[t].
type rationalPoly struct {
	scale *big.Rat
	poly  zpoly.Poly
}

// rationalPolys stops multiplying when its context ends.
type rationalPolys struct{ ctx context.Context }

func (rationalPolys) Scale(c *big.Rat, a rationalPoly) rationalPoly {
	if c.Sign() == 0 {
		return rationalPoly{a.scale, nil}
	}
	return rationalPoly{new(big.Rat).Mul(c, a.scale), a.poly}
}

func (rationalPolys) Sum(a, b rationalPoly) rationalPoly {
	ratio := new(big.Rat).Quo(a.scale, b.scale)
	scale := new(big.Rat).Quo(b.scale, new(big.Rat).SetInt(ratio.Denom()))
	return rationalPoly{scale, a.poly.Scale(ratio.Num()).Add(b.poly.Scale(ratio.Denom()))}
}

func (q rationalPolys) Difference(a, b rationalPoly) rationalPoly {
	return q.Sum(a, q.Scale(big.NewRat(-1, 1), b))
}

func (q rationalPolys) Product(a, b rationalPoly) rationalPoly {
	if q.ctx.Err() != nil {
		return a
	}
	return rationalPoly{new(big.Rat).Mul(a.scale, b.scale), a.poly.Mul(b.poly)}
}
