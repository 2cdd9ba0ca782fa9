package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

var errUnlucky = errors.New("the random choices were not generic")

// maxResultantDegree bounds the degree of a resultant in the parameter.
const maxResultantDegree = 1 << 19

// A view is one line with one start, followed at many values of the parameter:
// the ring's points times a random scale.
type view struct {
	*search
	in       *ratmap.Instance
	r        *polyring.Ring
	schedule *ratmap.Schedule
	mix      [2][]polyring.Elem
	scale    polyring.Elem
	line     ratmap.Curve
	curves   []ratmap.Curve // at each value
	steps    []int          // that each curve has made
}

func (s *search) newView(in *ratmap.Instance) (*view, error) {
	exact, err := in.Exact()
	if err != nil {
		return nil, err
	}
	n := in.Dimension() + 1
	return &view{
		search: s, in: in, r: in.Point.Ring, schedule: in.Schedule(exact),
		mix: [2][]polyring.Elem{in.Random(n), in.Random(n)}, scale: in.Random(1)[0], line: in.Line(),
	}, nil
}

// sample returns, for each coefficient of the two combinations after a step, its
// values at the first count points. The second combination is monic.
func (v *view) sample(ctx context.Context, step, count int) ([][]polyring.Elem, error) {
	size, points := v.generic[step]+1, make([]polyring.Elem, count)
	values := linear.NewMatrix(2*size, count)
	v.r.Points(points, 0)
	for i, x := range points {
		if err := v.move(i, v.r.Mul(v.scale, x), step); err != nil || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err())
		}
		var pair [2]polyring.Poly
		for k := range pair {
			for j, coordinate := range v.curves[i] {
				pair[k] = v.r.Combine(v.r.One(), pair[k], v.mix[k][j], coordinate)
			}
			if len(pair[k]) != size {
				return nil, errUnlucky
			}
		}
		for j, c := range v.r.Scale(v.r.Inv(pair[1][size-1]), slices.Concat(pair[0], pair[1])) {
			values[j][i] = c
		}
	}
	return values, nil
}

func (v *view) move(i int, value polyring.Elem, step int) (err error) {
	if i == len(v.curves) {
		v.curves, v.steps = append(v.curves, v.line), append(v.steps, 0)
	}
	v.in.Point.Set[v.result.Parameter] = value
	if v.schedule.Refresh(); !v.in.Refresh() {
		return errUnlucky
	}
	for ; v.steps[i] < step; v.steps[i]++ {
		if v.curves[i], err = v.schedule.Move(v.curves[i], v.steps[i]); err != nil {
			return errUnlucky
		}
	}
	return nil
}

// coefficients returns those of the two combinations as coprime polynomials in
// the parameter over the scale.
func (v *view) coefficients(ctx context.Context, step int) ([]polyring.Poly, error) {
	const spare = 4
	r := v.r
	for count := polyring.TransformLength(len(v.curves)); count*v.generic[step] <= 4*maxResultantDegree; count *= 2 {
		values, err := v.sample(ctx, step, count)
		if err != nil {
			return nil, err
		}
		var mix polyring.Poly
		for j, weight := range v.in.Random(len(values)) {
			mix = r.Combine(r.One(), mix, weight, values[j])
		}
		r.Interpolate(mix[:count], 0)
		modulus := make(polyring.Poly, count+1)
		modulus[0], modulus[count] = r.Neg(r.One()), r.One()
		num, den := r.Reconstruct(mix[:count].Trim(), modulus, count/2)
		if len(num)+len(den)+spare > count {
			continue
		}
		common, coefficients := make([]polyring.Elem, count), make([]polyring.Poly, len(values))
		r.Evaluate(common, den, 0)
		for j, row := range values {
			for i := range row {
				row[i] = r.Mul(row[i], common[i])
			}
			r.Interpolate(row, 0)
			coefficients[j] = polyring.Poly(row).Trim()
		}
		return coefficients, nil
	}
	return nil, resultantTooLarge(step)
}

func resultantTooLarge(step int) error {
	return fmt.Errorf("%w: the resultant at step %d has a degree above %d; ask for fewer steps", entropy.ErrLimit, step, maxResultantDegree)
}

// resultant returns that of the two combinations, as a polynomial in the parameter.
func (v *view) resultant(ctx context.Context, step int) (polyring.Poly, error) {
	coefficients, err := v.coefficients(ctx, step)
	if err != nil {
		return nil, err
	}
	length := len(slices.MaxFunc(coefficients, func(a, b polyring.Poly) int { return len(a) - len(b) }))
	degree := 2 * v.generic[step] * (length - 1)
	if degree > maxResultantDegree {
		return nil, resultantTooLarge(step)
	}
	resultant := make(polyring.Poly, polyring.TransformLength(degree+1))
	block := min(polyring.TransformLength(length), len(resultant))
	values, pair := linear.NewMatrix(len(coefficients), block), make([]polyring.Elem, len(coefficients))
	for start := 0; start < len(resultant) && ctx.Err() == nil; start += block {
		for j, c := range coefficients {
			v.r.Evaluate(values[j], c, start)
		}
		for i := range block {
			for j := range pair {
				pair[j] = values[j][i]
			}
			resultant[start+i] = v.r.Resultant(pair[:len(pair)/2], pair[len(pair)/2:])
		}
	}
	if v.r.Interpolate(resultant, 0); len(resultant.Trim()) == 0 && ctx.Err() == nil {
		return nil, errUnlucky
	}
	return v.r.Dilate(resultant, v.r.Inv(v.scale)), ctx.Err()
}
