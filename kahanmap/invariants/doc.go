// Package invariants finds what a map conserves: rational first integrals,
// invariant measures, and the Darboux polynomials of which both are made.
//
// [Find] does everything, and returns formulas in the system language, each of
// which has passed the checks of package kahanmap. It works in two stages, which
// can also be run apart:
//
//   - [Search] works modulo a prime, with every generic parameter at a random
//     value. It is quick, however many parameters there are. Its [Survey] counts
//     the independent integrals, says whether they prove zero entropy, and tells
//     whether a given formula is a function of them.
//   - [Survey.Formulas] recovers exact formulas. Where those would be too long in
//     all the parameters, it gives some of them small values.
//
// Neither stage depends on how the map's degrees grow.
package invariants
