// Package singularity finds exact degrees without large polynomials, by
// Halburd's method.
//
// # Words
//
// A component is an irreducible factor of the Jacobian determinant of a step. A
// germ is a short piece of a curve, given by a power series in ε for each
// homogeneous coordinate, with no common factor. Its centre is the point at ε = 0.
// Its contact with a component is the order in ε of the component on it.
//
// # Why it works
//
// Let the map be given by forms of degree D, and move a generic line with it. If
// the line has degree d after n steps, the forms give it degree D·d, less the
// degree of their common factor. That factor is a sum over the points of the line.
//
// Nothing cancels at a point until it meets a component. Up to then the steps
// were invertible near it, so it crosses that component once, at a generic place.
// What happens to it afterwards is therefore what happens to one germ that crosses
// the component at a random place. All the points that first cross one component
// at one step form a cohort, and one germ stands for them all.
//
// It remains to count each cohort. A component of degree e has e·d contacts with
// the line in all. The germs of the older cohorts say how many of those are theirs,
// and the others are the new cohort.
package singularity
