package coefficient

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

const (
	maxPrecision = 200     // terms of a series
	maxOrder     = 1 << 40 // of a series, far from overflow
)

var (
	errPrecision = fmt.Errorf("its series need more than %d terms", maxPrecision)
	errSplits    = errors.New("a singular hypersurface splits over the algebraic numbers of the system")
)

// A surface is an irreducible hypersurface that the map of step 0 may contract.
type surface struct {
	// axis is the homogeneous coordinate along which a germ crosses. It is 0 for
	// the hyperplane at infinity.
	axis int
	// equation is a polynomial in that coordinate, by ascending coefficients.
	equation []recurrence.Poly
}

// newSurface crosses along the coordinate in which the equation has least degree,
// which is nearly always 1.
func newSurface(equation recurrence.Poly) surface {
	var best surface
	for _, s := range equation.Symbols {
		if s.Kind == recurrence.Coordinate && (best.axis == 0 || equation.Degree(s) < len(best.equation)-1) {
			best = surface{axis: s.Rank + 1, equation: equation.Coefficients(s)}
		}
	}
	return best
}

func surfaceAtInfinity() surface {
	return surface{equation: []recurrence.Poly{{}, recurrence.Int(1)}}
}

// A germ is a short arc that crosses a surface at a random point, as homogeneous
// coordinates of least order 0. Its centre is its point at ε = 0. Where the
// crossing is algebraic, θ stands for all its conjugates.
type germ struct {
	algebra
	point []series
	mix   []polyring.Elem // a random linear form
}

func (e surface) cross(s *recurrence.Solution, dimension, precision int, rng *rand.Rand) *germ {
	g := &germ{}
	place := make([]recurrence.Vector, dimension+1)
	for i := range place {
		place[i] = s.Fill(s.Ring.Random(rng))
		g.mix = append(g.mix, s.Ring.Random(rng))
	}
	place[0] = s.Fill(s.Ring.One())
	value := func(symbol recurrence.Symbol) recurrence.Vector {
		if symbol.Kind == recurrence.Coordinate {
			return place[symbol.Rank+1]
		}
		return s.Value(symbol)
	}
	width := len(e.equation) - 1
	lead := s.Lanes.Evaluate(e.equation[width], value)
	modulus := make([]recurrence.Vector, width)
	for j := range modulus {
		modulus[j] = s.Div(s.Lanes.Evaluate(e.equation[j], value), lead)
	}
	g.algebra = newAlgebra(s.Lanes, modulus)
	theta := []recurrence.Vector{s.Fill(0), g.ones}
	if width == 1 {
		theta = []recurrence.Vector{s.Plus(s.Fill(0), s.Ring.FromInt(-1), modulus[0])}
	}
	for i := range place {
		if i == e.axis {
			g.point = append(g.point, g.start(theta, s.Ring.One(), precision))
		} else {
			g.point = append(g.point, g.start(place[i:i+1], 0, precision))
		}
	}
	return g
}

// advance moves the germ by one step, and returns the order of the common factor
// that cancels. It returns false if the known terms do not show that order.
func (g *germ) advance(exact *ratmap.Program, coefficients []recurrence.Vector) (cancelled int64, ok bool) {
	g.point = ratmap.Run(exact, g.algebra, coefficients, g.point)
	cancelled = math.MaxInt64
	for _, x := range g.point {
		if x.isZero {
			expr.Fail(ratmap.ErrNotDominant)
		}
		cancelled = min(cancelled, x.order)
	}
	for i := range g.point {
		g.point[i].order -= cancelled
	}
	unknown := func(x series) bool { return x.order == 0 && len(x.terms) == 0 || x.order > maxOrder }
	return cancelled, !slices.ContainsFunc(g.point, unknown)
}

// size returns the norm of the random linear form at the centre.
func (g *germ) size() recurrence.Vector {
	sum := make([]polyring.Elem, g.termSize())
	for i, x := range g.point {
		if x.order == 0 {
			g.Ring.Vectors().Combine2(sum, sum, x.terms, g.Ring.One(), g.mix[i])
		}
	}
	size := g.norm(sum)
	if recurrence.IsZero(size) {
		expr.Fail(errSplits)
	}
	return size
}

// jacobianOrder returns the order, on the germ, of the Jacobian determinant of a
// step, or false if the known terms do not show it.
func (m *model) jacobianOrder(g *germ, s *recurrence.Solution, step int) (order int64, ok bool) {
	for _, part := range m.jacobian {
		coefficients := m.coefficients(part.Program.CoefficientFormulas(), s, step)
		value := ratmap.Run(part.Program, g.algebra, coefficients, g.point)[0]
		if len(value.terms) == 0 && part.Exponent != 0 {
			return 0, false
		}
		order += int64(part.Exponent) * value.order
	}
	return order, true
}

// A course is what a surface's germ does in the generic member of a family.
type course struct {
	// precisions[k] is a number of terms that takes the germ through step k+1.
	precisions []int
	// confined reports that after the last of those steps the germs fill a
	// hypersurface again. Nothing more then happens that another germ, born
	// later, would not show.
	confined bool
}

// scout follows a germ for up to so many steps, with more terms each time they
// run out. If it gets less far it says why.
func (m *model) scout(e surface, s *recurrence.Solution, steps int, rng *rand.Rand) (c course, err error) {
	err = recurrence.Try(func() {
		for precision := 1; len(c.precisions) < steps && !c.confined; precision += 1 + precision/3 {
			if precision > maxPrecision {
				expr.Fail(errPrecision)
			}
			reached, confined := m.follow(e.cross(s, m.m.Dimension(), precision, rng), s, steps)
			for len(c.precisions) < reached {
				c.precisions = append(c.precisions, precision)
			}
			if confined {
				c = course{precisions: c.precisions[:reached], confined: true}
			}
		}
	})
	return c, err
}

// follow tells confinement by the order, on the germ, of the Jacobian of all the
// steps so far. That is zero exactly if they do not contract the surface, as a
// birational map has no branching.
func (m *model) follow(g *germ, s *recurrence.Solution, steps int) (reached int, confined bool) {
	var order int64
	orderIsKnown := true
	for step := range steps {
		if orderIsKnown {
			var added int64
			added, orderIsKnown = m.jacobianOrder(g, s, step)
			order += added
		}
		cancelled, ok := g.advance(m.exact, m.coefficients(m.formulas, s, step))
		if !ok {
			return step, false
		}
		order -= int64(len(g.point)) * cancelled
		if orderIsKnown && order == 0 {
			return step + 1, true
		}
	}
	return steps, false
}

// signal returns, in each lane, a rational function of the coefficients that
// vanishes where more cancels on the germ at the last of the steps than does in
// general. It is the size of the new centre, when the old one has size 1.
func (m *model) signal(g *germ, s *recurrence.Solution, steps int) recurrence.Vector {
	var before recurrence.Vector
	for step := range steps {
		if step == steps-1 {
			before = g.size()
		}
		if _, ok := g.advance(m.exact, m.coefficients(m.formulas, s, step)); !ok {
			expr.Fail(errUnlucky)
		}
	}
	return g.Div(g.size(), g.Pow(before, m.exact.Degree))
}
