package zpoly

import (
	"math/big"

	"github.com/algent/algent/polyring"
)

// Let a = g·h + defect, where g is monic and the defect is zero modulo m. If u is
// the inverse of h modulo g and m, then adding defect·u (mod g) to g leaves a
// defect that is zero modulo m². This is Newton's method, and u is renewed by it
// too. Many factors are lifted by splitting them in halves.

// henselLift lifts the coprime monic factors of a modulo p to monic factors
// modulo a power of p with at least the given number of bits.
func henselLift(r *polyring.Ring, a Poly, factors []polyring.Poly, bits int) ([]Poly, *big.Int) {
	moduli := []*big.Int{big.NewInt(int64(r.Prime()))}
	for last := moduli[0]; len(moduli) == 1 || last.BitLen() < bits; {
		last = new(big.Int).Mul(last, last)
		moduli = append(moduli, last)
	}
	modulus := moduli[len(moduli)-1]
	monic := a.Scale(new(big.Int).ModInverse(a.Lead(), modulus)).Balanced(modulus)
	return liftFactors(r, monic, factors, moduli[1:]), modulus
}

func liftFactors(r *polyring.Ring, a Poly, factors []polyring.Poly, moduli []*big.Int) []Poly {
	if len(factors) == 1 {
		return []Poly{a}
	}
	half := len(factors) / 2
	left := factors[0]
	for _, f := range factors[1:half] {
		left = r.Product(left, f)
	}
	start, _ := r.InverseMod(r.Quotient(a.image(r.Field), left), left)
	g := preimage(r.Field, left)
	inverse := preimage(r.Field, start)
	h, defect := a.divModMonic(g, moduli, 0)
	for i := range moduli {
		_, correction := defect.Mul(inverse).divModMonic(g, moduli, i)
		g = g.Add(correction)
		h, defect = a.divModMonic(g, moduli, i+1)
		_, unit := inverse.Mul(h).divModMonic(g, moduli, i)
		_, inverse = inverse.Mul(New(2).Sub(unit)).divModMonic(g, moduli, i)
	}
	return append(liftFactors(r, g, factors[:half], moduli), liftFactors(r, h, factors[half:], moduli)...)
}

// divModMonic divides by a monic b, modulo moduli[level] or else the last of them.
func (a Poly) divModMonic(b Poly, moduli []*big.Int, level int) (quotient, remainder Poly) {
	modulus := moduli[min(level, len(moduli)-1)]
	work := a.Balanced(modulus)
	n := b.Degree()
	var term big.Int
	for i := len(work) - len(b); i >= 0; i-- {
		c := work[i+n].Mod(work[i+n], modulus)
		for j, x := range b[:n] {
			work[i+j].Sub(work[i+j], term.Mul(c, x))
		}
	}
	n = min(n, len(work))
	return work[n:].Balanced(modulus), work[:n].Balanced(modulus)
}

// Balanced reduces the coefficients into (-modulus/2, modulus/2].
func (a Poly) Balanced(modulus *big.Int) Poly {
	half := new(big.Int).Rsh(modulus, 1)
	return a.each(func(z, c *big.Int) {
		z.Mod(c, modulus)
		if z.Cmp(half) > 0 {
			z.Sub(z, modulus)
		}
	})
}
