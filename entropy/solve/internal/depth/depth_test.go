package depth

import (
	"math/big"
	"testing"
)

func TestProvingStep(t *testing.T) {
	for _, c := range []struct {
		degrees []int64
		want    int
	}{
		{[]int64{1, 2, 4, 8, 16, 32}, 4},
		{[]int64{1, 3, 9, 27}, 3},
		{[]int64{1, 4, 16}, 2},
		{[]int64{1, 2, 3, 5, 8, 13, 21}, 5},
		{[]int64{1, 2, 2, 3, 4, 5, 7, 9, 12, 16, 21}, 8},
		{[]int64{1, 2, 4, 8, 13, 20, 28, 38, 49, 62, 76, 92}, 0},
		{[]int64{1, 3, 9, 19, 33, 51, 73, 99}, 0},
		{[]int64{1, 2, 2, 3, 3, 3, 2, 2, 1, 2, 2, 3, 3, 3, 2, 2, 1}, 0},
		{[]int64{1, 2, 3, 4, 5, 6}, 0},
		{[]int64{1, 1, 1}, 0},
	} {
		var degrees []*big.Int
		for _, d := range c.degrees {
			degrees = append(degrees, big.NewInt(d))
		}
		if got := ProvingStep(degrees); got != c.want {
			t.Errorf("%v: got step %d", c.degrees, got)
		}
	}
}
