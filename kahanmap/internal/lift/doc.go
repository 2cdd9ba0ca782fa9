// Package lift makes a vector field quadratic by adding variables.
//
// A new variable is a function of the old ones, and its equation is its derivative
// along the field. There are three steps.
//
//  1. Each denominator, exponential, sine and cosine becomes a symbol, which makes
//     the field a polynomial (field.go, functions.go).
//  2. A search finds the fewest monomials in all symbols that make it quadratic
//     (search.go). The user's own variables take the place of this step.
//  3. Each derivative is written as a sum of products of two variables. The sums of
//     such products that vanish are the relations of the lift (quadratic.go).
//
// Work is abandoned through expr.Fail.
package lift
