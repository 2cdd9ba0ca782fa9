package mpoly

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var style = Style{Names: []string{"c", "h", "k"}}

func TestFactorsOfProducts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// A polynomial c·m + (terms without c, one of them constant) is irreducible.
		irreducible := func() Poly {
			small, exponent := rapid.Int64Range(1, 30), rapid.IntRange(0, 2)
			a := Poly{NewMonomial(1, exponent.Draw(t, "e"), exponent.Draw(t, "e")): big.NewRat(small.Draw(t, "c"), 1)}
			a[NewMonomial(0, exponent.Draw(t, "e"), exponent.Draw(t, "e"))] = big.NewRat(-small.Draw(t, "c"), 1)
			a[""] = big.NewRat(small.Draw(t, "c"), 1)
			_, a = a.Primitive()
			return a
		}
		a, b := irreducible(), irreducible()
		factors, err := a.Mul(b).Mul(b).Mul(Symbol(1)).Factors()
		for _, want := range []Poly{a, b, Symbol(1)} {
			if err != nil || !slices.ContainsFunc(factors, want.Equal) {
				t.Fatalf("%s is missed: %v", style.Format(want), err)
			}
		}
	})
}

func TestSquareRootOfSymbolDoesNotSplit(t *testing.T) {
	a := Symbol(0).Mul(Symbol(0)).Plus(big.NewRat(-1, 1), Symbol(1))
	if factors, err := a.Factors(); err != nil || len(factors) != 1 || !factors[0].Equal(a) {
		t.Errorf("c^2 - h has factors %v, %v", factors, err)
	}
}

func TestFormat(t *testing.T) {
	a := Poly{NewMonomial(1, 2): big.NewRat(-3, 4), Unit(2): big.NewRat(1, 1), "": big.NewRat(-2, 1)}
	ascending := Style{Names: style.Names, Ascending: true, Trailing: 1}
	for got, want := range map[string]string{style.Format(a): "-3*c*h^2/4 + k - 2", ascending.Format(a): "-2 + k - 3*h^2*c/4"} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
