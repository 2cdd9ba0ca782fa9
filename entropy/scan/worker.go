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
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// keepEvery is how much work a crash may cost. It has no effect on the results.
const keepEvery = 500 * time.Millisecond

type worker struct {
	*Scanner
	screens map[string]*screen  // by the values that must be compiled in
	known   map[string]*Outcome // of samples that a random scan may draw again
	places  []int64
	values  []value
}

func (w *worker) run(ctx context.Context, samples span, emit func(Batch) error) (err error) {
	batch, since := Batch{From: samples.from, To: samples.from}, time.Now()
	for batch.To < samples.to && ctx.Err() == nil {
		var outcome *Outcome
		if outcome, err = w.classify(ctx, batch.To); err != nil {
			break
		}
		if outcome != nil {
			batch.Special = append(batch.Special, Finding{batch.To, *outcome})
		}
		if batch.To++; (outcome != nil || batch.To%16 == 0) && time.Since(since) > keepEvery {
			if err := emit(batch); err != nil {
				return err
			}
			batch, since = Batch{From: batch.To, To: batch.To}, time.Now()
		}
	}
	if batch.To > batch.From {
		err = cmp.Or(emit(batch), err)
	}
	return cmp.Or(err, ctx.Err())
}

// classify returns nil for an ordinary sample.
func (w *worker) classify(ctx context.Context, sample int64) (*Outcome, error) {
	w.places, w.values = w.grid.Places(w.places[:0], sample), w.values[:0]
	for i, place := range w.places {
		w.values = append(w.values, w.grid.axes[i].at(place))
	}
	if w.plan.Solve == "" && w.screenFor().passes(ctx, w.values) {
		return nil, nil
	}
	const mostKnown = 1000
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

func (w *worker) classifyInFull(ctx context.Context, settings []string) (*Outcome, error) {
	outcome, err := w.analyze(ctx, settings)
	if failed, mathematical := outcomeOfFailure(err); mathematical {
		return &failed, nil
	} else if err != nil {
		return nil, fmt.Errorf("at %s: %w", strings.Join(settings, ", "), err)
	}
	if outcome.Screened && outcome.Solutions == nil && outcome.Unresolved == nil {
		return nil, nil
	}
	return &outcome, nil
}

func (w *worker) settings(chosen func(axis int) bool) (settings []string) {
	for i, v := range w.values {
		if chosen(i) && v.formula != kahanmap.Generic {
			settings = append(settings, w.grid.axes[i].name+" = "+v.String())
		}
	}
	return settings
}

func (w *worker) analyze(ctx context.Context, settings []string) (Outcome, error) {
	system, err := w.family.With(settings...)
	if err != nil {
		return Outcome{}, err
	}
	if w.plan.Solve == "" || ratmap.Of(system).Algebraic() {
		result, err := entropy.Analyze(ctx, system, entropy.Options{Trials: w.plan.Trials, Seed: w.plan.Seed, Workers: 1})
		if err != nil {
			return Outcome{}, err
		}
		outcome := w.judge(result)
		if w.plan.Solve != "" {
			outcome.Unresolved = []string{"solving needs rational coefficients"}
		}
		return outcome, nil
	}
	solved, err := solve.For(ctx, system, w.plan.Solve, solve.Options{Steps: w.plan.Steps, Trials: w.plan.Trials, Seed: w.plan.Seed, Workers: 1})
	if err != nil {
		return Outcome{}, err
	}
	outcome := w.judge(solved.Generic)
	outcome.Unresolved = solved.Unresolved
	for _, s := range solved.Solutions {
		outcome.Solutions = append(outcome.Solutions, Solution{s.Relation, s.FirstDrop, s.Analysis.Verdict})
	}
	return outcome, nil
}

// judge takes a false alarm of the screen for the ordinary sample that it is.
func (w *worker) judge(r *entropy.Result) Outcome {
	generic := w.generic.Degrees
	if len(r.Degrees) >= len(generic) && entropy.DegreesAgree(r.Degrees, generic) {
		return w.generic
	}
	return outcomeOf(r)
}

// screenFor returns the screen of the current sample. Fractions are put in as
// values; a formula, or a fraction under a root, needs a map of its own.
func (w *worker) screenFor() *screen {
	const mostScreens = 256
	compiled := func(axis int) bool { return w.values[axis].formula != "" }
	for {
		settings := w.settings(compiled)
		key := strings.Join(settings, "\n")
		if w.screens[key] == nil {
			if len(w.screens) == mostScreens {
				clear(w.screens)
			}
			w.screens[key] = w.newScreen(settings)
		}
		s, before := w.screens[key], compiled
		if !slices.ContainsFunc(s.underRoot, func(axis int) bool { return !before(axis) }) {
			return s
		}
		compiled = func(axis int) bool { return before(axis) || slices.Contains(s.underRoot, axis) }
	}
}
