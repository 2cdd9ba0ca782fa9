package scan

import (
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
)

// Tally collects finished samples. An ordinary sample costs it no memory, and a
// special one eight bytes.
type Tally struct {
	plan     Plan
	grid     *Grid
	done     spans
	count    int64
	outcomes []Outcome // each once; the first is the generic one
	known    map[string]uint32
	special  []special
}

type special struct{ sample, outcome uint32 }

// NewTally returns an empty tally for a Scanner's Plan and Generic.
func NewTally(plan Plan, generic Outcome) (*Tally, error) {
	grid, err := NewGrid(plan.Vary, plan.Random, plan.Seed)
	if err != nil {
		return nil, err
	}
	if err := generic.check(); err != nil {
		return nil, err
	}
	return &Tally{plan: plan, grid: grid, outcomes: []Outcome{generic}, known: map[string]uint32{}}, nil
}

// Plan returns the plan of the scan.
func (t *Tally) Plan() Plan { return t.plan }

// Grid returns the grid of the scan.
func (t *Tally) Grid() *Grid { return t.grid }

// Count is the number of finished samples.
func (t *Tally) Count() int64 { return t.count }

// Missing is the number of a shard's samples that are not finished.
func (t *Tally) Missing(shard Shard) (count int64) {
	for block := range shard.blocks(t.grid.size) {
		for _, gap := range t.done.gaps(block) {
			count += gap.to - gap.from
		}
	}
	return count
}

// Add takes in a batch, except for samples that the tally has already.
func (t *Tally) Add(b Batch) error {
	if b.From < 0 || b.From >= b.To || b.To > t.grid.size {
		return fmt.Errorf("samples %d to %d are not in a scan of %d", b.From, b.To, t.grid.size)
	}
	previous := b.From - 1
	for _, f := range b.Special {
		if f.Sample <= previous || f.Sample >= b.To {
			return fmt.Errorf("sample %d is out of place", f.Sample)
		}
		if err := f.check(); err != nil {
			return fmt.Errorf("sample %d: %w", f.Sample, err)
		}
		previous = f.Sample
	}
	for _, f := range b.Special {
		if t.done.gaps(span{from: f.Sample, to: f.Sample + 1}) != nil {
			t.special = append(t.special, special{sample: uint32(f.Sample), outcome: t.intern(f.Outcome)})
		}
	}
	for _, gap := range t.done.gaps(span{from: b.From, to: b.To}) {
		t.count += gap.to - gap.from
	}
	t.done = t.done.with(span{from: b.From, to: b.To})
	return nil
}

// intern returns the number of an outcome.
func (t *Tally) intern(o Outcome) uint32 {
	text, _ := json.Marshal(o) // numbers and strings always encode
	index, ok := t.known[string(text)]
	if !ok {
		index = uint32(len(t.outcomes))
		t.outcomes = append(t.outcomes, o)
		t.known[string(text)] = index
	}
	return index
}

// samples yields the finished samples in order, with the number of each outcome.
func (t *Tally) samples() iter.Seq2[int64, uint32] {
	slices.SortFunc(t.special, func(a, b special) int { return cmp.Compare(a.sample, b.sample) })
	return func(yield func(int64, uint32) bool) {
		special := t.special
		for _, s := range t.done {
			for sample := s.from; sample < s.to; sample++ {
				var outcome uint32
				if len(special) > 0 && int64(special[0].sample) == sample {
					outcome = special[0].outcome
					special = special[1:]
				}
				if !yield(sample, outcome) {
					return
				}
			}
		}
	}
}

// All yields the finished samples in order. Equal outcomes are one pointer,
// which is not for writing.
func (t *Tally) All() iter.Seq2[int64, *Outcome] {
	return func(yield func(int64, *Outcome) bool) {
		for sample, outcome := range t.samples() {
			if !yield(sample, &t.outcomes[outcome]) {
				return
			}
		}
	}
}
