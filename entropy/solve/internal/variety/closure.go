package variety

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// The links of a chain also vanish on other sets, where an initial does. Removing
// those by saturation gives the prime ideal, for the reference values of the other
// parameters. The relations are the simplest polynomials at hand that generate it,
// with members of its Gröbner basis if those fall short. A member is the only
// relation among its own monomials, so it is interpolated by linear algebra.

const (
	// With at most so many sheets, the members of the basis with at most so many terms
	// are recovered in any case, since they are often the simplest form.
	mostSheetsSimplified, mostTermsSimplified = 4, 6
	// mostLowMonomials bounds the search for relations of low degree.
	mostLowMonomials = 250
)

// closure returns the variety of a chain, given further polynomials that vanish on it.
func (s *Solver) closure(ambient []int, chain []Link, hints []mpoly.Poly) (*Variety, error) {
	if len(chain) == 1 {
		return s.fromRelations(ambient, []mpoly.Poly{chain[0].Polynomial})
	}
	definitions := s.definitionsIn(ambient)
	var links []mpoly.Poly
	sheets := 1
	for _, link := range chain[len(definitions):] {
		links = append(links, link.Polynomial)
		sheets *= link.Degree()
	}
	if len(chain) == len(ambient) && sheets > mostSheetsSimplified {
		// Without free variables the initials are units, and the links generate the ideal.
		return s.fromRelations(ambient, links)
	}
	candidates := slices.Concat(hints, links)
	reference := s.ReferenceSlice(ambient)
	prime, err := polyring.Retry(func() ([]ideal.Poly, error) {
		return primeIdeal(reference, slices.Concat(definitions, candidates), chain)
	})
	if err != nil {
		return nil, err
	}
	// A candidate above the degree of the basis is not needed, and is slow to try.
	highest := prime[len(prime)-1].Degree()
	candidates = slices.DeleteFunc(candidates, func(a mpoly.Poly) bool {
		cuts, err := reference.cut(a)
		return err == nil && len(chain) < len(ambient) && cuts[0].Degree() > highest
	})
	generate := func(relations []mpoly.Poly) (bool, error) {
		basis, err := reference.basis(slices.Concat(definitions, relations))
		return slices.EqualFunc(basis, prime, slices.Equal), err
	}
	enough, err := generate(candidates)
	for _, member := range prime {
		if err != nil || enough && (sheets > mostSheetsSimplified || len(member) > mostTermsSimplified) {
			break
		}
		var relation mpoly.Poly
		if relation, err = s.liftMember(ambient, chain, member); err == nil {
			candidates = append(candidates, relation)
			enough, err = generate(candidates)
		}
	}
	slices.SortStableFunc(candidates, Simpler)
	candidates = slices.CompactFunc(candidates, mpoly.Poly.Equal)
	for i := len(candidates) - 1; err == nil && i >= 0 && len(definitions)+len(candidates) > len(chain); i-- {
		fewer := slices.Delete(slices.Clone(candidates), i, i+1)
		if enough, err = generate(fewer); enough {
			candidates = fewer
		}
	}
	if err != nil {
		return nil, err
	}
	return s.fromRelations(ambient, candidates)
}

// primeIdeal returns the basis of the zeros of the equations where no initial vanishes.
func primeIdeal(slice Slice, equations []mpoly.Poly, chain []Link) ([]ideal.Poly, error) {
	var initials []mpoly.Poly
	for _, link := range chain {
		if len(chain) < len(slice.Open) && Involves(link.initial(), slice.Open) {
			initials = append(initials, link.initial())
		}
	}
	if initials == nil {
		return slice.basis(equations)
	}
	// Saturating is quick once the relations of low degree leave little to remove.
	basis, err := lowRelations(slice, chain)
	if err != nil {
		return nil, err
	}
	cuts, err := slice.cut(slices.Concat(equations, initials)...)
	if err != nil {
		return nil, err
	}
	basis, err = slice.Basis(append(basis, cuts[:len(equations)]...))
	for _, initial := range cuts[len(equations):] {
		if err == nil {
			basis, err = slice.Saturate(basis, initial)
		}
	}
	return basis, err
}

// lowRelations returns the basis of the polynomials of low degree that vanish on a
// chain. It raises the degree until they give the right dimension twice.
func lowRelations(slice Slice, chain []Link) ([]ideal.Poly, error) {
	chart, err := newChart(slice, slice.Open, chain)
	if err != nil {
		return nil, err
	}
	var basis []ideal.Poly
	for degree, right := 1, 0; right < 2; degree++ {
		monomials := mpoly.UpTo(slice.Open, degree, mostLowMonomials)
		if monomials == nil {
			break
		}
		vectors, err := chart.relationsAmong(monomials)
		if err != nil {
			return nil, err
		}
		for _, vector := range vectors {
			basis = append(basis, slice.FromTerms(monomials, vector))
		}
		if basis, err = slice.Basis(basis); err != nil {
			return nil, err
		}
		if ideal.Dimension(basis, len(slice.Open)) == len(chart.Free) {
			right++
		}
	}
	return basis, nil
}

// liftMember recovers a member of the reduced basis of a chain's prime ideal.
func (s *Solver) liftMember(ambient []int, chain []Link, member ideal.Poly) (mpoly.Poly, error) {
	var monomials []mpoly.Monomial
	for exponents := range member.Terms() {
		monomials = append(monomials, mpoly.NewMonomial(exponents[:]...))
	}
	return s.liftRelation(ambient, ambient, monomials, func(slice Slice) ([]polyring.Elem, error) {
		chart, err := newChart(slice, ambient, chain)
		if err != nil {
			return nil, err
		}
		vectors, err := polyring.Retry(func() ([][]polyring.Elem, error) { return chart.relationsAmong(monomials) })
		if err != nil || len(vectors) != 1 {
			return nil, err
		}
		return vectors[0], nil
	})
}
