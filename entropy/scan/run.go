package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
)

// queuedSpans keeps the workers fed.
const queuedSpans = 64

// Batch is finished work: the samples from From up to, but without, To. Those
// that it does not list are ordinary.
type Batch struct {
	From    int64     `json:"from"`
	To      int64     `json:"to"`
	Special []Finding `json:"special,omitempty"`
}

// Finding is the outcome of one sample.
type Finding struct {
	Sample int64 `json:"sample"`
	Outcome
}

// Run classifies the samples of a shard that the tally lacks, and adds them to
// it. If keep is not nil it gets each batch first, one at a time, also when the
// context ends. The number of workers has no effect on the tally.
//
// A sample that needs more than the scanner's memory is left unfinished, and
// ends the run with an error that wraps entropy.ErrLimit.
func (s *Scanner) Run(ctx context.Context, tally *Tally, shard Shard, workers int, keep func(Batch) error) error {
	options, err := entropy.Options{Workers: workers}.WithDefaults()
	if err != nil {
		return err
	}
	if !shard.Valid() {
		return fmt.Errorf("there is no shard %s", shard)
	}
	budget, err := newBudget(s.memory, s.screenMemory(), options.Workers)
	if err != nil {
		return err
	}
	var mu sync.Mutex
	emit := func(b Batch) error {
		mu.Lock()
		defer mu.Unlock()
		if keep != nil {
			if err := keep(b); err != nil {
				return err
			}
		}
		return tally.Add(b)
	}
	done := slices.Clone(tally.done)
	todo := make(chan span, queuedSpans)
	group, working := errgroup.WithContext(ctx)
	for range budget.workers {
		group.Go(func() error {
			w := newWorker(s, budget)
			for samples := range todo {
				if err := w.run(working, samples, emit); err != nil {
					return err
				}
			}
			return nil
		})
	}
	s.deal(working, todo, shard, done)
	return cmp.Or(group.Wait(), ctx.Err())
}

// deal sends the samples of a shard that are not done, and closes the channel.
func (s *Scanner) deal(ctx context.Context, todo chan<- span, shard Shard, done spans) {
	defer close(todo)
	for block := range shard.blocks(s.grid.size) {
		for _, gap := range done.gaps(block) {
			select {
			case todo <- gap:
			case <-ctx.Done():
				return
			}
		}
	}
}
