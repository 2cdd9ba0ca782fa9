package polyring

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/algent/algent/polyring/internal/kernel"
)

// Elem is an element of a Field. Its zero value is zero; all other values are
// encoded, so make them with FromInt and read them with Residue.
type Elem = kernel.Elem

// Field is the integers modulo a prime.
type Field struct {
	mod kernel.Modulus
	one Elem
	r2  Elem // 2^64 mod p, which encodes a residue
}

// NewField returns F_p for an odd prime p below 2^30.
func NewField(p uint32) (Field, error) {
	if p%2 == 0 || p >= 1<<30 || !big.NewInt(int64(p)).ProbablyPrime(0) {
		return Field{}, fmt.Errorf("%d is not an odd prime below 2^30", p)
	}
	one := (1 << 32) % uint64(p)
	return Field{mod: kernel.NewModulus(p), one: Elem(one), r2: Elem(one * one % uint64(p))}, nil
}

// Prime returns p.
func (f Field) Prime() uint32 { return f.mod.P }

// One returns 1.
func (f Field) One() Elem { return f.one }

// FromInt returns n mod p.
func (f Field) FromInt(n int64) Elem {
	p := int64(f.mod.P)
	return f.Mul(Elem(n%p+p), f.r2)
}

// FromBig returns n mod p.
func (f Field) FromBig(n *big.Int) Elem {
	if n.IsInt64() {
		return f.FromInt(n.Int64())
	}
	return f.FromInt(new(big.Int).Rem(n, big.NewInt(int64(f.mod.P))).Int64())
}

// FromRat returns q mod p, or false if p divides its denominator.
func (f Field) FromRat(q *big.Rat) (Elem, bool) {
	if q.IsInt() {
		return f.FromBig(q.Num()), true
	}
	den := f.FromBig(q.Denom())
	return f.Mul(f.FromBig(q.Num()), f.Inv(den)), den != 0
}

// Residue returns the integer in [0, p) that a stands for.
func (f Field) Residue(a Elem) uint32 { return uint32(f.mod.Reduce(uint64(a))) }

// Random returns a uniform nonzero element.
func (f Field) Random(rng *rand.Rand) Elem { return Elem(1 + rng.Uint32N(f.mod.P-1)) }

// Add returns a + b.
func (f Field) Add(a, b Elem) Elem { return f.mod.Add(a, b) }

// Sub returns a - b.
func (f Field) Sub(a, b Elem) Elem { return f.mod.Sub(a, b) }

// Neg returns -a.
func (f Field) Neg(a Elem) Elem { return f.mod.Sub(0, a) }

// Mul returns a·b.
func (f Field) Mul(a, b Elem) Elem { return f.mod.Mul(a, b) }

// Pow returns a^e.
func (f Field) Pow(a Elem, e uint64) Elem {
	result := f.one
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			result = f.Mul(result, a)
		}
		a = f.Mul(a, a)
	}
	return result
}

// Inv returns 1/a, and 0 for 0.
func (f Field) Inv(a Elem) Elem { return f.Pow(a, uint64(f.mod.P-2)) }

// generator returns the least primitive root.
func (f Field) generator() Elem {
	var primes []uint32
	n := f.mod.P - 1
	for q := uint32(2); q*q <= n; q++ {
		if n%q == 0 {
			primes = append(primes, q)
		}
		for n%q == 0 {
			n /= q
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
candidates:
	for g := f.Add(f.one, f.one); ; g = f.Add(g, f.one) {
		for _, q := range primes {
			if f.Pow(g, uint64((f.mod.P-1)/q)) == f.one {
				continue candidates
			}
		}
		return g
	}
}
