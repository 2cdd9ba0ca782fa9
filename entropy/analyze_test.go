package entropy_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func TestStepHundredIsCounted(t *testing.T) {
	all := references(t)
	for want, system := range map[string]*kahanmap.System{
		"1003801944540969226171171211170852098045001": all["hietarinta-viallet"].parse(t),
		"1500338122237010164320":                      all["k-epsilon"].parse(t, "eps = 1/25"),
		new(big.Int).Lsh(big.NewInt(1), 100).String(): all["henon"].parse(t),
	} {
		if got := analyze(t, system, entropy.Options{Steps: new(100)}); got.Degrees[100].String() != want || got.Counted != 100 {
			t.Errorf("d_100 = %s, counted to %d; want %s", got.Degrees[100], got.Counted, want)
		}
	}
}

func TestLateDropIsFollowedUntilConfirmed(t *testing.T) {
	system := references(t)["k-epsilon"]
	for m, want := range map[int]string{25: "1.61803132285883593937999375091", 55: "1.61803398874846"} {
		got := analyze(t, system.parse(t, fmt.Sprint("eps = 1/", m)), entropy.Options{})
		if got.Growth == nil || !strings.HasPrefix(got.Growth.DynamicalDegree, want) || len(got.Degrees) < 2*m+10 {
			t.Errorf("eps = 1/%d: %+v after %d terms", m, got.Growth, len(got.Degrees))
		}
	}
}

func TestOtherSystems(t *testing.T) {
	var chain strings.Builder
	for i := range 12 {
		fmt.Fprintf(&chain, "x%d' = x%[1]d*(x%d - x%d)\n", i, (i+1)%12, (i+11)%12)
	}
	// This is 0 modulo every prime that has the longest transforms.
	product := big.NewInt(1)
	for p := int64(1<<29 + 1); p < 1<<30; p += 1 << 20 {
		if big.NewInt(p).ProbablyPrime(0) {
			product.Mul(product, big.NewInt(p))
		}
	}
	for _, c := range []struct {
		text, degrees string
		verdict       entropy.Verdict
	}{
		{"x[n+1] = 2x[n] + 1", "[1 1 1 1 1]", entropy.Polynomial},
		{"x[n+1] = x[n]^2 + c", "[1 2 4 8 16]", entropy.Exponential},
		{"x[n+1] x[n-1] = (1 + q^n x[n])/x[n]^2", "[1 4 8 12 18]", entropy.Polynomial},
		{"x[n+1] + x[n-1] = (a + b n + c (-1)^n)/x[n] - x[n] + d", "[1 2 4 8 13]", entropy.Polynomial},
		{"x[n+1] x[n-1] = c d (x[n] - a q^n)(x[n] - b q^n)/((x[n] - c)(x[n] - d))", "[1 4 10 20 33]", entropy.Polynomial},
		{"x[n+1] + x[n-1] = a[n]/x[n] + c", "[1 2 4 7 12]", entropy.Exponential},
		{"x[n+8] x[n] = x[n+7] x[n+1] + x[n+6] x[n+2] + x[n+5] x[n+3] + x[n+4]^2", "[1 2 3 4 5 7 9 12 16 21 27 35]", ""},
		{"x[n+12] = x[n]^2 + x[n+1]", "[1 2 2 2 2]", entropy.Exponential},
		{"x[n+1] x[n-1] = x[n] + 1 + " + product.String(), "[1 2 2 3 4]", entropy.Polynomial},
		{"x[n+1] = x[n] + " + product.String() + " x[n]^2", "[1 2 4 8 16]", entropy.Exponential},
		{"x[n+1] = x[n] + (sqrt(2) sqrt(3) sqrt(5) - sqrt(30)) x[n]^2 + sqrt(7)", "[1 1 1 1 1]", entropy.Polynomial},
		{"x[n+1] = x[n] + (sqrt(a)^2 - a) x[n]^2 + sqrt(a)", "[1 1 1 1 1]", entropy.Polynomial},
		{chain.String(), "[1 12 133]", ""},
	} {
		t.Run(c.text[:min(len(c.text), 50)], func(t *testing.T) {
			t.Parallel()
			terms, options := len(strings.Fields(c.degrees)), entropy.Options{}
			if c.verdict == "" {
				options.Steps = new(terms - 1)
			}
			got := analyze(t, parse(t, c.text, kahanmap.Options{}), options)
			if fmt.Sprint(got.Degrees[:terms]) != c.degrees || c.verdict != "" && got.Verdict != c.verdict {
				t.Errorf("%v, %s; %v", got.Degrees[:terms], got.Verdict, got.Notes)
			}
		})
	}
}

