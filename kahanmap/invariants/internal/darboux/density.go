package darboux

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// A density ρ satisfies ρ(f(x))·J(x) = ρ(x). It is 1/P for a polynomial with
// cofactor J, or P for one with cofactor 1/J, or more generally a product of
// powers of Darboux polynomials whose cofactors multiply to 1/J. With -J in
// place of J, the measure changes sign at every step.

const (
	maxDensityExponent   = 4
	maxDensityFactors    = 4
	maxQuotientMonomials = 250 // in each side of a quotient
)

// Density is a product of powers, in which any member of each space will do.
type Density struct {
	Spaces    []*Space
	Exponents []int
}

func (d *Density) degree() int {
	degree := 0
	for i, e := range d.Exponents {
		degree += max(e, -e) * d.Spaces[i].Degree(0)
	}
	return degree
}

// Slopes returns x·∂/∂x of the logarithm of the density, for each variable x.
func (d *Density) Slopes(s *sample.Sample, at sample.State) []polyring.Elem {
	slopes := make([]polyring.Elem, s.Variables())
	for i, e := range d.Exponents {
		slopes = sample.AddMultiple(s.Field, slopes, e, s.Slopes(d.Spaces[i].Member(0), at))
	}
	return slopes
}

func (d *Density) holds(s *sample.Sample, negated bool) bool {
	f := s.Field
	for i := range s.Patience() {
		move := s.Move(i)
		before, after := f.One(), s.Jacobian(move)
		if negated {
			after = f.Neg(after)
		}
		for k, space := range d.Spaces {
			num, den := multiplierOf(s, space.Member(0))(move)
			num, den = raise(f, num, den, d.Exponents[k])
			after = f.Mul(after, num)
			before = f.Mul(before, den)
		}
		if before != after {
			return false
		}
	}
	return true
}

// productDensity returns the density of lowest degree that is a product of powers
// of the spaces, or nil. It spares the search for another, larger polynomial.
func productDensity(s *sample.Sample, spaces []*Space, negated bool) (best *Density) {
	var extend func(d Density, rest []*Space)
	extend = func(d Density, rest []*Space) {
		if best != nil && d.degree() >= best.degree() {
			return
		}
		if d.holds(s, negated) {
			best = &d
			return
		}
		for i, space := range rest {
			for e := -maxDensityExponent; e <= maxDensityExponent && space.Degree(0) > 0; e++ {
				if e != 0 {
					longer := Density{Spaces: append(slices.Clip(d.Spaces), space), Exponents: append(slices.Clip(d.Exponents), e)}
					extend(longer, rest[i+1:])
				}
			}
		}
	}
	extend(Density{}, spaces[:min(len(spaces), maxDensityFactors)])
	return best
}

// logarithmicDensity tries 1/(x1···xN), which cluster maps and Volterra chains have.
// In a high dimension its degree is beyond any search, but it has only one term.
func logarithmicDensity(s *sample.Sample, negated bool) *Density {
	monomial := make(sample.Monomial, len(s.Coordinates()))
	for i := range s.Variables() {
		monomial[i] = 1
	}
	space := newSpace(s, signed{cofactor: jacobianPower(1), negated: negated}, []sample.Monomial{monomial}, nil)
	if space == nil {
		return nil
	}
	return &Density{Spaces: []*Space{space}, Exponents: []int{-1}}
}

// A density A/B, where neither is constant, shows on an orbit. If u is the product
// of J over the steps so far, ρ·u stays constant, which is a linear relation
// u·A = c·B. The two sides are Darboux polynomials unless integrals mix other
// relations into it.

// balance is that relation, for monomials among which it is the only one.
type balance struct {
	above, below []sample.Monomial
	negated      bool
}

// sides returns A and B for the relation that ends soonest, or false.
func (b *balance) sides(s *sample.Sample) (sides [2]sample.Polynomial, ok bool) {
	f := s.Field
	monomials := slices.Concat(b.below, b.above)
	s.OnRandomOrbit(func(orbit *sample.Orbit) {
		volume := f.One()
		solutions := s.Span(s.Patience(), func(i int) []polyring.Elem {
			move := orbit.Move(i)
			row := sample.Row(f, monomials, move.From.Values)
			f.Vectors().Scale(row[len(b.below):], row[len(b.below):], volume)
			volume = f.Mul(volume, s.Jacobian(move))
			if b.negated {
				volume = f.Neg(volume)
			}
			return row
		}).NullSpace(len(monomials))
		ok = len(solutions) > 0
		if ok {
			sides[0] = sample.Polynomial{Support: b.above, Coefficients: solutions[0][len(b.below):]}
			sides[1] = sample.Polynomial{Support: b.below, Coefficients: solutions[0][:len(b.below)]}
		}
	})
	return sides, ok
}

// side is the cofactor of A, or of B.
type side struct {
	balance *balance
	which   int
}

func (c side) on(s *sample.Sample) multiplier {
	sides, ok := c.balance.sides(s)
	if !ok {
		return nil
	}
	return multiplierOf(s, sides[c.which])
}

// quotientDensity looks for A/B among monomials that have no relation on an orbit.
func quotientDensity(s *sample.Sample, monomials []sample.Monomial, negated bool) *Density {
	b := &balance{above: monomials, below: monomials, negated: negated}
	sides, ok := b.sides(s)
	if !ok {
		return nil
	}
	b.above = sample.Pick(monomials, sample.Nonzero(sides[0].Coefficients))
	b.below = sample.Pick(monomials, sample.Nonzero(sides[1].Coefficients))
	numerator := newSpace(s, signed{cofactor: side{balance: b, which: 0}}, b.above, nil)
	denominator := newSpace(s, signed{cofactor: side{balance: b, which: 1}}, b.below, nil)
	if numerator == nil || denominator == nil {
		return nil
	}
	d := &Density{Spaces: []*Space{numerator, denominator}, Exponents: []int{1, -1}}
	if !d.holds(s, negated) {
		return nil
	}
	return d
}

func (h *search) findDensities(degree int) {
	if h.Density != nil {
		return
	}
	h.Density = h.densityOfDegree(degree, false)
	if h.SignedDensity == nil {
		h.SignedDensity = h.densityOfDegree(degree, true)
	}
}

func (h *search) densityOfDegree(degree int, negated bool) *Density {
	product := productDensity(h.Sample, h.Pencils, negated)
	if product != nil && product.degree() <= degree {
		return product
	}
	for _, k := range []int{1, -1} {
		space := h.space(signed{cofactor: jacobianPower(k), negated: negated})
		if space != nil {
			return &Density{Spaces: []*Space{space.upTo(space.Degree(0))}, Exponents: []int{-k}}
		}
	}
	return nil
}

func (h *search) findLastDensities() {
	last := func(negated bool) *Density {
		product := productDensity(h.Sample, h.Pencils, negated)
		if product == nil {
			product = logarithmicDensity(h.Sample, negated)
		}
		if product != nil || h.unrelated == nil {
			return product
		}
		return quotientDensity(h.Sample, h.unrelated, negated)
	}
	if h.Density == nil {
		h.Density = last(false)
	}
	if h.Density == nil && h.SignedDensity == nil {
		h.SignedDensity = last(true)
	}
}
