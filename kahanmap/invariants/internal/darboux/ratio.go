package darboux

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// When a circuit is not a pencil, the ratios of its coefficients are integrals of
// a higher degree than the relation. For the tops, where relations are quadratic,
// such circuits are the Hirota-Kimura bases of Petrera, Pfadler and Suris.
//
// On a line a ratio is a rational function of one variable, so a few orbits give
// its degree, and show whether it varies while the known integrals do not. Only a
// ratio that passes both tests is fitted in all the variables.

const (
	maxRatioDegree = 16
	maxRatioSize   = 64 // monomials of a circuit whose ratios are examined
	allPairsUpTo   = 12 // monomials; a larger circuit only has each divided by the last
)

// ratio is the quotient of two coefficients of a circuit.
type ratio struct {
	circuit     circuit
	top, bottom int
	degree      int // in the variables
	// The supports of its numerator and denominator, once it is fitted.
	above, below []sample.Monomial
}

// trace is the coefficients of a circuit at points of a line.
type trace struct {
	ring         *polyring.Ring
	coefficients [][]polyring.Elem // at each point
	lagrange     []polyring.Poly   // each is 1 at its point and 0 at the others
	vanishing    polyring.Poly     // at all the points
}

// newTrace follows the line from a state in a direction, or returns nil if it
// meets a special orbit.
func newTrace(s *sample.Sample, c circuit, from sample.State, direction []polyring.Elem) *trace {
	const points = 2*maxRatioDegree + 3 // two more than a fraction needs
	r := s.Instance.Point.Ring
	distances := s.Instance.Random(points)
	t := &trace{ring: r, vanishing: r.Vanishing(distances)}
	for _, distance := range distances {
		point := make([]polyring.Elem, s.Variables())
		r.Vectors().Combine2(point, from.Values, direction, r.One(), distance)
		coefficients := c.through(s, s.At(point, from.Step))
		if coefficients == nil {
			return nil
		}
		t.coefficients = append(t.coefficients, coefficients)
		t.lagrange = append(t.lagrange, r.Lagrange(t.vanishing, distance))
	}
	return t
}

// fraction returns a ratio as a function of the distance, or false if its degree
// is too high.
func (t *trace) fraction(top, bottom int) (num, den polyring.Poly, ok bool) {
	r := t.ring
	var interpolant polyring.Poly
	for i, c := range t.coefficients {
		interpolant = r.Combine(r.One(), interpolant, r.Mul(c[top], r.Inv(c[bottom])), t.lagrange[i])
	}
	num, den = r.Reconstruct(interpolant, t.vanishing, maxRatioDegree+1)
	return num, den, len(num) > 0 && den.Degree() <= maxRatioDegree
}

// ratios returns those of the circuit that are not constant and have a degree in reach.
func (c circuit) ratios(s *sample.Sample) (found []*ratio) {
	t := newTrace(s, c, s.Move(0).From, s.Instance.Random(s.Variables()))
	if t == nil {
		return nil
	}
	firstBottom := 1
	if len(c) > allPairsUpTo {
		firstBottom = len(c) - 1
	}
	for bottom := firstBottom; bottom < len(c); bottom++ {
		for top := range bottom {
			num, den, ok := t.fraction(top, bottom)
			degree := max(num.Degree(), den.Degree())
			if ok && degree > 0 {
				found = append(found, &ratio{circuit: c, top: top, bottom: bottom, degree: degree})
			}
		}
	}
	return found
}

// variesOn reports whether the ratio has a nonzero derivative at the start of a trace.
func (q *ratio) variesOn(t *trace) bool {
	r := t.ring
	num, den, ok := t.fraction(q.top, q.bottom)
	return ok && r.Mul(r.At(r.Derivative(num), 0), r.At(den, 0)) != r.Mul(r.At(num, 0), r.At(r.Derivative(den), 0))
}

// fit finds the supports of the numerator and denominator among the monomials.
// Reflections rescale both, so the denominator lies in one class. The numerator
// lies in the class that differs from it as the ratio's two monomials do.
func (q *ratio) fit(s *sample.Sample, monomials []sample.Monomial, reflections sample.Reflections) bool {
	classes := reflections.Split(monomials)
	shift := reflections.Class(q.circuit[q.top]) ^ reflections.Class(q.circuit[q.bottom])
	for class, places := range classes {
		q.below = sample.Pick(monomials, places)
		q.above = sample.Pick(monomials, classes[uint(class)^shift])
		if len(q.above) == 0 || len(q.below) == 0 {
			continue
		}
		solutions := q.equations(s).NullSpace(len(q.above) + len(q.below))
		if len(solutions) > 0 {
			numerator, denominator := solutions[0][:len(q.above)], solutions[0][len(q.above):]
			q.above = sample.Pick(q.above, sample.Nonzero(numerator))
			q.below = sample.Pick(q.below, sample.Nonzero(denominator))
			return true
		}
	}
	return false
}

// equations says that bottom·numerator = top·denominator at random points.
func (q *ratio) equations(s *sample.Sample) *linear.Echelon {
	f := s.Field
	return s.Span(s.Patience(), func(i int) []polyring.Elem {
		at := s.Move(i).From
		row := sample.Row(f, slices.Concat(q.above, q.below), at.Values)
		coefficients := q.circuit.through(s, at)
		if coefficients == nil {
			coefficients = make([]polyring.Elem, len(q.circuit))
		}
		numerator, denominator := row[:len(q.above)], row[len(q.above):]
		f.Vectors().Scale(numerator, numerator, coefficients[q.bottom])
		f.Vectors().Scale(denominator, denominator, f.Neg(coefficients[q.top]))
		return row
	})
}

// on gives the cofactor of the denominator.
func (q *ratio) on(s *sample.Sample) multiplier {
	solutions := q.equations(s).NullSpace(len(q.above) + len(q.below))
	if len(solutions) != 1 {
		return nil
	}
	return multiplierOf(s, sample.Polynomial{Support: q.below, Coefficients: solutions[0][len(q.above):]})
}
