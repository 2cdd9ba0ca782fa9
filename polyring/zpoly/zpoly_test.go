package zpoly

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func drawPoly(t *rapid.T, label string, most int64) Poly {
	c := rapid.SliceOfN(rapid.Int64Range(-most, most), 1, 7).Draw(t, label)
	return New(append(c, rapid.Int64Range(1, most).Draw(t, label+" lead"))...)
}

func TestMulMatchesSchoolbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawPoly(t, "a", 1<<62), drawPoly(t, "b", 1<<62)
		want := zeros(len(a) + len(b) - 1)
		for i := range a {
			for j := range b {
				want[i+j].Add(want[i+j], new(big.Int).Mul(a[i], b[j]))
			}
		}
		if q, ok := want.Div(b); !a.Mul(b).Equal(want) || !ok || !q.Equal(a) {
			t.Fatal("wrong product or quotient")
		}
		if _, ok := want.Add(New(1)).Div(b); ok {
			t.Fatal("an inexact division passes")
		}
	})
}

func TestGCD(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, a := drawPoly(t, "g", 1<<62).Primitive(), drawPoly(t, "a", 1<<40)
		// The cofactors agree modulo the first prime, which is thus unlucky.
		var first int64
		for r := range Rings() {
			first = int64(r.Prime())
			break
		}
		got, err := GCD(t.Context(), g.Mul(a), g.Mul(a.Add(New(first))))
		if err != nil || !got.Equal(g) {
			t.Fatalf("gcd = %v, %v", got, err)
		}
	})
}

func TestFactorRebuildsItsInput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawPoly(t, "a", 1<<40), drawPoly(t, "b", 3)
		whole := a.Mul(b).Mul(b).Mul(Cyclotomic(rapid.IntRange(1, 30).Draw(t, "k"))).Primitive()
		factors, err := whole.Factor()
		product, count := New(1), 0
		for _, f := range factors {
			for range f.Exponent {
				product, count = product.Mul(f.Base), count+1
			}
		}
		if err != nil || count < 4 || !product.Equal(whole) {
			t.Fatalf("factors %v, %v", factors, err)
		}
	})
}

func TestFactorKnownPolynomials(t *testing.T) {
	// The first splits modulo every prime; the second is Lehmer's.
	for _, a := range []Poly{New(576, 0, -960, 0, 352, 0, -40, 0, 1), New(1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1)} {
		if factors, _ := a.Factor(); len(factors) != 1 || factors[0].Cyclotomic != 0 {
			t.Errorf("%v is irreducible and not cyclotomic, got %v", a, factors)
		}
	}
	power := append(append(New(-1), zeros(104)...), big.NewInt(1))
	if factors, _ := power.Factor(); len(factors) != 8 || factors[7].Cyclotomic != 105 {
		t.Errorf("t^105 - 1 has factors %v", factors)
	}
}

func TestLargestRoot(t *testing.T) {
	for _, c := range []struct {
		a    Poly
		want int64
	}{
		{New(-2, 1), 2 << 20},
		{New(-2, 0, 1), 1482910},
		{New(-6, 11, -6, 1), 3 << 20},
		{New(-3, 1).Mul(New(26, -10, 1)), 3 << 20},
		{New(-1001, 1000).Mul(New(1002, -1000)), 1050673},
	} {
		if got, ok := c.a.LargestRoot(20); !ok || got.Int64() != c.want {
			t.Errorf("root of %v = %v, want %d", c.a, got, c.want)
		}
	}
	if _, ok := New(1, 0, 1).LargestRoot(20); ok {
		t.Error("t^2 + 1 has no real root")
	}
}
