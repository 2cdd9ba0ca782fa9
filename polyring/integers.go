package polyring

// PrimeDivisors returns the distinct primes that divide a positive n, ascending.
// It divides by trial, which suits numbers of the size of a field's order.
func PrimeDivisors[N int | uint32](n N) []N {
	var primes []N
	for q := N(2); q <= n/q; q++ {
		if n%q == 0 {
			primes = append(primes, q)
		}
		for n%q == 0 {
			n /= q
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// IntGCD returns the greatest common divisor of two integers that are not negative.
func IntGCD(a, b int) int {
	for b > 0 {
		a, b = b, a%b
	}
	return a
}

// IntLCM returns the least common multiple of two positive integers.
func IntLCM(a, b int) int { return a / IntGCD(a, b) * b }
