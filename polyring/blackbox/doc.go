// Package blackbox factors a homogeneous polynomial over F_p, a form, that is far
// too large to write out. The form is only ever restricted to lines.
//
// # Method
//
// Fix a random point w. On the lines P + t·w through it, scale each irreducible
// factor so that it is monic in t. By Bertini's theorem the factors stay
// irreducible and distinct on a random plane through w, where they can be told
// apart. From then on a factor is known by its restriction to one line, the base.
//
// To find a factor anywhere else, move the line there. As P runs along a curve
// P(z) that starts on the base, the lines sweep out a cone. The product of the
// distinct factors on that cone is a polynomial in t and z, which a few lines
// determine. Its factors at z = 0 are known, and Hensel lifting extends each of
// them to all z. This is the idea of Kaltofen and Trager.
//
// [Factor] finds the factors, with a point on each. [Factorization.Along]
// evaluates them on a curve, at a cost that does not depend on the number of
// variables. [Factorization.Expand] writes out those of low degree.
//
// For a small prime there is only [Ternary.Factors], in three coordinates. All else
// needs a large one. A random choice that is not generic is nearly always
// noticed, and gives [ErrUnlucky].
package blackbox
