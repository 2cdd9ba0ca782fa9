package pattern

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// ErrUnrecognized reports a p-adic member that no number field within the limits holds.
var ErrUnrecognized = errors.New("its coordinates have too high a degree or too many digits")

// The limits of recognition: the degree of the field, and the bits of a p-adic number.
const mostDegree, mostBits = 32, 1 << 13

// mostDeflations are enough for equations that count a family three times.
const mostDeflations = 2

// A Seed is a member modulo a small prime, on the way to being lifted.
type Seed struct {
	solver  solver[*big.Int]
	degrees []int
}

// NewSeed reads the pattern of a member with the given first degrees.
func (m *Model) NewSeed(f polyring.Field, values []polyring.Elem, degrees []int, rng *rand.Rand, work *meter.Meter) (s *Seed, err error) {
	defer expr.Catch(&err)
	prime := int64(f.Prime())
	p := &pattern[*big.Int]{Model: m, algebra: algebra[*big.Int]{newPadics(big.NewInt(prime), 1, work)}, rng: rng}
	for _, value := range values {
		// The free coordinates stay these integers, so the least ones give the least numbers.
		p.values = append(p.values, big.NewInt((int64(f.Residue(value))+prime/2)%prime-prime/2))
	}
	p.readDegrees(degrees)
	return &Seed{solver: newSolver(p, mpoly.Interval(0, m.Moving)), degrees: degrees}, nil
}

// Ranks returns how many independent equations the first 0, 1, 2, ... steps give.
func (s *Seed) Ranks() []int { return s.solver.ranks }

// Dependent returns the coordinates that those determine, in the order of the equations.
func (s *Seed) Dependent() []int { return s.solver.dependent }

// A Point is a member over the field of a root z of an irreducible polynomial.
type Point struct {
	minimal     zpoly.Poly
	coordinates []fraction
	// Dependent holds the coordinates that the others determine on its family.
	Dependent []int
	// degrees are those of the steps whose pattern it was lifted with.
	degrees    []int
	deflations int
	steady     int // as for Lift
}

// A fraction is a quotient of two polynomials in z.
type fraction struct{ num, den zpoly.Poly }

// Sheets returns the degree of the field.
func (p *Point) Sheets() int { return p.minimal.Degree() }

// Lift returns the member with the pattern of the first steps whose free coordinates are
// integers, and which reduces to the seed. If steady is not 0, its family is only the members
// whose first so many coordinates have that pattern for all values of the later ones.
func (s *Seed) Lift(steps, steady int) (point *Point, err error) {
	defer expr.Catch(&err)
	// Only the steps that bring a new equation are needed. One that counts its family twice
	// does not show in the ranks, but as an obstruction.
	obstructed := s.solver.through(steps).obstructedStep()
	steps = max(obstructed, slices.Index(s.Ranks(), s.Ranks()[steps]))
	solver := s.solver.through(steps)
	isSmooth := obstructed < 0
	if steady > 0 {
		solver = solver.steadied(steady)
		isSmooth = solver.obstructedStep() < 0
	}
	deflations := 0
	for ; !isSmooth; deflations++ {
		if deflations == mostDeflations {
			return nil, ErrObstructed
		}
		solver = solver.deflated()
		isSmooth = solver.obstructedStep() < 0
	}
	for point == nil {
		solver = solver.doubled(nil)
		numbers, _ := solver.ring.(padics)
		if numbers.modulus.BitLen() > mostBits {
			return nil, ErrUnrecognized
		}
		point = recognize(numbers, solver.values[:len(solver.Coordinates)], solver.determined())
	}
	point.degrees, point.deflations, point.steady = s.degrees[:steps+1], deflations, steady
	return point, nil
}

