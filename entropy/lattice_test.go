package entropy_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

type latticeReference struct {
	Verdict    entropy.Verdict
	Directions map[kahanmap.Direction][]*big.Int
}

// checkLattices stops at the reference's last step, unless it is to go on to the verdict.
func checkLattices(t *testing.T, toVerdict bool) {
	var all map[string]latticeReference
	if err := json.Unmarshal(read(t, "testdata/lattice/expected.json"), &all); err != nil || len(all) == 0 {
		t.Fatal(err)
	}
	for name, want := range all {
		t.Run(name, func(t *testing.T) {
			var options entropy.Options
			if !toVerdict {
				options = entropy.Options{Trials: 1, Steps: new(len(want.Directions["++"]) - 1)}
			}
			got := analyze(t, parse(t, string(read(t, "testdata/lattice", name+".txt")), kahanmap.Options{}), options)
			if len(got.Directions) != len(want.Directions) {
				t.Fatalf("%d directions, want %d", len(got.Directions), len(want.Directions))
			}
			for _, d := range append(got.Directions, entropy.Directed{Direction: got.Fastest, Result: got}) {
				checkPrefix(t, d.Degrees, want.Directions[d.Direction])
				isEarly := !toVerdict && d.Verdict == entropy.Inconclusive && want.Verdict == entropy.Exponential
				if d.Verdict != want.Verdict && !isEarly || d.Proved != "" || d.UpperBound != 0 {
					t.Errorf("%s: %s, proved %q, at most %g", d.Direction, d.Verdict, d.Proved, d.UpperBound)
				}
			}
		})
	}
}

func TestLatticeReferences(t *testing.T) { checkLattices(t, false) }

const (
	potentialKdV = "(u - u_12)*(u_1 - u_2) = "
	parities     = "; F = (1 + (-1)^m)/2; G = (1 - (-1)^m)/2"
)

func TestLatticeCoefficients(t *testing.T) {
	for text, want := range map[string]string{
		potentialKdV + "a*(-1)^n + q^m + n^2":                          "1 2 4 7 11 16 22",
		potentialKdV + "p[n+1] - p[m]":                                 "1 2 4 7 11 16 22",
		potentialKdV + "a + (-1)^(n+m)":                                "1 2 4 8 16 32 64",
		potentialKdV + "a[n,m]":                                        "1 2 4 8 16 32 64",
		potentialKdV + "a[n-m]":                                        "1 2 4 8 16 32 64",
		potentialKdV + "a[m-n+1]":                                      "1 2 4 8 16 32 64",
		potentialKdV + "2^n - 2^m":                                     "1 2 4 7 11 16 22",
		potentialKdV + "q^(n+m)":                                       "1 2 4 8 16 32 64",
		"u_12 - u = a[n+1]/u_1 - a[n]/u_2":                             "1 3 7 13 21 31 43",
		"u_12 - u = a[n+1,m]/u_1 - a[n,m+1]/u_2; a[n,m] = f[n] + g[m]": "1 3 7 13 21 31 43",
		"u_12 - u = a[n+1,m]/u_1 - a[n,m+1]/u_2; a[n,m] = f[n]*g[m]":   "1 3 7 15 31 63 127",
		// The trapezoidal H1 equation, which is linearizable.
		"(u - u_1)*(u_2 - u_12) = a + e*(F*u_2*u_12 + G*u*u_1)" + parities: "1 2 4 5 7 8 10",
	} {
		for field, steps := range map[entropy.Field]int{entropy.Fp: 6, entropy.Q: 4} {
			got := analyze(t, parse(t, text, kahanmap.Options{Direction: "++"}), entropy.Options{Steps: &steps, Trials: 1, Field: field})
			if fmt.Sprint(got.Degrees) != fmt.Sprint(strings.Fields(want)[:steps+1]) {
				t.Errorf("%s over %s: %v, want %s", text, field, got.Degrees, want)
			}
		}
	}
}

func TestTheFastestDirectionSpeaksForTheWhole(t *testing.T) {
	// By step 12 only two directions have shown their recurrence.
	system := parse(t, "u*u_1*u_2*u_12 + u_1 + u_2 = 0", kahanmap.Options{})
	got := analyze(t, system, entropy.Options{Steps: new(12), Trials: 1})
	if got.Directions[1].Verdict != entropy.Polynomial || got.Verdict != entropy.Inconclusive || got.Fastest != "++" {
		t.Errorf("%s in the direction %s", got.Verdict, got.Fastest)
	}
	// Here +- has the lower degrees at first, and the higher entropy.
	got = analyze(t, parse(t, "u_12 = u*u_1 + u_2", kahanmap.Options{}), entropy.Options{Steps: new(10), Trials: 1})
	if got.Fastest != "+-" || got.Growth.MinimalPolynomial != "x - 2" || got.Directions[0].Growth.MinimalPolynomial != "x^2 - x - 1" {
		t.Errorf("%+v in the direction %s", got.Growth, got.Fastest)
	}
	// The first sign is that of n, wherever the text puts it.
	got = analyze(t, parse(t, "u[m+1,n+1] = u[m,n]*u[m,n+1] + u[m+1,n]", kahanmap.Options{}), entropy.Options{Steps: new(10), Trials: 1})
	if got.Fastest != "+-" {
		t.Errorf("with m first, the fastest direction is %s", got.Fastest)
	}
}

