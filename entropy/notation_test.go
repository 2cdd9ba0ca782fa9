package entropy_test

import (
	"encoding/json"
	"math/big"
	"os"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// The degrees are those that a separate program on NTL found for the systems written out.
func TestSystemsWithArrays(t *testing.T) {
	const folder = "testdata/notation/"
	var expected map[string]struct {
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
		system, err := kahanmap.Parse(string(text), kahanmap.Options{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		got, err := entropy.Analyze(t.Context(), system, entropy.Options{Trials: 1})
		if err != nil || got.Verdict != want.Verdict || len(got.Degrees) < len(want.Degrees) || !entropy.DegreesAgree(got.Degrees, want.Degrees) {
			t.Errorf("%s: got %+v, %v, want %+v", name, got, err, want)
		}
	}
}
