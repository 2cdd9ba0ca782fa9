package write

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// When the parameters are numbers, the members with the fewest terms tend to have
// huge coefficients. Their combinations with coefficients in Z[h] form a lattice,
// whose short vectors are members with small ones.

const (
	smallBits         = 6  // a basis whose numbers are this short is left alone
	maxLatticeVectors = 32 // reduced together
	maxLatticeBits    = 2000
)

// smaller returns more members of the span of a basis, which have small coefficients.
func (w *Writer) smaller(basis []mpoly.Poly) (found []mpoly.Poly) {
	bits := 0
	for _, p := range basis {
		bits = max(bits, w.height(p))
	}
	if bits <= smallBits || bits > maxLatticeBits || len(basis) < 2 {
		return nil
	}
	// The basis is by degree, and each degree is reduced without the higher ones.
	for i, p := range basis {
		if i+1 < len(basis) && w.degree(basis[i+1]) == w.degree(p) {
			continue
		}
		for _, group := range overlapping(w.timesStepPowers(basis[:i+1])) {
			isMember := func(q mpoly.Poly) bool { return slices.ContainsFunc(basis, q.Equal) }
			if len(group) > 1 && len(group) <= maxLatticeVectors && slices.ContainsFunc(group, isMember) {
				found = append(found, shortPolynomials(group)...)
			}
		}
	}
	// A multiple of h only repeats a member of another group.
	return slices.DeleteFunc(found, func(p mpoly.Poly) bool { return w.stepPart(w.limit(p).Monomials()[0]) != "" })
}

// height returns the bits of the largest number in a polynomial, as it is printed.
func (w *Writer) height(p mpoly.Poly) int {
	bits := 0
	for _, c := range w.normalize(p) {
		bits = max(bits, c.Num().BitLen())
	}
	return bits
}

// timesStepPowers returns the polynomials times the powers of h, up to the highest
// degree in h that any of them has.
func (w *Writer) timesStepPowers(polynomials []mpoly.Poly) (multiples []mpoly.Poly) {
	degreeInStep := func(p mpoly.Poly) int {
		degree := 0
		for m := range p {
			degree = max(degree, w.stepPart(m).Degree())
		}
		return degree
	}
	highest := 0
	for _, p := range polynomials {
		highest = max(highest, degreeInStep(p))
	}
	for _, p := range polynomials {
		multiples = append(multiples, p)
		for range highest - degreeInStep(p) {
			p = p.Mul(mpoly.Symbol(w.step))
			multiples = append(multiples, p)
		}
	}
	return multiples
}

// overlapping splits polynomials into groups that share no monomial.
func overlapping(polynomials []mpoly.Poly) (groups [][]mpoly.Poly) {
	for _, p := range polynomials {
		meets := func(q mpoly.Poly) bool {
			for m := range q {
				if p[m] != nil {
					return true
				}
			}
			return false
		}
		var joined []mpoly.Poly
		var apart [][]mpoly.Poly
		for _, group := range groups {
			if slices.ContainsFunc(group, meets) {
				joined = append(joined, group...)
			} else {
				apart = append(apart, group)
			}
		}
		groups = append(apart, append(joined, p))
	}
	return groups
}

func shortPolynomials(group []mpoly.Poly) (short []mpoly.Poly) {
	var monomials []mpoly.Monomial
	for _, p := range group {
		monomials = append(monomials, p.Monomials()...)
	}
	slices.Sort(monomials)
	monomials = slices.Compact(monomials)
	var rows [][]*big.Int
	for _, p := range group {
		_, primitive := p.Primitive()
		row := make([]*big.Int, len(monomials))
		for k, m := range monomials {
			row[k] = new(big.Int)
			if c, ok := primitive[m]; ok {
				row[k].Set(c.Num())
			}
		}
		rows = append(rows, row)
	}
	for _, row := range linear.ShortBasis(rows) {
		p := mpoly.Poly{}
		for k, c := range row {
			if c.Sign() != 0 {
				p[monomials[k]] = new(big.Rat).SetInt(c)
			}
		}
		short = append(short, p)
	}
	return short
}
