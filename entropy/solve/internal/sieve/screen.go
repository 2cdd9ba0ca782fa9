package sieve

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/tower"
)

// Nearly all members fail at once, so that test runs on many of them together, one in each
// lane of a vector. It follows a line as a power series in the place s, which needs no gcd.
// The ratio of two linear forms in the image is then a series whose terms obey a linear
// recurrence, and the order of the shortest one is at most the degree of the image.
// Berlekamp and Massey's algorithm finds that order with the same operations in every lane.

const lanes = 256

// A member has a value for each unknown.
type member struct {
	values []polyring.Elem
	degree int // the highest that has been seen at the hurdle
}

// MemberWork is about what it costs to turn a member down.
func (f *Family) MemberWork() int64 {
	forms, _ := f.Map.Exact() // the search has compiled them
	terms := 2 * f.Hurdle.Degree
	return int64(terms * terms * (forms.Size() + 1) / productsInUnit)
}

// screen returns the members whose degree at the hurdle was not seen to be too high on one line.
func (t *trial) screen(members []member, work *meter.Meter) (left []member, err error) {
	// The recurrences are paid for beforehand, which keeps a hopeless hurdle from being tried.
	terms := 2 * t.Hurdle.Degree
	for tile := range slices.Chunk(members, lanes) {
		if err := work.Spend(terms * (terms/productsInUnit + 4) * lanes); err != nil {
			return nil, err
		}
		field := tower.New(t.in.Point.Ring.Field, lanes)
		for lane, degree := range t.lowerBounds(field, tile)[:len(tile)] {
			if degree < t.Hurdle.Degree {
				left = append(left, member{values: tile[lane].values, degree: max(degree, tile[lane].degree)})
			}
		}
		field.Release()
		if err := work.Spend(field.TakeWork() / productsInUnit); err != nil {
			return nil, err
		}
	}
	return left, nil
}

// truncated lets a program run on series with so many terms.
type truncated struct {
	*tower.Field
	terms int
}

func (r truncated) Product(a, b tower.Poly) tower.Poly { return r.Field.Product(a, b, r.terms) }

func (r truncated) Scale(c orbit.Number, a tower.Poly) tower.Poly { return r.Times(c.In(r.Field), a) }

// lowerBounds returns one on the degree at the hurdle in each lane.
func (t *trial) lowerBounds(field *tower.Field, members []member) []int {
	r := t.in.Point.Ring
	series := truncated{Field: field, terms: 2*t.Hurdle.Degree + 1}
	at := t.inLanes(field, members)
	curve := make([]tower.Poly, t.Map.Dimension()+1)
	for i := range curve {
		curve[i] = tower.Poly{field.Constant(r.Random(t.in.Rand)), field.Constant(r.Random(t.in.Rand))}
	}
	for step := range t.Hurdle.Step {
		curve = ratmap.Run(t.forms, series, at.Coefficients(t.forms, step), curve)
	}
	var ratio [2][][]polyring.Elem
	for i := range ratio {
		ratio[i] = linear.NewMatrix(series.terms, lanes)
		for _, x := range curve {
			weight := r.Random(t.in.Rand)
			for k, term := range x {
				r.Vectors().Combine2(ratio[i][k][:len(term)], ratio[i][k], term, r.One(), weight)
			}
		}
	}
	return recurrenceOrders(r.Field, ratio[0], ratio[1])
}

// inLanes returns the map at some members.
func (t *trial) inLanes(field *tower.Field, members []member) *orbit.Member {
	at := &orbit.Member{Ring: t.in.Point.Ring, Field: field}
	frame, _ := t.Map.Formulas()
	at.Leaf = func(n *expr.Node, step int) orbit.Number {
		if i := slices.Index(t.Unknowns, n.Name); i >= 0 && n.Op == expr.Parameter {
			values := field.Zeros(lanes)
			for lane, m := range members {
				values[lane] = m.values[i]
			}
			return orbit.Varying(values)
		}
		if n.Op == expr.Time || n.Op == expr.Index || n.Op == expr.Geometric {
			return at.Clock(frame, n, step, t.fixed(n, 0))
		}
		return t.fixed(n, step)
	}
	return at
}

// fixed returns the value of a leaf at the general member.
func (t *trial) fixed(n *expr.Node, step int) orbit.Number {
	c := pattern.Coordinate{Leaf: n, Step: step}
	if _, ok := t.leaves[c]; !ok {
		t.leaves[c], _ = c.Value(t.general)
	}
	return orbit.Scalar(t.leaves[c])
}

// recurrenceOrders returns, in each lane, the order of the shortest recurrence of the terms of
// g/f after the first, or 0 if f has no first term. It overwrites both series.
//
// Each pass cancels the first term of g with a multiple of f, and shifts g down. If that
// term was not zero and no short recurrence can hold any more, the old g becomes f.
func recurrenceOrders(field polyring.Field, f, g [][]polyring.Elem) []int {
	vectors := field.Vectors()
	orders := make([]int, lanes)
	isVoid := slices.Clone(f[0])
	scratch := linear.NewMatrix(5, lanes)
	firstF, firstG, takes, keeps, next := scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
	for seen := -1; len(g) > 0; seen++ {
		copy(firstF, f[0])
		copy(firstG, g[0])
		for lane, order := range orders {
			takes[lane], keeps[lane] = 0, field.One()
			if firstG[lane] != 0 && 2*order <= seen {
				takes[lane], keeps[lane] = field.One(), 0
				orders[lane] = seen + 1 - order
			}
		}
		for k := range g {
			vectors.Cross(next, firstF, g[k], firstG, f[k])
			vectors.Dot(f[k], keeps, f[k], takes, g[k])
			g[k], next = next, g[k]
		}
		g = g[1:]
	}
	for lane, first := range isVoid {
		if first == 0 {
			orders[lane] = 0
		}
	}
	return orders
}
