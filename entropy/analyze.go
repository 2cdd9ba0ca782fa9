package entropy

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// The budget is in steps, degrees and operations, never seconds, so that results repeat.
const (
	// Iteration always goes to this step or past this degree.
	usualSteps, usualDegree = 60, 25_000
	// While no recurrence is confirmed, the engines go on to this step, and
	// iteration until the degrees add up to this.
	mostSteps, mostDegrees = 400, 4_000_000
	// Over Q the coefficients grow as fast as the degree.
	usualRationalSteps, usualRationalDegree = 30, 60
)

// ErrLimit reports a request for more steps than the engines can reach.
var ErrLimit = errors.New("a limit is passed")

// Analyze finds the degrees of the system's iterates and judges their growth.
//
// If the context ends or the error is ErrLimit, the result holds what was
// established until then. With any other error it is nil.
func Analyze(ctx context.Context, system *kahanmap.System, options Options) (*Result, error) {
	options, err := options.WithDefaults()
	if err != nil {
		return nil, err
	}
	m := ratmap.Of(system)
	a := analysis{Options: options, m: m, standard: growth.Standard{Dimension: m.Dimension(), Delay: m.Dimension()}}
	if m.Kahan {
		a.standard.Delay = 1
	}
	if a.iteration, err = newIteration(m, options); err != nil {
		return nil, err
	}
	a.counting = newCounting(m, options)
	stopped := a.run(ctx)
	if stopped != nil && ctx.Err() == nil && !errors.Is(stopped, ErrLimit) {
		return nil, stopped
	}
	result, err := a.result()
	if err != nil {
		return nil, err
	}
	return result, stopped
}

type analysis struct {
	Options
	m             *ratmap.Map
	standard      growth.Standard
	iteration     *iteration
	counting      *counting
	judged        int // terms
	growth        *growth.Growth
	hypersurfaces []Hypersurface
	notes         []string
}

func (a *analysis) run(ctx context.Context) error {
	if a.Engine != Singularity {
		if err := a.iteration.extend(ctx, a.iterationIsCheap); err != nil {
			return err
		}
	}
	if a.Engine != Iterate && a.Field == Fp {
		if err := a.count(ctx); err != nil {
			return err
		}
	}
	if a.Engine != Singularity {
		if err := a.iteration.extend(ctx, a.iterationIsNeeded); err != nil {
			return err
		}
	}
	if a.Explain {
		return a.explain(ctx)
	}
	return nil
}

func (a *analysis) iterationIsCheap() bool {
	it := a.iteration
	switch {
	case a.Steps != nil:
		return it.step() < *a.Steps && it.last() <= usualDegree && it.total <= mostDegrees/4
	case a.Field == Q:
		return it.step() < usualRationalSteps && it.last() <= usualRationalDegree && it.guess() <= 5*usualRationalDegree
	}
	return it.step() < usualSteps && it.last() <= usualDegree && (it.step() == 0 || it.guess() <= mostDegrees)
}

func (a *analysis) iterationIsNeeded() bool {
	it, degrees := a.iteration, a.degrees()
	if a.Steps != nil {
		return len(degrees) <= *a.Steps
	}
	affordable := it.total+it.guess() <= mostDegrees && degrees[len(degrees)-1].Cmp(big.NewInt(mostDegrees)) < 0
	return a.Field == Fp && len(degrees) <= mostSteps && affordable && a.judge() == nil
}

// count extends the sequence by singularities, further each time a fit fails.
func (a *analysis) count(ctx context.Context) error {
	target := usualSteps
	if a.Steps != nil {
		target = *a.Steps
	}
	for {
		if len(a.degrees()) <= target {
			if err := a.counting.extend(ctx, target); err != nil {
				return err
			}
		}
		if reason := a.counting.reason; reason != nil && a.Engine == Singularity {
			if len(a.degrees()) > 1 && a.Steps != nil {
				return fmt.Errorf("%w: counting singularities stopped after step %d: %w", ErrLimit, len(a.degrees())-1, reason)
			}
			if len(a.degrees()) <= usualSteps {
				return fmt.Errorf("the singularity engine declines: %w; try the engine iterate", reason)
			}
		}
		if a.counting.stopped() || a.Steps != nil || target >= mostSteps || a.judge() != nil {
			return nil
		}
		target = min(target*3/2, mostSteps)
	}
}

func (a *analysis) explain(ctx context.Context) error {
	if !a.counting.started() {
		if err := a.counting.extend(ctx, max(1, min(len(a.degrees())-1, usualSteps))); err != nil {
			return err
		}
	}
	var err error
	if a.hypersurfaces, err = a.counting.explain(); err != nil && ctx.Err() == nil {
		a.notes = append(a.notes, "the singularities cannot be explained: "+err.Error())
	}
	return ctx.Err()
}

func (a *analysis) degrees() []*big.Int {
	degrees := a.iteration.degrees
	if len(a.counting.degrees) > len(degrees) && DegreesAgree(degrees, a.counting.degrees) {
		degrees = a.counting.degrees
	}
	if a.Steps != nil {
		degrees = degrees[:min(len(degrees), *a.Steps+1)]
	}
	return degrees
}

func (a *analysis) judge() *growth.Growth {
	if degrees := a.degrees(); len(degrees) != a.judged {
		a.judged, a.growth = len(degrees), a.standard.Judge(degrees)
	}
	return a.growth
}

func (a *analysis) result() (*Result, error) {
	r := &Result{Degrees: a.degrees(), Iterated: a.iteration.step(), Hypersurfaces: a.hypersurfaces, Notes: a.notes}
	r.Counted = min(len(a.counting.degrees), len(r.Degrees)) - 1
	r.Primes = append(a.iteration.source.Primes, a.counting.source.Primes...)
	if a.m.Autonomous {
		r.UpperBound = upperBound(r.Degrees)
	}
	if reason := a.counting.reason; reason != nil && r.Counted == 0 {
		r.Notes = append(r.Notes, "singularities were not counted: "+reason.Error())
	} else if reason != nil {
		r.Notes = append(r.Notes, fmt.Sprintf("counting singularities stopped after step %d: %v", r.Counted, reason))
	}
	g := a.judge()
	if n := FirstDifference(a.iteration.degrees, a.counting.degrees); n >= 0 {
		g, r.Counted = nil, 0
		r.Notes = append(r.Notes, fmt.Sprintf("the engines disagree at step %d, where counting gives %s; there is no verdict, and another seed may give one", n, a.counting.degrees[n]))
	}
	return r, r.setGrowth(g, a.Digits)
}

// inParallel calls work for 0 to n-1, so many at once.
func inParallel(n, workers int, work func(i int)) {
	var group errgroup.Group
	group.SetLimit(workers)
	for i := range n {
		if n == 1 || workers == 1 {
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
