// Package darboux finds integrals and invariant measures modulo one prime.
//
// A Darboux polynomial P of a map f satisfies P(f(x)) = C(x)·P(x), and C is its
// cofactor. Given C this is linear in P, with one equation for each random x. Two
// solutions have an integral as their ratio. If C is the Jacobian determinant J,
// the measure dx/P is invariant.
//
// The hard part is to know C, and orbits tell it. A relation is a polynomial that
// vanishes on a whole orbit. An integral P/Q gives the relation P - c·Q, so the
// relations up to a degree bound the number of integrals up to that degree, for
// every cofactor at once. Conversely, the coefficients of a relation depend only
// on the orbit, so their ratios are integrals, which can be evaluated anywhere
// although they have no formula yet. The denominator of such a ratio is a Darboux
// polynomial, and gives a cofactor.
//
// Nothing here factors a polynomial. A cofactor is a recipe, which can be followed
// again for other parameters and primes; package lift does that to get formulas.
package darboux

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// A multiplier returns the value of a cofactor in a move, as a fraction.
type multiplier func(*sample.Move) (num, den polyring.Elem)

// A cofactor is a recipe for a multiplier. It gives nil if the sample is too special.
type cofactor interface {
	on(s *sample.Sample) multiplier
}

// jacobianPower is the cofactor J^k.
type jacobianPower int

func (k jacobianPower) on(s *sample.Sample) multiplier {
	return func(move *sample.Move) (num, den polyring.Elem) {
		if k == 0 {
			return s.Field.One(), s.Field.One()
		}
		return raise(s.Field, s.Jacobian(move), s.Field.One(), int(k))
	}
}

// raise returns (num/den)^k as a fraction.
func raise(f polyring.Field, num, den polyring.Elem, k int) (polyring.Elem, polyring.Elem) {
	if k < 0 {
		return raise(f, den, num, -k)
	}
	return f.Pow(num, uint64(k)), f.Pow(den, uint64(k))
}

func multiplierOf(s *sample.Sample, p sample.Polynomial) multiplier {
	return func(move *sample.Move) (num, den polyring.Elem) { return s.Value(p, move.To), s.Value(p, move.From) }
}

// signed is a cofactor or its negative.
type signed struct {
	cofactor
	negated bool
}

// Space is all the Darboux polynomials of one cofactor, up to a degree.
type Space struct {
	Support []sample.Monomial // by degree
	// Basis is that of linear.NullSpace, on the sample of the search. So its first
	// members span the polynomials of each lower degree.
	Basis [][]polyring.Elem

	cofactor    signed
	reflections sample.Reflections
	plane       *hyperplane // on which the members must vanish, if any
}

// JacobianPower returns k if the cofactor is known to be J^k, or -J^k if negated.
func (sp *Space) JacobianPower() (k int, negated, ok bool) {
	power, ok := sp.cofactor.cofactor.(jacobianPower)
	return int(power), sp.cofactor.negated, ok
}

// Member returns a polynomial of the basis.
func (sp *Space) Member(i int) sample.Polynomial {
	return sample.Polynomial{Support: sp.Support, Coefficients: sp.Basis[i]}
}

// Degree returns the degree of a polynomial of the basis.
func (sp *Space) Degree(i int) int { return sp.Support[Pivot(sp.Basis[i])].Degree() }

// Pivot returns the place of the last nonzero entry.
func Pivot(vector []polyring.Elem) int { return polyring.Poly(vector).Trim().Degree() }

// On returns the basis for another sample, which may be of the same system with
// some parameters fixed. It returns false if the space has another dimension there.
func (sp *Space) On(s *sample.Sample) ([][]polyring.Elem, bool) {
	basis := solve(s, sp.cofactor, sp.Support, sp.reflections)
	if sp.plane != nil {
		basis = sp.plane.within(s, sp.Support, basis)
	}
	return basis, len(basis) == len(sp.Basis)
}

// newSpace returns the Darboux polynomials made of the monomials, or nil if there are none.
func newSpace(s *sample.Sample, c signed, monomials []sample.Monomial, reflections sample.Reflections) *Space {
	whole := Space{Support: monomials, Basis: solve(s, c, monomials, reflections), cofactor: c, reflections: reflections}
	if len(whole.Basis) == 0 {
		return nil
	}
	return whole.upTo(whole.Degree(len(whole.Basis) - 1))
}

// upTo returns the part of the space up to a degree that some member has.
func (sp *Space) upTo(degree int) *Space {
	count := 0
	for count < len(sp.Basis) && sp.Degree(count) <= degree {
		count++
	}
	places := sample.Nonzero(sp.Basis[:count]...)
	part := &Space{Support: sample.Pick(sp.Support, places), cofactor: sp.cofactor, reflections: sp.reflections}
	for _, vector := range sp.Basis[:count] {
		part.Basis = append(part.Basis, sample.Pick(vector, places))
	}
	return part
}

// solve takes the classes of the reflections one by one. For every cofactor of this
// package they take the space to itself, so it has a basis that mixes no classes.
func solve(s *sample.Sample, c signed, monomials []sample.Monomial, reflections sample.Reflections) (basis [][]polyring.Elem) {
	multiply := c.on(s)
	if multiply == nil {
		return nil
	}
	f := s.Field
	for _, places := range reflections.Split(monomials) {
		if len(places) == 0 {
			continue
		}
		class := sample.Pick(monomials, places)
		equations := s.Span(s.Patience(), func(i int) []polyring.Elem {
			move := s.Move(i)
			num, den := multiply(move)
			if !c.negated {
				num = f.Neg(num)
			}
			row := sample.Row(f, class, move.To.Values)
			f.Vectors().Combine2(row, row, sample.Row(f, class, move.From.Values), den, num)
			return row
		})
		for _, solution := range equations.NullSpace(len(class)) {
			vector := make([]polyring.Elem, len(monomials))
			for k, place := range places {
				vector[place] = solution[k]
			}
			basis = append(basis, vector)
		}
	}
	slices.SortFunc(basis, func(a, b []polyring.Elem) int { return cmp.Compare(Pivot(a), Pivot(b)) })
	return basis
}
