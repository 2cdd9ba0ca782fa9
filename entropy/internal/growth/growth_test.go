package growth

import (
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/algent/algent/polyring/zpoly"
)

var planar = Standard{Dimension: 2, Delay: 1}

func series(num, den zpoly.Poly, count int) []*big.Int {
	return Recurrence{Num: num, Den: den}.Terms(count)
}

func TestFitRecoversARecurrence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coefficients := rapid.SliceOfN(rapid.Int64Range(-9, 9), 1, 8)
		num := zpoly.New(append([]int64{1}, coefficients.Draw(t, "num")...)...)
		den := zpoly.New(append([]int64{1}, coefficients.Draw(t, "den")...)...)
		r, ok := Fit(series(num, den, 30))
		if !ok || !r.Num.Mul(den).Equal(num.Mul(r.Den)) || r.Spare < 30-9-8 {
			t.Fatalf("%+v", r)
		}
	})
}

func TestFormulas(t *testing.T) {
	for _, c := range []struct {
		num, den                 zpoly.Poly
		order                    int
		factored, closed, degree string
	}{
		{zpoly.New(1, 0, 3), zpoly.New(1, -3, 3, -1), 2, "(1 + 3*s^2)/(1 - s)^3", "d_n = 2n^2 + 1 0 []", "1.0000"},
		{zpoly.New(1, 0, 3), zpoly.New(1, -4, 3), -1, "(1 + 3*s^2)/((1 - s)*(1 - 3*s))", "d_n = 2*3^n - 2 1 []", "3.0000"},
		{zpoly.New(1, 2), zpoly.New(1, 0, -1), 0, "(1 + 2*s)/((1 - s)*(1 + s))", "d_n = c(n) 0 [1/1 2/1]", "1.0000"},
		{zpoly.New(1), zpoly.New(1, -4, 4), -1, "1/(1 - 2*s)^2", "d_n = n*2^n + 2^n 0 []", "2.0000"},
		{zpoly.New(1, 1), zpoly.New(1, 0, -4), -1, "(1 + s)/((1 - 2*s)*(1 + 2*s))", "d_n = (-2)^n/4 + 3*2^n/4 0 []", "2.0000"},
		{zpoly.New(1, 1), zpoly.New(1, -1, -1), -1, "(1 + s)/(1 - s - s^2)", "", "1.6180"},
		{zpoly.New(1), zpoly.New(1, -1, -1).Mul(zpoly.New(1, -2, -1)), -1, "1/((1 - s - s^2)*(1 - 2*s - s^2))", "", "2.4142"},
		{zpoly.New(1), zpoly.New(1, -10), -1, "1/(1 - 10*s)", "d_n = 10^n 0 []", "10.000"},
	} {
		g := planar.Judge(series(c.num, c.den, 30))
		if g == nil {
			t.Fatalf("%s is not confirmed", c.factored)
		}
		closed := ""
		if s := g.ClosedForm(); s != nil {
			closed = fmt.Sprintf("%s %d %v", s.Equation, s.From, s.Periodic)
		}
		degree, _, err := g.Decimals(5)
		if g.Order != c.order || g.Factored() != c.factored || closed != c.closed || degree != c.degree || err != nil {
			t.Errorf("want %+v, got order %d, %s, %s, %s, %v", c, g.Order, g.Factored(), closed, degree, err)
		}
	}
}

func TestRootNearOneIsExponential(t *testing.T) {
	den := make([]int64, 101)
	den[0], den[1], den[100] = 1, -1, -1
	if g := planar.Judge(series(zpoly.New(1), zpoly.New(den...), 300)); g == nil || g.Order != -1 {
		t.Errorf("%+v", g)
	}
}

func TestFitsThatAreNoDegreesAreRefused(t *testing.T) {
	for name, terms := range map[string]zpoly.Poly{
		"too few spare terms": zpoly.New(1, 2, 4, 8, 16, 32),
		"heading below zero":  zpoly.New(20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9),
		"a ratio of 3/2":      zpoly.New(256, 384, 576, 864, 1296, 1944, 2916, 4374, 6561),
	} {
		if g := planar.Judge(terms); g != nil {
			t.Errorf("%s: %+v", name, g)
		}
	}
}

// The degrees of a monomial map follow from the powers of its matrix. Those of
// Hasselblatt and Propp's obey no recurrence, though they often nearly do.
func TestNoPrefixOfAnIrrationalRotationIsConfirmed(t *testing.T) {
	rows := [3]zpoly.Poly{zpoly.New(1), zpoly.New(0, 1), zpoly.New(0, 0, 1)}
	var degrees []*big.Int
	for n := range 200 {
		poles, highest := zpoly.New(0, 0, 0, 1), new(big.Int)
		for _, row := range rows {
			sum := new(big.Int)
			for j, e := range row {
				if sum.Add(sum, e); new(big.Int).Neg(e).Cmp(poles[j]) > 0 {
					poles[j] = new(big.Int).Neg(e)
				}
			}
			if sum.Cmp(highest) > 0 {
				highest = sum
			}
		}
		degrees = append(degrees, highest.Add(highest, poles[0]).Add(highest, poles[1]).Add(highest, poles[2]))
		if g := (Standard{Dimension: 3, Delay: 3}).Judge(degrees); g != nil {
			t.Errorf("confirmed at step %d with %d spare terms", n, g.Spare)
		}
		rows = [3]zpoly.Poly{rows[1].Sub(rows[0]), rows[2].Sub(rows[0]), rows[0]}
	}
	if degrees[31].Int64() != 25281 {
		t.Errorf("these are not the map's degrees: %v", degrees[:32])
	}
}
