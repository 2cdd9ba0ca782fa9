package mpoly

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// A polynomial with no content is irreducible if one image of full degree is.
// By Hilbert's irreducibility theorem nearly every image has the same factors as
// the polynomial itself, so each factor of the image is lifted in turn. What
// divides exactly, and has an irreducible image, is an irreducible factor.

// Factors returns the distinct primitive irreducible factors of a nonzero
// polynomial, the simplest first. Its only error is zpoly.ErrTooHard.
func (a Poly) Factors() ([]Poly, error) {
	factors, rest := a.splitSymbols()
	symbols := len(factors)
	for !rest.hasNoSymbol() {
		main := rest.mainSymbol()
		content, part, err := rest.splitContent(main)
		if err != nil {
			return nil, err
		}
		found, err := part.factorsWithoutContent(main)
		if err != nil {
			return nil, err
		}
		factors = append(factors, found...)
		rest = content
	}
	slices.SortFunc(factors[symbols:], compareSimplicity)
	return factors, nil
}

// splitSymbols divides out the symbols that every term has.
func (a Poly) splitSymbols() (symbols []Poly, rest Poly) {
	least := a.Degrees()
	for m := range a {
		for i, e := range m.Exponents(len(least)) {
			least[i] = min(least[i], e)
		}
	}
	for i, e := range least {
		if e > 0 {
			symbols = append(symbols, Symbol(i))
		}
	}
	common := NewMonomial(least...)
	rest = Poly{}
	for m, c := range a {
		lower, _ := m.Over(common)
		rest[lower] = c
	}
	return symbols, rest
}

// compareSimplicity is a total order: by leading monomial, then term by term.
func compareSimplicity(a, b Poly) int {
	order := cmp.Or(a.lead().Degree()-b.lead().Degree(), len(a)-len(b))
	if order != 0 {
		return order
	}
	return slices.CompareFunc(a.Monomials(), b.Monomials(), func(m, k Monomial) int {
		return cmp.Or(cmp.Compare(k, m), a[m].Cmp(b[k]))
	})
}

func (a Poly) factorsWithoutContent(main int) ([]Poly, error) {
	if a.Degrees()[main] == 1 {
		return []Poly{a}, nil
	}
	repeated, err := gcdWithoutContent(a, a.DerivativeBy(main), main)
	if err != nil {
		return nil, err
	}
	if !repeated.hasNoSymbol() {
		a, _ = a.Div(repeated)
	}
	rng := rand.New(rand.NewPCG(0, 0))
	for range maxAttempts {
		factors, err := a.factorsFromImage(newSection(main, rng, a))
		if !errors.Is(err, polyring.ErrUnlucky) {
			return factors, err
		}
	}
	return nil, zpoly.ErrTooHard
}

// factorsFromImage factors a squarefree polynomial with no content.
func (a Poly) factorsFromImage(s section) ([]Poly, error) {
	image, err := s.image(a)
	if err != nil {
		return nil, err
	}
	pieces, err := image.Factor()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(pieces, func(p zpoly.Power) bool { return p.Exponent > 1 }) {
		return nil, polyring.ErrUnlucky
	}
	// The largest piece needs no lifting: its factor is what remains.
	slices.SortStableFunc(pieces, func(p, q zpoly.Power) int { return p.Base.Degree() - q.Base.Degree() })
	var factors []Poly
	for _, piece := range pieces[:len(pieces)-1] {
		factor, err := s.lift(piece.Base, a, a.leadingCoefficientIn(s.main))
		if err != nil {
			return nil, err
		}
		cofactor, divides := a.Div(factor)
		if !divides {
			return nil, polyring.ErrUnlucky
		}
		factors = append(factors, factor)
		a = cofactor
	}
	return append(factors, a), nil
}
