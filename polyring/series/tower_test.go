package series

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

func TestTowerSeriesAgreeWithPlainOnesInEachLane(t *testing.T) {
	const lanes, known = 4, 5
	rng := rand.New(rand.NewPCG(1, 1))
	f, _ := polyring.NewField(998244353)
	base := polyring.NewRing(f)
	random := func(count, length int) (terms tower.Poly) {
		for range count {
			term := make(tower.Element, length)
			for i := range term {
				term[i] = f.Random(rng)
			}
			terms = append(terms, term)
		}
		return terms
	}
	inLane := func(x tower.Element, lane int) (p polyring.Poly) {
		for i := lane; i < len(x); i += lanes {
			p = append(p, x[i])
		}
		return p.Trim()
	}
	for width := 1; width <= 3; width++ {
		ground := tower.New(f, lanes)
		modulus := append(random(width, lanes), ground.One())
		r := NewTowerRing(base, ground.Extend(modulus))
		a, b, c := random(known, width*lanes), random(known, width*lanes), random(1, width*lanes)
		x, y := r.New(NewOrder(2), a), r.New(NewOrder(1), b)
		got := r.Difference(r.Product(x, r.Sum(x, y)), r.Times(c[0], r.Product(r.Truncate(x, 1), r.Product(x, x))))
		for lane := range lanes {
			plain := NewRing(base, inLane(slices.Concat(modulus...), lane))
			of := func(order int, terms tower.Poly, known int) Series {
				var own []polyring.Poly
				for _, term := range terms {
					own = append(own, inLane(term, lane))
				}
				return plain.New(own, known).Over(NewOrder(-order))
			}
			x, y := of(2, a, known), of(1, b, known)
			cube := plain.Product(plain.Truncate(x, 1), plain.Product(x, x))
			want := plain.Difference(plain.Product(x, plain.Sum(x, y)), plain.Product(of(0, c, known), cube))
			for k := range 9 {
				term, isKnown := r.Term(got, k)
				wanted, shouldBe := plain.Term(want, k)
				if isKnown != shouldBe || !slices.Equal(inLane(term, lane), wanted) {
					t.Errorf("width %d: term %d differs in lane %d", width, k, lane)
				}
			}
		}
	}
}
