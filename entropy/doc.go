// Package entropy measures how fast the degrees of a map's iterates grow.
//
// [Analyze] finds the degrees with two independent engines, fits a linear
// recurrence to them exactly, and gives a verdict only when spare terms confirm
// it. Polynomial growth is the criterion for integrability. It is evidence from
// finitely many terms, and no proof: see docs/method.md.
//
// The subpackages search parameter spaces: scan by sampling, solve exactly.
package entropy
