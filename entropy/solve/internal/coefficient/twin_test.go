package coefficient

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

func ample() *recurrence.Budget { return recurrence.NewBudget(context.Background(), 100*second) }

func TestSeriesMultiplyAsPolynomialsDo(t *testing.T) {
	const count, known = 3, 5
	rng := rand.New(rand.NewPCG(1, 1))
	r := polyring.NewRing(expr.RandomField(rng, 12))
	random := func(n int) []polyring.Elem {
		values := make([]polyring.Elem, n)
		for i := range values {
			values[i] = r.Random(rng)
		}
		return values
	}
	for width := 1; width <= 3; width++ {
		lanes := recurrence.Lanes{Ring: r, Count: count, Budget: ample()}
		k := newAlgebra(lanes, slices.Collect(slices.Chunk(random(width*count), count)))
		// element returns one term in one lane, as a polynomial in θ.
		element := func(terms []polyring.Elem, term, lane int) polyring.Poly {
			var p polyring.Poly
			for j := range width {
				p = append(p, k.part(terms, term*width+j)[lane])
			}
			return p
		}
		a := series{order: 2, terms: random(known * k.termSize())}
		b := series{order: -1, terms: random(known * k.termSize())}
		product := k.Product(a, b)
		for lane := range count {
			modulus := append(element(slices.Concat(k.modulus...), 0, lane), r.One())
			for n := range known {
				var want polyring.Poly
				for i := range n + 1 {
					want = r.Sum(want, r.Product(element(a.terms, i, lane), element(b.terms, n-i, lane)))
				}
				if product.order != 1 || !slices.Equal(element(product.terms, n, lane), r.Remainder(want, modulus)) {
					t.Errorf("width %d: term %d differs in lane %d", width, n, lane)
				}
			}
		}
		if !slices.Equal(k.norm(product.terms), k.Mul(k.norm(a.terms), k.norm(b.terms))) {
			t.Errorf("width %d: the norm is not multiplicative", width)
		}
		back := k.Difference(k.Sum(a, b), b)
		if back.order != a.order || !slices.Equal(back.terms, a.terms[:(known-3)*k.termSize()]) {
			t.Errorf("width %d: (a + b) - b is not a, to the terms that b leaves", width)
		}
	}
}

func TestInterpolationRecoversRandomRelations(t *testing.T) {
	system, err := kahanmap.Parse("x[n+1] + x[n-1] = a[n]/x[n] + b", kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := newModel(system, []string{"a[n]"}, ample())
	m.memory = 1 << 30
	source := m.m.NewSource(0, "test")
	draw := func() *member { return m.drawMember(source, recurrence.Chain{}, ample()) }
	a := m.unknowns[0]
	z := a.At(4)
	others := []recurrence.Symbol{a.At(3), a.At(2), a.At(1), a.At(0), m.sequences(recurrence.Parameter)[0].At(0)}
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 12 {
		// The terms z^e·a[0] and 1 leave no factor that is free of z.
		want := z.Poly().Pow(1 + trial%3).Mul(a.At(0).Poly()).Add(recurrence.Int(1))
		for range 1 + rng.IntN(5) {
			term := z.Poly().Pow(rng.IntN(1 + trial%3)).Mul(others[rng.IntN(3)].Poly())
			want = want.Plus(big.NewRat(1+rng.Int64N(1e6), 1), term.Mul(others[rng.IntN(len(others))].Poly().Pow(rng.IntN(3))))
		}
		probe := alongSymbol(z, func(l *line) polyring.Poly {
			return l.point.Ring.Monic(l.zeros(func(s *recurrence.Solution) recurrence.Vector { return s.Evaluate(want) }))
		})
		first := draw()
		got := interpolate(first, draw, probe, probe(first, nil), z, others)
		if !got.Primitive().Equal(want.Primitive()) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
