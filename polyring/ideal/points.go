package ideal

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// Points are finitely many distinct points over the algebraic closure of F_p, one
// for each root of the modulus. A function on them is a polynomial in that root.
// The zero value has no points.
type Points struct {
	Modulus     polyring.Poly // monic and squarefree
	Coordinates [MaxVariables]polyring.Poly
}

// Count returns the number of points.
func (p Points) Count() int { return max(p.Modulus.Degree(), 0) }

// Times returns the product of two functions on the points.
func (r *Ring) Times(p Points, f, g polyring.Poly) polyring.Poly {
	return r.Remainder(r.Product(f, g), p.Modulus)
}

// Values returns a polynomial as a function on at least one point.
func (r *Ring) Values(a Poly, p Points) (polyring.Poly, error) {
	var powers [MaxVariables][]polyring.Poly
	var sum polyring.Poly
	for _, t := range a {
		value := polyring.Poly{r.One()}
		for i, power := range t.monomial.exponents() {
			if power == 0 {
				continue
			}
			if powers[i] == nil {
				powers[i] = []polyring.Poly{{r.One()}}
			}
			for len(powers[i]) <= int(power) {
				powers[i] = append(powers[i], r.Times(p, powers[i][len(powers[i])-1], p.Coordinates[i]))
			}
			value = r.Times(p, value, powers[i][power])
		}
		sum = r.Combine(r.One(), sum, t.coefficient, value)
	}
	return sum, r.spend(coefficientCost * len(a) * len(p.Modulus))
}

// Split returns the points at which a function vanishes, and the others.
func (r *Ring) Split(p Points, f polyring.Poly) (zeros, others Points) {
	common := r.GCD(p.Modulus, f)
	return r.restrict(p, common), r.restrict(p, r.Quotient(p.Modulus, common))
}

// Join returns all the points of two sets with coprime moduli, by the Chinese remainder theorem.
func (r *Ring) Join(p, q Points) Points {
	switch {
	case p.Count() == 0:
		return q
	case q.Count() == 0:
		return p
	}
	inverse, _ := r.InverseMod(p.Modulus, q.Modulus)
	for i, x := range p.Coordinates {
		correction := r.Times(q, r.Difference(q.Coordinates[i], x), inverse)
		p.Coordinates[i] = r.Sum(x, r.Product(correction, p.Modulus))
	}
	p.Modulus = r.Product(p.Modulus, q.Modulus)
	return p
}

// restrict returns the points at the roots of a monic factor of the modulus.
func (r *Ring) restrict(p Points, factor polyring.Poly) Points {
	p.Modulus = factor
	for i, x := range p.Coordinates {
		p.Coordinates[i] = r.Remainder(x, factor)
	}
	return p
}

// Through describes at least one point through a function z that tells them apart.
// The values of z are the roots of the monic polynomial, and coordinate i of a
// point is numerators[i](z)/polynomial'(z). It returns false if z takes a value twice.
//
// The numerator is the sum over the points P of x_i(P)·polynomial/(z - z(P)), so
// its coefficients are no larger than those of the polynomial. Both follow from
// sums over the points of powers of z, which are traces.
func (r *Ring) Through(p Points, z polyring.Poly) (polynomial polyring.Poly, numerators [MaxVariables]polyring.Poly, ok bool) {
	n := p.Count()
	powers := []polyring.Poly{{r.One()}}
	for i := range n {
		powers = append(powers, r.Times(p, powers[i], z))
	}
	polynomial = r.fromPowerSums(r.weightedSums(p, powers[0], powers))
	for i, x := range p.Coordinates {
		sums := r.weightedSums(p, x, powers[:n])
		slices.Reverse(sums)
		product := r.Product(sums, polynomial).Trim()
		if len(product) > n {
			numerators[i] = product[n:]
		}
	}
	return polynomial, numerators, r.GCD(polynomial, r.Derivative(polynomial)).Degree() == 0
}

// weightedSums returns, for each function, the sum over the points of its values
// times the weight. For the powers of the root, these sums are the coefficients
// of weight·modulus'/modulus as a series in 1/root.
func (r *Ring) weightedSums(p Points, weight polyring.Poly, functions []polyring.Poly) []polyring.Elem {
	sums := make([]polyring.Elem, len(functions))
	if len(weight) == 0 {
		return sums
	}
	n := p.Count()
	shifted := append(make(polyring.Poly, n), r.Times(p, weight, r.Derivative(p.Modulus))...)
	series := make([]polyring.Elem, n)
	copy(series, r.Quotient(shifted.Trim(), p.Modulus))
	slices.Reverse(series)
	for i, f := range functions {
		for j, c := range f {
			sums[i] = r.Add(sums[i], r.Mul(c, series[j]))
		}
	}
	return sums
}

// fromPowerSums applies Newton's identities to the sums of the powers 0 to n of n numbers.
func (r *Ring) fromPowerSums(sums []polyring.Elem) polyring.Poly {
	descending := polyring.Poly{r.One()}
	for k := 1; k < len(sums); k++ {
		var sum polyring.Elem
		for j, c := range descending {
			sum = r.Add(sum, r.Mul(c, sums[k-j]))
		}
		descending = append(descending, r.Mul(sum, r.Inv(r.FromInt(int64(-k)))))
	}
	slices.Reverse(descending)
	return descending
}
