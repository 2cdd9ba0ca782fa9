package entropy_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func explanation(t *testing.T, text string, seed uint64) []entropy.Hypersurface {
	t.Helper()
	options := entropy.Options{Engine: entropy.Singularity, Steps: new(10), Explain: true, Seed: seed, Trials: 1}
	return analyze(t, parse(t, text, kahanmap.Options{}), options).Hypersurfaces
}

// Which conjugates are apart depends on the prime, and the explanation must not.
func TestExplanations(t *testing.T) {
	for text, want := range map[string][]string{
		"x' = x^2 + t": nil,
		"x[n+1] + x[n-1] = x[n] + a/x[n]^2": {
			"x[n] = 0 | 1 of degree 1 | x takes the values 0, ∞², ∞², 0 | [4] 4",
		},
		"x[n+1] + x[n-1] = ((a*n + b)*x[n] + c)/(1 - x[n]^2)": {
			"x[n] - 1 = 0 | 1 of degree 1 | x takes the values 1, ∞, -1 | [3] 3",
			"x[n] + 1 = 0 | 1 of degree 1 | x takes the values -1, ∞, 1 | [3] 3",
		},
		"x[n+1]*x[n-1] = x[n] + a": {
			"x[n] + a = 0 | 1 of degree 1 | x takes the values -a, 0, -1, ∞, ∞, -1, 0, -a | [4 6 8] 8",
			"x[n-1] = 0 | 1 of degree 1 | x takes the values 0, *, ∞, ∞ | [2] 2",
			"infinity | 1 of degree 1 | x takes the values ∞, ∞, *, 0 | [2] 2",
		},
		"x[n+1] + x[n-1] = a*x[n]/(1 + x[n]^2)": {
			"x[n]^2 + 1 = 0 | 2 of degree 1 | x takes the values const, ∞, const | [3] 3",
		},
		"x[n+1] + x[n-1] = x[n]^2 + a": {
			"infinity | 1 of degree 1 | x takes the values ∞, ∞, ∞², ∞⁴, ∞⁸, ∞¹⁶, ∞³², ∞⁶⁴, ∞¹²⁸, ∞²⁵⁶, ... | [] 0",
		},
		// Here x runs through y, ∞, -y, ∞, y.
		"x[n+1] + x[n-1] = a/(x[n] - y[n]); y[n+1] = y[n]": {
			"x[n] - y[n] = 0 | 1 of degree 1 | x takes the values *, *, ∞, *, ∞, *, *; y takes the values *, *, *, *, *, * | [3 5] 5",
		},
		// The four planes are 2/h = ±√(ab)·z ± √(ac)·y ± √(bc)·x with an even number of minus signs.
		"x' = a*y*z; y' = b*z*x; z' = c*x*y": {
			"b^2*c^2*h^4*x^4 - 2*a*b*c^2*h^4*x^2*y^2 - 2*a*b^2*c*h^4*x^2*z^2 - 8*b*c*h^2*x^2 - 16*a*b*c*h^3*x*y*z" +
				" + a^2*c^2*h^4*y^4 - 2*a^2*b*c*h^4*y^2*z^2 - 8*a*c*h^2*y^2 + a^2*b^2*h^4*z^4 - 8*a*b*h^2*z^2 + 16 = 0 | 4 of degree 1 | " +
				"(x, y, z) takes the values (*, *, *), (const, const, const), (const, const, const), (*, *, *) | [3] 3",
		},
	} {
		for seed := range uint64(4) {
			var got []string
			for _, h := range explanation(t, text, seed) {
				if h.AtInfinity {
					h.Equation += "infinity"
				}
				orbit := fmt.Sprintf("%s | %v %d", h.Pattern, h.Cancellations, h.ConfinedAt)
				got = append(got, fmt.Sprintf("%s | %d of degree %d | %s", h.Equation, h.Count, h.Degree, orbit))
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s with seed %d gives\n%s\nwant\n%s", text, seed, strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		}
	}
}

func TestCountingRespectsMemory(t *testing.T) {
	system := parse(t, "x[n+1] + x[n-1] = x[n] + a/x[n]^2", kahanmap.Options{})
	options := entropy.Options{Engine: entropy.Singularity, Steps: new(5000), Memory: 1 << 20}
	got, err := entropy.Analyze(t.Context(), system, options)
	if !errors.Is(err, entropy.ErrLimit) || !strings.Contains(err.Error(), "memory") || len(got.Degrees) < 100 {
		t.Errorf("got %v", err)
	}
}
