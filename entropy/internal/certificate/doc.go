// Package certificate shows that factors of a map's Jacobian never cause a cancellation.
//
// # Why it works
//
// Let the map be given by forms F of degree D, and let J be their Jacobian determinant.
// Something cancels if the forms of some iterate all vanish on a hypersurface. Follow that
// hypersurface, as a cone, to the first step that lowers its dimension. There it is a
// component of J = 0. So some factor of J is bad: all its points go to 0 within so many
// steps. If no factor is bad, d_n = D^n for all n. A common factor of F would be bad too.
//
// A bad factor divides the forms of an iterate. It still does when the parameters get
// values and all is reduced modulo a prime, and when all is restricted to a plane. Every
// hypersurface meets a plane, so if J is not zero there, the bad factor leaves irreducible
// curves of which every point goes to 0. One point whose orbit never reaches 0 therefore
// clears its curve. Modulo a prime an orbit is finite, so it can be followed to its end.
//
// A curve need only be irreducible over F_p, and its point may be singular or lie in an
// extension. If the curve splits there, the parts are conjugate, and so all bad or none.
//
// If the map changes with the step, a factor of a later Jacobian may be the bad one. For a
// stationary map the shift takes it to a bad factor of the first. The reduction is
// periodic, and an orbit closes up when both the point and the step repeat.
//
// # Why it is found
//
// An orbit meets J = 0 about once in p steps, and then lands in a set of codimension 2.
// Such orbits merge, which lets them close up, about as often as they meet a zero of F.
// So a fair share of the points serves, unless the orbits keep to some invariant set.
package certificate
