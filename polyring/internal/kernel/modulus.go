// Package kernel holds the raw loops of arithmetic modulo a prime below 2^30.
//
// Every loop has a twin in Go, and generated assembly for AVX2, AVX-512 and
// NEON, of which the best is chosen at run time. All give identical words.
// Kernels trust their callers: all slices are at least as long as the
// destination, and all inputs are reduced.
package kernel

//go:generate go run ./gen

// Elem is a residue x stored as x·2^32 mod p (Montgomery form), in [0, p).
type Elem uint32

// Modulus is an odd p below 2^30, so that four products fit one reduction.
// The assembly reads its fields by offset.
type Modulus struct {
	P      uint32
	negInv uint32 // -1/p mod 2^32
}

// NewModulus prepares Montgomery reduction modulo p.
func NewModulus(p uint32) Modulus {
	inv := p // right to three bits; each Newton step doubles that
	for range 4 {
		inv *= 2 - p*inv
	}
	return Modulus{P: p, negInv: -inv}
}

// Reduce maps x in [0, p·2^32) to x/2^32 mod p in [0, p).
func (m Modulus) Reduce(x uint64) Elem {
	r := uint32((x + uint64(uint32(x)*m.negInv)*uint64(m.P)) >> 32)
	return Elem(min(r, r-m.P))
}

// Add returns a + b.
func (m Modulus) Add(a, b Elem) Elem { return min(a+b, a+b-Elem(m.P)) }

// Sub returns a - b.
func (m Modulus) Sub(a, b Elem) Elem { return min(a-b, a-b+Elem(m.P)) }

// Mul returns a·b.
func (m Modulus) Mul(a, b Elem) Elem { return m.Reduce(wide(a, b)) }

func wide(a, b Elem) uint64 { return uint64(a) * uint64(b) }
