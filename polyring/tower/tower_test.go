package tower_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

const lanes = 16

func prime() polyring.Field {
	f, err := polyring.NewField(998244353)
	if err != nil {
		log.Fatal(err)
	}
	return f
}

func random(rng *rand.Rand, length int) tower.Element {
	f := prime()
	a := make(tower.Element, length)
	for i := range a {
		a[i] = f.Random(rng)
	}
	return a
}

func randomPoly(rng *rand.Rand, degree, length int) tower.Poly {
	var a tower.Poly
	for range degree + 1 {
		a = append(a, random(rng, length))
	}
	return a
}

func inLane(a tower.Poly, lane int) polyring.Poly {
	var b polyring.Poly
	for _, c := range a {
		b = append(b, c[lane])
	}
	return b
}

func TestLanesAgreeWithPlainPolynomials(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	r, k := polyring.NewRing(prime()), tower.New(prime(), lanes)
	for degree := 1; degree < 6; degree++ {
		a, b, common := randomPoly(rng, degree, lanes), randomPoly(rng, 3, lanes), randomPoly(rng, 2, lanes)
		resultant := k.Resultant(a, b)
		gcd := k.GCD(k.Product(a, common, 99), k.Product(b, common, 99))
		squarefree := k.Monic(k.Squarefree(k.Product(common, common, 99)))
		for lane := range lanes {
			want := r.Monic(inLane(common, lane))
			if !slices.Equal(inLane(gcd, lane), want) || !slices.Equal(inLane(squarefree, lane), want) {
				t.Errorf("degree %d, lane %d: wrong gcd", degree, lane)
			}
			if degree == 1 {
				root := r.Neg(r.Mul(a[0][lane], r.Inv(a[1][lane])))
				if resultant[lane] != r.Mul(r.Pow(a[1][lane], 3), r.At(inLane(b, lane), root)) {
					t.Errorf("lane %d: wrong resultant", lane)
				}
			}
		}
	}
}

func TestATowerIsAField(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	ground := tower.New(prime(), lanes)
	k := ground.Extend(randomPoly(rng, 3, lanes)).Extend(randomPoly(rng, 2, 3*lanes))
	for size := 1; size <= 6; size++ {
		a, b := random(rng, size*lanes), random(rng, 6*lanes)
		if !k.Sub(k.Mul(k.Mul(a, b), k.Inv(a)), b).IsZero() || k.Unlucky() {
			t.Errorf("size %d: a·b/a is not b", size)
		}
		if !slices.Equal(ground.Mul(k.Norm(a), k.Norm(b)), k.Norm(k.Mul(a, b))) {
			t.Errorf("size %d: the norm is not multiplicative", size)
		}
	}
	a := random(rng, lanes)
	a[5] = 0
	k.Inv(a)
	if !k.Unlucky() {
		t.Error("a zero lane was inverted")
	}
}

func ExampleField_Norm() {
	f := prime()
	k := tower.New(f, 2)
	defer k.Release()
	// At w = 2 and w = 3, the norm of 5 + sqrt(w) is 25 - w.
	w := tower.Element{f.FromInt(2), f.FromInt(3)}
	over := k.Extend(tower.Poly{k.Neg(w), nil, k.One()})
	norm := over.Norm(over.Add(over.Constant(f.FromInt(5)), over.Root()))
	fmt.Println(f.Residue(norm[0]), f.Residue(norm[1]))
	// Output: 23 22
}
