// Package growth fits a rational generating function to a degree sequence, and
// reads from it, exactly, how fast the sequence grows.
package growth

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/zpoly"
)

// maxLength bounds the recurrences looked for.
const maxLength = 400

// Recurrence is the shortest linear recurrence that a sequence obeys, as the
// generating function Num/Den with Den(0) = 1.
type Recurrence struct {
	Num, Den zpoly.Poly
	// From is the first n at which the recurrence holds.
	From int
	// Spare is how many terms it predicts beyond those that determine it.
	Spare int
}

// Fit returns the recurrence, or false if none has integer coefficients, as by
// Fatou's lemma the recurrence of an endless integer sequence must.
func Fit(terms []*big.Int) (Recurrence, bool) {
	den, length := berlekampMassey(terms)
	if length > maxLength {
		return Recurrence{}, false
	}
	var num zpoly.Poly
	for n := range terms {
		if c := convolve(den, terms, n); n < length {
			num = append(num, c)
		} else if c.Sign() != 0 {
			return Recurrence{}, false
		}
	}
	return Recurrence{Num: num.Trim(), Den: den, From: length, Spare: len(terms) - length - den.Degree()}, true
}

// convolve returns coefficient n of a times the series of terms.
func convolve(a zpoly.Poly, terms []*big.Int, n int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for j := max(0, n+1-len(terms)); j < min(len(a), n+1); j++ {
		sum.Add(sum, product.Mul(a[j], terms[n-j]))
	}
	return sum
}

// berlekampMassey works modulo 2^521 - 1, where fractions cannot swell. Fit
// then checks its answer over the integers.
func berlekampMassey(terms []*big.Int) (den zpoly.Poly, length int) {
	p := new(big.Int).Lsh(big.NewInt(1), 521)
	p.Sub(p, big.NewInt(1))
	den = zpoly.New(1)
	previous, inverse, gap := den, big.NewInt(1), 0
	for n := 0; n < len(terms) && length <= maxLength; n++ {
		miss := convolve(den, terms, n)
		if gap++; miss.Mod(miss, p).Sign() == 0 {
			continue
		}
		correction := append(slices.Repeat(zpoly.Poly{new(big.Int)}, gap), previous...)
		scale := new(big.Int).Mul(miss, inverse)
		old := den
		if den = den.Sub(correction.Scale(scale.Mod(scale, p))).Balanced(p); 2*length <= n {
			length, previous, inverse, gap = n+1-length, old, miss.ModInverse(miss, p), 0
		}
	}
	return den, length
}

// Terms returns the first count terms of the series.
func (r Recurrence) Terms(count int) []*big.Int {
	var terms []*big.Int
	for n := range count {
		term := convolve(r.Den, terms, n)
		if term.Neg(term); n < len(r.Num) {
			term.Add(term, r.Num[n])
		}
		terms = append(terms, term)
	}
	return terms
}
