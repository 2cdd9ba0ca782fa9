package write

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/sample/sampletest"
	"github.com/algent/algent/polyring/mpoly"
)

func randomPolynomial(rng *rand.Rand, symbols int) mpoly.Poly {
	p := mpoly.Poly{}
	for range 1 + rng.IntN(6) {
		exponents := make([]int, symbols)
		for range rng.IntN(4) {
			exponents[rng.IntN(symbols)]++
		}
		p[mpoly.NewMonomial(exponents...)] = big.NewRat((1+rng.Int64N(4))*(1-2*rng.Int64N(2)), 1+rng.Int64N(3))
	}
	return p
}

// However a quotient is grouped and factored, it must equal its plain expansion.
func TestTextAgainstPlainFormat(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, text := range []string{"x' = a y; y' = b t x", "x[n+1] = a x[n] + q^n"} {
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			t.Fatal(err)
		}
		w := NewWriter(sampletest.Draw(t, text, 0).Model)
		plain := mpoly.Style{}
		for _, name := range w.names {
			plain.Names = append(plain.Names, "("+name.String()+")")
		}
		for range 40 {
			above := randomPolynomial(rng, len(w.names)).Mul(randomPolynomial(rng, len(w.names)))
			below := randomPolynomial(rng, len(w.names))
			for _, value := range []product{w.factor(above), w.withoutMonomial(above)} {
				got := w.Text(Formula{value: value.times(w.factor(below), -1)})
				want := fmt.Sprintf("(%s)/(%s)", plain.Format(above), plain.Format(below))
				if check, err := system.CheckZero(got + " - " + want); err != nil || !check.Holds {
					t.Fatalf("%s is written as %s: %v", want, got, err)
				}
			}
		}
	}
}
