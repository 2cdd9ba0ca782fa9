// Package tower computes in a field of algebraic functions through its values.
//
// A function of some free parameters is held as its values in F_p at many points
// at once, one to a lane. An algebraic function is held as a polynomial in a root
// of a polynomial whose coefficients are such functions, and so on up a tower.
// A function that is not zero is almost surely zero in no lane, so all the lanes
// take the same branches, Euclid's algorithm included, and every operation runs on
// vectors. The rare exception is reported by [Field.Unlucky].
//
// Start with [New], adjoin roots with [Field.Extend], and come back down to plain
// values with [Field.Norm].
package tower
