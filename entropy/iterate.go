package entropy

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// MaxDegree is the highest degree that iteration reaches. Many trials or a high
// dimension lower it, so that memory stays below about 4 GB.
const MaxDegree = 5_000_000

// retrials is how often a step is tried afresh when trials disagree on it.
const retrials = 3

// A trial is one random line with its own values of the generic parameters.
type trial interface {
	Degree(ctx context.Context, step, guess, limit int) (int, error)
}

// iteration runs its trials in step with one another.
type iteration struct {
	Options
	m          *ratmap.Map
	source     *ratmap.Source
	trials     []trial
	drawn      int64
	limit      int
	degrees    []*big.Int
	total      int // of the degrees
	leapFailed bool
}

func newIteration(m *ratmap.Map, options Options) (*iteration, error) {
	// A trial keeps about 8(N + 16) bytes for each unit of degree.
	memory := options.Memory / 8
	it := &iteration{
		Options: options, m: m, source: m.NewSource(options.Seed, "iterate"), trials: make([]trial, options.Trials),
		degrees: []*big.Int{big.NewInt(1)}, limit: int(min(MaxDegree, memory/int64(options.Trials*(m.Dimension()+16)))),
	}
	if options.Field == Q {
		if it.limit = maxRationalDegree; m.Algebraic() {
			return nil, errors.New("the field q needs rational coefficients, and this system has an algebraic number; use the field fp")
		}
	}
	return it, nil
}

func (it *iteration) step() int { return len(it.degrees) - 1 }

func (it *iteration) last() int { return int(it.degrees[it.step()].Int64()) }

// guess continues the last ratio.
func (it *iteration) guess() int {
	if it.step() == 0 {
		return min(it.m.Pointwise.Degree, 16)
	}
	last := int64(it.last())
	return int(min(last*last/it.degrees[it.step()-1].Int64()+1, 4*MaxDegree))
}

func (it *iteration) extend(ctx context.Context, wanted func() bool) error {
	for wanted() {
		if it.Progress != nil {
			it.Progress(Iterate, it.step()+1)
		}
		if leapt, err := it.leap(ctx); leapt {
			continue
		} else if err != nil {
			return err
		}
		degree, err := it.degreeAt(ctx, it.step()+1, it.guess())
		if errors.Is(err, polyring.ErrDegreeLimit) && it.Steps == nil && it.step() > 0 {
			return nil
		}
		if errors.Is(err, polyring.ErrDegreeLimit) {
			return fmt.Errorf("%w: step %d is beyond the degree limit of iteration, which is %d here; step %d was reached", ErrLimit, it.step()+1, it.limit, it.step())
		}
		if err != nil {
			return err
		}
		it.add(degree)
	}
	return nil
}

func (it *iteration) add(degree int) {
	it.degrees, it.total = append(it.degrees, big.NewInt(int64(degree))), it.total+degree
}

// leap settles several steps at once while nothing cancels: no step multiplies
// the degree by more than d_1, so if the last of them has the highest possible
// degree, all have.
func (it *iteration) leap(ctx context.Context) (leapt bool, err error) {
	const longest, leastDegree = 4, 1000
	n := it.step()
	if it.Engine != Iterate || it.Field != Fp || it.Steps == nil || it.m.FixedStart() || it.leapFailed || n < 2 || it.last() < leastDegree {
		return false, nil
	}
	first := int(it.degrees[1].Int64())
	if it.degrees[n-2].Int64()*int64(first)*int64(first) != int64(it.last()) {
		return false, nil
	}
	steps, highest := 0, it.last()
	for steps <= (*it.Steps-n-1)%longest && highest <= it.limit/first {
		steps, highest = steps+1, highest*first
	}
	if steps < 2 {
		return false, nil
	}
	degree, err := it.degreeAt(ctx, n+steps, highest)
	if it.leapFailed = degree != highest; it.leapFailed {
		clear(it.trials) // they cannot go back
		return false, err
	}
	for range steps {
		it.add(it.last() * first)
	}
	return true, nil
}

// degreeAt returns a later degree. Bad luck can only lower a degree, so the
// highest stands, and a trial that falls short is replaced by a fresh one.
func (it *iteration) degreeAt(ctx context.Context, step, guess int) (int, error) {
	if guess > it.limit+it.limit/2 {
		return 0, polyring.ErrDegreeLimit
	}
	degrees, errs := make([]int, it.Trials), make([]error, it.Trials)
	for round := 0; ; round++ {
		if err := it.fill(); err != nil {
			return 0, err
		}
		inParallel(it.Trials, it.Workers, func(i int) {
			if degrees[i] == 0 {
				degrees[i], errs[i] = it.trials[i].Degree(ctx, step, guess, it.limit)
			}
		})
		for i, err := range errs {
			if stepErr := (*ratmap.StepError)(nil); err != nil && !errors.As(err, &stepErr) && !errors.Is(err, polyring.ErrUndefined) {
				return 0, err
			} else if err != nil {
				degrees[i] = 0
			}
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
				it.trials[i], degrees[i] = nil, 0
			}
		}
	}
}

// fill draws the trials that are missing.
func (it *iteration) fill() error {
	for i, t := range it.trials {
		if t != nil {
			continue
		}
		if it.drawn++; it.Field == Q {
			it.trials[i] = newRationalTrial(it.m, expr.Hash(it.Seed, "rational", it.drawn))
			continue
		}
		in, err := it.source.Draw()
		if err != nil {
			return err
		}
		it.trials[i] = in.NewOrbit(ratmap.DefaultTile)
	}
	return nil
}
