package write

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// maxDenominators is how many members of a space are tried below the others.
const maxDenominators = 8

// Member is a polynomial of a Darboux space.
type Member struct {
	space    *darboux.Space
	poly     mpoly.Poly
	factored product // up to a number
}

// Formula is an invariant, and the members that it is made of.
type Formula struct {
	members []*Member
	value   product
}

// Terms returns how many terms its factors have.
func (f Formula) Terms() int { return f.value.terms() }

// Text writes a formula in the system language.
func (w *Writer) Text(f Formula) string { return w.text(f.value) }

// Members factors some polynomials of a space, of which the first so many are a
// basis, and adds others with smaller coefficients. Those that are fittest to be a
// denominator come first.
func (w *Writer) Members(space *darboux.Space, polynomials []mpoly.Poly, dimension int) (members []*Member) {
	if len(polynomials) == 0 {
		return nil
	}
	for _, p := range slices.Concat(polynomials, w.smaller(polynomials[:dimension])) {
		p = w.normalize(p)
		if !slices.ContainsFunc(members, func(m *Member) bool { return m.poly.Equal(p) }) {
			members = append(members, &Member{space: space, poly: p, factored: productOf(w.factor(p).powers...)})
		}
	}
	simplicity := func(m *Member) []int {
		if !w.model.Map.Kahan {
			return []int{m.factored.length(), w.degree(m.poly)}
		}
		return []int{w.degree(w.dominant(m.poly)), w.degree(m.poly), m.factored.length()}
	}
	slices.SortStableFunc(members, func(a, b *Member) int { return slices.Compare(simplicity(a), simplicity(b)) })
	return members
}

// Hamiltonian returns the value of a formula at h = 0, if that is a cubic
// polynomial and the formula is not one.
func (w *Writer) Hamiltonian(f Formula) (string, bool) {
	_, below := w.degrees(f.value, whole)
	aboveAtLimit, belowAtLimit := w.degrees(f.value, w.limit)
	if w.step < 0 || below == 0 || aboveAtLimit != 3 || belowAtLimit != 0 {
		return "", false
	}
	limit := productOf()
	for _, p := range f.value.powers {
		limit = limit.times(w.withoutMonomial(w.limit(p.base)), p.exponent)
	}
	return w.format(limit).String(), true
}

// Product returns that of powers of members, without its constant factors.
func (w *Writer) Product(members []*Member, exponents []int) Formula {
	value := productOf()
	for i, member := range members {
		value = value.times(member.factored, exponents[i])
	}
	value.powers = slices.DeleteFunc(value.powers, func(p power) bool { return w.degree(p.base) == 0 })
	return Formula{members: members, value: value}
}

// Ratios returns the members above over those below, to a power. If the two lists
// are the same, a member is only divided by earlier ones.
func (w *Writer) Ratios(above, below []*Member, exponent int) (ratios []Formula) {
	for j, denominator := range below[:min(len(below), maxDenominators)] {
		numerators := above
		if slices.Equal(above, below) {
			numerators = above[j+1:]
		}
		for _, numerator := range numerators {
			members := []*Member{numerator, denominator}
			ratio := w.Product(members, []int{exponent, -exponent})
			if !w.hasVariables(ratio.value) {
				ratio = w.Product(members, []int{-exponent, exponent})
			}
			ratios = append(ratios, ratio)
		}
	}
	return ratios
}

// rated is a formula with a merit, of which less is better: low degree, then a
// polynomial at h = 0, then a short text.
type rated struct {
	Formula
	merit []int
}

func (w *Writer) byMerit(candidates []Formula) []rated {
	ratings := make([]rated, len(candidates))
	for i, f := range candidates {
		above, below := w.degrees(f.value, whole)
		_, belowAtLimit := w.degrees(f.value, w.dominant)
		if !w.model.Map.Kahan {
			belowAtLimit = min(belowAtLimit, 1) // only a polynomial is worth a longer text
		}
		ratings[i] = rated{Formula: f, merit: []int{max(above, below), belowAtLimit, f.value.length()}}
	}
	slices.SortStableFunc(ratings, func(a, b rated) int { return slices.Compare(a.merit, b.merit) })
	return ratings
}

// Simplest returns the best of the candidates, if there are any.
func (w *Writer) Simplest(candidates []Formula) []Formula {
	if len(candidates) == 0 {
		return nil
	}
	return []Formula{w.byMerit(candidates)[0].Formula}
}

// Independent returns the best functionally independent candidates. It first takes
// those that stay independent at h = 0, which show the ODE's own integrals.
func (w *Writer) Independent(s *sample.Sample, candidates []Formula) []Formula {
	ratings := w.byMerit(candidates)
	gradients, limits := linear.NewEchelon(s.Field), linear.NewEchelon(s.Field)
	var chosen []rated
	for _, f := range ratings {
		limit := w.slopes(s, f.value, w.limit)
		if !limits.Spans(limit) && gradients.Add(w.slopes(s, f.value, whole)) {
			limits.Add(limit)
			chosen = append(chosen, f)
		}
	}
	for _, f := range ratings {
		if gradients.Add(w.slopes(s, f.value, whole)) {
			chosen = append(chosen, f)
		}
	}
	slices.SortStableFunc(chosen, func(a, b rated) int { return cmp.Compare(a.merit[0], b.merit[0]) })
	formulas := make([]Formula, len(chosen))
	for i, f := range chosen {
		formulas[i] = f.Formula
	}
	return formulas
}

// slopes returns sample.Slopes of a product, with a part of each base in its place.
func (w *Writer) slopes(s *sample.Sample, a product, part func(mpoly.Poly) mpoly.Poly) []polyring.Elem {
	slopes := make([]polyring.Elem, s.Variables())
	for _, p := range a.powers {
		slopes = sample.AddMultiple(s.Field, slopes, p.exponent, s.Slopes(w.reduced(s, part(p.base)), s.Move(0).From))
	}
	return slopes
}

// reduced returns a polynomial with the sample's values for the constants.
func (w *Writer) reduced(s *sample.Sample, p mpoly.Poly) (reduced sample.Polynomial) {
	for m, c := range p {
		exponents := sample.Monomial(m.Exponents(w.coordinates + len(s.Values)))
		number, _ := s.Field.FromRat(c)
		constants := sample.Row(s.Field, []sample.Monomial{exponents[w.coordinates:]}, s.Values)[0]
		reduced.Support = append(reduced.Support, exponents[:w.coordinates])
		reduced.Coefficients = append(reduced.Coefficients, s.Field.Mul(number, constants))
	}
	return reduced
}
