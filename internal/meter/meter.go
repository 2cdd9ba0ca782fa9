// Package meter bounds long computations. A meter counts operations and never time,
// so that a result does not depend on the machine. The unit is about one product in
// F_p, or a nanosecond. Each package names the costs of its own steps.
package meter

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/internal/expr"
)

// ErrSpent reports work that its allowance does not cover.
var ErrSpent = errors.New("the work passed its budget")

// Unlimited is an allowance that no computation uses up.
const Unlimited = 1 << 61

// Meter is an allowance of work, which also ends with a context. It is not safe for
// concurrent use.
type Meter struct {
	ctx          context.Context
	spent, limit int64
}

// New returns a meter that allows so much work.
func New(ctx context.Context, allowed int64) *Meter { return &Meter{ctx: ctx, limit: allowed} }

// Beside returns a separate meter that ends with the same context.
func (m *Meter) Beside(allowed int64) *Meter { return New(m.ctx, allowed) }

// Spent returns all the work so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left returns the work that is still allowed.
func (m *Meter) Left() int64 { return m.limit - m.spent }

// Allow sets what is left.
func (m *Meter) Allow(work int64) { m.limit = m.spent + work }

// Limit lowers what is left to at most so much.
func (m *Meter) Limit(work int64) { m.Allow(min(work, m.Left())) }

// Spend pays for work. If too little is left it returns ErrSpent and takes nothing, so
// that smaller work may go on. Once the context has ended it returns its error.
func (m *Meter) Spend(work int) error {
	if int64(work) > m.Left() {
		return cmp.Or(m.ctx.Err(), ErrSpent)
	}
	m.spent += int64(work)
	return m.ctx.Err()
}

// Charge is Spend for code that unwinds through expr.Fail. The counts multiply the cost.
func (m *Meter) Charge(cost int, counts ...int) {
	for _, count := range counts {
		cost *= count
	}
	expr.Check(m.Spend(cost))
}

// GiveUp ends the work of the innermost Within, as a spent allowance would.
func GiveUp() { expr.Fail(ErrSpent) }

// Within runs work that calls Charge, under an allowance of its own, and reports
// whether that was enough. The work counts against the outer allowance afterwards.
func (m *Meter) Within(allowed int64, work func()) bool {
	outer := m.limit
	m.Allow(allowed)
	err := expr.Try(work)
	m.limit = outer
	if !errors.Is(err, ErrSpent) {
		expr.Check(err)
	}
	return err == nil
}

// Unmetered runs work that counts against no allowance.
func (m *Meter) Unmetered(work func()) {
	before := *m
	m.Allow(Unlimited)
	work()
	*m = before
}

// InParallel runs so many parts of a task. Each has a meter of its own with all that
// is left, so the outcome does not depend on the workers.
func (m *Meter) InParallel(count, workers int, part func(i int, m *Meter) error) error {
	forks := slices.Repeat([]Meter{*m}, count)
	failures := make([]error, count)
	Each(count, workers, func(i int) { failures[i] = part(i, &forks[i]) })
	before := m.spent
	for _, fork := range forks {
		m.spent += fork.spent - before
	}
	return cmp.Or(append(failures, m.Spend(0))...)
}

// Each calls work for 0 to count-1, so many at once.
func Each(count, workers int, work func(i int)) {
	var group errgroup.Group
	group.SetLimit(workers)
	for i := range count {
		if count == 1 || workers == 1 {
			work(i)
			continue
		}
		group.Go(func() error {
			work(i)
			return nil
		})
	}
	_ = group.Wait() // the work keeps its own errors
}
