package coefficient

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

func ample() *meter.Meter { return meter.New(context.Background(), 100*second) }

func TestInterpolationRecoversRandomRelations(t *testing.T) {
	system, err := kahanmap.Parse("x[n+1] + x[n-1] = a[n]/x[n] + b", kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := newModel(system, []string{"a[n]"}, ample())
	m.memory = 1 << 30
	source := m.m.NewSource(0, "test")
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
		probe := newProbe(z, func(l *line) polyring.Poly {
			return l.point.Ring.Monic(l.zeros(func(s *recurrence.Solution) recurrence.Vector { return s.Evaluate(want) }))
		})
		s := &survey{member: m.drawMember(source, recurrence.Chain{}, ample()), source: source}
		got := s.recover(probe, probe.at(s.member, nil).Degree(), others)
		if !got.Primitive().Equal(want.Primitive()) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
