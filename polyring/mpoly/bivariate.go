package mpoly

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// bivariate is a polynomial in y, ascending, whose coefficients are in F_p[x].
type bivariate []polyring.Poly

// shift returns a(x, y + c).
func (a bivariate) shift(r *polyring.Ring, c polyring.Elem) bivariate {
	b := slices.Clone(a)
	for i := range b {
		for j := len(b) - 2; j >= i; j-- {
			b[j] = r.Combine(r.One(), b[j], c, b[j+1])
		}
	}
	return b
}

// productTerm returns the coefficient of y^k in a·b.
func productTerm(r *polyring.Ring, a, b bivariate, k int) polyring.Poly {
	var sum polyring.Poly
	for i := max(0, k+1-len(b)); i < min(len(a), k+1); i++ {
		sum = r.Sum(sum, r.Product(a[i], b[k-i]))
	}
	return sum
}

// split writes a series in y as g·h, to as many terms as it has. The first term of g is
// start, and g is monic in x.
//
// The terms in y^k give g_k·h_0 + g_0·h_k = what the lower terms leave over, and since
// g_0 and h_0 are coprime, that fixes g_k and h_k.
func split(r *polyring.Ring, start polyring.Poly, multiple bivariate) (g, h bivariate, err error) {
	g = bivariate{r.Monic(start)}
	cofactor, remainder := r.DivMod(multiple[0], g[0])
	if len(remainder) > 0 {
		return nil, nil, polyring.ErrUnlucky
	}
	inverse, coprime := r.InverseMod(cofactor, g[0])
	if !coprime {
		return nil, nil, errUnluckyPrime
	}
	h = bivariate{cofactor}
	for k := 1; k < len(multiple); k++ {
		leftOver := r.Difference(multiple[k], productTerm(r, g, h, k))
		g = append(g, r.Remainder(r.Product(leftOver, inverse), g[0]))
		h = append(h, r.Quotient(r.Difference(leftOver, r.Product(g[k], h[0])), g[0]))
	}
	return g, h, nil
}

// liftBivariate returns the divisor of multiple that is start at y = at, and has
// the leading coefficient lead in x. If the series lead·g does not end where
// multiple does, start is no image of a divisor.
func liftBivariate(r *polyring.Ring, start polyring.Poly, multiple, lead bivariate, at polyring.Elem) (bivariate, error) {
	length := len(multiple)
	g, _, err := split(r, start, append(multiple.shift(r, at), nil))
	if err != nil {
		return nil, err
	}
	lead = lead.shift(r, at)
	if len(productTerm(r, lead, g, length)) > 0 {
		return nil, polyring.ErrUnlucky
	}
	divisor := make(bivariate, length)
	for k := range divisor {
		divisor[k] = productTerm(r, lead, g, k)
	}
	return divisor.shift(r, r.Neg(at)), nil
}
