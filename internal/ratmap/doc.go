// Package ratmap holds a rational self-map of projective space in the form that
// the engines need, and that users should not see.
//
// A [Map] is made from formulas, and compiles them to straight-line programs. A
// [Program] computes homogeneous polynomials, forms, without dividing. So one
// program runs on values ([Machine]), on values with their derivatives
// ([Differentiator]), and on polynomials or series ([Run]). The first homogeneous
// coordinate is the denominator of the affine ones.
//
// The coefficients of a program are formulas in the parameters and the step. A
// [Source] draws an [Instance], which is a prime and a value for each parameter,
// and a [Schedule] then gives the coefficients at each step.
//
// An [Orbit] follows a random line by its values, which is how degrees are found
// by iteration. A [Curve] does the same with polynomials, and is its plain twin.
// [Map.JacobianParts] and [Instance.CheckBirational] serve the counting of
// singularities and the proofs.
//
// A lattice equation is a [Quad] for each direction, and a [Staircase] is its orbit.
package ratmap
