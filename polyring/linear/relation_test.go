package linear

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSmallRelation(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	prime := big.NewInt(13)
	free := func(int) error { return nil }
	for _, count := range []int{2, 5, 14} {
		exponent := 20 + 12*count
		modulus := new(big.Int).Exp(prime, big.NewInt(int64(exponent)), nil)
		numbers, planted := make([]*big.Int, count), make([]*big.Int, count)
		for i := range numbers {
			numbers[i] = new(big.Int).Exp(big.NewInt(13*rng.Int64N(1<<50)+1), big.NewInt(1000), modulus)
			planted[i] = big.NewInt(rng.Int64N(1<<36) - 1<<35)
		}
		if got, err := SmallRelation(numbers, prime, exponent, free); got != nil || err != nil {
			t.Errorf("%d random numbers have the relation %v, %v", count, got, err)
		}
		planted[0], numbers[0] = big.NewInt(1), new(big.Int)
		for i := 1; i < count; i++ {
			numbers[0].Sub(numbers[0], new(big.Int).Mul(planted[i], numbers[i])).Mod(numbers[0], modulus)
		}
		got, err := SmallRelation(numbers, prime, exponent, free)
		if err != nil || !slices.EqualFunc(got, planted, func(a, b *big.Int) bool { return a.CmpAbs(b) == 0 }) {
			t.Errorf("got %v, %v, want %v", got, err, planted)
		}
	}
}
