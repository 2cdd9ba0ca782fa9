package interpolate

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// free lets one more symbol vary. The coefficients found so far are rational
// functions of it, or of its square, with one denominator: that of random
// combinations of them, which are sampled until it shows.
func (v *recovery) free(symbol int, even bool, anchor []polyring.Elem) error {
	r := v.r
	stride := 1
	if even {
		stride = 2
	}
	var weights [mixCount][]polyring.Elem
	for i := range weights {
		weights[i] = r.Randoms(v.Rand, len(v.coefficients))
	}
	mixes := &fractions{r: r, modulus: polyring.Poly{r.One()}}
	at := slices.Clone(anchor)
	rows := [][]polyring.Elem{v.coefficients}
	for {
		var values [mixCount]polyring.Elem
		for i := range values {
			values[i] = r.Inner(weights[i], rows[len(rows)-1])
		}
		mixes.add(r.Pow(at[symbol], uint64(stride)), values)
		denominator := mixes.denominator()
		if denominator != nil {
			v.widen(symbol, stride, v.numerators(mixes, denominator, rows))
			return nil
		}
		if err := v.Spend(scalarCost * len(rows) * (mixCount*len(rows) + len(v.coefficients))); err != nil {
			return err
		}
		at[symbol] = r.Random(v.Rand)
		row, err := v.fit(at)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
}

// numerators interpolates each coefficient times the denominator, given a row of
// coefficients at each node.
func (v *recovery) numerators(f *fractions, denominator polyring.Poly, rows [][]polyring.Elem) []polyring.Poly {
	r := v.r
	numerators := make([]polyring.Poly, len(v.coefficients))
	for i, x := range f.nodes {
		lagrange := r.Scale(r.At(denominator, x), r.Lagrange(f.modulus, x))
		for j, c := range rows[i] {
			numerators[j] = r.Combine(r.One(), numerators[j], c, lagrange)
		}
	}
	return numerators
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
