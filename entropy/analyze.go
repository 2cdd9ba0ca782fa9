package entropy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// The budget is in steps, degrees and operations, never seconds, so that results repeat.
const (
	// Iteration always goes to this step or past this degree.
	usualSteps  = 60
	usualDegree = 25_000
	// While the verdict is not settled, the engines go on to this step, and
	// iteration until the degrees add up to this.
	mostSteps   = 400
	mostDegrees = 4_000_000
	// Where the steps are given, counting takes over once the degrees add up to this.
	cheapDegrees = mostDegrees / 4
	// Over Q the coefficients grow as fast as the degree.
	usualRationalSteps  = 30
	usualRationalDegree = 60
	mostRationalDegree  = 300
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
	if ratmap.QuadsOf(system) != nil {
		return analyzeLattice(ctx, system, options)
	}
	curve, err := newCurveIteration(ctx, system, options)
	if err != nil {
		return nil, err
	}
	result, stopped := analyzeSubject(ctx, subject{m: ratmap.Of(system)}, options)
	if result == nil || curve == nil {
		return result, stopped
	}
	return result, cmp.Or(stopped, curve.addTo(ctx, result))
}

// A subject is a map, or a lattice equation in one direction.
type subject struct {
	m    *ratmap.Map
	quad *ratmap.Quad // nil for a map
}

// horizon returns the step to which iteration usually goes, and that to which it may.
func (s subject) horizon() (usual, most int) {
	if s.quad == nil {
		return usualSteps, mostSteps
	}
	usual = max(usualLatticeSteps, usualPeriods*s.quad.Period)
	return usual, max(usual, mostLatticeSteps)
}

func analyzeSubject(ctx context.Context, s subject, options Options) (_ *Result, err error) {
	a := analysis{Options: options, subject: s, counting: newCounting(s.m, options)}
	a.iteration, err = newIteration(s, options)
	if err != nil {
		return nil, err
	}
	if s.quad != nil {
		a.judge = newLatticeJudge(s.quad, options)
	} else {
		a.judge = newJudge(ctx, s.m, options)
	}
	stopped := a.run(ctx)
	if stopped != nil && ctx.Err() == nil && !errors.Is(stopped, ErrLimit) {
		return nil, stopped
	}
	if ctx.Err() == nil && FirstDifference(a.iteration.degrees, a.counting.degrees) < 0 {
		a.certify(ctx)
		stopped = cmp.Or(stopped, ctx.Err())
	}
	result, err := a.result()
	if err != nil {
		return nil, err
	}
	return result, stopped
}

// analysis decides which engine runs, and how far.
type analysis struct {
	Options
	subject
	iteration     *iteration
	counting      *counting
	judge         *judge
	certificate   *Certificate
	hypersurfaces []Hypersurface
	patterns      []Pattern
	notes         []string
}

// run iterates while that is cheap, counts singularities from there, and iterates
// on if that was not enough.
func (a *analysis) run(ctx context.Context) error {
	var limit error // that iteration has met, which counting may yet get past
	if a.Engine != Singularity {
		limit = a.iteration.extend(ctx, a.iterationIsCheap)
		if limit != nil && !errors.Is(limit, ErrLimit) {
			return limit
		}
	}
	if a.Engine != Iterate && a.Field == Fp {
		if err := a.count(ctx); err != nil {
			return err
		}
	}
	if limit != nil && a.quad != nil && a.Steps == nil && a.isSettled() { // a lattice has no counting to go on with
		a.notes = append(a.notes, "the iteration ended early: "+limit.Error())
		return nil
	}
	if limit != nil && len(a.degrees()) == len(a.iteration.degrees) {
		return limit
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
		return it.step() < *a.Steps && it.last() <= usualDegree && it.total <= cheapDegrees
	case a.Field == Q:
		return it.step() < usualRationalSteps && it.last() <= usualRationalDegree && it.guess() <= mostRationalDegree
	}
	usual, _ := a.horizon()
	return it.step() < usual && it.last() <= usualDegree && (it.step() == 0 || it.guess() <= mostDegrees)
}

func (a *analysis) iterationIsNeeded() bool {
	it := a.iteration
	degrees := a.degrees()
	if a.Steps != nil {
		return len(degrees) <= *a.Steps
	}
	affordable := it.total+it.guess() <= mostDegrees && degrees[len(degrees)-1].Cmp(big.NewInt(mostDegrees)) < 0
	return a.Field == Fp && len(degrees) <= it.mostSteps() && affordable && !a.isSettled()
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
		if a.counting.stopped() && a.Engine == Singularity {
			return a.countingFailure()
		}
		if a.counting.stopped() || a.Steps != nil || target >= mostSteps || a.isSettled() {
			return nil
		}
		target = min(target*3/2, mostSteps)
	}
}

// countingFailure says why counting, as the only engine, has not done what was
// asked. It is nil if the steps were left open and the usual number was reached.
func (a *analysis) countingFailure() error {
	reached := len(a.degrees()) - 1
	switch {
	case reached > 0 && a.Steps != nil:
		return fmt.Errorf("%w: counting singularities stopped after step %d: %w", ErrLimit, reached, a.counting.reason)
	case reached < usualSteps:
		return fmt.Errorf("the singularity engine declines: %w; try the engine iterate", a.counting.reason)
	}
	return nil
}

func (a *analysis) explain(ctx context.Context) error {
	if !a.counting.started() {
		if err := a.counting.extend(ctx, max(1, min(len(a.degrees())-1, usualSteps))); err != nil {
			return err
		}
	}
	var err error
	a.hypersurfaces, a.patterns, err = a.counting.explain()
	if err != nil && ctx.Err() == nil {
		a.notes = append(a.notes, "the singularities cannot be explained: "+err.Error())
	}
	return ctx.Err()
}

// degrees returns the longest sequence that no engine disputes.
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

func (a *analysis) isSettled() bool { return a.judge.isSettled(a.degrees()) }

func (a *analysis) result() (*Result, error) {
	r := &Result{
		Degrees:       a.degrees(),
		Iterated:      a.iteration.step(),
		Verdict:       Inconclusive,
		Autonomous:    a.m.Autonomous,
		Hypersurfaces: a.hypersurfaces,
		Patterns:      a.patterns,
		Primes:        slices.Concat(a.iteration.source.Primes, a.counting.source.Primes),
		Notes:         a.notes,
	}
	r.Counted = min(len(a.counting.degrees), len(r.Degrees)) - 1
	switch {
	case a.counting.stopped() && r.Counted == 0:
		r.note("singularities were not counted: %v", a.counting.reason)
	case a.counting.stopped():
		r.note("counting singularities stopped after step %d: %v", r.Counted, a.counting.reason)
	}
	disputed := FirstDifference(a.iteration.degrees, a.counting.degrees)
	if disputed >= 0 {
		r.Counted = 0
		r.note("the engines disagree at step %d, where counting gives %s; %s", disputed, a.counting.degrees[disputed], noVerdict)
		return r, nil
	}
	err := a.judge.pronounce(r)
	if r.Proved != "" {
		r.Certificate = a.certificate
	}
	return r, err
}