func TestFixedStart(t *testing.T) {
	const text = "x[n+1] = x[n] + (n - 2) x[n]^2"
	for _, field := range []entropy.Field{entropy.Fp, entropy.Q} {
		got := analyze(t, parse(t, text, kahanmap.Options{Start: "0"}), entropy.Options{Steps: new(4), Field: field})
		if fmt.Sprint(got.Degrees) != "[1 2 4 4 8]" {
			t.Errorf("over %s: %v", field, got.Degrees)
		}
	}
	for text, want := range map[string]error{"x[n+1] = x[n]/(n - 2)": kahanmap.ErrDivisionByZero, "x[n+1] = (n - 2) x[n] + 1": kahanmap.ErrNotDominant} {
		_, err := entropy.Analyze(t.Context(), parse(t, text, kahanmap.Options{Start: "0"}), entropy.Options{})
		if !errors.Is(err, want) || !strings.Contains(err.Error(), "at step 3") {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestLeapOverALateCancellation(t *testing.T) {
	// Nothing cancels here until the degree is in the thousands.
	system := parse(t, "x' = x^2 + y; y' = y^2 - 11 x y", kahanmap.Options{})
	want := analyze(t, system, entropy.Options{Engine: entropy.Singularity, Steps: new(14)}).Degrees
	checkPrefix(t, analyze(t, system, entropy.Options{Engine: entropy.Iterate, Steps: new(14)}).Degrees, want)
	if want[11].Int64() != 1<<11 || want[14].Int64() >= 1<<14 {
		t.Errorf("this map is no test of a leap: %v", want)
	}
}

func TestSingularityEngineDeclines(t *testing.T) {
	for text, reason := range map[string]string{
		"x[n+1] = x[n]^2 + c":                              "the map is not birational",
		"x[n+1] = x[n] y[n]^2; y[n+1] = x[n]^3 y[n]":       "the map is not birational",
		"1/(x[n+1] - 1) = 1/(x[n-1] - 1) + 1/(x[n] - 1)^2": "precision",
	} {
		system := parse(t, text, kahanmap.Options{})
		if _, err := entropy.Analyze(t.Context(), system, entropy.Options{Engine: entropy.Singularity, Trials: 1}); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: the engine gives %v", text, err)
		}
		if got := analyze(t, system, entropy.Options{Trials: 1}); len(got.Notes) != 1 || !strings.Contains(got.Notes[0], reason) || got.Verdict != entropy.Exponential {
			t.Errorf("%s: auto gives %s, %q", text, got.Verdict, got.Notes)
		}
	}
}

func TestResultsRepeat(t *testing.T) {
	system := references(t)["painleve4-autonomized-i"].parse(t)
	if one, many := analyze(t, system, entropy.Options{Workers: 1, Trials: 3}), analyze(t, system, entropy.Options{Workers: 3, Trials: 3}); !reflect.DeepEqual(one, many) {
		t.Errorf("%+v differs from %+v", one, many)
	}
}

func TestCancellationKeepsWhatIsKnown(t *testing.T) {
	for _, engine := range []entropy.Engine{entropy.Iterate, entropy.Singularity} {
		ctx, cancel := context.WithCancel(t.Context())
		got, err := entropy.Analyze(ctx, references(t)["k-epsilon"].parse(t), entropy.Options{Progress: func(e entropy.Engine, step int) {
			if e == engine && step > 5 {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) || fmt.Sprint(got.Degrees[:6]) != "[1 2 4 7 12 20]" || len(got.Degrees) > 21 {
			t.Errorf("%+v, %v", got, err)
		}
	}
}

func TestDegreeLimitKeepsWhatIsKnown(t *testing.T) {
	got, err := entropy.Analyze(t.Context(), parse(t, "x[n+1] = x[n]^300 + c", kahanmap.Options{}), entropy.Options{Steps: new(9), Trials: 1})
	if !errors.Is(err, entropy.ErrLimit) || fmt.Sprint(got.Degrees) != "[1 300 90000]" {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestCountingGoesOnWhereIterationLacksMemory(t *testing.T) {
	options := entropy.Options{Memory: 1 << 20}
	got := analyze(t, references(t)["henon"].parse(t), options)
	if got.Counted != 60 || got.Iterated >= 14 {
		t.Errorf("iterated to %d and counted to %d", got.Iterated, got.Counted)
	}
	got, err := entropy.Analyze(t.Context(), parse(t, "x[n+1] = x[n]^2 + c", kahanmap.Options{}), options)
	if !errors.Is(err, entropy.ErrLimit) || !strings.Contains(err.Error(), "memory") || len(got.Degrees) != got.Iterated+1 {
		t.Errorf("without counting: %+v, %v", got, err)
	}
}
