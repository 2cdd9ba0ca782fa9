// Package interpolate recovers polynomials over Q in several symbols from values
// modulo primes that are known only up to a common factor, as the coefficients of
// a monic polynomial or of a kernel vector are.
//
// The method is Zippel's. It frees one symbol at a time, the later ones staying at
// a random anchor, and trusts that a monomial which is absent there is absent
// everywhere. So the number of samples grows with the number of terms, and not
// with that of all the monomials up to some degree. Further primes need only the
// coefficients of the monomials that the first has found, and the result is checked
// at a fresh point modulo a fresh prime.
package interpolate
