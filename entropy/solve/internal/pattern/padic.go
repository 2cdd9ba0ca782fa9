package pattern

import (
	"math/big"
	"math/bits"

	"github.com/algent/algent/internal/meter"
)

// The costs of an operation on one big integer, and of a product of two words.
const integerCost, wordCost = 70, 1

// padics is the integers modulo a power of a prime. Its numbers are not negative.
type padics struct {
	prime, modulus *big.Int
	exponent       int
	meter          *meter.Meter
}

func newPadics(prime *big.Int, exponent int, work *meter.Meter) padics {
	return padics{prime: prime, exponent: exponent, modulus: new(big.Int).Exp(prime, big.NewInt(int64(exponent)), nil), meter: work}
}

func (r padics) precision() int { return r.exponent }

func (r padics) withPrecision(precision int) ring[*big.Int] {
	return newPadics(r.prime, precision, r.meter)
}

func (r padics) bytes() int {
	const header = 40
	return header + r.modulus.BitLen()/8
}

// reduced returns n itself if that is reduced already.
func (r padics) reduced(n *big.Int) *big.Int {
	if n.Sign() >= 0 && n.Cmp(r.modulus) < 0 {
		return n
	}
	return new(big.Int).Mod(n, r.modulus)
}

func (r padics) integer(n *big.Int) *big.Int { return r.reduced(n) }

func (r padics) sum(a, b *big.Int) *big.Int {
	sum := new(big.Int).Add(a, b)
	if sum.Cmp(r.modulus) >= 0 {
		sum.Sub(sum, r.modulus)
	}
	return r.reduced(sum)
}

func (r padics) difference(a, b *big.Int) *big.Int {
	difference := new(big.Int).Sub(a, b)
	if difference.Sign() < 0 {
		difference.Add(difference, r.modulus)
	}
	return r.reduced(difference)
}

func (r padics) isZero(a *big.Int) bool { return r.reduced(a).Sign() == 0 }

func (r padics) roughInverse(a *big.Int) (*big.Int, bool) {
	inverse := new(big.Int).ModInverse(a, r.prime)
	return inverse, inverse != nil
}

func (r padics) shifted(a *big.Int, k int) *big.Int {
	power := new(big.Int).Exp(r.prime, big.NewInt(int64(max(k, -k))), nil)
	if k < 0 {
		return r.reduced(power.Quo(a, power))
	}
	return r.reduced(power.Mul(a, power))
}

// convolve writes each polynomial as one integer, with room enough between the
// coefficients to keep those of the product apart.
func (r padics) convolve(a, b []*big.Int) []*big.Int {
	slot := (2*r.modulus.BitLen()+bits.Len(uint(min(len(a), len(b)))))/bits.UintSize + 1
	r.meter.Charge(integerCost*2*(len(a)+len(b)) + wordCost*slot*slot*(len(a)*len(b)/2+len(a)+len(b)))
	packed := func(polynomial []*big.Int) *big.Int {
		words := make([]big.Word, slot*len(polynomial))
		for i, c := range polynomial {
			copy(words[i*slot:], r.reduced(c).Bits())
		}
		return new(big.Int).SetBits(words)
	}
	words := new(big.Int).Mul(packed(a), packed(b)).Bits()
	product := make([]*big.Int, len(a)+len(b)-1)
	var quotient, wide big.Int
	for i := range product {
		wide.SetBits(words[min(len(words), i*slot):min(len(words), (i+1)*slot)])
		_, product[i] = quotient.QuoRem(&wide, r.modulus, new(big.Int))
	}
	return product
}
