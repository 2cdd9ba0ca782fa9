package write

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

const (
	maxDenominators = 8   // members of a space that are tried below the others
	maxTidiedTerms  = 120 // of a member for which one with more factors is sought
)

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
func (w *Writer) Text(f Formula) string { return w.format(f.value) }

func (w *Writer) member(space *darboux.Space, p mpoly.Poly) *Member {
	return &Member{space: space, poly: p, factored: productOf(w.factor(p).powers...)}
}

// Members tidies and factors the basis of a space. Those that are fittest to be
// a denominator come first.
func (w *Writer) Members(space *darboux.Space, basis []mpoly.Poly) []*Member {
	members := make([]*Member, len(basis))
	for i, p := range basis {
		members[i] = w.member(space, p)
	}
	for i := range members {
		for j, other := range members {
			if i != j {
				members[i] = w.tidied(members[i], other.poly)
			}
		}
	}
	simplicity := func(m *Member) []int { return []int{w.degree(w.limit(m.poly)), w.degree(m.poly), len(m.poly)} }
	slices.SortStableFunc(members, func(a, b *Member) int { return slices.Compare(simplicity(a), simplicity(b)) })
	return members
}

// tidied adds to a member the multiple of another that makes it vanish where some
// variable is 0 or ±1, if that makes it shorter in factored form. This turns the
// nine terms of the Lyness integral into (1 + x)(1 + y)(a + x + y).
func (w *Writer) tidied(m *Member, other mpoly.Poly) *Member {
	if w.step >= 0 || len(m.poly) > maxTidiedTerms || len(other) > len(m.poly) || w.degree(other) > w.degree(m.poly) {
		return m
	}
	for variable := range w.model.Variables() {
		for _, value := range []int64{-1, 1, 0} {
			divisor := substituted(other, variable, value)
			if len(divisor) == 0 {
				continue
			}
			multiple, ok := substituted(m.poly, variable, value).Div(divisor)
			if !ok || len(multiple) == 0 || w.degree(multiple) > 0 {
				continue
			}
			changed := w.member(m.space, m.poly.Plus(big.NewRat(-1, 1), multiple.Mul(other)))
			if len(w.format(changed.factored)) < len(w.format(m.factored)) {
				m = changed
			}
		}
	}
	return m
}

// substituted returns p with a value for one symbol.
func substituted(p mpoly.Poly, symbol int, value int64) mpoly.Poly {
	result := mpoly.Poly{}
	for m, c := range p {
		exponents := m.Exponents(symbol + 1)
		factor := new(big.Int).Exp(big.NewInt(value), big.NewInt(int64(exponents[symbol])), nil)
		exponents[symbol] = 0
		result = result.Plus(new(big.Rat).SetInt(factor), mpoly.Poly{mpoly.NewMonomial(exponents...): c})
	}
	return result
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
			top, _ := w.degrees(ratio.value, whole)
			if top == 0 {
				ratio = w.Product(members, []int{-exponent, exponent})
			}
			ratios = append(ratios, ratio)
		}
	}
	return ratios
}

// Independent returns as many functionally independent candidates as there are,
// and prefers low degree, then a polynomial at h = 0, then few terms. It first
// takes those that stay independent at h = 0, which show the ODE's own integrals.
func (w *Writer) Independent(s *sample.Sample, candidates []Formula) []Formula {
	type rated struct {
		Formula
		merit []int
	}
	ratings := make([]rated, len(candidates))
	for i, f := range candidates {
		above, below := w.degrees(f.value, whole)
		_, belowAtLimit := w.degrees(f.value, w.limit)
		ratings[i] = rated{Formula: f, merit: []int{max(above, below), belowAtLimit, f.Terms()}}
	}
	slices.SortStableFunc(ratings, func(a, b rated) int { return slices.Compare(a.merit, b.merit) })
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
