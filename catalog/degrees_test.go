package catalog_test

import (
	"encoding/json"
	"math/big"
	"os"
	"slices"
	"testing"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// The reference degrees are those that a separate program on NTL computed.
func TestSystemsHaveTheirReferenceDegrees(t *testing.T) {
	const mostTerms, highestDegree = 14, 600
	var references map[string]struct{ Degrees []*big.Int }
	for _, folder := range []string{"paper", "literature"} {
		text, err := os.ReadFile("../entropy/testdata/reference/" + folder + "/expected.json")
		if err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(text, &references); err != nil {
			t.Fatal(err)
		}
	}
	for name, reference := range references {
		want := reference.Degrees[:min(len(reference.Degrees), mostTerms)]
		want = slices.DeleteFunc(want, func(d *big.Int) bool { return d.Int64() > highestDegree })
		text, err := catalog.Text(name)
		if err != nil {
			t.Fatal(err)
		}
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, err := entropy.Analyze(t.Context(), system, entropy.Options{Engine: entropy.Iterate, Steps: new(len(want) - 1), Trials: 1})
		if err != nil || len(got.Degrees) != len(want) || !entropy.DegreesAgree(got.Degrees, want) {
			t.Errorf("%s: got %+v, %v, want the degrees %v", name, got, err, want)
		}
	}
}
