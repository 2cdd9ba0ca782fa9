package entropy

import (
	"context"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// rationalStaircase is the rationalTrial of a lattice. Its columns and slots are those of ratmap.Quad.
type rationalStaircase struct {
	quad   *ratmap.Quad
	seed   uint64
	memory int64 // in bytes
	// triangles holds, by place in the period and by slot, a denominator and a numerator for each field.
	triangles [][][]zpoly.Poly
	column    int
}

func newRationalStaircase(quad *ratmap.Quad, seed uint64, memory int64) *rationalStaircase {
	return &rationalStaircase{quad: quad, seed: seed, memory: memory, triangles: make([][][]zpoly.Poly, quad.Period)}
}

func (t *rationalStaircase) Degree(ctx context.Context, step, _, limit int) (degree int, err error) {
	for ; t.column < step; t.column++ {
		for place := range t.triangles {
			if err := t.addColumn(ctx, place, t.column+1); err != nil {
				return 0, err
			}
		}
	}
	for _, slots := range t.triangles {
		degree = max(degree, highestDegree(slots[step]))
	}
	if degree > limit {
		return 0, polyring.ErrDegreeLimit
	}
	return degree, nil
}

func (t *rationalStaircase) addColumn(ctx context.Context, place, column int) error {
	point := expr.RationalPoint{Seed: t.seed}
	slots := t.triangles[place]
	for len(slots) <= 2*column {
		var values []zpoly.Poly
		for field := range t.quad.Fields() {
			values = append(values, randomLinear(point, 0), randomLinear(point, 1+len(slots)*t.quad.Fields()+field))
		}
		slots = append(slots, values)
	}
	t.triangles[place] = slots
	for diagonal := 1; diagonal <= column; diagonal++ {
		square := ratmap.Square{Place: place, Column: column, Diagonal: diagonal}
		slot := square.Slot()
		known := slices.Concat(slots[slot], slots[slot-1], slots[slot+1])
		if err := checkRationalSize(t.quad.Pointwise, slots[slot-1], column, t.memory); err != nil {
			return err
		}
		coefficients, err := t.quad.RationalCoefficientsAt(t.seed, square)
		if err != nil {
			return err
		}
		slots[slot], err = rationalImage(ctx, t.quad.Pointwise, coefficients, known, 2, column)
		if err != nil {
			return err
		}
	}
	return nil
}