func TestSystemThatIsLinearOnlyInTurn(t *testing.T) {
	const sides = "f = u + u_1*v_2; g = v - u_2/v_1; "
	options := entropy.Options{Steps: new(4), Trials: 1}
	got := analyze(t, parse(t, sides+"v_12*(u_12 + 1) = f; v_12*(u_12 - 1) = g", kahanmap.Options{Direction: "++"}), options)
	want := analyze(t, parse(t, sides+"v_12 = (f - g)/2; u_12 = (f + g)/(f - g)", kahanmap.Options{Direction: "++"}), options)
	checkPrefix(t, got.Degrees, want.Degrees)
	_, err := kahanmap.Parse(sides+"v_12*u_12 = f; v_12 + u_12 = g", kahanmap.Options{Direction: "++"})
	if !errors.Is(err, kahanmap.ErrNoCorner) {
		t.Errorf("two solutions give %v", err)
	}
}

func TestSystemsOffOneSquare(t *testing.T) {
	const (
		toda       = "q[n,m+1] + e[n-1,m+1] = q[n,m] + e[n,m]; q[n,m+1]*e[n,m+1] = q[n+1,m]*e[n,m]"
		yangBaxter = "u[n+1,m] = v[n,m] + f; v[n,m+1] = u[n,m] + f; f = c[n,m]/(u[n,m] - v[n,m])"
	)
	for text, want := range map[string]string{toda: "[+- -+]", yangBaxter + "; c[n,m] = p[n] - q[m]": "[++ +- -+ --]"} {
		system := parse(t, text, kahanmap.Options{})
		directions := fmt.Sprint(system.Describe().Lattice.Directions)
		if got := analyze(t, system, entropy.Options{Trials: 1}); got.Verdict != entropy.Polynomial || directions != want {
			t.Errorf("%s: %s in the directions %s, want %s", text, got.Verdict, directions, want)
		}
	}
	for text, direction := range map[string]kahanmap.Direction{toda + " + b": "-+", yangBaxter: "++"} {
		if got := analyze(t, parse(t, text, kahanmap.Options{Direction: direction}), entropy.Options{Trials: 1}); got.Verdict != entropy.Exponential {
			t.Errorf("%s: %s", text, got.Verdict)
		}
	}
}

func TestLatticeLimits(t *testing.T) {
	system := parse(t, potentialKdV+"a[n,m]", kahanmap.Options{})
	for _, options := range []entropy.Options{{Engine: entropy.Singularity}, {Explain: true}, {In: "u"}} {
		if _, err := entropy.Analyze(t.Context(), system, options); !errors.Is(err, kahanmap.ErrLattice) {
			t.Errorf("%+v gives %v", options, err)
		}
	}
	got, err := entropy.Analyze(t.Context(), system, entropy.Options{Steps: new(30), Trials: 1, Memory: 8 << 20})
	if !errors.Is(err, entropy.ErrLimit) || !strings.Contains(err.Error(), "memory") || len(got.Directions) != 4 {
		t.Fatalf("got %v", err)
	}
	for _, d := range got.Directions {
		if !strings.HasPrefix(fmt.Sprint(d.Degrees), "[1 2 4 8 16 32 64 ") {
			t.Errorf("%s reaches only %v", d.Direction, d.Degrees)
		}
	}

	// The directions that were not reached must not pass for polynomial.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	begun := 0
	got, err = entropy.Analyze(ctx, parse(t, potentialKdV+"1", kahanmap.Options{}), entropy.Options{Progress: func(_ entropy.Engine, step int) {
		if step == 1 {
			if begun++; begun == 2 {
				cancel()
			}
		}
	}})
	if !errors.Is(err, context.Canceled) || got.Directions[0].Verdict != entropy.Polynomial || got.Verdict != entropy.Inconclusive {
		t.Errorf("interrupted: %s, %v", got.Verdict, err)
	}
}

// A coefficient such as 1 - (-1)^n is zero at a generic start, and is not zero.
func TestCoefficientThatVanishesAtSomeSteps(t *testing.T) {
	for coefficient, want := range map[string]string{
		"1 + (-1)^n":               "[1 2 2 4 4 8 8]",
		"1 - (-1)^n":               "[1 1 2 2 4 4 8]",
		"2^n - (-2)^n":             "[1 1 2 2 4 4 8]",
		"sin(pi*n/2)":              "[1 1 2 2 4 4 8]",
		"1 - cos(2*pi*n/3)":        "[1 1 2 4 4 8 16]",
		"(-1)^n*(-1)^n - 1":        "[1 1 1 1 1 1 1]",
		"q^n*q^(-n)*4^n - 2^(2*n)": "[1 1 1 1 1 1 1]",
	} {
		for _, text := range []string{"x[n+1] = x[n] + (%s)*x[n]^2", "x[n+1]/x[n] - (%s)*x[n] = 1"} {
			got := analyze(t, parse(t, fmt.Sprintf(text, coefficient), kahanmap.Options{}), entropy.Options{Steps: new(6)})
			if fmt.Sprint(got.Degrees) != want {
				t.Errorf("%s with %s: %v, want %s", text, coefficient, got.Degrees, want)
			}
		}
	}
}
