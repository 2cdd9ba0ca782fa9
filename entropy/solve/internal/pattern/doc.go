// Package pattern grows one member of a family of maps into the largest family through
// it that has the same degrees.
//
// # Why it works
//
// Take a line, with the parameter s, and move it by the map. At step k the coordinates of
// its image have a common factor g_k(s), and dividing that out leaves a curve of degree
// d_k. The factors g_1, ..., g_n are the member's pattern.
//
// Now let the coefficients of the map move a little. A linear form in the image is g_k
// times a cofactor, and these are coprime. So by Hensel's lemma g_k moves along in just one
// way that keeps it a factor of that form. The member keeps its degrees exactly if g_k goes
// on dividing every coordinate. The remainders are thus equations for the family, which
// can be evaluated without ever being written down. If they cross cleanly at the member,
// Newton's method solves them for some coefficients in terms of the rest.
//
// # The parts
//
// "A little" has two meanings, and the same code serves both. With multiples of a prime,
// [Model.Lift] takes a member modulo a small prime to a p-adic one, and recognizes that as
// a member over a number field. With multiples of a variable t, [Model.NewArc] gives a curve
// of members through a known one, as power series modulo a large prime. The curve is
// random, so the polynomials that vanish on it are those that vanish on the family, and a
// [Fit] finds them by linear algebra.
//
// None of this is a proof. The caller must analyze the family that comes out.
package pattern
