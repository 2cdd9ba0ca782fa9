package zpoly

import "github.com/algent/algent/polyring"

// splitCyclotomic divides out every cyclotomic factor, in integers.
func (a Poly) splitCyclotomic() (factors []Power, rest Poly) {
	// k/φ(k) is below 6 for every k under 200 million.
	for k := 1; k <= 6*a.Degree(); k++ {
		if totient(k) > a.Degree() {
			continue
		}
		power := Power{Base: Cyclotomic(k), Cyclotomic: k}
		a, power.Exponent = a.divideOut(power.Base)
		if power.Exponent > 0 {
			factors = append(factors, power)
		}
	}
	return factors, a
}

func totient(k int) int {
	for _, p := range polyring.PrimeDivisors(k) {
		k = k / p * (p - 1)
	}
	return k
}

// Cyclotomic returns the k-th cyclotomic polynomial, for k ≥ 1. It expands the
// product of (1 - t^(k/d))^μ(d) as a power series.
func Cyclotomic(k int) Poly {
	primes := polyring.PrimeDivisors(k)
	c := make([]int64, totient(k)+1)
	c[0] = 1
	for subset := range 1 << len(primes) {
		// The subset is the primes of d, and μ(d) is 1 for an even number of them.
		step := k
		multiply := true
		for i, p := range primes {
			if subset>>i&1 == 1 {
				step /= p
				multiply = !multiply
			}
		}
		if multiply {
			for i := len(c) - 1; i >= step; i-- {
				c[i] -= c[i-step]
			}
		} else {
			for i := step; i < len(c); i++ {
				c[i] += c[i-step]
			}
		}
	}
	return New(c...).Primitive()
}
