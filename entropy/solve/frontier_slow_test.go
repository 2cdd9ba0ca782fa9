//go:build slow

package solve_test

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy/solve"
)

var twinCount = flag.Int("twin-count", 6, "how many random families to walk")

func TestSlowFrontier(t *testing.T) {
	// The proof for kapteyn takes far more than the usual effort.
	for name, complete := range map[string]bool{"damped": true, "homogeneous": true, "kapteyn": false, "zhukovsky-volterra": false, "kirchhoff": false} {
		t.Run(name, func(t *testing.T) {
			c := checkMembers(t, "frontier", name, complete)
			for _, f := range polynomialFamilies(c) {
				if name != "zhukovsky-volterra" && !f.Maximal {
					t.Errorf("%v is not known to be maximal", f.Solved)
				}
			}
		})
	}
}

func TestSlowFrontierOfFunctions(t *testing.T) {
	var equations map[string]struct {
		System                  string
		For                     []string
		Polynomial, Exponential []map[string]string
	}
	text, err := os.ReadFile("testdata/frontier/coefficients.json")
	if err := errors.Join(err, json.Unmarshal(text, &equations)); err != nil {
		t.Fatal(err)
	}
	for name, e := range equations {
		families := polynomialFamilies(deautonomize(t, e.System, strings.Join(e.For, ","), solve.Options{Trials: 1}))
		for i, member := range slices.Concat(e.Polynomial, e.Exponential) {
			var definitions []string
			for function, formula := range member {
				definitions = append(definitions, function+"[n] = "+formula)
			}
			place := slices.IndexFunc(families, func(f solve.Family) bool { return obeys(t, f, strings.Join(definitions, "; ")) })
			// The Painlevé equation is the richest family, and comes first.
			if isPolynomial := i < len(e.Polynomial); isPolynomial && place != 0 || !isPolynomial && place >= 0 {
				t.Errorf("%s: %v is in family %d", name, member, place)
			}
		}
	}
}

func TestSlowSamplingAndAWalkAgreeWithTheExactSearch(t *testing.T) {
	families, proved := 0, 0
	for seed := range uint64(*twinCount) {
		parameters := []string{"a", "b", "c"}[:2+seed/6%2]
		count, isProved := checkAgainstExact(t, randomFamily(seed, parameters), parameters)
		families += count
		if isProved {
			proved++
		}
	}
	t.Log(families, "families, and", proved, "lists proved")
	if proved < *twinCount/3 {
		t.Errorf("only %d lists were proved", proved)
	}
}

func TestSlowNoSampleOfAScanIsMissedByAWalk(t *testing.T) {
	integrable := 0
	for _, text := range []string{
		"x' = y^2 + a*x*y + b*x; y' = c*x^2 - y",
		"x' = a*x^2 + b*x*y + y^2; y' = x^2 + c*x*y",
		"x[n+1] x[n-1] = (a + b x[n] + x[n]^2)/(1 + c x[n])",
	} {
		integrable += checkAgainstScan(t, solve.ClassifyBriefly, text, []string{"a", "b", "c"}, "-2..2")
	}
	if integrable < 20 {
		t.Errorf("the scans found only %d samples to compare", integrable)
	}
}

// Constant coefficients must meet three conditions here, and many poorer families are commoner.
func TestSlowQPainleveVIWithSixFunctions(t *testing.T) {
	const text = `x[n+1]*x[n] = e[n]*(y[n] - a[n])*(y[n] - b[n])/((y[n] - c)*(y[n] - 1))
		y[n+1]*y[n] = f[n]*(x[n+1] - p[n])*(x[n+1] - r[n])/((x[n+1] - d)*(x[n+1] - 1))`
	const member = "a[n] = 2*5^n; b[n] = 3*5^n; p[n] = 7*5^n; r[n] = 30*d/(7*c)*5^n; e[n] = d; f[n] = c"
	families := polynomialFamilies(deautonomize(t, text, "a,b,e,f,p,r", solve.Options{Trials: 1}))
	if len(families) == 0 || !obeys(t, families[0], member) {
		t.Errorf("got %v", families)
	}
}
