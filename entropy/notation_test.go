package entropy_test

import (
	"encoding/json"
	"math/big"
	"os"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func TestSystemsWithArrays(t *testing.T) { checkFolder(t, "testdata/notation/") }

func TestFieldsOfHigherDegree(t *testing.T) { checkFolder(t, "testdata/cubic/") }

func TestVerdictBelongsToTheLift(t *testing.T) {
	const quartic = "x'' = -x^3 - 3*x*y^2; y'' = -y^3 - 3*x^2*y"
	for _, c := range []struct {
		text  string
		given []string
		order int
	}{
		{quartic, nil, -1},
		{quartic, []string{"v = x^2", "w = y^2"}, -1},
		{quartic, []string{"v = (x + y)^2", "w = (x - y)^2"}, 2},
		{"x'' = -g*sin(x)", nil, 2},
	} {
		system, err := kahanmap.Parse(c.text, kahanmap.Options{Method: kahanmap.Lift, New: c.given})
		if err != nil {
			t.Fatal(err)
		}
		got, err := entropy.Analyze(t.Context(), system, entropy.Options{Trials: 1})
		if err != nil || got.Growth == nil || got.Growth.Order != c.order {
			t.Errorf("%s by %q: got %+v, %v, want the order %d", c.text, c.given, got, err, c.order)
		}
	}
}

// The degrees are those that a separate program on NTL found for the systems written out.
func checkFolder(t *testing.T, folder string) {
	var expected map[string]struct {
		Method  kahanmap.Method
		Verdict entropy.Verdict
		Degrees []*big.Int
	}
	data, err := os.ReadFile(folder + "expected.json")
	if err != nil || json.Unmarshal(data, &expected) != nil || len(expected) == 0 {
		t.Fatalf("cannot read the expected values: %v", err)
	}
	for name, want := range expected {
		text, err := os.ReadFile(folder + name)
		if err != nil {
			t.Fatal(err)
		}
		system, err := kahanmap.Parse(string(text), kahanmap.Options{Name: name, Method: want.Method})
		if err != nil {
			t.Fatal(err)
		}
		got, err := entropy.Analyze(t.Context(), system, entropy.Options{Trials: 1})
		if err != nil || got.Verdict != want.Verdict || len(got.Degrees) < len(want.Degrees) || !entropy.DegreesAgree(got.Degrees, want.Degrees) {
			t.Errorf("%s: got %+v, %v, want %+v", name, got, err, want)
		}
	}
}
