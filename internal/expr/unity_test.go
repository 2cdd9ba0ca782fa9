package expr

import (
	"math/big"
	"testing"
)

// The plain twin of an angle k/N is the k-th power of the root for 1/N, which
// must have the order N and no smaller.
func TestRootsOfUnityArePowersOfOne(t *testing.T) {
	for _, order := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 20, 24, 25, 27} {
		g := NewGraph()
		first := g.RootOfUnity(big.NewRat(1, int64(order)))
		for k := -1; k <= order; k++ {
			power := g.Pow(first, k)
			if !g.IsZero(g.Sub(power, g.RootOfUnity(big.NewRat(int64(k), int64(order))))) {
				t.Errorf("the root for %d/%d is no power of the first", k, order)
			}
			if g.IsZero(g.Sub(power, g.Int(1))) != (k%order == 0) {
				t.Errorf("the power %d of the root for 1/%d is wrong", k, order)
			}
		}
		if order < 10 && AmbiguousRoot(first) != nil { // which is slow for the others
			t.Errorf("the tower of roots for 1/%d factors", order)
		}
	}
}

func TestRationalCosinesNeedNoRoot(t *testing.T) {
	g := NewGraph()
	if !g.Mul(g.Int(2), g.Cos(big.NewRat(1, 6))).Is(1) || !g.Mul(g.Int(2), g.Sin(big.NewRat(1, 12))).Is(1) {
		t.Error("cos(π/3) or sin(π/6) is not a number")
	}
}
