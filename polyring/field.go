package polyring

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring/internal/kernel"
)

// ErrUnlucky reports that a prime or a random choice was special. Another try will
// almost surely succeed.
var ErrUnlucky = errors.New("the random choices were not generic")

// Retry runs a task a few times, for as long as it fails with ErrUnlucky.
func Retry[T any](task func() (T, error)) (result T, err error) {
	const attempts = 4
	for range attempts {
		if result, err = task(); !errors.Is(err, ErrUnlucky) {
			break
		}
	}
	return result, err
}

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
	if p%2 == 1 && p > 1 && p < 1<<30 {
		one := (1 << 32) % uint64(p)
		f := Field{mod: kernel.NewModulus(p), one: Elem(one), r2: Elem(one * one % uint64(p))}
		if f.isField() {
			return f, nil
		}
	}
	return Field{}, fmt.Errorf("%d is not an odd prime below 2^30", p)
}

// isField is the test of Miller and Rabin: modulo a prime, 1 has no square roots
// but ±1. No composite number below 2^32 passes it for these three bases.
func (f Field) isField() bool {
	twos := bits.TrailingZeros32(f.mod.P - 1)
	for _, base := range [...]uint32{2, 7, 61} {
		x := f.Pow(f.FromInt(int64(base)), uint64(f.mod.P>>twos))
		passes := x == f.one || base == f.mod.P
		for range twos {
			passes = passes || x == f.Neg(f.one)
			x = f.Mul(x, x)
		}
		if !passes {
			return false
		}
	}
	return true
}

// Prime returns p.
func (f Field) Prime() uint32 { return f.mod.P }

// One returns 1.
func (f Field) One() Elem { return f.one }

// FromInt returns n mod p.
func (f Field) FromInt(n int64) Elem {
	if n < 0 || n > math.MaxUint32 {
		n = n%int64(f.mod.P) + int64(f.mod.P)
	}
	return f.Mul(Elem(n), f.r2)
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

// Uniform returns a uniform element, which may be zero.
func (f Field) Uniform(rng *rand.Rand) Elem { return Elem(rng.Uint32N(f.mod.P)) }

// Randoms returns n uniform nonzero elements.
func (f Field) Randoms(rng *rand.Rand, n int) []Elem {
	values := make([]Elem, n)
	for i := range values {
		values[i] = f.Random(rng)
	}
	return values
}

// Inner returns the sum of the products of the elements of a with those of b.
func (f Field) Inner(a, b []Elem) (sum Elem) {
	for i, x := range a {
		sum = f.Add(sum, f.Mul(x, b[i]))
	}
	return sum
}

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

// generator returns the least primitive root: the first element that is no q-th
// power for any prime q that divides p-1.
func (f Field) generator() Elem {
	primes := PrimeDivisors(f.mod.P - 1)
	g := f.Add(f.one, f.one)
	isPower := func(q uint32) bool { return f.Pow(g, uint64((f.mod.P-1)/q)) == f.one }
	for slices.ContainsFunc(primes, isPower) {
		g = f.Add(g, f.one)
	}
	return g
}
