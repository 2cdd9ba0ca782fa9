package entropy_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/internal/certificate"
	"github.com/algent/algent/entropy/internal/proof"
	"github.com/algent/algent/entropy/internal/singularity"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

const lorenz = "x' = s (y - x); y' = x (r - z) - y; z' = x y - b z"

func checkCertified(t *testing.T, name string, got *entropy.Result, degree float64) {
	t.Helper()
	if got.Proved != entropy.ProvedFormula || got.Certificate == nil || got.ProofAssumes != "" || !strings.Contains(got.Proof, "no computed degree") {
		t.Errorf("%s: proved %q by %q, assuming %q; %s", name, got.Proved, got.Proof, got.ProofAssumes, got.WhyUnproved)
		return
	}
	if got.LowerBound != degree || got.UpperBound != degree || got.Growth.ClosedForm != fmt.Sprintf("d_n = %v^n", degree) {
		t.Errorf("%s: %v <= λ <= %v, and %s", name, got.LowerBound, got.UpperBound, got.Growth.ClosedForm)
	}
	total := 0
	for _, factor := range got.Certificate.Factors {
		total += factor.Degree * factor.Multiplicity
	}
	if want := len(got.Certificate.Factors[0].Point) * (int(degree) - 1); total != want {
		t.Errorf("%s: the factors have degree %d, and the Jacobian %d", name, total, want)
	}
}

func TestOnlyStableMapsAreCertified(t *testing.T) {
	var cases map[string]struct {
		System string
		Degree float64
		Stable bool
	}
	if err := json.Unmarshal(read(t, "testdata/stable.json"), &cases); err != nil {
		t.Fatal(err)
	}
	all := references(t)
	for name, c := range cases {
		if known := all[c.System]; known != nil {
			c.System = known.text
		}
		got := analyze(t, parse(t, c.System, kahanmap.Options{}), entropy.Options{Effort: 10})
		if c.Stable {
			checkCertified(t, name, got, c.Degree)
		} else if got.Proved != "" || got.Certificate != nil || got.Verdict != entropy.Exponential || got.WhyUnproved == "" {
			t.Errorf("%s: %s, proved %q by %q", name, got.Verdict, got.Proved, got.Proof)
		}
	}
}

func TestCertificatesOfEveryKindOfMap(t *testing.T) {
	for text, degree := range map[string]float64{
		strings.Replace(lorenz, "r - z", "t - z", 1):                                               3,
		strings.Replace(lorenz, "r - z", "r(t) - z", 1):                                            3,
		lorenz + "; s = 10; r = 28; b = 8/3; h = 1/100":                                            3,
		lorenz + "; s = sqrt(2); b = root(w^3 - r w - 1, w)":                                       3,
		"x' = a (y - x) + w; y' = b x - x z - y; z' = x y - c z; w' = d w - x z":                   3, // two rows cancel
		"x = vector(5); x[i]' = polynomial(2, x), i = 1..3; x[i]' = polynomial(1, x), i = 4..5":    4,
		"x = vector(6); x[i]' = polynomial(2, x), i = 1..6":                                        6,
		"x[n+3] = (x[n+2]^2 + a[n] x[n+1] + q^n)/(x[n] + n)":                                       2,
		"x[n+1] = x[n]^2 + y[n] z[n]; y[n+1] = y[n]^2 + a x[n]; z[n+1] = z[n]^2 + x[n] y[n] + 1":   2, // not birational
		"x[n+1] = (x[n]^2 - y[n]^2)/(x[n] + y[n]) + y[n]^2; y[n+1] = z[n]; z[n+1] = x[n] + z[n]^2": 2, // a hidden common factor
		"x'' = 2 x^2 + t x + a x' + x'^2":                                                          2,
	} {
		checkCertified(t, text, analyze(t, parse(t, text, kahanmap.Options{}), entropy.Options{Steps: new(2)}), degree)
	}
}

