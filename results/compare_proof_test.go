package results_test

import (
	"fmt"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/results"
)

func TestCompareProofsAndEstimates(t *testing.T) {
	type state func(*results.Record)
	released := func(*results.Record) {}
	proved := func(what *entropy.Proved) state {
		return func(r *results.Record) {
			r.DegreesText = []string{"1"}
			r.Proved = what
		}
	}
	estimated := func(degree string) state {
		return func(r *results.Record) {
			r.Estimated = true
			r.DynamicalDegree = &degree
		}
	}
	nothing := proved(nil)
	verdict := proved(new(entropy.ProvedVerdict))
	formula := proved(new(entropy.ProvedFormula))
	for _, c := range []struct {
		old, current state
		want         string
	}{
		{released, formula, "[]"},
		{verdict, verdict, "[]"},
		{nothing, verdict, "[{henon the verdict is now proved false}]"},
		{verdict, nothing, "[{henon a proof is lost: the verdict was proved, and now nothing is true}]"},
		{formula, verdict, "[{henon a proof is lost: the formula was proved, and now the verdict is true}]"},
		{released, estimated("2.0"), "[{henon the dynamical degree was exact, and is now estimated at 2.0 true}]"},
		{estimated("2.0"), released, "[]"},
		{estimated("2.1"), estimated("2.2"), "[{henon the dynamical degree changed from 2.1 to 2.2 false}]"},
	} {
		old := sampleReport(t)
		current := sampleReport(t)
		c.old(&old.Systems[0])
		c.current(&current.Systems[0])
		if got := fmt.Sprint(current.Compare(old)); got != c.want {
			t.Errorf("got %s\nwant %s", got, c.want)
		}
	}
}
