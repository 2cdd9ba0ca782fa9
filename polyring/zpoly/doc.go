// Package zpoly is exact arithmetic in Z[t]: products, gcds, factors and real roots.
//
// A [Poly] is a slice of coefficients, which no operation changes. [GCD] and
// [Poly.Factor] compute modulo primes and check their answers over Z.
// [Poly.LargestRoot] uses integers alone, so every digit that it gives is right.
//
// [Lift] is the way back from F_p for any computation: it joins the residues
// from several primes, such as those of [Rings], into integers or fractions.
package zpoly
