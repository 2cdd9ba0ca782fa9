package solve_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// planarShapes are birational maps of the plane, with a ? for each coefficient.
var planarShapes = []string{
	"x[n+1] + x[n-1] = (? + ?*x[n] + ?*x[n]^2 + ?*x[n]^3)/(? + ?*x[n] + x[n]^2)",
	"x[n+1]*x[n-1] = (? + ?*x[n] + ?*x[n]^2)/(? + ?*x[n] + ?*x[n]^2)",
	"x[n+1] = (? + ?*x[n] + ?*x[n-1])/(? + ?*x[n] + x[n-1])",
	"h = 1; x' = x*(? + ?*x + ?*y); y' = y*(? + ?*x + ?*y)",
	"h = 2; x' = ?*y + ?*x^2 + ?*x*y; y' = ?*x + ?*x*y + ?*y^2",
	"x[n+1] + x[n-1] = ?*x[n] + (? + ?*n)/x[n] + ?",
}

// randomFamily puts each parameter, plus a small number, for some coefficient, and
// small numbers for the rest.
func randomFamily(seed uint64, parameters []string) string {
	rng := rand.New(rand.NewPCG(seed, 0))
	text := planarShapes[seed%uint64(len(planarShapes))]
	for _, place := range rng.Perm(strings.Count(text, "?")) {
		coefficient := fmt.Sprint([]int{0, 0, 1, 1, -1, 2}[rng.IntN(6)])
		if place < len(parameters) {
			coefficient += " + " + parameters[place]
		}
		text = strings.Replace(text, "?", "("+coefficient+")", 1)
	}
	return text
}

type classifier func(context.Context, *kahanmap.System, []string, solve.Options) (*solve.Classification, error)

// checkAgainstScan returns how many integrable samples the scan has found.
func checkAgainstScan(t *testing.T, classify classifier, text string, parameters []string, values string) (integrable int) {
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil || len(system.Describe().Variables) != 2 {
		return 0
	}
	c, err := classify(t.Context(), system, parameters, solve.Options{Trials: 1})
	if err != nil {
		t.Fatal(err)
	}
	if !c.Complete {
		t.Errorf("%s is not complete: %v %v", text, c.Unresolved, c.NotExcluded)
	}
	if c.Generic.Verdict == entropy.Polynomial {
		return 0
	}
	plan := scan.Plan{Trials: 1}
	for _, name := range parameters {
		plan.Vary = append(plan.Vary, name+"="+values)
	}
	scanner, err := scan.New(t.Context(), system, plan)
	if err != nil {
		t.Fatal(err)
	}
	tally, err := scan.NewTally(scanner.Plan(), scanner.Generic())
	if err == nil {
		err = scanner.Run(t.Context(), tally, scan.Whole(), 1, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, class := range tally.Summary().Classes {
		if class.Screened || class.Verdict != entropy.Polynomial && class.Verdict != entropy.Exponential {
			continue
		}
		for _, sample := range class.Samples {
			var settings []string
			for _, name := range parameters {
				settings = append(settings, name+"="+sample[name])
			}
			if isInIntegrableFamily(t, system, c, settings) != (class.Verdict == entropy.Polynomial) {
				t.Errorf("%s: the sample %v is %s, against %s", text, settings, class.Verdict, integrableFamilies(c))
			}
			isListed := func(f solve.Family) bool { return holdsAt(t, system, f, settings) }
			drop := entropy.FirstDifference(class.Degrees, c.Generic.Degrees)
			if !c.MoreDrops && 0 < drop && drop <= c.Steps && !slices.ContainsFunc(c.Families, isListed) {
				t.Errorf("%s: the sample %v drops at step %d, and is in no family", text, settings, drop)
			}
			if class.Verdict == entropy.Polynomial {
				integrable++
			}
		}
	}
	return integrable
}

func TestNoSampleOfAScanIsMissed(t *testing.T) {
	t.Parallel()
	parameters := []string{"a", "b"}
	integrable := 0
	for seed := range uint64(3) {
		integrable += checkAgainstScan(t, solve.Classify, randomFamily(seed, parameters), parameters, "-1..1")
	}
	if integrable == 0 {
		t.Error("the scans found nothing to compare")
	}
}
