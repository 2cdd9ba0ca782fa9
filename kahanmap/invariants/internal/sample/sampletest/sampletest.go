// Package sampletest makes samples for tests.
package sampletest

import (
	"testing"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
)

// Systems have reflections, scalings, parameters, clocks and roots among them.
var Systems = []string{
	"x' = a y z; y' = b z x; z' = c x y",
	"x' = a x y + b y^2; y' = c x^2 - a y^2/2",
	"x[n+1] x[n-1] = a + x[n]",
	"x[n+1] + x[n-1] = sqrt(a) x[n]/(1 + x[n]^2)",
	"x' = a t y; y' = -t x",
}

// Draw returns a sample of a system.
func Draw(t *testing.T, text string, seed uint64) *sample.Sample {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := sample.NewModel(ratmap.Of(system), false)
	if err != nil {
		t.Fatal(err)
	}
	return model.Draw(model.Map.NewSource(seed, "test"), meter.New(t.Context(), meter.Unlimited))
}
