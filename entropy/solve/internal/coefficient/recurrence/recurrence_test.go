package recurrence

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

var (
	seqA = Sequence{Kind: UnknownFunction, Name: "a"}
	seqB = Sequence{Kind: UnknownFunction, Rank: 1, Name: "b"}
	q    = Sequence{Kind: Parameter, Name: "q"}.At(0).Poly()
)

func a(k int) Poly { return seqA.At(k).Poly() }
func b(k int) Poly { return seqB.At(k).Poly() }

func ample() *meter.Meter { return meter.New(context.Background(), 1e10) }

// meetAll returns the chains of the common solutions.
func meetAll(t *testing.T, relations ...Poly) []Chain {
	t.Helper()
	chains := []Chain{{}}
	for _, p := range relations {
		var smaller []Chain
		for _, c := range chains {
			if err := expr.Try(func() { smaller = append(smaller, c.Meet(p, ample())...) }); err != nil {
				t.Fatal(err)
			}
		}
		chains = smaller
	}
	return chains
}

func linearRelation(characteristic zpoly.Poly) Poly {
	var p Poly
	for k, c := range characteristic {
		p = p.Plus(new(big.Rat).SetInt(c), a(k))
	}
	return p
}

func TestLinearRecurrencesMeetInTheGCD(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() zpoly.Poly {
		coefficients := []int64{1 + rng.Int64N(3)}
		for range rng.IntN(4) {
			coefficients = append(coefficients, rng.Int64N(7)-3)
		}
		return zpoly.New(coefficients...).Trim()
	}
	for range 40 {
		common := random()
		p, r := common.Mul(random()), common.Mul(random())
		gcd, err := zpoly.GCD(context.Background(), p, r)
		if err != nil {
			t.Fatal(err)
		}
		chains := meetAll(t, linearRelation(p), linearRelation(r).Shifted(rng.IntN(3)))
		want := linearRelation(gcd).String()
		if len(chains) != 1 || chains[0].String() != want {
			t.Errorf("%v and %v meet in %v, want %s", p, r, chains, want)
		}
	}
}

func TestMeetings(t *testing.T) {
	one := Int(1)
	for _, c := range []struct {
		relations []Poly
		want      []string
	}{
		{[]Poly{a(1).Sub(a(0)).Sub(one), a(2).Sub(a(0))}, nil},
		{[]Poly{a(1).Sub(a(0).Mul(q)), a(2).Sub(a(0))}, []string{"a[0]"}},
		{[]Poly{a(2).Mul(a(0)).Sub(a(1).Pow(2)), a(2).Sub(a(0))}, []string{"a[1] + a[0]", "a[1] - a[0]"}},
		{[]Poly{a(0).Pow(2).Sub(q)}, []string{"a[0]^2 - q, a[1] + a[0]", "a[0]^2 - q, a[1] - a[0]"}},
		// The rule for b holds backwards too.
		{[]Poly{b(1).Sub(a(0)), a(1).Sub(a(0)).Sub(one)}, []string{"a[1] - a[0] - 1, b[0] - a[0] + 1"}},
	} {
		var got []string
		for _, chain := range meetAll(t, c.relations...) {
			got = append(got, chain.String())
		}
		slices.Sort(got)
		if !slices.Equal(got, c.want) {
			t.Errorf("%v meet in %q, want %q", c.relations, got, c.want)
		}
	}
}

func TestSolutionsObeyTheirRelations(t *testing.T) {
	field, _ := polyring.NewField(998244353)
	lanes := Lanes{Ring: polyring.NewRing(field), Count: 4, Budget: ample()}
	rng := rand.New(rand.NewPCG(2, 2))
	choose := func(Symbol) Vector {
		values := make(Vector, lanes.Count)
		for i := range values {
			values[i] = field.Random(rng)
		}
		return values
	}
	for _, relations := range [][]Poly{
		{a(2).Mul(a(0)).Sub(a(1)).Sub(q)},
		{a(1).Pow(2).Sub(a(0).Mul(q))}, // rational only backwards
		{a(2).Add(a(0)), b(1).Mul(a(1)).Sub(b(0))},
	} {
		const horizon = 20
		solution := meetAll(t, relations...)[0].Solve(lanes, horizon, choose)
		for _, p := range relations {
			for k := -3; k < horizon-3; k++ {
				if !solution.Evaluate(p.Shifted(k)).IsZero() || solution.Value(seqA.At(k)).IsZero() {
					t.Errorf("%v fails at %d", p, k)
				}
			}
		}
	}
}

func TestABudgetEndsTheWork(t *testing.T) {
	lyness := meetAll(t, a(2).Mul(a(0)).Sub(a(1)).Sub(q))[0]
	err := expr.Try(func() { lyness.Meet(a(40).Sub(a(0)), meter.New(context.Background(), 1e7)) })
	if !errors.Is(err, meter.ErrSpent) {
		t.Errorf("got %v, want %v", err, meter.ErrSpent)
	}
}
