package linear

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// Small rows that start with an identity block span a saturated lattice. Mixing
// them with large numbers hides it, and ShortBasis must get back one as small.
func TestShortBasisUndoesMixing(t *testing.T) {
	const width, small = 14, 9
	rng := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		height := 1 + rng.IntN(6)
		hidden := make([][]*big.Int, height)
		for i := range hidden {
			for k := range width {
				entry := rng.Int64N(2*small+1) - small
				if k < height {
					entry = 0
				}
				hidden[i] = append(hidden[i], big.NewInt(entry))
			}
			hidden[i][i] = big.NewInt(1)
		}
		mixed := make([][]*big.Int, height)
		for i := range mixed {
			mixed[i] = hidden[i]
			for _, row := range hidden {
				mixed[i] = lessMultiple(mixed[i], big.NewInt(rng.Int64N(1<<40)), row)
			}
		}
		basis := ShortBasis(mixed)
		if len(basis) != height || newLattice(basis).volume[height].Cmp(newLattice(hidden).volume[height]) != 0 {
			t.Fatalf("%v is not a basis of the lattice of %v", basis, hidden)
		}
		for _, row := range basis {
			rest := row
			for i := range hidden {
				rest = lessMultiple(rest, row[i], hidden[i])
			}
			for k := range row {
				if rest[k].Sign() != 0 || row[k].CmpAbs(big.NewInt(4*small)) > 0 {
					t.Fatalf("%v is long, or outside the span of %v", row, hidden)
				}
			}
		}
	}
}

func TestShortBasisRefusesDependentRows(t *testing.T) {
	row := []*big.Int{big.NewInt(2), big.NewInt(3)}
	if basis := ShortBasis([][]*big.Int{row, row}); basis != nil {
		t.Errorf("got %v", basis)
	}
}
