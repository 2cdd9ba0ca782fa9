package zpoly

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring"
)

// Zassenhaus's method: factor modulo a prime, lift until the modulus exceeds the
// coefficients that a divisor can have, and try products of the lifted factors.

// ErrTooHard reports a polynomial that would take too long to factor.
var ErrTooHard = errors.New("the polynomial is too hard to factor")

// maxSubsets bounds the products tried, whose number can be exponential.
const maxSubsets = 1 << 21

// Power is an irreducible factor with its multiplicity.
type Power struct {
	Base     Poly
	Exponent int
	// Cyclotomic is k if Base is the k-th cyclotomic polynomial, and else 0.
	Cyclotomic int
}

// Factor returns the primitive irreducible factors of a nonzero polynomial,
// the cyclotomic ones first.
func (a Poly) Factor() ([]Power, error) {
	factors, rest := a.Primitive().splitCyclotomic()
	if rest.Degree() == 0 {
		return factors, nil
	}
	repeated, err := GCD(context.Background(), rest, rest.Derivative())
	if err != nil {
		return nil, err
	}
	squarefree, _ := rest.Div(repeated)
	irreducibles, err := squarefree.irreducibles()
	slices.SortFunc(irreducibles, func(x, y Poly) int {
		return cmp.Or(len(x)-len(y), slices.CompareFunc(x.Reverse(), y.Reverse(), (*big.Int).Cmp))
	})
	for _, f := range irreducibles {
		power := Power{Base: f}
		rest, power.Exponent = rest.divideOut(f)
		factors = append(factors, power)
	}
	return factors, err
}

func (a Poly) divideOut(f Poly) (rest Poly, times int) {
	for {
		quotient, ok := a.Div(f)
		if !ok {
			return a, times
		}
		a = quotient
		times++
	}
}

func (a Poly) irreducibles() ([]Poly, error) {
	r, modular := a.fewestModularFactors()
	if len(modular) == 1 {
		return []Poly{a}, nil
	}
	// Mignotte's bound, for a divisor scaled to the leading coefficient of a.
	lifted, modulus := henselLift(r, a, modular, a.Bits()+a.Lead().BitLen()+len(a)+8)
	var found []Poly
	tries := 0
	err := recombine(lifted, func(chosen []Poly) (bool, error) {
		tries++
		if tries > maxSubsets {
			return false, ErrTooHard
		}
		f := a.divisorFrom(chosen, modulus)
		if f != nil {
			found = append(found, f)
			a, _ = a.Div(f)
		}
		return f != nil, nil
	})
	if err != nil {
		return nil, err
	}
	return append(found, a), nil
}

// fewestModularFactors tries more primes the more factors it meets, as the
// products to try are exponentially many in those.
func (a Poly) fewestModularFactors() (best *polyring.Ring, factors []polyring.Poly) {
	const mostPrimes = 8
	tried := 0
	for r := range Rings() {
		image := a.image(r.Field)
		if len(image) < len(a) || len(r.Squarefree(image)) < len(a) {
			continue
		}
		found := r.Factors(image)
		if best == nil || len(found) < len(factors) {
			best = r
			factors = found
		}
		tried++
		if tried == mostPrimes || len(factors) <= 4+2*tried {
			break
		}
	}
	return best, factors
}

// divisorFrom returns the divisor of a that the chosen factors make up, if any.
func (a Poly) divisorFrom(chosen []Poly, modulus *big.Int) Poly {
	// The constant term rules out most products before they are formed.
	constant := Poly{a.Lead()}
	for _, piece := range chosen {
		constant = constant.Scale(piece[0]).Balanced(modulus)
	}
	if a[0].Sign() != 0 && (len(constant) == 0 || !constant.divides(a[:1].Scale(a.Lead()))) {
		return nil
	}
	f := Poly{a.Lead()}
	for _, piece := range chosen {
		f = f.Mul(piece).Balanced(modulus)
	}
	f = f.Primitive()
	if f.divides(a) {
		return f
	}
	return nil
}
