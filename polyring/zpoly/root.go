package zpoly

import "math/big"

// LargestRoot returns the integer part of 2^bits times the largest real root of
// a squarefree polynomial, or false if it has no positive root. Descartes' rule
// of signs isolates the root, and every step is in integers.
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
		middle := new(big.Int).Lsh(low, 1)
		low.Set(middle)
		if middle.Add(middle, big.NewInt(1)); scaled.signAt(middle, depth+1)*a.Lead().Sign() < 0 {
			low = middle
		}
	}
	if next := new(big.Int).Add(low, big.NewInt(1)); scaled.signAt(next, depth) == 0 {
		low = next
	}
	return low.Rsh(low, depth-bound-bits), true
}

// isolateLargest looks for the largest root of a in (0, 1], which stands for
// the interval (low, low+1]/2^depth.
func (a Poly) isolateLargest(low *big.Int, depth uint) (*big.Int, uint, bool) {
	test := a.Reverse().shiftByOne()
	changes, last := 0, 0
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
		value.Mul(&value, x).Add(&value, term.Lsh(a[a.Degree()-i], depth*uint(i)))
	}
	return value.Sign()
}
