// Package polyring does arithmetic in F_p and F_p[t] for primes below 2^30.
//
// A [Field] is a small value that may be shared. A [Ring] adds tables and
// scratch space, so each goroutine needs its own. Any odd prime works; the more
// factors of two p-1 has, the longer the transforms and the faster the ring.
//
// Multiplication uses number-theoretic transforms, division Newton's iteration
// and the gcd the half-GCD recursion. [Ring.RationalDegree] finds the degree of
// a rational function from its values alone. The inner loops are AVX2 assembly
// where the processor has it, and Go elsewhere or under the purego build tag.
//
// Misuse, such as dividing by the zero polynomial, panics.
package polyring
