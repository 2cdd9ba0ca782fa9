package scan

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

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
	// By default it goes at least to this step, unless that passes MaxDegree.
	leastUsualSteps = 4
)

// Plan is all that decides the outcome of a scan, besides the system.
type Plan struct {
	Vary   []string `json:"vary"`             // a NAME=VALUES for each parameter
	Random int64    `json:"random,omitempty"` // so many draws instead of the whole grid
	Steps  int      `json:"steps"`            // of the screen; 0 chooses by the generic degrees
	Solve  string   `json:"solve,omitempty"`  // a parameter to solve for at every sample
	Trials int      `json:"trials"`           // of each full analysis
	Seed   uint64   `json:"seed"`
	// Sizes are the varied parameters that are sizes of the system. New fills them in.
	Sizes []string `json:"sizes,omitempty"`
}

// Scanner runs a plan.
type Scanner struct {
	plan    Plan
	grid    *Grid
	family  *kahanmap.System
	generic Outcome
	highest int   // of the generic degrees, as deep as the screen looks
	memory  int64 // in bytes
	// bySize holds a scanner for each choice of the sizes, if any are varied.
	bySize map[string]*Scanner
}

// New checks a plan and analyzes the generic member of the family.
func New(ctx context.Context, system *kahanmap.System, plan Plan) (*Scanner, error) {
	return NewWithin(ctx, system, plan, entropy.DefaultMemory)
}

// NewWithin is New with a budget in bytes, as in entropy.Options, which the
// workers of Run share. It can stop a scan, and changes no outcome.
func NewWithin(ctx context.Context, system *kahanmap.System, plan Plan, memory int64) (*Scanner, error) {
	options, err := entropy.Options{Trials: plan.Trials, Seed: plan.Seed, Memory: memory}.WithDefaults()
	if err != nil {
		return nil, err
	}
	s := &Scanner{plan: plan, memory: options.Memory}
	s.plan.Trials = options.Trials
	if err := s.free(system); err != nil {
		return nil, err
	}
	if s.plan.Sizes != nil {
		err = s.prepareSizes(ctx, options)
	} else {
		err = s.prepare(ctx, options)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// prepare finds the generic degrees, against which the samples are screened.
func (s *Scanner) prepare(ctx context.Context, options entropy.Options) error {
	if err := s.checkFormulas(); err != nil {
		return err
	}
	options.SkipCertificate = true
	generic, err := entropy.Analyze(ctx, s.family, options)
	// A lattice is usually iterated less far than a screen may be asked to look.
	if err == nil && generic.Directions != nil && generic.Verdict == entropy.Polynomial && outcomeOf(generic).terms() <= s.plan.Steps {
		options.Steps = new(min(s.plan.Steps, MaxSteps))
		generic, err = entropy.Analyze(ctx, s.family, options)
	}
	if err != nil {
		return err
	}
	s.generic = outcomeOf(generic)
	s.generic.Screened = true
	steps := MaxSteps
	for _, sequence := range s.generic.sequences() {
		depth, err := s.depthFor(sequence.Degrees)
		if err != nil {
			return err
		}
		steps = min(steps, depth)
	}
	s.limitDepth(steps)
	return nil
}

func (s *Scanner) limitDepth(steps int) {
	s.plan.Steps = steps
	s.generic = s.generic.cutTo(steps + 1)
	s.highest = 0
	for _, sequence := range s.generic.sequences() {
		s.highest = max(s.highest, int(slices.MaxFunc(sequence.Degrees, (*big.Int).Cmp).Int64()))
	}
}

// free makes the varied parameters generic, and spells their names plainly.
func (s *Scanner) free(system *kahanmap.System) (err error) {
	if _, err := NewGrid(s.plan.Vary, s.plan.Random, s.plan.Seed); err != nil {
		return err
	}
	var settings []string
	s.plan.Vary = slices.Clone(s.plan.Vary)
	s.plan.Sizes = nil
	sizes := system.Describe().Sizes
	for i, text := range s.plan.Vary {
		name, values := splitAxis(text)
		if slices.Contains(sizes, name) {
			s.plan.Vary[i] = name + "=" + values
			s.plan.Sizes = append(s.plan.Sizes, name)
			continue
		}
		name, err = system.ParameterName(name)
		if err != nil {
			return err
		}
		s.plan.Vary[i] = name + "=" + values
		settings = append(settings, name+" = "+kahanmap.Generic)
	}
	s.grid, err = NewGrid(s.plan.Vary, s.plan.Random, s.plan.Seed)
	if err != nil {
		return err
	}
	if s.plan.Solve != "" {
		if err := system.NeedMap("solving at each sample"); err != nil {
			return err
		}
		s.plan.Solve, err = system.ParameterName(s.plan.Solve)
		if err != nil {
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
			if segment.formula == "" || slices.Contains(s.plan.Sizes, a.name) {
				continue
			}
			member, err := s.family.With(a.name + " = " + segment.formula)
			if _, ok := outcomeOfFailure(err); ok {
				continue
			}
			if err != nil {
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

// depthFor returns the last step that the screen can look at.
func (s *Scanner) depthFor(generic []*big.Int) (depth int, err error) {
	steps := s.plan.Steps
	if steps < 0 || steps > MaxSteps {
		return 0, fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, steps)
	}
	if steps == 0 && s.plan.Solve != "" {
		steps = solve.DefaultSteps(generic)
	}
	for n, d := range generic[:min(len(generic), cmp.Or(steps, usualSteps)+1)] {
		if d.Cmp(big.NewInt(MaxDegree)) > 0 || steps == 0 && n > leastUsualSteps && d.Int64() > usualDegree {
			break
		}
		depth = n
	}
	if depth < max(steps, 1) {
		return 0, fmt.Errorf("%w: the generic degree at step %d is above %d, the most that the screen handles",
			entropy.ErrLimit, depth+1, MaxDegree)
	}
	return depth, nil
}

// Plan returns the plan with its defaults filled in.
func (s *Scanner) Plan() Plan { return s.plan }

// Generic returns the outcome of a sample that does not drop. Where sizes are varied each has
// its own, which a Batch lists with the sample, and this one is empty.
func (s *Scanner) Generic() Outcome { return s.generic }
