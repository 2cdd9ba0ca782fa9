package entropy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/zpoly"
)

// MaxLatticeSteps is the last diagonal that may be asked for. Diagonal k takes k²/2 squares.
const MaxLatticeSteps = 1000

const (
	// A lattice is always iterated to this step or past the usual degree, and for some periods
	// of its coefficients. While the verdict is not settled it goes on to the most.
	usualLatticeSteps, usualPeriods = 30, 3
	mostLatticeSteps                = 120
)

// A Directed result is that of a lattice equation in one direction.
type Directed struct {
	Direction kahanmap.Direction
	*Result
}

func checkLatticeOptions(system *kahanmap.System, options Options) error {
	switch {
	case options.Engine == Singularity:
		return system.NeedMap("the singularity engine")
	case options.Explain:
		return system.NeedMap("the explanation of singularities")
	case options.In != "":
		return system.NeedMap("the degree in one initial value")
	case options.Steps != nil && *options.Steps > MaxLatticeSteps:
		return fmt.Errorf("on a lattice, steps must be from 0 to the limit of %d, not %d", MaxLatticeSteps, *options.Steps)
	}
	return nil
}

// analyzeLattice goes on with the other directions when one meets a limit.
func analyzeLattice(ctx context.Context, system *kahanmap.System, options Options) (_ *Result, stopped error) {
	if err := checkLatticeOptions(system, options); err != nil {
		return nil, err
	}
	options.Engine = Iterate
	options.SkipCertificate = true
	var all []Directed
	quads := ratmap.QuadsOf(system)
	for i, direction := range system.Describe().Lattice.Directions {
		result, err := analyzeSubject(ctx, subject{m: quads[i].Map, quad: quads[i]}, options)
		if err != nil {
			err = fmt.Errorf("in the direction %s: %w", direction, err)
		}
		if result == nil {
			return nil, err
		}
		stopped = cmp.Or(stopped, err)
		all = append(all, Directed{Direction: direction, Result: result})
	}
	fastest := slices.MaxFunc(all, compareGrowth)
	whole := *fastest.Result
	whole.Directions = all
	whole.Fastest = fastest.Direction
	whole.Notes = slices.Clone(whole.Notes)
	for _, d := range all {
		if whole.Verdict == Exponential && d.Verdict == Inconclusive {
			whole.note("the direction %s is inconclusive, and may have a higher entropy", d.Direction)
		}
	}
	return &whole, cmp.Or(ctx.Err(), stopped)
}

// compareGrowth puts the slower first. One exponential direction decides the
// verdict of the whole, and else an inconclusive one does.
func compareGrowth(a, b Directed) int {
	verdicts := []Verdict{Polynomial, Inconclusive, Exponential}
	order := slices.Index(verdicts, a.Verdict) - slices.Index(verdicts, b.Verdict)
	if order == 0 && a.Growth != nil {
		order = cmp.Or(a.Growth.Order-b.Growth.Order, compareLargestRoots(a.Growth.Minimal, b.Growth.Minimal))
	}
	last := min(len(a.Degrees), len(b.Degrees)) - 1
	return cmp.Or(order, a.Degrees[last].Cmp(b.Degrees[last]))
}

// compareLargestRoots takes minimal polynomials, and is 0 if one is not known.
func compareLargestRoots(a, b zpoly.Poly) int {
	if a == nil || b == nil || a.Equal(b) {
		return 0
	}
	if largest, _ := zpoly.WithLargestRoot([]zpoly.Poly{a, b}); largest.Equal(a) {
		return 1
	}
	return -1
}

// newLatticeJudge has no hypotheses, and so proves nothing.
func newLatticeJudge(quad *ratmap.Quad, options Options) *judge {
	// A corner comes from three sites, of which one lies two diagonals back.
	standard := growth.Standard{Dimension: 3 * quad.Fields(), Delay: max(2*quad.Fields(), quad.Period)}
	return &judge{Options: options, standard: standard, obstacle: errors.New("the proofs for maps do not apply to a lattice equation")}
}
