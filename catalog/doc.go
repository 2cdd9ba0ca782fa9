// Package catalog holds the built-in systems, and checks the claims of the paper
// "Integrability properties of Kahan's method" by Celledoni, McLachlan, McLaren,
// Owren and Quispel.
//
// [Names] lists the systems, and [Text] gives one as text for kahanmap.Parse.
// [CheckPaper] returns a [Finding] for each claim. It computes each from the
// equations alone: it analyzes the degrees, searches for integrals and measures,
// and solves for the conditions under which a failed claim would hold. What the
// paper prints is only ever compared with the outcome.
//
// Systems and claims are data files, so adding one needs no code: see
// docs/development.md.
package catalog
