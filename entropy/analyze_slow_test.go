//go:build slow

package entropy_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func eachOfLongTail(t *testing.T, check referenceCheck) {
	all := references(t)
	maps.DeleteFunc(all, func(name string, r *reference) bool { return !isLongTail(t, name, r) })
	checkAll(t, all, check)
}

func TestSlowReferenceWithDefaults(t *testing.T)    { eachOfLongTail(t, checkWithDefaults) }
func TestSlowReferenceBySingularities(t *testing.T) { eachOfLongTail(t, checkBySingularities) }
func TestSlowReferenceOverQ(t *testing.T)           { eachOfLongTail(t, checkOverQ) }
func TestSlowReferenceAsPrinted(t *testing.T)       { eachOfLongTail(t, checkPrintedMaps) }
func TestSlowReferencePrefixes(t *testing.T) {
	eachOfLongTail(t, checkNoPrefixGetsTheOppositeVerdict)
}

func TestSlowNoProofContradictsALongerRun(t *testing.T) { checkRandomProofs(t, 2, 300) }

func TestSlowHardSystems(t *testing.T) {
	const odeSteps = 30
	for _, name := range []string{"monomial-4", "no-recurrence-4", "somos-8"} {
		checkHard(t, name, 0)
	}
	for _, name := range []string{"lorenz96-6", "toda-periodic-4", "volterra-8", "volterra-12"} {
		checkHard(t, name, odeSteps)
	}
}

// chain returns a triangular map in which each variable is driven by the next.
func chain(dimension int, link, last string) string {
	var text strings.Builder
	for i := range dimension - 1 {
		fmt.Fprintf(&text, link+"\n", i, i+1)
	}
	fmt.Fprintf(&text, last, dimension-1)
	return text.String()
}

// None of these has positive entropy, but each looks as if it had for a long time.
func TestSlowMapsThatTurnAreNeverExponential(t *testing.T) {
	for name, c := range map[string]struct {
		text  string
		steps int
	}{
		"doubles for 11 steps, then stays": {chain(12, "x%[1]d[n+1] = x%[1]d[n] + x%[2]d[n]^2", "x%[1]d[n+1] = x%[1]d[n] + 1"), 80},
		"like n^4":                         {chain(5, "x%[1]d[n+1] = x%[1]d[n] x%[2]d[n]", "x%[1]d[n+1] = x%[1]d[n] + 1"), 120},
		"like n^6":                         {chain(7, "x%[1]d[n+1] = x%[1]d[n] x%[2]d[n]", "x%[1]d[n+1] = x%[1]d[n] + 1"), 120},
		"cubic until step 70, then square": {
			"x[n+1] = x[n] y[n]; y[n+1] = y[n] z[n]; z[n+1] = z[n] (w[n] + 70)/w[n]; w[n+1] = w[n] + 1", 90,
		},
	} {
		system := parse(t, c.text, kahanmap.Options{})
		for steps := 5; steps <= c.steps; steps += 1 + steps/4 {
			got, err := entropy.Analyze(t.Context(), system, entropy.Options{Steps: &steps, Trials: 1})
			if err != nil || got.Verdict == entropy.Exponential {
				t.Fatalf("%s, at step %d: %+v, %v", name, steps, got, err)
			}
		}
	}
}

func TestSlowRandomFieldsWithADropAreNeverCertified(t *testing.T) { checkRandomFields(t, 3000) }

func TestSlowLatticeVerdicts(t *testing.T) { checkLattices(t, true) }

// From degree 4,096 a staircase has a head start, and after step 16 its tiles are made anew.
func TestSlowQuadsAgreeWithPlainPolynomials(t *testing.T) {
	t.Parallel()
	if compared := checkRandomQuads(t, 3, 16, 18, 5000); compared < 20 {
		t.Errorf("only %d sequences were compared", compared)
	}
}
