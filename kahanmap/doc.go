// Package kahanmap reads an ODE or a rational recurrence and forms its map: Kahan's
// discretization of the one, the step of the other.
//
// # Reading a system
//
// [Parse] takes a text and returns a [System], which package entropy analyzes.
// The text is in the language of docs/language.md, such as
//
//	x' = y; y' = 6x^2 + t
//	x[n+1] + x[n-1] = x[n] + a/x[n]^2
//
// or in one of the dialects of docs/pasting.md: LaTeX, a map with an arrow, or
// the right-hand side out of a program. Every name without an equation or a
// definition is a generic parameter. [Options] and [System.With] give parameters
// values, so one text serves for a whole family. With the vectors, matrices and
// ranges of docs/arrays.md, the dimension may be such a parameter too.
//
// A field that is not quadratic needs another [Method]. [Lifts] lists the ways to
// make it quadratic.
//
// A text with two indices, as in u[n+1,m], is a [Lattice] equation. It has degrees
// but no map, so all that needs one returns [ErrLattice].
//
// # Checking the reading
//
// A misread equation gives a wrong verdict. [System.Describe] returns the
// equations as they were understood, and the warnings; show at least the
// Cautions to whoever wrote the text. A text that is refused gives an [Error]
// with its line and column.
//
// # Working with the map
//
// [System.FormatMap] prints the map. [System.CheckIntegral] and
// [System.CheckDensity] test a first integral or an invariant measure.
package kahanmap
