package entropy

import (
	"math"
	"math/big"
	"testing"
)

func bigTerms(values ...int64) (terms []*big.Int) {
	for _, v := range values {
		terms = append(terms, big.NewInt(v))
	}
	return terms
}

func TestFirstDifference(t *testing.T) {
	for want, other := range map[int][]*big.Int{-1: bigTerms(1, 2), 0: bigTerms(2, 2, 4), 2: bigTerms(1, 2, 3, 4)} {
		if got := FirstDifference(bigTerms(1, 2, 4), other); got != want {
			t.Errorf("against %v: got %d, want %d", other, got, want)
		}
	}
}

func TestLog2BeyondFloat64(t *testing.T) {
	got := Log2Degree(new(big.Int).Lsh(big.NewInt(3), 5000))
	if want := 5000 + math.Log2(3); math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}
