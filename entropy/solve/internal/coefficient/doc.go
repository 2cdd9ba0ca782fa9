// Package coefficient finds the recurrences that an arbitrary function in a map
// must obey for the degrees to drop.
//
// # Why it works
//
// Package orbit gives the condition under which more cancels along a singular orbit at
// some step. That is a polynomial condition on finitely many values of the function, and
// since any step may be the first, a recurrence.
//
// # The parts
//
// A model reads a system's leaves as sequences and factors its Jacobian. A
// survey follows the orbits of one family along a random line of its members,
// modulo a prime, and so sees the conditions as roots. It recognizes those that
// it knows, and interpolates the others. Package recurrence intersects a family
// with a condition. The search confirms each new family by a full analysis,
// and surveys it in turn unless its growth is polynomial. Package closedform
// writes the solutions. That finds one recurrence at a time. A growth finds them all at
// once, from a member whose degrees they are to keep.
//
// Work is abandoned through expr.Fail when a budget ends, and the part that was
// lost is reported as unresolved.
package coefficient
