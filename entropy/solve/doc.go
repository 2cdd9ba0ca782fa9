// Package solve finds the members of a family of maps whose degrees are lower
// than those of the general one, and so the integrable ones.
//
// [Classify] takes several parameters and returns a tree. Degrees only fall when
// parameters are specialized, so it finds the irreducible families on which one
// drops, stops at those of polynomial growth, and searches on inside the others.
// For a birational map of the plane the first few degrees of a family prove its
// growth exponential, every integrable member must drop by then, and the
// classification can be [Classification.Complete]. Elsewhere it says what it has not
// excluded. Given an arbitrary function, it finds the recurrences that it must obey.
//
// That exact search writes every family down, which is too much for all but small problems. What
// it leaves is supplemented. Members modulo small primes are sampled and grown to their
// families, and in the plane the tree is walked modulo one prime to prove the list complete.
//
// [For] takes one parameter and lists every value with a drop, without the tree.
//
// Relations are exact, and involve the other generic parameters where they depend
// on them. They are found modulo random primes and interpolated, and each family is
// confirmed by [entropy.Analyze]. The work is bounded by counts of operations and
// not by time, so a result depends only on the system and the seed. What exceeds
// the bounds is listed as unresolved.
package solve
