package interpolate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
)

func TestGridRecoversADensePolynomial(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	f, _ := polyring.NewField(998244353)
	for symbols := range 4 {
		grid := NewGrid(f, symbols, 5, rng)
		want := f.Randoms(rng, len(grid.Indices))
		var vectors [][]polyring.Elem
		for node := range grid.Indices {
			var sum polyring.Elem
			for i, m := range grid.Indices {
				term := want[i]
				for symbol, power := range m.Exponents(0) {
					term = f.Mul(term, f.Pow(grid.Node(node)[symbol], uint64(power)))
				}
				sum = f.Add(sum, term)
			}
			vectors = append(vectors, []polyring.Elem{sum})
		}
		if grid.Interpolate(vectors); !slices.Equal(slices.Concat(vectors...), want) {
			t.Errorf("%d symbols", symbols)
		}
	}
}
