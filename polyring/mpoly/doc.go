// Package mpoly is sparse polynomials over Q in several symbols.
//
// A [Poly] maps each [Monomial] to its coefficient. Symbols are known by their
// numbers, from 0, and a [Style] gives them names for printing. Build
// polynomials from [Symbol] and [Constant] with [Poly.Plus] and [Poly.Mul]. No
// operation changes its arguments.
//
// [GCD] and [Poly.Factors] work from one image in a single symbol, which they
// lift modulo primes. Their time follows the number of terms, not the number of
// monomials that the degree allows. Every divisor is checked by exact division.
package mpoly
