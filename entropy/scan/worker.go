package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

const (
	// keepEvery is how much work a crash may cost. It has no effect on the results.
	keepEvery = 500 * time.Millisecond
	// clockEvery is how many ordinary samples pass between looks at the clock.
	clockEvery = 16
	// mostKnown is how many outcomes a worker remembers.
	mostKnown = 1000
)

type worker struct {
	*Scanner // that of the current sample's sizes
	whole    *Scanner
	budget   *budget
	screens  map[string]*screen  // by the values that must be compiled in
	known    map[string]*Outcome // of samples that a random scan may draw again
	places   []int64             // of the current sample
	values   []value
}

func newWorker(s *Scanner, b *budget) *worker {
	return &worker{Scanner: s, whole: s, budget: b, screens: map[string]*screen{}, known: map[string]*Outcome{}}
}

// run emits what it has finished, whatever stops it.
func (w *worker) run(ctx context.Context, samples span, emit func(Batch) error) (err error) {
	batch := Batch{From: samples.from, To: samples.from}
	begun := time.Now()
	for batch.To < samples.to && ctx.Err() == nil {
		var outcome *Outcome
		outcome, err = w.classify(ctx, batch.To)
		if err != nil {
			break
		}
		if outcome != nil {
			batch.Special = append(batch.Special, Finding{Sample: batch.To, Outcome: *outcome})
		}
		batch.To++
		if (outcome != nil || batch.To%clockEvery == 0) && time.Since(begun) > keepEvery {
			if err := emit(batch); err != nil {
				return err
			}
			batch = Batch{From: batch.To, To: batch.To}
			begun = time.Now()
		}
	}
	if batch.To > batch.From {
		err = cmp.Or(emit(batch), err)
	}
	return cmp.Or(err, ctx.Err())
}

// classify returns nil for an ordinary sample.
func (w *worker) classify(ctx context.Context, sample int64) (*Outcome, error) {
	w.places = w.grid.Places(w.places[:0], sample)
	w.values = w.values[:0]
	for i, place := range w.places {
		w.values = append(w.values, w.grid.axes[i].at(place))
	}
	if w.plan.Sizes != nil {
		w.Scanner = w.whole.bySize[strings.Join(w.settings(w.isSize), "\n")]
	}
	if w.plan.Solve == "" && !w.onlySizes() && w.screenFor().passes(ctx, w.values) {
		return w.ordinary(), nil
	}
	settings := w.settings(func(int) bool { return true })
	key := strings.Join(settings, "\n")
	if outcome, ok := w.known[key]; ok {
		return outcome, nil
	}
	outcome, err := w.classifyInFull(ctx, settings)
	if err == nil && w.grid.random && len(w.known) < mostKnown {
		w.known[key] = outcome
	}
	return outcome, err
}

// ordinary returns nil, unless the generic outcome depends on the sample's sizes.
func (w *worker) ordinary() *Outcome {
	if w.plan.Sizes == nil {
		return nil
	}
	return &w.generic
}

func (w *worker) classifyInFull(ctx context.Context, settings []string) (*Outcome, error) {
	outcome, err := w.budget.analyze(func(memory int64) (Outcome, error) { return w.analyze(ctx, settings, memory) })
	if failed, ok := outcomeOfFailure(err); ok {
		return &failed, nil
	}
	if err != nil {
		return nil, fmt.Errorf("at %s: %w", strings.Join(settings, ", "), err)
	}
	if outcome.Screened && outcome.Solutions == nil && outcome.Unresolved == nil {
		return w.ordinary(), nil
	}
	return &outcome, nil
}

// settings returns NAME = VALUE for the chosen axes of the current sample.
func (w *worker) settings(chosen func(axis int) bool) (settings []string) {
	for i, v := range w.values {
		if chosen(i) && v.formula != kahanmap.Generic {
			settings = append(settings, w.grid.axes[i].setting(v))
		}
	}
	return settings
}

func (w *worker) analyze(ctx context.Context, settings []string, memory int64) (Outcome, error) {
	system, err := w.family.With(settings...)
	if err != nil {
		return Outcome{}, err
	}
	if w.plan.Solve == "" {
		result, err := entropy.Analyze(ctx, system, entropy.Options{Trials: w.plan.Trials, Seed: w.plan.Seed, Workers: 1, Memory: memory, SkipCertificate: true})
		if err != nil {
			return Outcome{}, err
		}
		return w.judge(result), nil
	}
	options := solve.Options{Steps: w.plan.Steps, Trials: w.plan.Trials, Seed: w.plan.Seed, Workers: 1, Memory: memory}
	solved, err := solve.For(ctx, system, w.plan.Solve, options)
	if err != nil {
		return Outcome{}, err
	}
	outcome := w.judge(solved.Generic)
	outcome.Unresolved = solved.Unresolved
	for _, s := range solved.Solutions {
		outcome.Solutions = append(outcome.Solutions, Solution{Relation: s.Relation, FirstDrop: s.FirstDrop, Verdict: s.Analysis.Verdict})
	}
	return outcome, nil
}

// judge takes a false alarm of the screen for the ordinary sample that it is.
func (w *worker) judge(r *entropy.Result) Outcome {
	outcome := outcomeOf(r)
	if !w.onlySizes() && outcome.terms() >= w.generic.terms() && outcome.agrees(w.generic) {
		return w.generic
	}
	return outcome
}

// screenFor returns the screen of the current sample. Fractions are put in as
// values; a formula, or a fraction under a root, needs a map of its own.
func (w *worker) screenFor() *screen {
	var underRoots []int
	isCompiled := func(axis int) bool {
		return w.values[axis].formula != "" || w.isSize(axis) || slices.Contains(underRoots, axis)
	}
	for {
		s := w.screenWith(w.settings(isCompiled))
		if !slices.ContainsFunc(s.underRoot, func(axis int) bool { return !isCompiled(axis) }) {
			return s
		}
		underRoots = append(underRoots, s.underRoot...)
	}
}

func (w *worker) screenWith(settings []string) *screen {
	key := strings.Join(settings, "\n")
	if s, ok := w.screens[key]; ok {
		return s
	}
	if len(w.screens) == w.budget.screens {
		clear(w.screens)
	}
	w.screens[key] = w.newScreen(settings)
	return w.screens[key]
}
