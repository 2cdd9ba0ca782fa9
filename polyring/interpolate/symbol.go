package interpolate

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// free lets one more symbol vary. The coefficients found so far are rational
// functions of it, or of its square, with one denominator: that of a random
// combination of them, which is sampled until a fraction fits with a value to spare.
func (v *recovery) free(symbol int, even bool, anchor []polyring.Elem) error {
	r := v.r
	stride := 1
	if even {
		stride = 2
	}
	weights := make([]polyring.Elem, len(v.coefficients))
	for i := range weights {
		weights[i] = r.Random(v.Rand)
	}
	var nodes []polyring.Elem
	var rows [][]polyring.Elem
	var mix, denominator polyring.Poly
	modulus := polyring.Poly{r.One()}
	at := slices.Clone(anchor)
	for row := v.coefficients; ; {
		x := r.Pow(at[symbol], uint64(stride))
		nodes = append(nodes, x)
		rows = append(rows, row)
		miss := r.Sub(v.dot(weights, row), r.At(mix, x))
		mix = r.Combine(r.One(), mix, r.Mul(miss, r.Inv(r.At(modulus, x))), modulus)
		modulus = r.Product(modulus, polyring.Poly{r.Neg(x), r.One()})
		if denominator = v.denominator(mix, modulus); denominator != nil {
			break
		}
		at[symbol] = r.Random(v.Rand)
		err := v.Spend(scalarCost * len(nodes) * (len(nodes) + len(row)))
		if err == nil {
			row, err = v.fit(at)
		}
		if err != nil {
			return err
		}
	}
	numerators := make([]polyring.Poly, len(v.coefficients))
	for i, x := range nodes {
		lagrange := r.Quotient(modulus, polyring.Poly{r.Neg(x), r.One()})
		lagrange = r.Scale(r.Mul(r.At(denominator, x), r.Inv(r.At(lagrange, x))), lagrange)
		for j, c := range rows[i] {
			numerators[j] = r.Combine(r.One(), numerators[j], c, lagrange)
		}
	}
	v.widen(symbol, stride, numerators)
	return nil
}

func (v *recovery) dot(a, b []polyring.Elem) polyring.Elem {
	var sum polyring.Elem
	for i, c := range a {
		sum = v.r.Add(sum, v.r.Mul(c, b[i]))
	}
	return sum
}

// denominator returns that of a fraction which is congruent to a and has fewer
// coefficients than the modulus has roots, or nil. Such a fraction shows in
// Euclid's algorithm as a quotient of degree two or more.
func (v *recovery) denominator(a, modulus polyring.Poly) polyring.Poly {
	r := v.r
	lastRest, rest := modulus, a
	lastFactor, factor := polyring.Poly{}, polyring.Poly{r.One()}
	for len(rest) > 0 {
		if lastRest.Degree()-rest.Degree() > 1 {
			return factor
		}
		quotient, remainder := r.DivMod(lastRest, rest)
		lastRest, rest = rest, remainder
		lastFactor, factor = factor, r.Difference(lastFactor, r.Product(quotient, factor))
	}
	return nil
}

// widen replaces each coefficient by a polynomial in a power of the symbol.
func (v *recovery) widen(symbol, stride int, numerators []polyring.Poly) {
	v.coefficients = nil
	powers := make([]int, symbol+1)
	for i, monomials := range v.support {
		v.support[i] = nil
		for j, m := range monomials {
			for power, c := range numerators[j] {
				if c != 0 {
					powers[symbol] = stride * power
					v.support[i] = append(v.support[i], m.Times(mpoly.NewMonomial(powers...)))
					v.coefficients = append(v.coefficients, c)
				}
			}
		}
		numerators = numerators[len(monomials):]
	}
	v.coefficients = v.normalized(v.coefficients)
	v.freed = append(v.freed, symbol)
	v.samples = 0
}
