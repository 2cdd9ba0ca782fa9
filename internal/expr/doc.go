// Package expr holds formulas as a graph in which equal subformulas are one
// node. Nothing is multiplied out unless a caller asks, so a formula of a
// billion terms may be a hundred nodes.
//
// # Making formulas
//
// A [Graph] makes every [Node], and folds only what is plain to see, such as
// 0 + x or the product of two numbers. A leaf is a node without arguments: a
// number, a parameter, a variable, t, n, or one value of an arbitrary function.
// On a lattice there is a second index, and an [Axis] says which a leaf follows.
// Nodes are numbered as they are made, so each comes after its arguments.
//
// # Deciding zero
//
// Two different nodes may be the same function. [Graph.IsZero] decides that by
// evaluating at random points modulo random primes, which costs one operation
// for each new node.
//
// # Working on formulas
//
// [Walk] and [Fold] visit each node once. On them rest [Graph.Substitute],
// [Graph.Diff] and [Graph.Collect], which multiplies out in a few chosen leaves
// only. [Graph.Det] and [Graph.Kernel] solve linear equations without dividing.
// A [Tape] evaluates formulas many times, at a [Point] of F_p or over Q. An
// [Expander] multiplies out in all symbols, for people to read.
//
// # Failing
//
// A division by zero or a passed limit abandons the work through [Fail].
// Callers turn that into an error by deferring [Catch]. The limits count
// operations, never time, so that an input is refused everywhere or nowhere.
package expr
