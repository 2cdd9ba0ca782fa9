// Package variety holds irreducible sets of parameter values, exactly, and finds
// them from their points modulo primes.
//
// The symbols are the unknowns, then the algebraic constants, then the other
// parameters, which stay generic. "Irreducible" is over the field of rational
// functions of those others. A constant such as sqrt(2) is treated as one more
// unknown, whose definition is a relation of every variety.
//
// A slice gives values in F_p to the other parameters and to all the unknowns but
// c of them. It cuts a variety of codimension c in finitely many points, if the
// fixed unknowns are free on it, and every variety has such a choice. So varieties
// are found by taking each choice in turn and interpolating the points as the
// values move.
//
// A modular space, which holds its varieties modulo one prime, needs far less: see [Solver.Project].
package variety

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/interpolate"
	"github.com/algent/algent/polyring/mpoly"
)

// ErrTooHard reports equations that pass a limit on their size.
var ErrTooHard = errors.New("the equations are too large")

// Space is the setting of a search. It is safe for concurrent use.
type Space struct {
	Unknowns int
	// Definitions has the minimal polynomial of each constant over those before it.
	Definitions []mpoly.Poly
	// Field returns prime number i, from 0.
	Field func(i int) polyring.Field
	// Reference has a random value modulo prime 0 for every symbol. Varieties are
	// compared there.
	Reference []polyring.Elem
	// Mixing is nil unless the space is modular. It then has a row for each unknown, which
	// gives that as a sum of the variables.
	Mixing [][]polyring.Elem
}

// variables returns the unknowns and the constants.
func (s *Space) variables() []int { return mpoly.Interval(0, s.Unknowns+len(s.Definitions)) }

func (s *Space) isConstant(variable int) bool { return variable >= s.Unknowns }

// without returns the members of all that are not in some.
func without(all, some []int) []int {
	return slices.DeleteFunc(slices.Clone(all), func(i int) bool { return slices.Contains(some, i) })
}

// Solver works in a Space under a budget. It is not safe for concurrent use.
type Solver struct {
	*Space
	*meter.Meter
	Rand  *rand.Rand
	rings []*polyring.Ring
}

// NewSolver returns a solver that may do nothing until Allow is called.
func (s *Space) NewSolver(ctx context.Context, rng *rand.Rand) *Solver {
	return &Solver{Space: s, Rand: rng, Meter: meter.New(ctx, 0)}
}

func (s *Solver) univariate(prime int) *polyring.Ring {
	for len(s.rings) <= prime {
		s.rings = append(s.rings, polyring.NewRing(s.Field(len(s.rings))))
	}
	return s.rings[prime]
}

func (s *Solver) over(r *polyring.Ring) *ideal.Ring {
	return &ideal.Ring{Ring: r, Rand: s.Rand, Spend: s.Spend}
}

// Slice fixes every symbol but the open ones.
type Slice struct {
	*ideal.Ring
	Values []polyring.Elem // of all symbols; those of the open ones mean nothing
	Open   []int
}

// ReferenceSlice returns the slice through the reference values.
func (s *Solver) ReferenceSlice(open []int) Slice {
	return Slice{Ring: s.over(s.univariate(0)), Values: s.Reference, Open: open}
}

// cut restricts polynomials to the slice.
func (s Slice) cut(polynomials ...mpoly.Poly) ([]ideal.Poly, error) {
	cuts := make([]ideal.Poly, len(polynomials))
	for i, a := range polynomials {
		var err error
		if cuts[i], err = s.Specialize(a, s.Open, s.Values); err != nil {
			return nil, err
		}
	}
	return cuts, nil
}

func (s Slice) basis(polynomials []mpoly.Poly) ([]ideal.Poly, error) {
	cuts, err := s.cut(polynomials...)
	if err != nil {
		return nil, err
	}
	return s.Basis(cuts)
}

// values returns a polynomial as a function on points of the slice.
func (s Slice) values(a mpoly.Poly, points ideal.Points) (polyring.Poly, error) {
	cuts, err := s.cut(a)
	if err != nil {
		return nil, err
	}
	return s.Ring.Values(cuts[0], points)
}

// A sampler returns a multiple of some coefficients in a slice, or too few of them if the slice is special.
type sampler func(Slice) ([]polyring.Elem, error)

// lift recovers the sums of monomials in the open variables times polynomials in
// the other symbols, given a multiple of all their coefficients in each slice.
// There is one sum for each list of monomials.
func (s *Solver) lift(ambient, open []int, shape [][]mpoly.Monomial, sample sampler) ([]mpoly.Poly, error) {
	others := mpoly.Interval(len(s.variables()), len(s.Reference))
	size := len(slices.Concat(shape...))
	vector, err := polyring.Retry(func() ([]mpoly.Poly, error) {
		return interpolate.Vector(interpolate.Problem{
			Symbols: len(s.Reference),
			Moving:  append(without(ambient, open), others...),
			Sample: func(r *polyring.Ring, values []polyring.Elem) ([]polyring.Elem, error) {
				coefficients, err := sample(Slice{Ring: s.over(r), Values: values, Open: open})
				if err == nil && len(coefficients) != size {
					err = polyring.ErrUnlucky
				}
				return coefficients, err
			},
			Ring:  s.univariate,
			Rand:  s.Rand,
			Spend: s.Spend,
		})
	})
	if err != nil {
		return nil, err
	}
	sums := make([]mpoly.Poly, len(shape))
	for i, monomials := range shape {
		sums[i] = mpoly.Poly{}
		for j, m := range monomials {
			for k, c := range vector[j] {
				sums[i][k.Times(m)] = c
			}
		}
		vector = vector[len(monomials):]
	}
	return sums, nil
}

// liftRelation is lift for a single sum, which it makes primitive.
func (s *Solver) liftRelation(ambient, open []int, monomials []mpoly.Monomial, sample sampler) (mpoly.Poly, error) {
	sums, err := s.lift(ambient, open, [][]mpoly.Monomial{monomials}, sample)
	if err != nil {
		return nil, err
	}
	_, relation := sums[0].Primitive()
	return relation, nil
}
