package scan_test

import (
	"fmt"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
)

func TestLatticeIsIntegrableOnTheDiagonal(t *testing.T) {
	tally := whole(t, "u[n+1,m+1] - u[n,m] = a/u[n+1,m] - b/u[n,m+1]", scan.Plan{Vary: []string{"a=-1,1,2", "b=-1,1,2"}})
	for sample, outcome := range tally.All() {
		values := tally.Grid().Sample(sample)
		isEqual := values["a"] == values["b"]
		if (outcome.Verdict == entropy.Polynomial) != isEqual || outcome.Screened == isEqual || len(outcome.Directions) != 4 {
			t.Errorf("%v: %+v", values, outcome)
		}
	}
	if tally.Count() != 9 {
		t.Errorf("%d samples", tally.Count())
	}
}

func TestLatticeThatLosesItsCorners(t *testing.T) {
	tally := whole(t, "a*u_12*u + b*u_1*u_2 = 0", scan.Plan{Vary: []string{"a=0,1", "b=0,1"}, Steps: 40})
	var verdicts []entropy.Verdict
	for _, outcome := range tally.All() {
		verdicts = append(verdicts, outcome.Verdict)
	}
	if fmt.Sprint(verdicts) != "[degenerate degenerate degenerate polynomial]" || tally.Plan().Steps != 40 {
		t.Errorf("%v through step %d", verdicts, tally.Plan().Steps)
	}
}
