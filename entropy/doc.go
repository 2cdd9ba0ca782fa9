// Package entropy measures how fast the degrees of a map's iterates grow.
// Polynomial growth is the criterion for integrability.
//
// Read a system with [kahanmap.Parse] and pass it to [Analyze]. The zero [Options]
// suit most uses. Two independent engines find the degrees d_0, d_1, ..., and the
// [Result] holds them with a [Verdict].
//
// # What a verdict rests on
//
// [Result.Proved] says whether the verdict, or even the formula for all the
// degrees, is proved. That is usual for a birational map of the plane, for a monomial
// map, and for a map in which nothing cancels, which gets a [Certificate].
// [Result.ProofAssumes] says what a proof takes as given.
//
// Otherwise the verdict is evidence from finitely many terms: a linear recurrence
// that spare terms confirm, or a long run of plainly exponential growth, which is
// marked [Growth.Estimated]. With neither, the verdict is [Inconclusive].
//
// [Result.LowerBound] and [Result.UpperBound] hold whatever the verdict. The tests
// and their hypotheses are in docs/proofs.md.
//
// # Comparing with the literature
//
// The degrees are those of the map on projective space. Many papers count the
// degree in one initial value instead, which [Options.In] asks for.
//
// # Lattice equations
//
// A quad equation is iterated from a staircase in each direction in which it determines
// the corner. See [Result.Directions]. Its verdict is never proved.
//
// The subpackages search parameter spaces: scan by sampling, solve exactly.
package entropy
