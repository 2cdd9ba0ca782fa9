package ideal

import (
	"cmp"
	"iter"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// MaxVariables is the number of variables; they are numbered from 0.
const MaxVariables = 11

// ErrUnlucky is [polyring.ErrUnlucky].
var ErrUnlucky = polyring.ErrUnlucky

// Ring is the polynomials in several variables over F_p, beside those in one. It
// is not safe for concurrent use.
type Ring struct {
	*polyring.Ring
	Rand *rand.Rand
	// Spend, if set, is told of the work done, in units of about one product in
	// F_p. An error from it stops the operation.
	Spend func(work int) error
}

// The costs of the steps that Spend is told of.
const (
	termCost        = 8  // moving one term of a sparse polynomial
	coefficientCost = 60 // one coefficient of a product modulo a polynomial
)

func (r *Ring) spend(work int) error {
	if r.Spend == nil {
		return nil
	}
	return r.Spend(work)
}

// extra is the variable that Saturate brings in and eliminates.
const extra = MaxVariables

type exponents [MaxVariables + 1]uint16

// A monomial holds twelve numbers of 16 bits: the exponent of the extra variable,
// then the sums of the first 11, 10, ..., 1 other exponents. So a product is a
// sum of words, and words compare in graded reverse lexicographic order, after
// the extra variable.
type monomial [3]uint64

func (e *exponents) monomial() monomial {
	m := monomial{uint64(e[extra]) << 48}
	sum := uint64(0)
	for i, power := range e[:extra] {
		sum += uint64(power)
		m[2-i/4] |= sum << (i % 4 * 16)
	}
	return m
}

func (m monomial) exponents() exponents {
	var e exponents
	var before uint16
	for i := range extra {
		sum := uint16(m[2-i/4] >> (i % 4 * 16))
		e[i] = sum - before
		before = sum
	}
	e[extra] = uint16(m[0] >> 48)
	return e
}

func (m monomial) degree() int { return int(m[0]>>48) + int(uint16(m[0]>>32)) }

func (m monomial) times(k monomial) monomial { return monomial{m[0] + k[0], m[1] + k[1], m[2] + k[2]} }

func (m monomial) over(k monomial) monomial { return monomial{m[0] - k[0], m[1] - k[1], m[2] - k[2]} }

func (m monomial) compare(k monomial) int {
	switch {
	case m[0] != k[0]:
		return cmp.Compare(m[0], k[0])
	case m[1] != k[1]:
		return cmp.Compare(m[1], k[1])
	}
	return cmp.Compare(m[2], k[2])
}

func (e *exponents) divides(multiple *exponents) bool {
	for i, power := range e {
		if power > multiple[i] {
			return false
		}
	}
	return true
}

func unit(variable int) monomial {
	var e exponents
	e[variable] = 1
	return e.monomial()
}

type term struct {
	monomial    monomial
	coefficient polyring.Elem
}

// Poly is a polynomial in several variables, by descending terms. The zero
// polynomial is empty. Operations never change their arguments.
type Poly []term

// Degree returns the total degree, and -1 for zero.
func (a Poly) Degree() int {
	if len(a) == 0 {
		return -1
	}
	return a[0].monomial.degree()
}

// Terms yields the exponents and the coefficient of each term, the leading one first.
func (a Poly) Terms() iter.Seq2[[MaxVariables]int, polyring.Elem] {
	return func(yield func([MaxVariables]int, polyring.Elem) bool) {
		for _, t := range a {
			var powers [MaxVariables]int
			e := t.monomial.exponents()
			for i := range powers {
				powers[i] = int(e[i])
			}
			if !yield(powers, t.coefficient) {
				return
			}
		}
	}
}

// At returns the value at a point, which has a coordinate for each variable that occurs.
func (a Poly) At(f polyring.Field, point []polyring.Elem) (sum polyring.Elem) {
	for _, t := range a {
		value := t.coefficient
		for i, power := range t.monomial.exponents() {
			if power > 0 {
				value = f.Mul(value, f.Pow(point[i], uint64(power)))
			}
		}
		sum = f.Add(sum, value)
	}
	return sum
}

// Univariate returns a polynomial that has no other variable by its coefficients.
func (a Poly) Univariate(variable int) polyring.Poly {
	if len(a) == 0 {
		return nil
	}
	dense := make(polyring.Poly, a.Degree()+1)
	for _, t := range a {
		dense[t.monomial.exponents()[variable]] = t.coefficient
	}
	return dense
}

// FromTerms returns the sum of the coefficients times the monomials.
func (r *Ring) FromTerms(monomials []mpoly.Monomial, coefficients []polyring.Elem) Poly {
	terms := make(Poly, len(monomials))
	for i, m := range monomials {
		var e exponents
		for variable, power := range m.Exponents(0) {
			e[variable] = uint16(power)
		}
		terms[i] = term{e.monomial(), coefficients[i]}
	}
	return r.collect(terms)
}

// Specialize reduces a modulo p. The given symbols become the variables with the
// same numbers, and each other symbol takes its value.
func (r *Ring) Specialize(a mpoly.Poly, variables []int, values []polyring.Elem) (Poly, error) {
	terms := make(Poly, 0, len(a))
	for m, c := range a {
		coefficient := r.fromInteger(c.Num())
		if !c.IsInt() {
			denominator := r.fromInteger(c.Denom())
			if denominator == 0 {
				return nil, ErrUnlucky
			}
			coefficient = r.Mul(coefficient, r.Inv(denominator))
		}
		var e exponents
		for symbol, power := range m.Exponents(0) {
			if slices.Contains(variables, symbol) {
				e[symbol] = uint16(power)
			} else if power > 0 {
				coefficient = r.Mul(coefficient, r.Pow(values[symbol], uint64(power)))
			}
		}
		terms = append(terms, term{e.monomial(), coefficient})
	}
	return r.collect(terms), r.spend(coefficientCost * len(values) * len(a))
}

// fromInteger is FromBig without a quotient to allocate.
func (r *Ring) fromInteger(n *big.Int) polyring.Elem {
	var rest uint
	for _, word := range slices.Backward(n.Bits()) {
		rest = bits.Rem(rest, uint(word), uint(r.Prime()))
	}
	return r.FromInt(int64(n.Sign()) * int64(rest))
}

// collect sorts terms and adds the like ones, in place.
func (r *Ring) collect(terms Poly) Poly {
	slices.SortFunc(terms, func(s, t term) int { return t.monomial.compare(s.monomial) })
	sum := terms[:0]
	for _, t := range terms {
		last := len(sum) - 1
		if last >= 0 && sum[last].monomial == t.monomial {
			sum[last].coefficient = r.Add(sum[last].coefficient, t.coefficient)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.coefficient == 0 })
}

// Mix returns a random linear combination, which almost surely vanishes on just
// those components of a given set on which all the polynomials do.
func (r *Ring) Mix(polynomials []Poly) Poly {
	var mix Poly
	for _, a := range polynomials {
		mix = r.appendSum(nil, mix, term{coefficient: r.Random(r.Rand)}, a)
	}
	return mix
}

// appendSum appends the terms of a + factor·b to sum.
func (r *Ring) appendSum(sum, a Poly, factor term, b Poly) Poly {
	for _, t := range b {
		t = term{t.monomial.times(factor.monomial), r.Mul(t.coefficient, factor.coefficient)}
		above := 0
		for above < len(a) && a[above].monomial.compare(t.monomial) > 0 {
			above++
		}
		sum = append(sum, a[:above]...)
		a = a[above:]
		if len(a) > 0 && a[0].monomial == t.monomial {
			t.coefficient = r.Add(t.coefficient, a[0].coefficient)
			a = a[1:]
		}
		if t.coefficient != 0 {
			sum = append(sum, t)
		}
	}
	return append(sum, a...)
}
