package entropy_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/kahanmap"
)

func number(t *testing.T, decimal string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(decimal, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// checkPlanarProof holds a planar reference system to what the tests can prove of it.
func checkPlanarProof(t *testing.T, name string, got *entropy.Result) {
	t.Helper()
	switch order := got.Growth.Order; {
	case order == 1 && !got.Autonomous:
		if got.Proved != "" || got.WhyUnproved == "" {
			t.Errorf("linear growth of a map that is not autonomous has %q: %s", got.Proved, got.Proof)
		}
	case order == 2 || name == "hietarinta-viallet":
		if got.Proved != entropy.ProvedFormula {
			t.Errorf("the formula is not proved, but %q", got.Proved)
		}
	case got.Proved == "":
		t.Errorf("nothing is proved: %s", got.WhyUnproved)
	}
	if number(t, got.Growth.DynamicalDegree)-got.LowerBound > 1e-4 {
		t.Errorf("the lower bound %v is far from %s", got.LowerBound, got.Growth.DynamicalDegree)
	}
}

func TestALateDropLeavesOnlyTheVerdictProved(t *testing.T) {
	system := references(t)["k-epsilon"].parse(t, "eps = 1/70")
	early := analyze(t, system, entropy.Options{})
	late := analyze(t, system, entropy.Options{Steps: new(160)})
	if early.Proved != entropy.ProvedVerdict || early.Growth.Recurrence == late.Growth.Recurrence {
		t.Errorf("%q of %s, and later %s", early.Proved, early.Growth.Recurrence, late.Growth.Recurrence)
	}
}

func TestProofsNeedTheirHypotheses(t *testing.T) {
	// This has the degrees 2^n whatever its coefficient is.
	henon := func(coefficient string) string { return "x[n+1] = x[n-1] + x[n]^2 + " + coefficient }
	for _, c := range []struct {
		text, start string
		field       entropy.Field
		obstacle    string // empty if there is a proof
	}{
		{text: henon("1")},
		{text: henon("1"), start: "0"},
		{text: henon("n t a[n]")},
		{text: henon("t") + "; h = 0"},
		{text: henon("q^n + q^(-2n) + p^n")},
		{text: henon("(-2)^n + 3^n + 4^n")},
		{text: henon("((3 + 4I)/5)^n")},
		{text: henon("sqrt(2)^n + 2^n + 1^n")},
		{text: henon("n"), field: entropy.Q},
		{text: henon("n"), start: "0", obstacle: "start"},
		{text: henon("n + a"), start: "a", obstacle: "start"},
		{text: henon("2^n"), field: entropy.Q, obstacle: "start"},
		{text: henon("(-1)^n"), obstacle: "periodic"},
		{text: henon("I^n"), obstacle: "periodic"},
		{text: henon("q^n") + "; q = (sqrt(-3) - 1)/2", obstacle: "periodic"},
		{text: henon("root(z^6 + z^5 + z^4 + z^3 + z^2 + z + 1, z)^n"), obstacle: "periodic"},
		{text: henon("2^n + 3 (-2)^n"), obstacle: "periodic"},
		{text: henon("q^n + 3 (-q)^n"), obstacle: "periodic"},
		{text: henon("(1 + I)^n + 2^n"), obstacle: "periodic"},
		{text: henon("(p q)^n + p^n + (-q)^n"), obstacle: "periodic"},
		{text: "x[n+1] = x[n-1]^2 + x[n]^2 + 1", obstacle: "not birational"},
		{text: "x[n+1] = x[n]^2 + 1", obstacle: "not planar"},
		{text: "x[n+1] = x[n-2] + x[n]^2", obstacle: "not planar"},
	} {
		steps := 8
		got := analyze(t, parse(t, c.text, kahanmap.Options{Start: c.start}), entropy.Options{Steps: &steps, Field: c.field, Trials: 1, SkipCertificate: true})
		if (got.Proved == "") != (c.obstacle != "") || !strings.Contains(got.WhyUnproved, c.obstacle) {
			t.Errorf("%+v: proved %q, because %q", c, got.Proved, got.WhyUnproved)
		}
		isStationary := c.obstacle != "start" && c.obstacle != "periodic"
		if (got.UpperBound > 0) != isStationary || (got.LowerBound > 1) != (c.obstacle == "") {
			t.Errorf("%+v: bounds %v and %v", c, got.LowerBound, got.UpperBound)
		}
	}
}

// The degrees here double four times and then halve, as the later steps undo the
// earlier ones. The tests in the plane do not apply to such a sequence.
func TestStepsThatUndoOneAnotherProveNothing(t *testing.T) {
	const text = "x[n+1] = x[n-1] + (n - 4) x[n]^2"
	got := analyze(t, parse(t, text, kahanmap.Options{Start: "0"}), entropy.Options{Steps: new(9)})
	if fmt.Sprint(got.Degrees) != "[1 2 4 8 16 16 8 4 2 1]" || got.Verdict != entropy.Inconclusive || got.UpperBound != 0 {
		t.Errorf("%+v", got)
	}
}

func TestAVerdictWithoutARecurrenceHasItsGrowth(t *testing.T) {
	all := references(t)
	got := analyze(t, all["henon"].parse(t), entropy.Options{Steps: new(4), SkipCertificate: true})
	if g := got.Growth; got.Verdict != entropy.Exponential || !g.Estimated || g.HasRecurrence() || g.DynamicalDegree != "2" {
		t.Errorf("%+v with %+v", got, g)
	}
	got = analyze(t, all["lyness"].parse(t), entropy.Options{Steps: new(8)})
	if g := got.Growth; got.Proved != entropy.ProvedFormula || g.SpareTerms != 0 || g.Order != 2 || fmt.Sprint(g.Minimal) != "[-1 1]" {
		t.Errorf("%+v with %+v", got, g)
	}
	// The degrees of this map rise by one a step until step 20, and then stay.
	got = analyze(t, parse(t, "x[n+1] = x[n] (y[n] + 20)/y[n]; y[n+1] = y[n] + 1", kahanmap.Options{}), entropy.Options{Steps: new(23)})
	if got.Verdict != entropy.Polynomial || got.Proved != entropy.ProvedVerdict || got.Growth.HasRecurrence() || len(got.Notes) != 1 {
		t.Errorf("%+v with %+v", got, got.Growth)
	}
}

// These degrees are linear, but too high at step 60 for Lehmer's test.
func TestTheRunGoesOnUntilTheVerdictIsProved(t *testing.T) {
	got := analyze(t, parse(t, "x[n+1] = x[n] + y[n]^300; y[n+1] = y[n]/(1 + y[n])", kahanmap.Options{}), entropy.Options{Trials: 1})
	if got.Verdict != entropy.Polynomial || got.Proved != entropy.ProvedVerdict || len(got.Degrees) <= 61 {
		t.Errorf("%s, %q after %d terms: %s", got.Verdict, got.Proved, len(got.Degrees), got.WhyUnproved)
	}
}

// randomPlanarMap has small coefficients, so that many are special. Of the
// coefficient that it is given it makes some use.
func randomPlanarMap(rng *rand.Rand, coefficient string) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	small := func() string { return pick("0", "0", "1", "1", "(-1)", "2", "(1/2)", "("+coefficient+")") }
	linear := func() string { return fmt.Sprintf("(%s + %s*x[n])", small(), small()) }
	quadratic := func() string { return fmt.Sprintf("(%s + %s*x[n]^2)", linear(), small()) }
	switch rng.IntN(4) {
	case 0:
		return fmt.Sprintf("x[n+1] + x[n-1] = %s/%s", quadratic(), quadratic())
	case 1:
		return fmt.Sprintf("x[n+1]*x[n-1] = %s/%s", quadratic(), linear())
	case 2:
		return fmt.Sprintf("x[n+1] = (%s*x[n-1] + %s)/(%s*x[n-1] + %s)", linear(), linear(), small(), linear())
	}
	field := func() string {
		return fmt.Sprintf("%s + %s*x + %s*y + %s*x^2 + %s*x*y + %s*y^2", small(), small(), small(), small(), small(), small())
	}
	return strings.ReplaceAll(fmt.Sprintf("x' = %s; y' = %s; h = 1", field(), field()), "n", "t")
}

// checkRandomProofs holds what each short run proves against the recurrence of a
// long one, which is fitted here without regard to any proof.
func checkRandomProofs(t *testing.T, seed uint64, maps int) {
	const longSteps = 50
	rng := rand.New(rand.NewPCG(seed, 0))
	seen := map[string]int{}
	for i := range maps {
		text := randomPlanarMap(rng, []string{"3", "a", "n", "2^n"}[i%4])
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			continue // undefined, or not dominant
		}
		long, err := entropy.Analyze(t.Context(), system, entropy.Options{Steps: new(longSteps), Engine: entropy.Singularity, Seed: 1})
		if err != nil {
			continue
		}
		truth := growth.Standard{Dimension: 2, Delay: 2}.Judge(long.Degrees)
		if truth == nil {
			continue
		}
		for _, steps := range []int{2, 3, 4, 6, 9, 14, 30} {
			short := analyze(t, system, entropy.Options{Steps: &steps, Engine: entropy.Singularity})
			seen[string(short.Verdict)+" "+string(short.Proved)]++
			if contradicts(short, truth) {
				t.Errorf("%s: at step %d, %+v, but the degrees have %s", text, steps, short, truth.Factored())
			}
		}
	}
	for _, kind := range []string{"polynomial formula", "polynomial verdict", "exponential verdict"} {
		if seen[kind] == 0 {
			t.Errorf("no case of %s among %v", kind, seen)
		}
	}
	t.Log(seen)
}

