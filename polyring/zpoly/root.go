package zpoly

import "math/big"

// By Descartes' rule, the positive roots of a polynomial number at most the sign
// changes of its coefficients, and exactly that if those are 0 or 1. The map
// t -> 1/(t+1) makes this a test for the interval (0, 1). Halving the interval,
// the upper half first, isolates the largest root, and bisection refines it.

// LargestRoot returns the integer part of 2^bits times the largest real root of
// a squarefree polynomial, or false if it has no positive root.
func (a Poly) LargestRoot(bits uint) (*big.Int, bool) {
	bound := uint(a.Bits() + 1) // every root is below 2^bound
	scaled := zeros(len(a))
	for i, c := range a {
		scaled[i].Lsh(c, bound*uint(i))
	}
	low, depth, ok := scaled.isolateLargest(new(big.Int), 0)
	if !ok {
		return nil, false
	}
	// The root is in (low, low+1]/2^depth, and the sign of a changes nowhere above it.
	for ; depth < bound+bits; depth++ {
		low.Lsh(low, 1)
		middle := new(big.Int).Add(low, big.NewInt(1))
		if scaled.signAt(middle, depth+1)*a.Lead().Sign() < 0 {
			low = middle
		}
	}
	next := new(big.Int).Add(low, big.NewInt(1))
	if scaled.signAt(next, depth) == 0 {
		low = next
	}
	return low.Rsh(low, depth-bound-bits), true
}

// isolateLargest looks for the largest root of a in (0, 1], which stands for
// the interval (low, low+1]/2^depth.
func (a Poly) isolateLargest(low *big.Int, depth uint) (*big.Int, uint, bool) {
	test := a.Reverse().shiftByOne()
	changes := 0
	last := 0 // the last sign that was not zero
	if test[0].Sign() == 0 {
		changes++
	}
	for _, c := range test {
		if c.Sign()*last < 0 {
			changes++
		}
		if c.Sign() != 0 {
			last = c.Sign()
		}
	}
	if changes < 2 {
		return low, depth, changes == 1
	}
	left := zeros(len(a))
	for i, c := range a {
		left[i].Lsh(c, uint(a.Degree()-i))
	}
	low = new(big.Int).Lsh(low, 1)
	if root, d, ok := left.shiftByOne().isolateLargest(new(big.Int).Add(low, big.NewInt(1)), depth+1); ok {
		return root, d, true
	}
	return left.isolateLargest(low, depth+1)
}

// shiftByOne returns a(t+1).
func (a Poly) shiftByOne() Poly {
	b := a.each(func(z, c *big.Int) { z.Set(c) })
	for i := range b {
		for j := len(b) - 2; j >= i; j-- {
			b[j].Add(b[j], b[j+1])
		}
	}
	return b
}

// signAt returns the sign of a(x/2^depth).
func (a Poly) signAt(x *big.Int, depth uint) int {
	var value, term big.Int
	for i := range a {
		value.Mul(&value, x)
		value.Add(&value, term.Lsh(a[a.Degree()-i], depth*uint(i)))
	}
	return value.Sign()
}
