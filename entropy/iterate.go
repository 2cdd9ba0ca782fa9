package entropy

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// MaxDegree is the highest degree that iteration reaches. Options.Memory may
// lower it, and more so with many trials or in a high dimension.
const MaxDegree = 5_000_000

const (
	// retrials is how often a step is tried afresh when trials disagree on it.
	retrials = 3
	// firstGuess bounds the guess of d_1, since most of a program's degree may cancel.
	firstGuess = 16
	// shortRun is the most steps for which points may be computed anew for want of memory.
	shortRun = 32
	// A leap is at most so many steps, and begins at this degree or above.
	longestLeap, leastLeapDegree = 8, 1000
)

// A trial is one random line with its own values of the generic parameters.
type trial interface {
	Degree(ctx context.Context, step, guess, limit int) (int, error)
}

// iteration runs its trials in step with one another.
type iteration struct {
	Options
	subject
	source     *ratmap.Source
	trials     []trial // nil where one is yet to be drawn
	drawn      int64
	limit      int  // on the degree
	lowMemory  bool // the limit is that of the memory
	degrees    []*big.Int
	total      int // of the degrees
	leapFailed bool
}

func newIteration(s subject, options Options) (*iteration, error) {
	it := &iteration{
		Options: options,
		subject: s,
		source:  s.m.NewSource(options.Seed, "iterate"),
		trials:  make([]trial, options.Trials),
		degrees: []*big.Int{big.NewInt(1)},
		limit:   MaxDegree,
	}
	switch {
	case options.Field == Q && s.m.Algebraic():
		return nil, errors.New("the field q needs rational coefficients, and this system has an algebraic number; use the field fp")
	case options.Field == Q:
		it.limit = maxRationalDegree
	case !it.affords(MaxDegree):
		it.limit = sort.Search(MaxDegree, func(limit int) bool { return !it.affords(limit + 1) })
		it.lowMemory = true
	}
	return it, nil
}

// share is the memory of one trial.
func (it *iteration) share() int64 { return it.Memory / int64(it.Trials) }

func (it *iteration) mostSteps() int {
	if it.Steps != nil {
		return *it.Steps
	}
	_, most := it.horizon()
	return most
}

// affords reports whether the memory is enough for degrees up to a limit.
func (it *iteration) affords(limit int) bool {
	needed, tiles := it.memoryFor(limit)
	// On a lattice the tiles of many steps at a high degree would be vast, and no run has both.
	if it.mostSteps() > shortRun && it.quad == nil {
		needed += tiles
	}
	return needed <= it.share()
}

func (it *iteration) memoryFor(limit int) (needed, tiles int64) {
	if it.quad != nil {
		return it.quad.OrbitMemory(limit, it.mostSteps())
	}
	return it.m.OrbitMemory(limit, it.mostSteps())
}

func (it *iteration) step() int { return len(it.degrees) - 1 }

func (it *iteration) last() int { return int(it.degrees[it.step()].Int64()) }

// guess continues the last ratio.
func (it *iteration) guess() int {
	if it.step() == 0 {
		return min(it.m.Pointwise.Degree, firstGuess)
	}
	last := int64(it.last())
	before := it.degrees[it.step()-1].Int64()
	return int(min(last*last/before+1, 4*MaxDegree))
}

func (it *iteration) extend(ctx context.Context, wanted func() bool) error {
	for wanted() {
		if it.Progress != nil {
			it.Progress(Iterate, it.step()+1)
		}
		leapt, err := it.leap(ctx)
		if err != nil {
			return err
		}
		if leapt {
			continue
		}
		degree, err := it.degreeAt(ctx, it.step()+1, it.guess())
		if errors.Is(err, polyring.ErrDegreeLimit) {
			return it.atLimit()
		}
		if err != nil {
			return err
		}
		it.add(degree)
	}
	return nil
}

// atLimit says why the next step is out of reach. It is nil if the steps were
// left open and more memory would not help.
func (it *iteration) atLimit() error {
	switch {
	case it.lowMemory:
		return fmt.Errorf("%w: step %d needs more memory than is allowed, which is enough for degree %d; step %d was reached",
			ErrLimit, it.step()+1, it.limit, it.step())
	case it.Steps == nil && it.step() > 0:
		return nil
	}
	return fmt.Errorf("%w: step %d is beyond the degree limit of iteration, which is %d here; step %d was reached",
		ErrLimit, it.step()+1, it.limit, it.step())
}

