//go:build slow

package solve_test

import (
	"reflect"
	"testing"

	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

func TestSlowKnownMembers(t *testing.T) {
	for name, complete := range map[string]bool{"nahm-plane": true, "lotka-volterra-plane": true, "painleve4-family": true, "ishii": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkMembers(t, "families", name, complete)
		})
	}
}

func TestSlowNoSampleOfAScanIsMissed(t *testing.T) {
	t.Parallel()
	parameters := []string{"a", "b"}
	integrable := 0
	for seed := uint64(3); seed < 27; seed++ {
		integrable += checkAgainstScan(t, solve.Classify, randomFamily(seed, parameters), parameters, "height:2")
	}
	t.Log(integrable, "integrable samples")
	if integrable < 50 {
		t.Errorf("the scans found only %d samples to compare", integrable)
	}
}

func TestSlowThreeDimensions(t *testing.T) {
	t.Parallel()
	system := mustParse(t, "x' = x*(y - a*z); y' = y*(z - b*x); z' = z*(x - y)", kahanmap.Options{})
	c := mustClassify(t, system, nil, solve.Options{})
	if c.Complete || c.NotExcluded == nil || c.Steps != 4 || !isInIntegrableFamily(t, system, c, []string{"a=1", "b=1"}) {
		t.Errorf("%s through step %d, complete %t", integrableFamilies(c), c.Steps, c.Complete)
	}
}

func TestSlowThirtySteps(t *testing.T) {
	t.Parallel()
	result, err := search(t.Context(), kEpsilon, "eps", solve.Options{Steps: 30, Trials: 1})
	if err != nil {
		t.Fatal(err)
	}
	// They are -1, 0, 1/m for m up to 28, and (m-1)/(m+3) for odd m from 7 to 27.
	last := result.Solutions[len(result.Solutions)-1]
	if len(result.Solutions) != 41 || last.Relation != "28*eps - 1" || last.FirstDrop != 30 || result.Unresolved != nil {
		t.Errorf("%d solutions, the last %s, %v", len(result.Solutions), last.Relation, result.Unresolved)
	}
}

func TestSlowWorkersChangeNothing(t *testing.T) {
	t.Parallel()
	system := mustParse(t, "x' = x*(b*(x + y) + y); y' = -y*(a*(x + y) + x)", kahanmap.Options{})
	if !reflect.DeepEqual(mustClassify(t, system, nil, solve.Options{Workers: 1}), mustClassify(t, system, nil, solve.Options{Workers: 5})) {
		t.Error("one worker and five disagree")
	}
}
