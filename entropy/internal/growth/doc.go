// Package growth fits a rational generating function to a degree sequence, and
// reads from it, exactly, how fast the sequence grows.
//
// A sequence obeys a linear recurrence exactly when its generating function
// Σ d_n s^n is a fraction Num/Den. The roots of Den are the poles. A pole at 1/λ
// of multiplicity k+1 adds a term like n^k·λ^n to d_n, so the growth is
// polynomial exactly when every pole is a root of unity.
//
// Any finite sequence obeys some recurrence. The terms beyond those that
// determine it are called spare, and a [Standard] says how many confirm it.
package growth