func (it *iteration) add(degree int) {
	it.degrees = append(it.degrees, big.NewInt(int64(degree)))
	it.total += degree
}

// leap settles several steps at once while nothing cancels: no step multiplies
// the degree by more than d_1, so if the last of them has the highest possible
// degree, all have.
func (it *iteration) leap(ctx context.Context) (leapt bool, err error) {
	if !it.mayLeap() {
		return false, nil
	}
	first := int(it.degrees[1].Int64())
	// The first leap is the short one, so that the last ends on the last step.
	wanted := (*it.Steps-it.step()-1)%longestLeap + 1
	steps := 0
	highest := it.last()
	for steps < wanted && highest <= it.limit/first {
		steps++
		highest *= first
	}
	if steps < 2 {
		return false, nil
	}
	degree, err := it.degreeAt(ctx, it.step()+steps, highest)
	if degree != highest {
		it.leapFailed = true
		clear(it.trials) // they cannot go back
		return false, err
	}
	for range steps {
		it.add(it.last() * first)
	}
	return true, nil
}

// mayLeap reports that every step has the degree d_1, and that nothing cancelled in the last two.
func (it *iteration) mayLeap() bool {
	if it.Engine != Iterate || it.Field != Fp || it.Steps == nil || it.quad != nil || it.leapFailed {
		return false
	}
	if it.step() < 2 || it.last() < leastLeapDegree {
		return false
	}
	first := it.degrees[1].Int64()
	return it.degrees[it.step()-2].Int64()*first*first == int64(it.last()) && it.m.CheckStationary() == nil
}

// degreeAt returns a later degree. Bad luck can only lower a degree, so the
// highest stands, and a trial that falls short is replaced by a fresh one.
func (it *iteration) degreeAt(ctx context.Context, step, guess int) (int, error) {
	if guess > it.limit+it.limit/2 || it.limit == 0 {
		return 0, polyring.ErrDegreeLimit
	}
	degrees := make([]int, it.Trials) // 0 where a trial has none
	errs := make([]error, it.Trials)
	for round := 0; ; round++ {
		if err := it.fill(); err != nil {
			return 0, err
		}
		meter.Each(it.Trials, it.Workers, func(i int) {
			if degrees[i] == 0 {
				degrees[i], errs[i] = it.trials[i].Degree(ctx, step, guess, it.limit)
			}
		})
		for i, err := range errs {
			if err == nil {
				continue
			}
			if !mayBeBadLuck(err) {
				return 0, err
			}
			degrees[i] = 0
		}
		best := slices.Max(degrees)
		switch {
		case best > 0 && (slices.Min(degrees) == best || round == retrials):
			return best, nil
		case round == retrials && errs[0] != nil:
			return 0, errs[0]
		case round == retrials:
			return 0, &ratmap.StepError{Step: step, Cause: ratmap.ErrNotDominant}
		}
		for i, degree := range degrees {
			if degree < best || best == 0 {
				it.trials[i] = nil
				degrees[i] = 0
			}
		}
	}
}

// mayBeBadLuck reports an error that another trial may not meet.
func mayBeBadLuck(err error) bool {
	var stepErr *ratmap.StepError
	return errors.As(err, &stepErr) || errors.Is(err, polyring.ErrUndefined)
}

// fill draws the trials that are missing.
func (it *iteration) fill() (err error) {
	for i := 0; i < len(it.trials) && err == nil; i++ {
		if it.trials[i] == nil {
			it.trials[i], err = it.draw()
		}
	}
	return err
}

func (it *iteration) draw() (trial, error) {
	it.drawn++
	seed := expr.Hash(it.Seed, "rational", it.drawn)
	switch {
	case it.Field == Q && it.quad != nil:
		return newRationalStaircase(it.quad, seed, it.share()), nil
	case it.Field == Q:
		return newRationalTrial(it.m, seed, it.share()), nil
	}
	in, err := it.source.Draw()
	if err != nil {
		return nil, err
	}
	needed, _ := it.memoryFor(it.limit)
	pace := ratmap.Pace{Workers: it.Workers / it.Trials}
	if it.Steps != nil {
		pace.LastStep = *it.Steps
	}
	if it.quad != nil {
		staircase := it.quad.NewStaircase(in, ratmap.DefaultTile)
		staircase.LimitTiles(it.share() - needed)
		staircase.Pace = pace
		return staircase, nil
	}
	orbit := in.NewOrbit(ratmap.DefaultTile)
	orbit.LimitTiles(it.share() - needed)
	orbit.Pace = pace
	return orbit, nil
}
