package zpoly

import (
	"math/big"
	"slices"
)

// Matrix is a square matrix of integers, by rows.
type Matrix [][]int64

// Characteristic returns det(t - m). The power sums of its roots are the traces
// of the powers of m.
func (m Matrix) Characteristic() Poly {
	traces := zeros(len(m) + 1)
	for i := range m {
		column := m.unit(i)
		for _, trace := range traces {
			trace.Add(trace, column[i])
			column = m.times(column)
		}
	}
	return fromPowerSums(traces)
}

// LargestBlock returns the size of the largest Jordan block of m, given the
// factors of its characteristic polynomial. That is how often their product, each
// taken once, must be applied to annul every vector.
func (m Matrix) LargestBlock(factors []Power) int {
	radical := New(1)
	for _, factor := range factors {
		radical = radical.Mul(factor.Base)
	}
	isNonzero := func(x *big.Int) bool { return x.Sign() != 0 }
	largest := 0
	for i := range m {
		size := 0
		for v := m.unit(i); size < len(m) && slices.ContainsFunc(v, isNonzero); v = m.apply(radical, v) {
			size++
		}
		largest = max(largest, size)
	}
	return largest
}

func (m Matrix) unit(i int) []*big.Int {
	v := zeros(len(m))
	v[i].SetInt64(1)
	return v
}

// times returns m·v.
func (m Matrix) times(v []*big.Int) []*big.Int {
	image := zeros(len(m))
	var term big.Int
	for i, row := range m {
		for j, entry := range row {
			if entry != 0 {
				image[i].Add(image[i], term.Mul(term.SetInt64(entry), v[j]))
			}
		}
	}
	return image
}

// apply returns a(m)·v, by Horner's rule.
func (m Matrix) apply(a Poly, v []*big.Int) []*big.Int {
	var image []*big.Int = zeros(len(m))
	var term big.Int
	for _, c := range slices.Backward(a) {
		image = m.times(image)
		for i, x := range image {
			x.Add(x, term.Mul(c, v[i]))
		}
	}
	return image
}
