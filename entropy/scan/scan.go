// Package scan classifies a grid, or a random sample, of parameter values.
//
// Each sample is screened against the generic degrees for a few steps. Only
// those that drop get a full analysis, so a drop at a later step is missed.
package scan

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// Limits on the depth of the screen.
const (
	MaxSteps  = 60
	MaxDegree = 100_000
	// By default the screen stops at this step, or before this degree.
	usualSteps, usualDegree = 20, 256
)

// Plan is all that decides the outcome of a scan, besides the system.
type Plan struct {
	Vary   []string `json:"vary"`             // a NAME=VALUES for each parameter
	Random int64    `json:"random,omitempty"` // so many draws instead of the whole grid
	Steps  int      `json:"steps"`            // of the screen; 0 chooses by the generic degrees
	Solve  string   `json:"solve,omitempty"`  // a parameter to solve for at every sample
	Trials int      `json:"trials"`           // of each full analysis
	Seed   uint64   `json:"seed"`
}

// Scanner runs a plan.
type Scanner struct {
	plan    Plan
	grid    *Grid
	family  *kahanmap.System
	generic Outcome
	screen  []int // the generic degrees, as deep as the screen looks
}

// New checks a plan and analyzes the generic member of the family.
func New(ctx context.Context, system *kahanmap.System, plan Plan) (*Scanner, error) {
	options, err := entropy.Options{Trials: plan.Trials, Seed: plan.Seed}.WithDefaults()
	if err != nil {
		return nil, err
	}
	s := &Scanner{plan: plan}
	s.plan.Trials = options.Trials
	if err := s.free(system); err != nil {
		return nil, err
	}
	if err := s.checkFormulas(); err != nil {
		return nil, err
	}
	generic, err := entropy.Analyze(ctx, s.family, options)
	if err != nil {
		return nil, err
	}
	if err := s.chooseDepth(generic.Degrees); err != nil {
		return nil, err
	}
	s.generic = outcomeOf(generic)
	s.generic.Degrees, s.generic.Screened = s.generic.Degrees[:len(s.screen)], true
	return s, nil
}

// free makes the varied parameters generic, and spells their names plainly.
func (s *Scanner) free(system *kahanmap.System) (err error) {
	if _, err := NewGrid(s.plan.Vary, s.plan.Random, s.plan.Seed); err != nil {
		return err
	}
	var settings []string
	s.plan.Vary = slices.Clone(s.plan.Vary)
	for i, text := range s.plan.Vary {
		name, values := splitAxis(text)
		if name, err = system.ParameterName(name); err != nil {
			return err
		}
		s.plan.Vary[i], settings = name+"="+values, append(settings, name+" = "+kahanmap.Generic)
	}
	if s.grid, err = NewGrid(s.plan.Vary, s.plan.Random, s.plan.Seed); err != nil {
		return err
	}
	if s.plan.Solve != "" {
		if s.plan.Solve, err = system.ParameterName(s.plan.Solve); err != nil {
			return err
		}
		if slices.Contains(s.grid.Names(), s.plan.Solve) {
			return fmt.Errorf("%s cannot be both varied and solved for", s.plan.Solve)
		}
		settings = append(settings, s.plan.Solve+" = "+kahanmap.Generic)
	}
	s.family, err = system.With(settings...)
	return err
}

// checkFormulas finds a mistyped value now, not hours into the scan.
func (s *Scanner) checkFormulas() error {
	known := s.family.Describe().Parameters
	for _, a := range s.grid.axes {
		for _, segment := range a.segments {
			if segment.formula == "" {
				continue
			}
			member, err := s.family.With(a.name + " = " + segment.formula)
			if _, mathematical := outcomeOfFailure(err); mathematical {
				continue
			} else if err != nil {
				return err
			}
			for name, value := range member.Describe().Parameters {
				if known[name] == "" && value == kahanmap.Generic {
					return fmt.Errorf("the value %s of %s uses %s, which the system does not have", segment.formula, a.name, name)
				}
			}
		}
	}
	return nil
}

func (s *Scanner) chooseDepth(generic []*big.Int) error {
	steps := s.plan.Steps
	if steps < 0 || steps > MaxSteps {
		return fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, steps)
	}
	if steps == 0 && s.plan.Solve != "" {
		steps = solve.DefaultSteps(generic)
	}
	for n, d := range generic[:min(len(generic), cmp.Or(steps, usualSteps)+1)] {
		if d.Cmp(big.NewInt(MaxDegree)) > 0 || steps == 0 && n > 4 && d.Int64() > usualDegree {
			break
		}
		s.screen = append(s.screen, int(d.Int64()))
	}
	if s.plan.Steps = len(s.screen) - 1; s.plan.Steps < max(steps, 1) {
		return fmt.Errorf("%w: the generic degree at step %d is above %d, the most that the screen handles", entropy.ErrLimit, len(s.screen), MaxDegree)
	}
	return nil
}

// Plan returns the plan with its defaults filled in.
func (s *Scanner) Plan() Plan { return s.plan }

// Generic returns the outcome of a sample that does not drop.
func (s *Scanner) Generic() Outcome { return s.generic }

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
func (s *Scanner) Run(ctx context.Context, tally *Tally, shard Shard, workers int, keep func(Batch) error) error {
	options, err := entropy.Options{Workers: workers}.WithDefaults()
	if err != nil {
		return err
	}
	if !shard.Valid() {
		return fmt.Errorf("there is no shard %s", shard)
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
	done, todo := slices.Clone(tally.done), make(chan span, 64)
	group, working := errgroup.WithContext(ctx)
	for range min(options.Workers, 1024) {
		group.Go(func() error {
			w := worker{Scanner: s, screens: map[string]*screen{}, known: map[string]*Outcome{}}
			for samples := range todo {
				if err := w.run(working, samples, emit); err != nil {
					return err
				}
			}
			return nil
		})
	}
	for block := range shard.blocks(s.grid.size) {
		for _, gap := range done.gaps(block) {
			select {
			case todo <- gap:
			case <-working.Done():
			}
		}
		if working.Err() != nil {
			break
		}
	}
	close(todo)
	return cmp.Or(group.Wait(), ctx.Err())
}
