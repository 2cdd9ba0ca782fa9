package darboux

import (
	"slices"
	"testing"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/kahanmap/invariants/internal/sample/sampletest"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// plainSolve writes down P(f(x)) = J(x)^k·P(x) at plenty of points, with no use of symmetry.
func plainSolve(s *sample.Sample, k int, monomials []sample.Monomial) [][]polyring.Elem {
	f := s.Field
	rows := linear.NewMatrix(2*len(monomials), len(monomials))
	for i, row := range rows {
		move := s.Move(i)
		cofactor := f.Pow(s.Jacobian(move), uint64(k))
		before, after := sample.Row(f, monomials, move.From.Values), sample.Row(f, monomials, move.To.Values)
		for j := range row {
			row[j] = f.Sub(after[j], f.Mul(cofactor, before[j]))
		}
	}
	return linear.NullSpace(f, rows)
}

func TestSolveAgainstPlainEquations(t *testing.T) {
	for _, system := range sampletest.Systems {
		s := sampletest.Draw(t, system, 0)
		monomials := s.Monomials(5)
		for k := range 3 {
			got := solve(s, signed{cofactor: jacobianPower(k)}, monomials, s.Reflections())
			if want := plainSolve(s, k, monomials); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%s with J^%d: %d solutions differ from the %d plain ones", system, k, len(got), len(want))
			}
		}
	}
}

func TestCodimensionAgainstGradientsOfRelations(t *testing.T) {
	for _, system := range sampletest.Systems {
		s := sampletest.Draw(t, system, 0)
		r := findRelations(s, s.Monomials(4))
		gradients := linear.NewEchelon(s.Field)
		r.addGradients(s, gradients)
		if got := r.codimension; got != gradients.Rank() || got == 0 {
			t.Errorf("%s: the codimension is %d, and the gradients have rank %d", system, got, gradients.Rank())
		}
	}
}

// Orbits of this map lie on lines, whose coefficients are integrals of a higher degree.
func TestRatioBeyondTheDegree(t *testing.T) {
	s := sampletest.Draw(t, "x[n+1] = x[n] + 1; y[n+1] = y[n] + z[n]^2 + 1/z[n]; z[n+1] = z[n]", 0)
	limits := Limits{Degree: 1, Progress: func(int) {}}
	if found := Search(s, limits); found.Count != 1 || found.Shown != 2 {
		t.Errorf("within degree 1 it finds %d of %d", found.Count, found.Shown)
	}
	limits.Fits = func(float64) bool { return true }
	if found := Search(s, limits); found.Count != 2 {
		t.Errorf("beyond degree 1 it finds %d", found.Count)
	}
}

// This is a Hénon map that preserves dx dV, so its density is (1 + x)/(2 + x).
func TestDensityWithNumeratorAndDenominator(t *testing.T) {
	const henon = "V = (y[n] - x[n]) (1 + x[n])/(2 + x[n]); x[n+1] = V; y[n+1] = (V^2 - x[n]) (2 + V)/(1 + V) + V"
	found := Search(sampletest.Draw(t, henon, 0), Limits{Degree: 3, Progress: func(int) {}})
	if d := found.Density; d == nil || !slices.Equal(d.Exponents, []int{1, -1}) || d.degree() != 2 {
		t.Errorf("the density is %+v", d)
	}
}
