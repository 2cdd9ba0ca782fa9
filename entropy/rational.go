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
	// spareCopies is how many polynomials a product or a gcd takes beside the program's own.
	spareCopies = 16
)

// rationalTrial iterates a line in Z[t], and checks every cancellation by
// exact division.
type rationalTrial struct {
	m      *ratmap.Map
	seed   uint64
	memory int64 // in bytes
	step   int
	curve  []zpoly.Poly
}

func newRationalTrial(m *ratmap.Map, seed uint64, memory int64) *rationalTrial {
	t := &rationalTrial{m: m, seed: seed, memory: memory}
	point := expr.RationalPoint{Seed: seed}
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
		if err := t.checkSize(program); err != nil {
			return 0, err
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

// checkSize refuses the next step if its polynomials would be too large. Before
// cancelling, the program multiplies both their degree and their digits by its own degree.
func (t *rationalTrial) checkSize(program *ratmap.Program) error {
	const bitsPerByte = 8
	growth := float64(program.Degree)
	bits := growth * float64(t.degree()) * growth * float64(t.curve[0].Bits())
	switch {
	case bits > maxRationalBits:
		return fmt.Errorf("%w: at step %d a polynomial over Q would pass the size limit of %d bits; the field fp reaches further",
			ErrLimit, t.step+1, maxRationalBits)
	case float64(program.Registers()+spareCopies)*bits/bitsPerByte > float64(t.memory):
		return fmt.Errorf("%w: step %d over Q needs more memory than is allowed; the field fp reaches further", ErrLimit, t.step+1)
	}
	return nil
}

func (t *rationalTrial) move(ctx context.Context, program *ratmap.Program) error {
	coefficients, err := t.m.RationalCoefficients(program, t.seed, t.step)
	if err != nil {
		return err
	}
	point := make([]rationalPoly, len(t.curve))
	for i, x := range t.curve {
		point[i] = rationalPoly{scale: big.NewRat(1, 1), poly: x}
	}
	image := ratmap.Run(program, rationalPolys{ctx: ctx}, coefficients, point)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if slices.ContainsFunc(image, func(x rationalPoly) bool { return len(x.poly) == 0 }) {
		return &ratmap.StepError{Step: t.step + 1, Cause: ratmap.ErrNotDominant}
	}
	return t.cancel(ctx, image)
}

// cancel makes the curve of an image, with no common factor in Z[t].
func (t *rationalTrial) cancel(ctx context.Context, image []rationalPoly) (err error) {
	common := image[0].poly
	for _, x := range image[1:] {
		common, err = zpoly.GCD(ctx, common, x.poly)
		if err != nil {
			return err
		}
	}
	scales := make([]*big.Rat, len(image))
	for i, x := range image {
		quotient, _ := x.poly.Div(common)
		content := quotient.Content()
		t.curve[i] = quotient.Shrink(content)
		scales[i] = new(big.Rat).Mul(x.scale, new(big.Rat).SetInt(content))
	}
	for i, scale := range zpoly.FromRats(scales).Primitive() {
		t.curve[i] = t.curve[i].Scale(scale)
	}
	return nil
}

// rationalPoly is scale·poly, an element of Q[t].
type rationalPoly struct {
	scale *big.Rat
	poly  zpoly.Poly
}

// rationalPolys stops multiplying when its context ends.
type rationalPolys struct{ ctx context.Context }

func (rationalPolys) Scale(c *big.Rat, a rationalPoly) rationalPoly {
	if c.Sign() == 0 {
		return rationalPoly{scale: a.scale}
	}
	return rationalPoly{scale: new(big.Rat).Mul(c, a.scale), poly: a.poly}
}

func (rationalPolys) Sum(a, b rationalPoly) rationalPoly {
	ratio := new(big.Rat).Quo(a.scale, b.scale)
	scale := new(big.Rat).Quo(b.scale, new(big.Rat).SetInt(ratio.Denom()))
	return rationalPoly{scale: scale, poly: a.poly.Scale(ratio.Num()).Add(b.poly.Scale(ratio.Denom()))}
}

func (q rationalPolys) Difference(a, b rationalPoly) rationalPoly {
	return q.Sum(a, q.Scale(big.NewRat(-1, 1), b))
}

func (q rationalPolys) Product(a, b rationalPoly) rationalPoly {
	if q.ctx.Err() != nil {
		return a
	}
	return rationalPoly{scale: new(big.Rat).Mul(a.scale, b.scale), poly: a.poly.Mul(b.poly)}
}
