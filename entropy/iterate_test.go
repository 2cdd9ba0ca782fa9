package entropy_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
)

func TestWorkersWithinATrialChangeNothing(t *testing.T) {
	for name, steps := range map[string]int{"generic-2": 16, "suslov-4": 9} {
		system := references(t)[name].parse(t)
		options := entropy.Options{Engine: entropy.Iterate, Steps: &steps, Trials: 1, Workers: 1}
		want, err := entropy.Analyze(t.Context(), system, options)
		if err != nil {
			t.Fatal(err)
		}
		options.Workers = 5
		if got, err := entropy.Analyze(t.Context(), system, options); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s with 5 workers: %+v, %v", name, got, err)
		}
	}
}

func TestIterationStopsWithinItsMemory(t *testing.T) {
	system := references(t)["generic-2"].parse(t)
	for _, c := range []struct {
		options entropy.Options
		least   int // steps
	}{
		{options: entropy.Options{Memory: 1}},
		{options: entropy.Options{Memory: 2 << 20}, least: 10},
		{options: entropy.Options{Memory: 16 << 20, Steps: new(22)}, least: 14},
		{options: entropy.Options{Memory: 1 << 20, Steps: new(9), Field: entropy.Q}, least: 4},
	} {
		c.options.Engine = entropy.Iterate
		result, err := entropy.Analyze(t.Context(), system, c.options)
		if !errors.Is(err, entropy.ErrLimit) || !strings.Contains(err.Error(), "memory") {
			t.Fatalf("in %d bytes: %v", c.options.Memory, err)
		}
		last := len(result.Degrees) - 1
		if last < c.least || result.Degrees[last].Int64() != 1<<last {
			t.Errorf("in %d bytes: %v", c.options.Memory, result.Degrees)
		}
	}
}
