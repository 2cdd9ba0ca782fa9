package growth

import (
	"math/big"
	"slices"
	"sync"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// Bounds on the recurrences looked for.
const (
	maxLength = 400
	maxPrimes = 19 // enough for coefficients of 520 bits
)

// Recurrence is the shortest linear recurrence that a sequence obeys, as the
// generating function Num/Den with Den(0) = 1.
type Recurrence struct {
	Num, Den zpoly.Poly
	// From is the first n at which the recurrence holds.
	From int
	// Spare is how many terms it predicts beyond those that determine it.
	Spare int
}

var fields = sync.OnceValue(func() (fields []polyring.Field) {
	for ring := range zpoly.Rings() {
		fields = append(fields, ring.Field)
		if len(fields) == maxPrimes {
			break
		}
	}
	return fields
})

// Fit returns the recurrence, or false if the terms determine none with integer
// coefficients, which by Fatou's lemma that of an endless integer sequence has.
//
// Primes only propose the recurrence, and it is then checked over the integers.
// A prime can make it seem shorter than it is, but never longer.
func Fit(terms []*big.Int) (Recurrence, bool) {
	var lift zpoly.Lift
	longest := 0
	for _, f := range fields() {
		den := berlekampMassey(f, terms)
		length := len(den) - 1
		switch {
		case length > min(maxLength, len(terms)/2):
			return Recurrence{}, false
		case length < longest:
			continue
		case length > longest:
			longest = length
			lift = zpoly.Lift{}
		}
		if lift.Add(f, den) {
			return verified(zpoly.Poly(lift.Integers()).Trim(), length, terms)
		}
	}
	return Recurrence{}, false
}

// verified returns the recurrence with this denominator, if the terms obey it
// from the given place on.
func verified(den zpoly.Poly, from int, terms []*big.Int) (Recurrence, bool) {
	var num zpoly.Poly
	for n := range terms {
		c := convolve(den, terms, n)
		if n < from {
			num = append(num, c)
		} else if c.Sign() != 0 {
			return Recurrence{}, false
		}
	}
	return Recurrence{Num: num.Trim(), Den: den, From: from, Spare: len(terms) - from - den.Degree()}, true
}

// convolve returns coefficient n of a times the series of terms.
func convolve(a zpoly.Poly, terms []*big.Int, n int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for j := max(0, n+1-len(terms)); j < min(len(a), n+1); j++ {
		sum.Add(sum, product.Mul(a[j], terms[n-j]))
	}
	return sum
}

// berlekampMassey returns the shortest list c, with c[0] = 1, such that
// Σ c[j]·terms[n-j] vanishes in the field wherever all those terms exist. It
// gives up once the list is longer than maxLength allows.
//
// It reads one term at a time. Where the list misses a term, it subtracts a
// multiple of an earlier list, moved along so that its own miss falls on the same
// term. The two misses cancel, and the terms before stay right.
func berlekampMassey(f polyring.Field, terms []*big.Int) []polyring.Elem {
	values := make([]polyring.Elem, len(terms))
	current := []polyring.Elem{f.One()}
	earlier := current
	earlierMiss := f.One()
	shift := 0 // terms read since the earlier list missed
	for n := 0; n < len(terms) && len(current) <= maxLength+1; n++ {
		values[n] = f.FromBig(terms[n])
		shift++
		var miss polyring.Elem
		for j, c := range current {
			miss = f.Add(miss, f.Mul(c, values[n-j]))
		}
		if miss == 0 {
			continue
		}
		mended := make([]polyring.Elem, max(len(current), shift+len(earlier)))
		copy(mended, current)
		scale := f.Mul(miss, f.Inv(earlierMiss))
		for j, c := range earlier {
			mended[shift+j] = f.Sub(mended[shift+j], f.Mul(scale, c))
		}
		if len(mended) > len(current) {
			earlier = current
			earlierMiss = miss
			shift = 0
		}
		current = mended
	}
	return current
}

// Terms returns the first count terms of the series.
func (r Recurrence) Terms(count int) []*big.Int {
	var terms []*big.Int
	for n := range count {
		term := convolve(r.Den, terms, n)
		term.Neg(term)
		if n < len(r.Num) {
			term.Add(term, r.Num[n])
		}
		terms = append(terms, term)
	}
	return terms
}

// FitMirrored returns a recurrence of order r that holds for the sequence ..., d_2,
// d_1, d_0, d_1, d_2, ... as far as the terms go, which is at least to d_r. The
// terms after d_r are the spare ones.
func FitMirrored(terms []*big.Int) (Recurrence, bool) {
	backward := slices.Clone(terms[1:])
	slices.Reverse(backward)
	mirrored, ok := Fit(slices.Concat(backward, terms))
	if !ok {
		return Recurrence{}, false
	}
	order := mirrored.Den.Degree()
	r, ok := verified(mirrored.Den, order, terms)
	r.Spare = len(terms) - 1 - order
	return r, ok
}
