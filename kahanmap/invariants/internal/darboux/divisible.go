package darboux

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// Authors print the members of a space that factor, such as (1 + x)(1 + y)(a + x + y)
// for the Lyness map. To have a given linear factor is a linear condition, so the
// members with a simple one can be found without factoring anything.

const (
	maxDivisibleVariables = 8  // in which such members are sought
	maxDivisibleParts     = 12 // of one space
)

// hyperplane is the set x[solved] = sign·x[other] + constant, where sign may be 0.
type hyperplane struct{ solved, other, sign, constant int }

func simpleHyperplanes(variables int) (planes []hyperplane) {
	for solved := range variables {
		for _, constant := range []int{-1, 1, 0} {
			planes = append(planes, hyperplane{solved: solved, constant: constant})
			for other := range solved {
				planes = append(planes,
					hyperplane{solved: solved, other: other, sign: -1, constant: constant},
					hyperplane{solved: solved, other: other, sign: 1, constant: constant})
			}
		}
	}
	return planes
}

// within returns the members of a span that vanish on the hyperplane. If the basis
// has the form of linear.NullSpace, so has the result.
func (p *hyperplane) within(s *sample.Sample, support []sample.Monomial, basis [][]polyring.Elem) (vanishing [][]polyring.Elem) {
	if len(basis) == 0 {
		return nil
	}
	f := s.Field
	combinations := s.Span(s.Patience(), func(i int) []polyring.Elem {
		point := slices.Clone(s.Move(i).From.Values)
		point[p.solved] = f.Add(f.Mul(f.FromInt(int64(p.sign)), point[p.other]), f.FromInt(int64(p.constant)))
		monomials := sample.Row(f, support, point)
		values := make([]polyring.Elem, len(basis))
		for j, member := range basis {
			values[j] = f.Inner(member, monomials)
		}
		return values
	}).NullSpace(len(basis))
	for _, weights := range combinations {
		sum := make([]polyring.Elem, len(support))
		for j, member := range basis {
			f.Vectors().Combine2(sum, sum, member, f.One(), weights[j])
		}
		vanishing = append(vanishing, sum)
	}
	return vanishing
}

// Divisible returns the smallest proper subspaces whose members have a factor such
// as x + 1 or x - y. The sample must be that of the search.
func (sp *Space) Divisible(s *sample.Sample) (parts []*Space) {
	if s.Variables() > maxDivisibleVariables {
		return nil
	}
	for _, plane := range simpleHyperplanes(s.Variables()) {
		basis := plane.within(s, sp.Support, sp.Basis)
		isKnown := func(part *Space) bool { return slices.EqualFunc(part.Basis, basis, slices.Equal) }
		if len(basis) > 0 && len(basis) < len(sp.Basis) && !slices.ContainsFunc(parts, isKnown) {
			part := *sp
			part.Basis = basis
			part.plane = &plane
			parts = append(parts, &part)
		}
	}
	slices.SortStableFunc(parts, func(a, b *Space) int { return len(a.Basis) - len(b.Basis) })
	return parts[:min(len(parts), maxDivisibleParts)]
}
