// Package kahanmap reads a quadratic ODE or a rational recurrence and forms its
// map: Kahan's discretization of the one, the step of the other.
//
// [Parse] returns a [System], which package entropy analyzes. A system can also
// check first integrals and invariant measures, and print its map. The language
// is described in docs/language.md.
package kahanmap
