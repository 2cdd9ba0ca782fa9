package interpolate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// ErrInconsistent reports samples that no polynomials fit, as when one was taken
// at a special point or prime. It wraps [polyring.ErrUnlucky].
var ErrInconsistent = fmt.Errorf("the samples fit no polynomials, as %w", polyring.ErrUnlucky)

// Problem describes a vector of polynomials by its values.
type Problem struct {
	// Symbols is the number of symbols, and Moving lists those that may occur.
	Symbols int
	Moving  []int
	// Sample returns a nonzero multiple of the vector at a value for each symbol.
	Sample func(r *polyring.Ring, values []polyring.Elem) ([]polyring.Elem, error)
	// Ring returns the ring of prime number i, from 0.
	Ring func(i int) *polyring.Ring
	Rand *rand.Rand
	// Spend is told of the work between samples, in units of about one product in
	// F_p. Nothing but an error from it or from Sample ends a search in vain.
	Spend func(work int) error
}

// scalarCost is that of a product in F_p that is not part of a vector.
const scalarCost = 4

type recovery struct {
	Problem
	r *polyring.Ring
	// support holds the monomials of each entry in the symbols freed so far, and
	// coefficients those of all entries in a row, the first being 1.
	support      [][]mpoly.Monomial
	coefficients []polyring.Elem
	freed        []int
	samples      int // that the last fit on this support needed
}

// Vector returns the polynomials, which have integer coefficients and no common factor.
func Vector(problem Problem) ([]mpoly.Poly, error) {
	v := &recovery{Problem: problem, r: problem.Ring(0)}
	if err := v.findSupport(); err != nil {
		return nil, err
	}
	var lift zpoly.Lift
	for prime := 1; ; prime++ {
		lift.Add(v.r.Field, v.coefficients)
		v.r = v.Ring(prime)
		if err := v.Spend(scalarCost * prime * prime * len(v.coefficients)); err != nil {
			return nil, err
		}
		vector := v.candidate(&lift)
		if vector != nil {
			if ok, err := v.check(vector); ok || err != nil {
				return vector, err
			}
		}
		var err error
		if v.coefficients, err = v.fit(v.r.Randoms(v.Rand, v.Symbols)); err != nil {
			return nil, err
		}
	}
}

func (v *recovery) findSupport() error {
	anchor := v.r.Randoms(v.Rand, v.Symbols)
	first, err := v.Sample(v.r, anchor)
	if err != nil {
		return err
	}
	v.support = make([][]mpoly.Monomial, len(first))
	for i, c := range first {
		if c != 0 {
			v.support[i] = []mpoly.Monomial{""}
			v.coefficients = append(v.coefficients, c)
		}
	}
	v.coefficients = v.normalized(v.coefficients)
	// A symbol that occurs only in even powers needs half the samples.
	for _, symbol := range v.Moving {
		same := func(value polyring.Elem) (bool, error) {
			moved := slices.Clone(anchor)
			moved[symbol] = value
			sample, err := v.Sample(v.r, moved)
			return err == nil && slices.Equal(v.normalized(sample), v.normalized(first)), err
		}
		absent, err := same(v.r.Random(v.Rand))
		if err != nil {
			return err
		}
		if absent {
			continue
		}
		even, err := same(v.r.Neg(anchor[symbol]))
		if err != nil {
			return err
		}
		if err := v.free(symbol, even, anchor); err != nil {
			return err
		}
	}
	return nil
}

// normalized divides a vector by its first entry that is not zero.
func (v *recovery) normalized(vector []polyring.Elem) []polyring.Elem {
	scaled := make([]polyring.Elem, len(vector))
	first := slices.IndexFunc(vector, func(c polyring.Elem) bool { return c != 0 })
	if first >= 0 {
		v.r.Vectors().Scale(scaled, vector, v.r.Inv(vector[first]))
	}
	return scaled
}

// candidate returns the vector if the primes so far give small fractions.
func (v *recovery) candidate(lift *zpoly.Lift) []mpoly.Poly {
	fractions, ok := lift.Fractions()
	if !ok {
		return nil
	}
	integers := zpoly.FromRats(fractions)
	if len(integers) < len(fractions) {
		return nil
	}
	vector := make([]mpoly.Poly, len(v.support))
	for i, monomials := range v.support {
		vector[i] = mpoly.Poly{}
		for j, m := range monomials {
			vector[i][m] = new(big.Rat).SetInt(integers[j])
		}
		integers = integers[len(monomials):]
	}
	return vector
}

func (v *recovery) check(vector []mpoly.Poly) (bool, error) {
	values := v.r.Randoms(v.Rand, v.Symbols)
	sample, err := v.Sample(v.r, values)
	if err != nil {
		return false, err
	}
	predicted := make([]polyring.Elem, len(vector))
	for i, a := range vector {
		for m, c := range a {
			coefficient, _ := v.r.FromRat(c)
			predicted[i] = v.r.Add(predicted[i], v.r.Mul(coefficient, v.monomialAt(m, values)))
		}
	}
	return slices.Equal(v.normalized(predicted), v.normalized(sample)), nil
}

func (v *recovery) monomialAt(m mpoly.Monomial, values []polyring.Elem) polyring.Elem {
	value := v.r.One()
	for symbol, power := range m.Exponents(0) {
		value = v.r.Mul(value, v.r.Pow(values[symbol], uint64(power)))
	}
	return value
}
