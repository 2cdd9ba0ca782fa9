// Package ideal solves polynomial equations in several variables over F_p.
//
// [Ring.Specialize] takes a polynomial over Q to one over F_p, with values for
// the symbols that are not unknown. [Ring.Basis] gives the Gröbner basis of some
// equations, from which [Dimension] reads the dimension of their solutions, and
// [Ring.Saturate] removes the components on which a polynomial vanishes.
//
// Finitely many solutions are held as [Points]: one polynomial, and each coordinate
// as a function of its roots. [Ring.Solve] finds them from a basis. For curves of
// high degree in a plane, [Ring.Intersect] is much faster.
//
// The work can be enormous, so a [Ring] reports it as it goes and can be stopped.
package ideal
