package lift_test

import (
	"slices"
	"testing"

	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/lift"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/kahanmap/invariants/internal/sample/sampletest"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

func reduce(s *sample.Sample, support []sample.Monomial, p mpoly.Poly) []polyring.Elem {
	f, coordinates := s.Field, len(s.Coordinates())
	vector := make([]polyring.Elem, len(support))
	for m, c := range p {
		exponents := sample.Monomial(m.Exponents(coordinates + len(s.Values)))
		value, _ := f.FromRat(c)
		for i, constant := range s.Values {
			value = f.Mul(value, f.Pow(constant, uint64(exponents[coordinates+i])))
		}
		place := slices.IndexFunc(support, func(k sample.Monomial) bool { return slices.Equal(k, exponents[:coordinates]) })
		vector[place] = f.Add(vector[place], value)
	}
	return vector
}

// The plain twin of a lifted basis is the space solved afresh, at a prime and
// parameters that the lift never saw.
func TestBasisSpansTheSpaceElsewhere(t *testing.T) {
	for _, system := range sampletest.Systems {
		s := sampletest.Draw(t, system, 0)
		fresh := sampletest.Draw(t, system, 1)
		spaces := darboux.Search(s, darboux.Limits{Degree: 4, Progress: func(int) {}}).Spaces()
		if len(spaces) == 0 {
			t.Errorf("%s has no space", system)
		}
		for _, space := range spaces {
			span := linear.NewEchelon(fresh.Field)
			for _, p := range lift.New(s.Model, 0, s.Meter).Basis(space, 1e9) {
				span.Add(reduce(fresh, space.Support, p))
			}
			want, _ := space.On(fresh)
			if span.Rank() != len(want) || slices.ContainsFunc(want, func(v []polyring.Elem) bool { return !span.Spans(v) }) {
				t.Errorf("%s: a lift of rank %d is not the space of dimension %d", system, span.Rank(), len(want))
			}
		}
	}
}

func TestBasisStopsAtItsBudget(t *testing.T) {
	s := sampletest.Draw(t, sampletest.Systems[0], 0)
	space := darboux.Search(s, darboux.Limits{Degree: 2, Progress: func(int) {}}).Pencils[0]
	if basis := lift.New(s.Model, 0, s.Meter).Basis(space, 1000); basis != nil {
		t.Errorf("got %v", basis)
	}
}