func contradicts(r *entropy.Result, truth *growth.Growth) bool {
	switch {
	case truth.Float() < r.LowerBound || truth.Float() > r.UpperBound:
		return true
	case r.Proved == entropy.ProvedFormula:
		return r.Growth.GeneratingFunction != truth.Factored()
	}
	return r.Proved != "" && (r.Verdict == entropy.Exponential) != (truth.Order == growth.Exponential)
}

func TestNoProofContradictsALongerRun(t *testing.T) { checkRandomProofs(t, 3, 50) }

// checkHard analyzes a system whose degrees obey no recurrence, or whose dimension is high.
func checkHard(t *testing.T, name string, fewestSteps int) {
	var expected map[string]struct {
		Degrees         []*big.Int
		Growth          float64
		DynamicalDegree string `json:"dynamical_degree"`
	}
	if err := json.Unmarshal(read(t, "testdata/hard/expected.json"), &expected); err != nil {
		t.Fatal(err)
	}
	want := expected[name]
	got := analyze(t, parse(t, string(read(t, "testdata/hard", name+".txt")), kahanmap.Options{}), entropy.Options{})
	checkPrefix(t, got.Degrees, want.Degrees)
	if got.Verdict != entropy.Exponential || len(got.Degrees) <= fewestSteps {
		t.Fatalf("%s is %s after %d terms: %v", name, got.Verdict, len(got.Degrees), got.Notes)
	}
	g := got.Growth
	switch {
	case want.DynamicalDegree != "":
		if !strings.HasPrefix(g.DynamicalDegree, want.DynamicalDegree) || g.Estimated || got.Proved != entropy.ProvedVerdict {
			t.Errorf("%s: %+v, proved %q; want exactly %s", name, g, got.Proved, want.DynamicalDegree)
		}
	case want.Growth != 0:
		if math.Abs(number(t, g.DynamicalDegree)-want.Growth) > 0.01 || !g.Estimated || got.Proved != "" {
			t.Errorf("%s: %+v, proved %q; want about %v", name, g, got.Proved, want.Growth)
		}
	}
}

func TestDegreesWithNoRecurrence(t *testing.T) {
	checkHard(t, "monomial-3", 400)
	checkHard(t, "no-recurrence-3", 400)
}

func TestMonomialMapsInAnySpelling(t *testing.T) {
	for text, want := range map[string]string{
		"x[n+1] x[n-1] = a q^n x[n]^3":                              "x^2 - 3*x + 1",
		"x[n+1] = (a x[n]/y[n] + 2 x[n]/y[n]); y[n+1] = -x[n] y[n]": "x^2 - 2",
		"x[n+1] = 3/x[n]^2":                                         "x - 2",
	} {
		got := analyze(t, parse(t, text, kahanmap.Options{}), entropy.Options{Steps: new(1), Trials: 1, SkipCertificate: true})
		if got.Growth == nil || got.Growth.MinimalPolynomial != want || !strings.Contains(got.Proof, "monomial") {
			t.Errorf("%s: %+v with %+v", text, got, got.Growth)
		}
	}
}
