package entropy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/internal/singularity"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

// DegreesIn are the degrees of the variables as rational functions of one
// initial value. They play no part in the verdict.
type DegreesIn struct {
	// Free is the variable whose initial value that is.
	Free string
	// Degrees has a list from step 0 for each variable, in the order of
	// Description.Variables. The lists have one length, and each term was computed.
	// If they are shorter than Result.Degrees, a note says why.
	Degrees [][]*big.Int
}

// curveBytesPerDegree is about what a trial keeps for each unit of degree and
// each coordinate, and curveOverhead is the interpolation's share in coordinates.
const (
	curveBytesPerDegree = 8
	curveOverhead       = 16
)

var (
	errCurveBudget = errors.New("the next ones are too high to iterate")
	errCurveMemory = errors.New("the next ones need more memory than is allowed")
)

// curveIteration runs the trials of an initial curve in step with one another.
type curveIteration struct {
	Options
	curve   *ratmap.InitialCurve
	orbits  []*ratmap.CurveOrbit
	limit   int
	columns [][]*big.Int // by variable and step
	notes   []string
	total   int // of the degrees that were measured
}

// newCurveIteration returns one that has measured step 0, or nil if none is asked for.
func newCurveIteration(ctx context.Context, system *kahanmap.System, options Options) (*curveIteration, error) {
	if options.In == "" {
		return nil, nil
	}
	initial, err := system.InitialValues(options.In, options.Initial...)
	if err != nil {
		return nil, err
	}
	curve := ratmap.CurveOf(initial)
	dimension := curve.Map.Dimension()
	it := &curveIteration{
		Options: options,
		curve:   curve,
		notes:   initial.Notes,
		limit:   MaxDegree,
		columns: make([][]*big.Int, dimension),
	}
	source := curve.Map.NewSource(options.Seed, "initial")
	for range options.Trials {
		orbit, err := curve.NewOrbit(source)
		if err != nil {
			return nil, err
		}
		if !orbit.IsDefined() {
			return nil, errors.New("an initial value divides by zero")
		}
		it.orbits = append(it.orbits, orbit)
	}
	// Step 0 is measured whatever the memory and the context, so that there is always a column.
	err = it.measure(context.WithoutCancel(ctx))
	bytesPerDegree := int64(options.Trials * curveBytesPerDegree * (dimension + curveOverhead))
	it.limit = int(min(MaxDegree, options.Memory/bytesPerDegree))
	return it, err
}

// step is the last that has been measured.
func (it *curveIteration) step() int { return len(it.columns[0]) - 1 }

// guess continues the last ratio of a variable's degrees.
func (it *curveIteration) guess(variable int) int {
	column := it.columns[variable]
	if len(column) < 2 {
		return 1
	}
	last := column[len(column)-1].Int64()
	before := max(1, column[len(column)-2].Int64())
	return int(min(last*last/before+1, int64(it.limit)))
}

// nextCost is about the sum of the degrees that the next step has to measure.
func (it *curveIteration) nextCost() int {
	cost := 0
	for variable := range it.columns {
		if it.curve.Map.CopiedFrom(variable) < 0 {
			cost += it.guess(variable)
		}
	}
	return cost
}

// extend takes steps up to the last, while they are wanted.
func (it *curveIteration) extend(ctx context.Context, last int, wanted func() bool) error {
	for it.step() < last {
		if !wanted() {
			return errCurveBudget
		}
		if err := it.advance(); err != nil {
			return err
		}
		if err := it.measure(ctx); err != nil {
			return err
		}
	}
	return nil
}

// advance takes a step. A trial that alone divides by zero was unlucky, and is dropped.
func (it *curveIteration) advance() error {
	errs := make([]error, len(it.orbits))
	meter.Each(len(it.orbits), it.Workers, func(i int) { errs[i] = it.orbits[i].Advance() })
	var defined []*ratmap.CurveOrbit
	for i, orbit := range it.orbits {
		if errs[i] == nil {
			defined = append(defined, orbit)
		}
	}
	if defined == nil {
		return fmt.Errorf("from these initial values, %w", errs[0])
	}
	it.orbits = defined
	return nil
}

