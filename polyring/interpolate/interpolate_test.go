package interpolate_test

import (
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/interpolate"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

func ring(i int) *polyring.Ring {
	for r := range zpoly.Rings() {
		if i == 0 {
			return r
		}
		i--
	}
	return nil
}

func unlimited(int) error { return nil }

func TestRandomVectorsComeBack(t *testing.T) {
	const symbols = 4
	for seed := range uint64(12) {
		rng := rand.New(rand.NewPCG(seed, 0))
		// The constant term keeps the entries from sharing a monomial.
		want := []mpoly.Poly{{"": big.NewRat(1, 1)}, {}, {}, {}, {}}
		for _, a := range want[:2+seed%3] {
			for range 2 + rng.IntN(6) {
				a[mpoly.NewMonomial(1+rng.IntN(7), 0, 2*rng.IntN(4), rng.IntN(2))] = big.NewRat(rng.Int64N(1<<40)-1<<39, 1+rng.Int64N(9))
			}
		}
		got, err := interpolate.Vector(interpolate.Problem{
			Symbols: symbols,
			Moving:  []int{0, 1, 2, 3},
			Ring:    ring,
			Rand:    rng,
			Spend:   unlimited,
			Sample: func(r *polyring.Ring, values []polyring.Elem) ([]polyring.Elem, error) {
				sample, scale := make([]polyring.Elem, len(want)), r.Random(rng)
				for i, a := range want {
					for m, c := range a {
						term, _ := r.FromRat(c)
						for symbol, power := range m.Exponents(0) {
							term = r.Mul(term, r.Pow(values[symbol], uint64(power)))
						}
						sample[i] = r.Add(sample[i], r.Mul(scale, term))
					}
				}
				return sample, nil
			},
		})
		if err != nil {
			t.Fatal(seed, err)
		}
		for i := range want {
			if !got[i].Equal(mpoly.Poly{}.Plus(got[0][""], want[i])) {
				t.Errorf("seed %d, entry %d: got %v", seed, i, got[i])
			}
		}
	}
}

func ExampleVector() {
	// The samples are 1 and (x + 3y)/(2x).
	vector, err := interpolate.Vector(interpolate.Problem{
		Symbols: 2,
		Moving:  []int{0, 1},
		Ring:    ring,
		Rand:    rand.New(rand.NewPCG(1, 2)),
		Spend:   unlimited,
		Sample: func(r *polyring.Ring, at []polyring.Elem) ([]polyring.Elem, error) {
			top := r.Add(at[0], r.Mul(r.FromInt(3), at[1]))
			return []polyring.Elem{r.One(), r.Mul(top, r.Inv(r.Add(at[0], at[0])))}, nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	style := mpoly.Style{Names: []string{"x", "y"}}
	fmt.Println(style.Format(vector[1]), "over", style.Format(vector[0]))
	// Output: x + 3*y over 2*x
}
