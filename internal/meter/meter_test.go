package meter

import (
	"context"
	"errors"
	"testing"

	"github.com/algent/algent/internal/expr"
)

func TestWhatIsRefusedCostsNothing(t *testing.T) {
	m := New(t.Context(), 10)
	if m.Spend(7) != nil || !errors.Is(m.Spend(4), ErrSpent) || m.Spend(3) != nil || m.Spent() != 10 {
		t.Errorf("spent %d", m.Spent())
	}
}

func TestWithinCountsAfterwards(t *testing.T) {
	m := New(t.Context(), 100)
	if !m.Within(50, func() { m.Charge(5, 2, 3) }) || m.Within(50, func() { m.Charge(51) }) || m.Within(50, GiveUp) {
		t.Error("the allowance of 50 is not kept")
	}
	m.Unmetered(func() { m.Charge(1000) })
	if m.Left() != 70 {
		t.Errorf("%d is left", m.Left())
	}
}

func TestAnEndedContextIsNoSpentAllowance(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := New(ctx, 100)
	if err := expr.Try(func() { m.Within(50, func() { m.Charge(51) }) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWorkersDoNotChangeTheOutcome(t *testing.T) {
	for _, workers := range []int{1, 3} {
		m := New(t.Context(), 100)
		err := m.InParallel(4, workers, func(_ int, part *Meter) error { return part.Spend(30) })
		if !errors.Is(err, ErrSpent) || m.Spent() != 120 {
			t.Errorf("%d workers: %v after %d", workers, err, m.Spent())
		}
	}
}
