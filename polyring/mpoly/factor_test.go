package mpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// eisenstein returns a polynomial that is irreducible by Eisenstein's criterion at 7.
func eisenstein(rng *rand.Rand, symbols, degree, terms int) Poly {
	monomial := func() []int {
		exponents := make([]int, symbols)
		for range rng.IntN(degree + 1) {
			exponents[rng.IntN(symbols)]++
		}
		return exponents
	}
	a := Poly{}
	for range terms {
		a[NewMonomial(monomial()...)] = big.NewRat(7*(1+rng.Int64N(1000))*(1-2*rng.Int64N(2)), 1)
	}
	a[""] = big.NewRat(7, 1)
	top := monomial()
	top[rng.IntN(symbols)] = degree + 1
	a[NewMonomial(top...)] = big.NewRat(1+rng.Int64N(6), 1)
	_, a = a.Primitive()
	return a
}

func TestFactorsAreThoseMultiplied(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		symbols := rapid.IntRange(1, 5).Draw(t, "symbols")
		product := Constant(big.NewRat(-3, 5))
		var want []Poly
		for range rapid.IntRange(1, 3).Draw(t, "factors") {
			factor := eisenstein(rng, 1+rng.IntN(symbols), 1+rng.IntN(3), 3)
			for range 1 + rng.IntN(2) {
				product = product.Mul(factor)
			}
			want = append(want, factor)
		}
		slices.SortFunc(want, compareSimplicity)
		got, err := product.Factors()
		if err != nil || !slices.EqualFunc(got, slices.CompactFunc(want, Poly.Equal), Poly.Equal) {
			t.Fatalf("got %v and %v, want %v", got, err, want)
		}
	})
}

func TestGCDIsTheSharedFactors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		common := eisenstein(rng, 4, 2, 4).Mul(eisenstein(rng, 2, 1, 2)).Mul(Symbol(rng.IntN(4)))
		a := common.Mul(eisenstein(rng, 4, 3, 4))
		b := common.Mul(eisenstein(rng, 3, 6, 4)).Mul(Constant(big.NewRat(-2, 3)))
		if got, err := GCD(a, Poly{}, b); err != nil || !got.Equal(common) {
			t.Fatalf("got %v and %v, want %v", got, err, common)
		}
	})
}

func TestFactorsInManySymbols(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	a := eisenstein(rng, 12, 6, 90)
	b := eisenstein(rng, 12, 5, 70)
	got, err := a.Mul(b).Factors()
	if err != nil || len(got) != 2 || !slices.ContainsFunc(got, a.Equal) || !slices.ContainsFunc(got, b.Equal) {
		t.Errorf("got %d factors and %v", len(got), err)
	}
}

func TestDifferenceOfPowersSplitsCyclotomically(t *testing.T) {
	a := Poly{NewMonomial(12): big.NewRat(1, 1), NewMonomial(0, 12, 12): big.NewRat(-1, 1)}
	if got, err := a.Factors(); err != nil || len(got) != 6 {
		t.Errorf("got %v and %v", got, err)
	}
}
