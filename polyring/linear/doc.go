// Package linear is Gaussian elimination over F_p.
//
// A matrix is a slice of rows, such as [NewMatrix] makes. [Det], [Reduce],
// [NullSpace] and [FirstDependency] take a whole matrix and overwrite it.
//
// All four rest on [Echelon], which takes one row at a time. Use it directly
// when rows are made on demand, such as one for each random point: it says at
// once whether a row is new, so the caller can stop when the rank stops growing,
// or when its context ends.
//
// [SolveRational] works over Q.
//
// [ShortBasis] works over Z. It turns a basis that was lifted from primes into one
// with small entries.
package linear
