// Package syntax reads the core language into trees. It knows nothing of what
// the names mean.
//
// A [Source] is cut into tokens, by [Page.Read] or by a dialect, and the result is a
// [Text]. Every token keeps its place in the source, so errors point at what the
// user wrote. [Text.Parse] then brings the many ways to write one thing to a
// single one, still on tokens:
//
//	(a, b) = (1, 2)      tuples become one statement each
//	x[1]                 components become names
//	u_12, x_n^m, q_m     on a lattice, shorthands get their indices
//	dw/dz, x[k+1]        the names of time and of the index are found
//	dx/dt                derivatives become primes
//	x(0) = 1             initial values are set aside
//
// and parses the rest by recursive descent. In a text with vectors, matrices or
// ranges, the subscripts of x[i+1] move into the token of x before all that.
//
// Faults leave through expr.Fail, and the exported functions that return an error catch them.
package syntax
