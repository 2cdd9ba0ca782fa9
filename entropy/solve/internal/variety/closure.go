package variety

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// The links of a chain also vanish on other sets, where an initial does. Removing
// those by saturation gives the prime ideal, in each slice that fixes only the
// other parameters. The relations are the simplest polynomials at hand that
// generate it, with members of its Gröbner basis if those fall short.

// mostSheetsSimplified is the most sheets for which the Gröbner basis is recovered
// in any case, since it is often the simplest form.
const mostSheetsSimplified = 4

// closure returns the variety of a chain, given further polynomials that vanish on it.
func (s *Solver) closure(ambient []int, chain []Link, hints []mpoly.Poly) (*Variety, error) {
	definitions := s.definitionsIn(ambient)
	candidates := slices.Clone(hints)
	sheets := 1
	for _, link := range chain[len(definitions):] {
		candidates = append(candidates, link.Polynomial)
		sheets *= link.Degree()
	}
	if len(chain) == 1 {
		return s.fromRelations(ambient, []mpoly.Poly{chain[0].Polynomial})
	}
	equations := slices.Concat(definitions, candidates)
	primeIdeal := func(slice Slice) ([]ideal.Poly, error) { return saturated(slice, equations, chain) }
	reference := s.ReferenceSlice(ambient)
	prime, err := primeIdeal(reference)
	if err != nil {
		return nil, err
	}
	generate := func(relations []mpoly.Poly) (bool, error) {
		basis, err := reference.basis(slices.Concat(definitions, relations))
		return slices.EqualFunc(basis, prime, slices.Equal), err
	}
	enough, err := generate(candidates)
	if err != nil {
		return nil, err
	}
	if enough {
		primeIdeal = func(slice Slice) ([]ideal.Poly, error) { return slice.basis(equations) }
	}
	for i := 0; i < len(prime) && (!enough || sheets <= mostSheetsSimplified && isShort(prime[i])); i++ {
		member, err := s.liftMember(ambient, prime, i, primeIdeal)
		if err == nil {
			candidates = append(candidates, member)
			enough, err = generate(candidates)
		}
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(candidates, Simpler)
	candidates = slices.CompactFunc(candidates, mpoly.Poly.Equal)
	for i := len(candidates) - 1; i >= 0 && len(definitions)+len(candidates) > len(chain); i-- {
		fewer := slices.Delete(slices.Clone(candidates), i, i+1)
		if enough, err = generate(fewer); err != nil {
			return nil, err
		}
		if enough {
			candidates = fewer
		}
	}
	return s.fromRelations(ambient, candidates)
}

// isShort reports whether a member of a basis could be simpler than what is at hand.
func isShort(member ideal.Poly) bool {
	const mostTerms = 6
	return len(member) <= mostTerms
}

// saturated returns the basis of the zeros of the equations where no initial vanishes.
func saturated(slice Slice, equations []mpoly.Poly, chain []Link) ([]ideal.Poly, error) {
	basis, err := slice.basis(equations)
	if err != nil || len(chain) == len(slice.Open) {
		// Without free variables the initials are units.
		return basis, err
	}
	for _, link := range chain {
		if !Involves(link.initial(), slice.Open) {
			continue
		}
		initial, err := slice.cut(link.initial())
		if err == nil {
			basis, err = slice.Saturate(basis, initial[0])
		}
		if err != nil {
			return nil, err
		}
	}
	return basis, nil
}

// liftMember recovers member i of a basis, given the basis in the reference slice and in any other.
func (s *Solver) liftMember(ambient []int, reference []ideal.Poly, i int, basisIn func(Slice) ([]ideal.Poly, error)) (mpoly.Poly, error) {
	var monomials []mpoly.Monomial
	for exponents := range reference[i].Terms() {
		monomials = append(monomials, mpoly.NewMonomial(exponents[:]...))
	}
	return s.liftRelation(ambient, ambient, monomials, func(slice Slice) ([]polyring.Elem, error) {
		basis, err := basisIn(slice)
		if err != nil || len(basis) != len(reference) {
			return nil, err
		}
		var coefficients []polyring.Elem
		for _, c := range basis[i].Terms() {
			coefficients = append(coefficients, c)
		}
		return coefficients, nil
	})
}