// recognize returns the point with some p-adic coordinates, or nil if they have too few digits.
//
// A sum z of the dependent coordinates most likely generates their field. Its minimal
// polynomial M is a small linear relation among its powers. Each coordinate times M'(z)
// is a polynomial in z whose coefficients are about as small.
func recognize(r padics, values []*big.Int, dependent []int) *Point {
	a := algebra[*big.Int]{r}
	z := a.small(0)
	for i, c := range dependent {
		z = a.sum(z, a.times(a.small(int64(i+1)), values[c]))
	}
	powers := []*big.Int{a.small(1)}
	for range mostDegree {
		powers = append(powers, a.times(powers[len(powers)-1], z))
	}
	point := &Point{minimal: minimalPolynomial(r, powers), Dependent: dependent}
	if point.minimal == nil {
		return nil
	}
	derivative := point.minimal.Derivative()
	for c, value := range values {
		coordinate := fraction{num: zpoly.Poly{value}, den: zpoly.New(1)}
		if slices.Contains(dependent, c) {
			scaled := a.times(value, valueAt(a, derivative, powers))
			relation := smallRelation(r, append([]*big.Int{a.difference(a.small(0), scaled)}, powers[:point.Sheets()]...))
			if relation == nil {
				return nil
			}
			coordinate = fraction{num: relation[1:], den: derivative.Mul(relation[:1])}
		}
		point.coordinates = append(point.coordinates, coordinate)
	}
	return point
}

func valueAt(r algebra[*big.Int], a zpoly.Poly, powers []*big.Int) *big.Int {
	sum := r.small(0)
	for i, c := range a {
		sum = r.sum(sum, r.times(r.integer(c), powers[i]))
	}
	return sum
}

// minimalPolynomial tries the degrees that the digits can bear, the cheap ones first.
func minimalPolynomial(r padics, powers []*big.Int) zpoly.Poly {
	// The coefficients seldom have fewer bits than this for each unit of the degree.
	const bitsPerDegree = 4
	for degree := 1; degree <= mostDegree && bitsPerDegree*degree*degree < r.modulus.BitLen(); degree += 1 + degree/2 {
		multiple := zpoly.Poly(smallRelation(r, powers[:degree+1])).Trim()
		if multiple.Degree() < 1 {
			continue
		}
		for _, factor := range expr.Must(multiple.Factor()) {
			if r.isZero(valueAt(algebra[*big.Int]{r}, factor.Base, powers)) {
				return factor.Base
			}
		}
	}
	return nil
}

func smallRelation(r padics, numbers []*big.Int) []*big.Int {
	return expr.Must(linear.SmallRelation(numbers, r.prime, r.exponent, r.meter.Spend))
}

// A Place is finitely many members modulo a large prime, one for each root of a squarefree
// polynomial. Each coordinate is a polynomial in that root.
type Place struct {
	Ring    *polyring.Ring
	Modulus polyring.Poly // monic
	Values  []polyring.Poly
}

// Smallest returns the members at the roots of the least irreducible factor of the modulus.
func (p Place) Smallest() Place {
	factor := slices.MinFunc(p.Ring.Factors(p.Modulus), func(a, b polyring.Poly) int { return len(a) - len(b) })
	part := Place{Ring: p.Ring, Modulus: p.Ring.Monic(factor)}
	for _, value := range p.Values {
		part.Values = append(part.Values, p.Ring.Remainder(value, factor))
	}
	return part
}

// Modulo returns the point with all its conjugates, or polyring.ErrUnlucky.
func (p *Point) Modulo(r *polyring.Ring) (Place, error) {
	image := func(a zpoly.Poly) (reduced polyring.Poly) {
		for _, c := range a {
			reduced = append(reduced, r.FromBig(c))
		}
		return reduced.Trim()
	}
	place := Place{Ring: r, Modulus: r.Monic(image(p.minimal))}
	if place.Modulus.Degree() < p.Sheets() {
		return place, polyring.ErrUnlucky
	}
	for _, c := range p.coordinates {
		inverse, ok := r.InverseMod(image(c.den), place.Modulus)
		if !ok {
			return place, polyring.ErrUnlucky
		}
		place.Values = append(place.Values, r.Remainder(r.Product(image(c.num), inverse), place.Modulus))
	}
	return place, nil
}
