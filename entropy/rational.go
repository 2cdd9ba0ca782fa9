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
	for i := range m.Dimension() + 1 {
		t.curve = append(t.curve, randomLinear(expr.RationalPoint{Seed: seed}, i))
	}
	return t
}

// randomLinear returns the i-th polynomial of degree 1 that a point draws.
func randomLinear(point expr.RationalPoint, i int) zpoly.Poly {
	return zpoly.Poly{point.Draw(" line", int64(2*i)).Num(), point.Draw(" line", int64(2*i+1)).Num()}
}

func highestDegree(curve []zpoly.Poly) int {
	return slices.MaxFunc(curve, func(a, b zpoly.Poly) int { return len(a) - len(b) }).Degree()
}

func (t *rationalTrial) Degree(ctx context.Context, step, _, limit int) (int, error) {
	program, err := t.m.Exact()
	if err != nil {
		return 0, err
	}
	for ; t.step < step; t.step++ {
		if err := checkRationalSize(program, t.curve, t.step+1, t.memory); err != nil {
			return 0, err
		}
		coefficients, err := t.m.RationalCoefficients(program, t.seed, t.step)
		if err != nil {
			return 0, err
		}
		image, err := rationalImage(ctx, program, coefficients, t.curve, len(t.curve), t.step+1)
		if err != nil {
			return 0, err
		}
		t.curve = image
	}
	if highestDegree(t.curve) > limit {
		return 0, polyring.ErrDegreeLimit
	}
	return highestDegree(t.curve), nil
}

// checkRationalSize refuses a step from a curve if its polynomials would be too large. Before
// cancelling, the program multiplies both their degree and their digits by its own degree.
func checkRationalSize(program *ratmap.Program, curve []zpoly.Poly, step int, memory int64) error {
	const bitsPerByte = 8
	growth := float64(program.Degree)
	bits := growth * float64(highestDegree(curve)) * growth * float64(curve[0].Bits())
	switch {
	case bits > maxRationalBits:
		return fmt.Errorf("%w: at step %d a polynomial over Q would pass the size limit of %d bits; the field fp reaches further",
			ErrLimit, step, maxRationalBits)
	case float64(program.Registers()+spareCopies)*bits/bitsPerByte > float64(memory):
		return fmt.Errorf("%w: step %d over Q needs more memory than is allowed; the field fp reaches further", ErrLimit, step)
	}
	return nil
}

// rationalImage runs the program of a step. Its outputs are curves of so many coordinates, and each
// comes back in lowest terms.
func rationalImage(ctx context.Context, program *ratmap.Program, coefficients []*big.Rat, from []zpoly.Poly, coordinates, step int) ([]zpoly.Poly, error) {
	point := make([]rationalPoly, len(from))
	for i, x := range from {
		point[i] = rationalPoly{scale: big.NewRat(1, 1), poly: x}
	}
	image := ratmap.Run(program, rationalPolys{ctx: ctx}, coefficients, point)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if slices.ContainsFunc(image, func(x rationalPoly) bool { return len(x.poly) == 0 }) {
		return nil, &ratmap.StepError{Step: step, Cause: ratmap.ErrNotDominant}
	}
	var curves []zpoly.Poly
	for part := range slices.Chunk(image, coordinates) {
		curve, err := inLowestTerms(ctx, part)
		if err != nil {
			return nil, err
		}
		curves = append(curves, curve...)
	}
	return curves, nil
}

// inLowestTerms returns the curve of an image, with no common factor in Z[t].
func inLowestTerms(ctx context.Context, image []rationalPoly) (_ []zpoly.Poly, err error) {
	common := image[0].poly
	for _, x := range image[1:] {
		common, err = zpoly.GCD(ctx, common, x.poly)
		if err != nil {
			return nil, err
		}
	}
	curve := make([]zpoly.Poly, len(image))
	scales := make([]*big.Rat, len(image))
	for i, x := range image {
		quotient, _ := x.poly.Div(common)
		content := quotient.Content()
		curve[i] = quotient.Shrink(content)
		scales[i] = new(big.Rat).Mul(x.scale, new(big.Rat).SetInt(content))
	}
	for i, scale := range zpoly.FromRats(scales).Primitive() {
		curve[i] = curve[i].Scale(scale)
	}
	return curve, nil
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
