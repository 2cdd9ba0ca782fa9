package scan

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func TestMemoryChangesNoOutcome(t *testing.T) {
	// The generic degrees grow as n^2, and need more memory than the screen.
	system, err := kahanmap.Parse("x[n+1] x[n-1] = a + x[n]", kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	scanner, err := New(t.Context(), system, Plan{Vary: []string{"a=-2..2"}})
	if err != nil {
		t.Fatal(err)
	}
	run := func(memory int64, workers int) (*Tally, error) {
		tally, err := NewTally(scanner.Plan(), scanner.Generic())
		if err != nil {
			t.Fatal(err)
		}
		scanner.memory = memory
		return tally, scanner.Run(t.Context(), tally, Whole(), workers, nil)
	}
	want, _ := run(entropy.DefaultMemory, 1)
	if got, err := run(2*leastAnalysis, 100); err != nil || !reflect.DeepEqual(got.Summary(), want.Summary()) {
		t.Errorf("with little memory: %+v, %v", got.Summary(), err)
	}
	// This leaves the screen its room and the analysis of a = 0 none.
	got, err := run(scanner.screenMemory()+1, 2)
	if !errors.Is(err, entropy.ErrLimit) || !strings.Contains(err.Error(), "memory") || got.Count() != 2 {
		t.Errorf("with too little: %d samples and %v", got.Count(), err)
	}
	if _, err := run(1, 1); !errors.Is(err, entropy.ErrLimit) {
		t.Errorf("with none: %v", err)
	}
}

func TestALargeAnalysisGetsAllShares(t *testing.T) {
	const memory, screenBytes = 1 << 30, 1 << 20
	b, err := newBudget(memory, screenBytes, 8)
	if err != nil {
		t.Fatal(err)
	}
	var given []int64
	_, err = b.analyze(func(share int64) (Outcome, error) {
		given = append(given, share)
		if share < memory/2 {
			return Outcome{}, entropy.ErrLimit
		}
		return Outcome{}, nil
	})
	screens := int64(b.workers*b.screens) * screenBytes
	if err != nil || len(given) != 2 || 8*given[0]+screens > memory || given[1]+screens > memory {
		t.Errorf("shares %v beside %d bytes of screens: %v", given, screens, err)
	}
}
