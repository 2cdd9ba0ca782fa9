// Package series does arithmetic on power series in ε that are known to finitely
// many terms, over F_p or an extension of it ([Ring]), or over a field of algebraic
// functions ([TowerRing]).
//
// A series is held like a floating-point number: an order, which is an integer
// of any size, and the known terms from the first that is not zero. A product
// knows as many terms as its shorter factor. A sum loses the terms that cancel,
// and may lose all, after which only a lower bound on its order is left. So an
// order is read from a nonzero term or not at all, and [Series.Order] says which.
//
// Operations never change their arguments.
package series
