// Package orbit follows the singular orbits of a family of maps, and gives the conditions
// on its coefficients under which more cancels along them than in general. The
// coefficients may depend on unknown parameters or on unknown functions alike.
//
// # Why it works
//
// Let F be the forms of the map and J their Jacobian determinant. If a member has its
// first drop at step n, the forms of its n-th iterate gain a common factor. The map
// contracts that factor's hypersurface: otherwise the image would be a hypersurface on
// which the forms of iterate n-1 vanish, an earlier drop. So it is a component of J = 0.
//
// A germ is a power series in ε that crosses such a component on a random line. At each
// step F is applied to it, and the power of ε that cancels at the general member is
// divided out. Nothing else is divided by, so the germ specializes to every member, and a
// first drop shows as the vanishing of its whole leading term, whatever the line. The
// germ stays near a point, so that term has a far lower degree in the coefficients than
// anything made of whole iterates.
//
// The Jacobian determinant of the reduced iterate has an order along the germ: the sum of
// the orders of J, less N+1 times that of the orders that have cancelled. Call it the
// excess. Once it is zero the hypersurface has come back as a hypersurface: it is
// confined. Any later drop along it would also be an earlier drop along another germ, so
// the orbit ends there. That holds for a member too, unless the leading term of some J
// vanishes, which is one last condition.
//
// # The parts
//
// A [Member] is the general member of some set of maps, at many points of that set at
// once. An [Orbit] is the record of the orders that a germ has there. [Orbit.Extend] reads
// the orders of one more step. Every later evaluation replays the record, so it needs to
// decide nothing and keeps only the terms that it must.
package orbit
