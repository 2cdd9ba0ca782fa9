package sample_test

import (
	"slices"
	"testing"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/kahanmap/invariants/internal/sample/sampletest"
)

func TestRowAgainstPlainPowers(t *testing.T) {
	s := sampletest.Draw(t, sampletest.Systems[0], 0)
	monomials, point := s.Monomials(5), s.Move(0).From.Values
	if float64(len(monomials)) != sample.CountMonomials(3, 5) {
		t.Errorf("there are %d monomials", len(monomials))
	}
	for j, got := range sample.Row(s.Field, monomials, point) {
		want := s.Field.One()
		for i, e := range monomials[j] {
			want = s.Field.Mul(want, s.Field.Pow(point[i], uint64(e)))
		}
		if got != want {
			t.Errorf("%v is %v, want %v", monomials[j], got, want)
		}
	}
}

func TestDependentClockMonomialsAreLeftOut(t *testing.T) {
	got := sampletest.Draw(t, "x[n+1] = x[n] + (-1)^n", 0).Monomials(2)
	if want := []sample.Monomial{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The top commutes with a change of two signs, and is reversed by one of one or three.
func TestReflections(t *testing.T) {
	for system, want := range map[string]int{sampletest.Systems[0]: 3, sampletest.Systems[2]: 0, sampletest.Systems[3]: 1} {
		if got := sampletest.Draw(t, system, 0).Reflections(); len(got) != want {
			t.Errorf("%s has the generators %b", system, got)
		}
	}
}

// In the top, h²·b·c·x² is a pure number under every scaling, and h²·a·b·x² is not.
func TestWeights(t *testing.T) {
	s := sampletest.Draw(t, sampletest.Systems[0], 0)
	coordinates, constants := s.Weights()
	f := s.Field
	a, b, c, h := constants[0], constants[1], constants[2], constants[3]
	square := f.Mul(f.FromInt(2), f.Add(h, coordinates[0]))
	if f.Add(square, f.Add(b, c)) != 0 || f.Add(square, f.Add(a, b)) == 0 {
		t.Errorf("the weights are %v and %v", coordinates, constants)
	}
}
