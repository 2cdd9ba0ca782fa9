// Package coefficient finds the recurrences that an arbitrary function in a map
// must obey for the degrees to drop.
//
// # Why it works
//
// The degree of an iterate falls short of a product of degrees by the common
// factors that cancel. Such a factor comes from a surface: a hypersurface that
// some step contracts, and that later steps carry into a point where the map is
// 0/0. A germ, a short arc across the surface, shows how much cancels at each
// step. More cancels exactly where the leading terms of all its coordinates
// vanish, wherever it crosses. That is a polynomial condition on finitely many
// values of the function, and since any step may be the first, a recurrence.
//
// # The parts
//
// A model reads a system's leaves as sequences and factors its Jacobian. A
// survey follows the germs of one family along a random line of its members,
// modulo a prime, and so sees the conditions as roots. It recognizes those that
// it knows, and interpolates the others. Package recurrence intersects a family
// with a condition. The search confirms each new family by a full analysis,
// and surveys it in turn unless its growth is polynomial. Package closedform
// writes the solutions.
//
// Work is abandoned through expr.Fail when a budget ends, and the part that was
// lost is reported as unresolved.
package coefficient
