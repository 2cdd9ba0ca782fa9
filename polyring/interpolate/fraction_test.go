package interpolate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
)

func TestFractionNeedsValuesToSpare(t *testing.T) {
	const count = 32
	f, _ := polyring.NewField(998244353)
	r := polyring.NewRing(f)
	rng := rand.New(rand.NewPCG(1, 1))
	values := make([]polyring.Elem, count)
	for length := 1; length < count; length++ {
		var num, den polyring.Poly
		for range length {
			num, den = append(num, f.Random(rng)), append(den, f.Random(rng))
		}
		r.Points(values, 0)
		for i, x := range values {
			values[i] = f.Mul(r.At(num, x), f.Inv(r.At(den, x)))
		}
		above, below, ok := Fraction(r, values)
		if ok != (2*length+spareValues <= count) || ok && !slices.Equal(r.Product(above, den), r.Product(below, num)) {
			t.Errorf("%d coefficients above and below: got %v over %v, %v", length, above, below, ok)
		}
	}
}