// measure adds the present degree of every variable, or of none.
func (it *curveIteration) measure(ctx context.Context) error {
	row := make([]*big.Int, len(it.columns))
	for variable := range row {
		from := it.curve.Map.CopiedFrom(variable)
		if from >= 0 && it.step() >= 0 {
			row[variable] = it.columns[from][it.step()]
			continue
		}
		degree, err := it.highestDegree(ctx, variable)
		if err != nil {
			return err
		}
		row[variable] = big.NewInt(int64(degree))
		it.total += degree
	}
	for variable, degree := range row {
		it.columns[variable] = append(it.columns[variable], degree)
	}
	return nil
}

// highestDegree asks every trial, since bad luck can only lower a degree.
func (it *curveIteration) highestDegree(ctx context.Context, variable int) (int, error) {
	degrees := make([]int, len(it.orbits))
	errs := make([]error, len(it.orbits))
	meter.Each(len(it.orbits), it.Workers, func(i int) {
		degrees[i], errs[i] = it.orbits[i].Degree(ctx, variable, it.guess(variable), it.limit)
	})
	err := cmp.Or(errs...)
	switch {
	case !errors.Is(err, polyring.ErrDegreeLimit):
		return slices.Max(degrees), err
	case it.limit < MaxDegree:
		return 0, errCurveMemory
	}
	return 0, errCurveBudget
}

// addTo gives a result its degrees in one initial value. That they end early is an
// error only if the context or the memory has cut them short.
func (it *curveIteration) addTo(ctx context.Context, r *Result) error {
	r.Notes = append(r.Notes, it.notes...)
	columns, reason := it.columnsFor(ctx, r)
	r.DegreesIn = &DegreesIn{Free: it.curve.Map.Names[it.curve.Free], Degrees: columns}
	if len(columns[0]) == len(r.Degrees) {
		return nil
	}
	shortfall := fmt.Sprintf("the degrees in %s end at step %d: %v", r.DegreesIn.Free, len(columns[0])-1, reason)
	r.Notes = append(r.Notes, shortfall)
	if errors.Is(reason, errCurveMemory) || errors.Is(reason, singularity.ErrMemory) {
		return fmt.Errorf("%w: %s", ErrLimit, shortfall)
	}
	return ctx.Err()
}

// columnsFor goes to the last step of a result, or says why not. It iterates while
// that is cheap, then counts singularities, and if that fails iterates on.
func (it *curveIteration) columnsFor(ctx context.Context, r *Result) (columns [][]*big.Int, reason error) {
	last := len(r.Degrees) - 1
	reason = it.extend(ctx, last, func() bool { return it.nextCost() <= usualDegree && it.total <= cheapDegrees })
	if !errors.Is(reason, errCurveBudget) && !errors.Is(reason, errCurveMemory) {
		return it.columns, reason
	}
	counted, reason := it.count(ctx, r)
	if counted != nil {
		return counted, reason
	}
	budget := cheapDegrees
	if it.Steps != nil {
		budget = mostDegrees
	}
	reason = it.extend(ctx, last, func() bool { return it.step() < r.Iterated || it.total+it.nextCost() <= budget })
	return it.columns, reason
}

// count returns the columns that counting singularities gives, and why they end.
// They are nil unless they continue the iterated ones beyond where iteration would.
func (it *curveIteration) count(ctx context.Context, r *Result) (columns [][]*big.Int, reason error) {
	if !it.curve.IsGeneric || it.Engine == Iterate {
		return nil, nil
	}
	last := len(r.Degrees) - 1
	columns, reason = countDegreesIn(ctx, it.curve.Map, it.Options, it.curve.Free, last)
	if !slices.EqualFunc(columns, it.columns, DegreesAgree) {
		return nil, nil
	}
	reached := len(columns[0]) - 1
	if reached < last && reached <= max(it.step(), r.Iterated) {
		return nil, nil
	}
	return columns, reason
}