// All of these have d_n = d_1^n for the steps that are asked for, and most lose that later.
func TestNoCertificateWhereAHypothesisFails(t *testing.T) {
	all := references(t)
	for _, c := range []struct {
		text, start, why string
		steps            int
	}{
		{text: all["euler-top"].text, steps: 2, why: "budget"},
		{text: all["painleve1"].text, steps: 1, why: "budget"},
		{text: all["suslov-4"].text, steps: 2, why: "budget"},
		{text: all["k-epsilon"].text + "\neps = 1/1000", steps: 2, why: "budget"},
		{text: "x[n+1] + x[n-1] = (a n + b)/x[n] + c", steps: 2, why: "budget"},
		{text: "x[n+1] = x[n-2] + (n - 40) x[n]^2", start: "0", steps: 9, why: "start"},
		{text: "x[n+1] = x[n-2] + x[n]^2 + (-1)^n", steps: 9, why: "periodic"},
	} {
		got := analyze(t, parse(t, c.text, kahanmap.Options{Start: c.start}), entropy.Options{Steps: &c.steps, Effort: 5})
		last := new(big.Int).Exp(got.Degrees[1], big.NewInt(int64(c.steps)), nil)
		if last.Cmp(got.Degrees[c.steps]) != 0 || got.Proved != "" || got.Certificate != nil {
			t.Errorf("%s: %v, proved %q by %q", c.text, got.Degrees, got.Proved, got.Proof)
		}
		if got.Verdict != entropy.Inconclusive && !strings.Contains(got.WhyUnproved, c.why) {
			t.Errorf("%s: unproved because %s", c.text, got.WhyUnproved)
		}
	}
}

func TestACertificateDependsOnNoSeed(t *testing.T) {
	first := analyze(t, parse(t, lorenz, kahanmap.Options{}), entropy.Options{Steps: new(3)})
	second := analyze(t, parse(t, lorenz, kahanmap.Options{Seed: 5}), entropy.Options{Steps: new(4), Seed: 5, Field: entropy.Q})
	if first.Certificate == nil || !reflect.DeepEqual(first.Certificate, second.Certificate) {
		t.Errorf("%+v and %+v", first.Certificate, second.Certificate)
	}
}

func TestInDimensionOneNothingCancels(t *testing.T) {
	got := analyze(t, parse(t, "x[n+1] = (x[n]^3 + a)/(x[n] + n)", kahanmap.Options{}), entropy.Options{Steps: new(2)})
	if got.Proved != entropy.ProvedFormula || got.LowerBound != 3 || !strings.Contains(got.ProofAssumes, "d_1") {
		t.Errorf("%+v", got)
	}
}

func TestConfinedSingularitiesGiveALowerBound(t *testing.T) {
	all := references(t)
	for text, want := range map[string]struct {
		bound    float64
		confined int // 0 if all factors are, which needs no certificate
	}{
		all["suslov-4"].text:                           {bound: 3, confined: 12},
		all["suslov-5"].text:                           {bound: 3, confined: 20},
		all["riccati-matrix-2x2"].text:                 {bound: 3, confined: 4},
		"x'' = -x - 2 l x y; y'' = -y - l (x^2 - y^2)": {bound: 2.296},
	} {
		got := analyze(t, parse(t, text, kahanmap.Options{}), entropy.Options{})
		if got.Proved != entropy.ProvedVerdict || got.LowerBound != want.bound || !strings.Contains(got.ProofAssumes, "patterns") {
			t.Errorf("%s: proved %q with λ >= %v; %s", text, got.Proved, got.LowerBound, got.WhyUnproved)
		}
		if (got.Certificate == nil) != (want.confined == 0) || got.Certificate != nil && got.Certificate.ConfinedDegree != want.confined {
			t.Errorf("%s: %+v", text, got.Certificate)
		}
	}
}

