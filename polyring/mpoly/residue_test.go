package mpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
)

func TestFactorsModulo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	f, _ := polyring.NewField(998244353)
	for _, degrees := range [][]int{{6}, {1, 1}, {2, 3, 5}} {
		product := Constant(big.NewRat(1, 1))
		var want []Poly
		for _, degree := range degrees {
			monomials := UpTo([]int{0, 1, 2}, degree, 1000)
			factor := FromResidues(f, monomials, f.Randoms(rng, len(monomials)))
			factor[NewMonomial(0, 0, degree)] = big.NewRat(1, 1)
			want = append(want, factor)
			product = product.Mul(factor)
		}
		got, err := product.FactorsModulo(polyring.NewRing(f), 2, rng)
		isStrange := func(a Poly) bool { return len(want) > 1 && !slices.ContainsFunc(want, a.Equal) }
		if err != nil || len(got) != len(want) || slices.ContainsFunc(got, isStrange) {
			t.Errorf("degrees %v: %d factors, %v", degrees, len(got), err)
		}
	}
}
