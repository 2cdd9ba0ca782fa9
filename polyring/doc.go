// Package polyring does arithmetic in F_p and F_p[t] for primes below 2^30.
//
// # Fields and rings
//
// A [Field] is a small value that may be shared. Its elements are encoded, so make
// them with [Field.FromInt] and read them with [Field.Residue]. [Vectors] does its
// arithmetic on many elements at once. A [Ring] adds polynomials, with tables and
// scratch space, so each goroutine needs its own. Any odd prime works; the more
// factors of two p-1 has, the longer the transforms and the faster the ring.
//
// A [Poly] is a slice of coefficients. Multiplication uses number-theoretic
// transforms, division Newton's iteration, the gcd the half-GCD recursion, and
// factoring the method of Cantor and Zassenhaus.
//
// # Polynomials as values
//
// A ring numbers the nonzero elements of its field, as [Ring.Points].
// [Ring.Evaluate] and [Ring.Interpolate] move between coefficients and values at
// those points. [Ring.RationalDegree] finds the degree of a rational function from
// its values alone, [Ring.SearchDegree] does so with several workers, and
// [DegreeCost] says how much memory that takes.
//
// # Processors
//
// The inner loops are AVX-512, AVX2 or NEON assembly, whichever is the best that
// the processor has, and Go elsewhere. All give the same results. On amd64,
// GODEBUG=cpu.avx512f=off leaves AVX2 and GODEBUG=cpu.avx2=off leaves Go. The
// build tag purego leaves out all assembly.
//
// Misuse, such as dividing by the zero polynomial, panics.
package polyring