// The bound is tried here even where the fit says that there can be none.
func TestConfinementNeverOverstatesTheGrowth(t *testing.T) {
	tried := map[entropy.Verdict]int{}
	for name, want := range references(t) {
		m := ratmap.Of(want.parse(t))
		in, err := m.NewSource(0, "test").Draw()
		if err != nil || want.Verdict == "" || m.CheckStationary() != nil {
			continue
		}
		counter, err := singularity.NewCounter(t.Context(), in, singularity.Budget{Work: 1e9, Memory: 1 << 30})
		if err != nil {
			continue
		}
		degrees, err := counter.Degrees(t.Context(), 30)
		if err != nil {
			continue
		}
		classes, err := counter.Confined()
		if err != nil {
			t.Fatal(err)
		}
		if classes == nil {
			continue
		}
		tried[want.Verdict]++
		lower := proof.ByConfinement(classes, degrees).Lower
		if want.Verdict == entropy.Polynomial && lower > 0 || want.Verdict == entropy.Exponential && lower > number(t, want.DynamicalDegree) {
			t.Errorf("%s: λ >= %v from %+v", name, lower, classes)
		}
	}
	if tried[entropy.Polynomial] < 10 || tried[entropy.Exponential] < 3 {
		t.Errorf("only %v were tried", tried)
	}
}

// randomField is sparse and has small coefficients, so that many of them have a drop.
func randomField(rng *rand.Rand, dimension int) string {
	factor := func() string { return []string{"1", "x", "y", "z", "w"}[rng.IntN(dimension+1)] }
	text := []string{"", "h = 1;", "h = 2;"}[rng.IntN(3)]
	for _, x := range "xyzw"[:dimension] {
		text += fmt.Sprintf("%c' = 0", x)
		for range 2 + rng.IntN(3) {
			text += fmt.Sprintf(" + (%d)*%s*%s", []int{-2, -1, 1, 2, 3}[rng.IntN(5)], factor(), factor())
		}
		text += "\n"
	}
	return text
}

// The search is run on every field, and not only where the degrees invite it.
func checkRandomFields(t *testing.T, count int) {
	rng := rand.New(rand.NewPCG(24, 0))
	var certified, dropping, bounded int
	for round := range count {
		text := randomField(rng, 3+round%2)
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			continue // the step is singular
		}
		got, err := entropy.Analyze(t.Context(), system, entropy.Options{Engine: entropy.Singularity, Steps: new(40)})
		if err != nil || got.Degrees[1].Int64() == 1 {
			continue
		}
		drops := new(big.Int).Exp(got.Degrees[1], big.NewInt(40), nil).Cmp(got.Degrees[40]) != 0
		found, _ := certificate.Find(t.Context(), ratmap.Of(system), int(got.Degrees[1].Int64()), certificate.Spared{}, 1)
		switch {
		case drops && found != nil:
			t.Errorf("certified, but its degrees are %v:\n%s", got.Degrees, text)
		case drops:
			dropping++
		case found != nil:
			certified++
		}
		if strings.Contains(got.ProofAssumes, "patterns") {
			bounded++
			if got.Notes != nil || got.LowerBound > got.UpperBound || got.LowerBound > number(t, got.Growth.DynamicalDegree) && !got.Growth.Estimated {
				t.Errorf("λ >= %v, but its degrees are %v, and %q:\n%s", got.LowerBound, got.Degrees, got.Notes, text)
			}
		}
		if got.UpperBound == 0 {
			t.Errorf("a proof contradicts the degrees %v: %q\n%s", got.Degrees, got.Notes, text)
		}
	}
	t.Logf("%d certified; %d with a drop, of which %d have a lower bound", certified, dropping, bounded)
	if min(certified, dropping) < count/8 || bounded == 0 {
		t.Errorf("too few of one kind")
	}
}

func TestRandomFieldsWithADropAreNeverCertified(t *testing.T) { checkRandomFields(t, 200) }
