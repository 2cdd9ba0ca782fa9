package certificate

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

// Certificate holds factors of the Jacobian of a reduction, on a plane. None of them is bad.
type Certificate struct {
	*ratmap.Reduction
	Parameters map[string]uint32
	Plane      [][]polyring.Elem // each coordinate, as a linear form in the first three
	Nonresidue polyring.Elem     // the d of a Number
	Factors    []Factor
}

// Factor is an irreducible curve in the plane, with a point whose orbit never vanishes.
type Factor struct {
	Curve        blackbox.Ternary
	Multiplicity int
	Point        []Number
	OrbitLength  int
}

// The reasons why there is no certificate.
var (
	ErrNotFound = errors.New("the search for a certificate passed its budget, which --effort raises")
	ErrTooLarge = errors.New("the Jacobian is too large to search for a certificate")
)

const (
	minPrime = 7
	maxPrime = 251 // so a byte holds an element, and two hold a place in the period
)

// Spared is the part of a Jacobian that is known to be bad.
type Spared struct {
	Degree      int  // counted with multiplicity
	HasInfinity bool // this only guides the search
}

// Find clears factors of the Jacobian of a stationary map, until only the spared degree is
// left. The map is expected to have the given degree, at least 2, and its dimension is at
// least 2. The effort multiplies the budget. The result depends on no seed.
func Find(ctx context.Context, m *ratmap.Map, degree int, spared Spared, effort int) (found *Certificate, err error) {
	s := &search{dimension: m.Dimension(), degree: (m.Dimension() + 1) * (degree - 1), spared: spared, rng: rand.New(rand.NewPCG(0, 0))}
	if s.degree > maxDegree || m.Kahan && m.Dimension() > maxKahanDimension {
		return nil, ErrTooLarge
	}
	if s.forms, err = m.FormsOfDegree(degree); err != nil {
		return nil, err
	}
	if s.reducer = m.NewReducer(s.forms); s.reducer == nil {
		return nil, errors.New("a coefficient is a prescribed sequence")
	}
	s.meter = meter.New(ctx, int64(effort)*allowance(s.degree))
	err = expr.Try(func() { found = s.run() })
	if errors.Is(err, meter.ErrSpent) {
		err = ErrNotFound
	}
	return found, err
}

type search struct {
	reducer        *ratmap.Reducer
	forms          *ratmap.Program
	dimension      int
	degree         int // of the Jacobian
	spared         Spared
	meter          *meter.Meter
	rng            *rand.Rand
	infinityIsHard bool // the hyperplane at infinity has been a factor that found no point
}

// run goes round the primes, and takes in more each time. Small ones have short
// orbits, but are more often special, and their planes have few lines to factor on.
// It ends when the meter does.
func (s *search) run() *Certificate {
	const firstRound, morePerRound = 4, 2
	least := uint32(max(minPrime, s.degree/3))
	for wanted := firstRound; ; wanted += morePerRound {
		tried := 0
		for p := least; p <= maxPrime && tried < wanted; p++ {
			f, err := polyring.NewField(p)
			if err != nil || s.forms.Degree%int(p) == 0 { // then the Jacobian vanishes, by Euler's identity
				continue
			}
			s.meter.Charge(attemptCost + drawCost*len(s.forms.Coefficients())*s.reducer.Period(int(p)))
			reduction := s.reducer.Draw(polyring.NewRing(f), s.rng)
			if reduction == nil {
				continue
			}
			tried++
			a := &attempt{orbits: newOrbits(reduction, newQuadratic(f), s.meter), search: s}
			if found := a.run(); found != nil {
				return found
			}
		}
	}
}

// An attempt is one reduction and one plane.
type attempt struct {
	*orbits
	search *search
	plane  [][]polyring.Elem
	seed   []Number // a point of the plane whose orbit closes up, or nil
}

func (a *attempt) run() *Certificate {
	const linesPerDegree = 3
	s := a.search
	a.drawPlane()
	if s.infinityIsHard && s.dimension > 2 && !a.seedAtInfinity() {
		return nil
	}
	jacobian := a.jacobian()
	if len(jacobian.Poly) == 0 {
		return nil // the reduction is not dominant, or the plane is special
	}
	var cleared []Factor
	left, failed := jacobian.Degree, 0
	spend := func(work int) { a.meter.Charge(work) }
	for curve, multiplicity := range jacobian.Factors(a.Ring, s.rng, linesPerDegree*(jacobian.Degree+1), spend) {
		if left == jacobian.Degree && failed == 0 && !isInfinity(curve) {
			s.infinityIsHard = false // it would have come first
		}
		factor := Factor{Curve: curve, Multiplicity: multiplicity, Point: a.pointOn(curve)}
		switch {
		case factor.Point != nil:
			left -= multiplicity * curve.Degree
			cleared = append(cleared, factor)
		case isInfinity(curve) && !s.spared.HasInfinity:
			s.infinityIsHard = true
			return nil
		default:
			failed += multiplicity * curve.Degree
		}
		if failed > s.spared.Degree || left < s.spared.Degree { // the latter only if the spared part is wrong
			return nil
		}
		if left == s.spared.Degree {
			return a.certify(cleared)
		}
	}
	return nil
}

// certify follows each point once more by itself, whatever the budget.
func (a *attempt) certify(factors []Factor) *Certificate {
	for i, factor := range factors {
		closes, length := newOrbits(a.Reduction, a.field, a.meter.Beside(meter.Unlimited)).follow(factor.Point, len(a.visitor)+1)
		if !closes || !a.isOn(factor.Curve, factor.Point) {
			return nil
		}
		factors[i].OrbitLength = length
	}
	slices.SortStableFunc(factors, func(a, b Factor) int { return a.Curve.Degree - b.Curve.Degree })
	return &Certificate{Reduction: a.Reduction, Parameters: a.Values(), Plane: a.plane, Nonresidue: a.field.d, Factors: factors}
}
