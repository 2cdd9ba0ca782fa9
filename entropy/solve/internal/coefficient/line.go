package coefficient

import (
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/interpolate"
	"github.com/algent/algent/polyring/tower"
)

// A rational function on a line is recovered from its values in a power of two of lanes.
const (
	fewestLanes = 16
	mostLanes   = 2048
)

var errDegree = fmt.Errorf("its orbit has a degree above %d in the coefficients", mostLanes/2)

// A line is a line of members: each free value is origin + slope·τ. Its lanes
// are the ring's first points τ.
type line struct {
	*member
	place    func(recurrence.Symbol) (origin, slope polyring.Elem)
	solution *recurrence.Solution
}

func (m *member) newLine(lanes int, place func(recurrence.Symbol) (origin, slope polyring.Elem)) *line {
	l := &line{member: m, place: place}
	l.sample(lanes)
	return l
}

// generalLine moves all the unknowns at once, so it meets every condition.
func (m *member) generalLine() *line {
	slopes := map[recurrence.Symbol]polyring.Elem{}
	return m.newLine(fewestLanes, func(s recurrence.Symbol) (origin, slope polyring.Elem) {
		if s.IsUnknown() && slopes[s] == 0 {
			slopes[s] = m.random()
		}
		return m.value(s), slopes[s]
	})
}

func (l *line) sample(count int) {
	lanes := l.lanes(count)
	points := make(recurrence.Vector, count)
	lanes.Ring.Points(points, 0)
	l.solution = l.chain.Solve(lanes, l.horizon, func(s recurrence.Symbol) recurrence.Vector {
		origin, slope := l.place(s)
		return lanes.Compute(func(k *tower.Field) recurrence.Vector { return k.Plus(k.Constant(origin), slope, points) })
	})
}

// zeros returns the numerator, in τ, of a function on the line. It takes more
// lanes until they suffice, and fails with errDegree if the most do not.
func (l *line) zeros(function func(*recurrence.Solution) recurrence.Vector) polyring.Poly {
	for {
		if numerator, ok := l.fit(function(l.solution)); ok {
			return numerator
		}
		if l.solution.Count == mostLanes {
			expr.Fail(errDegree)
		}
		l.sample(2 * l.solution.Count)
	}
}

// fit returns the numerator of the fraction that takes the values, from as few of them
// as will do, or false if they are too few.
func (l *line) fit(values recurrence.Vector) (numerator polyring.Poly, ok bool) {
	r := l.point.Ring
	for n := fewestLanes; n <= len(values); n *= 2 {
		l.budget.Charge(interpolate.FractionCost(n))
		if num, den, ok := interpolate.Fraction(r, values[:n]); ok {
			return r.Quotient(num, r.GCD(num, den)), true
		}
	}
	return nil, false
}

// drops returns the squarefree polynomial in τ that vanishes where more cancels at the
// last step of an orbit. Two views share those zeros and no others.
func (l *line) drops(o orbit.Orbit) polyring.Poly {
	r := l.point.Ring
	leadingTerm := func(solution *recurrence.Solution) recurrence.Vector {
		l.checkMemory(solution.Count * o.Precision() * l.programs.Forms.Registers())
		return expr.Must(polyring.Retry(func() (recurrence.Vector, error) {
			at := l.mapAt(solution)
			defer at.Field.Release()
			term, err := o.LeadingTerm(at)
			if err != nil {
				return nil, err
			}
			return slices.Clone(at.Field.Mul(term.Tops[0], at.Field.Inv(term.Bottom))), at.Settle()
		}))
	}
	common := l.zeros(leadingTerm)
	if common.Degree() > 0 {
		common = r.GCD(common, l.zeros(leadingTerm))
	}
	if len(common) == 0 {
		expr.Fail(polyring.ErrUnlucky)
	}
	return r.Squarefree(common)
}

// without removes from a squarefree polynomial the zeros of a relation. It
// leaves it alone if the relation holds on the whole line, or is too large.
func (l *line) without(drops polyring.Poly, relation recurrence.Poly) polyring.Poly {
	r := l.point.Ring
	zeros, ok := l.fit(l.solution.Evaluate(relation))
	if !ok || len(zeros) == 0 {
		return drops
	}
	return r.Quotient(drops, r.GCD(drops, zeros))
}
