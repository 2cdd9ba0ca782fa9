package solve

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/depth"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
)

// The reasons of an Exception.
const (
	undefined  = "undefined"
	degenerate = "degenerate"
)

// examine finds out what the general member of a candidate is. Most candidates are
// settled by their first degrees at one point modulo a prime, and the others get a
// full analysis within so many bytes.
func (s *setting) examine(ctx context.Context, n *node, memory int64) {
	parent := n.parent
	screened := s.screenedDegrees(parent)
	degrees, err := s.firstDegrees(ctx, n.variety, len(screened)-1, s.random("member", n.number))
	if err == nil && len(screened) > parent.depth && entropy.DegreesAgree(degrees, screened) {
		n.degrees = parent.degrees
		s.setDepth(n)
		return
	}
	if err == nil || s.hasMap(n.variety) {
		err = s.analyze(ctx, n, memory)
	}
	switch {
	case errors.Is(err, kahanmap.ErrDivisionByZero):
		n.exception = undefined
	case errors.Is(err, kahanmap.ErrNotDominant):
		n.exception = degenerate
	case err != nil:
		n.failure = err
	default:
		n.firstDrop = max(0, entropy.FirstDifference(n.degrees, parent.degrees))
		s.setDepth(n)
	}
}

// hasMap reports whether the text gives a map of the same variables for the general
// member of a variety, whatever the formulas compiled for the whole family do there.
func (s *setting) hasMap(v *variety.Variety) bool {
	member, err := s.system.With(s.settings(v)...)
	return err == nil && slices.Equal(member.Describe().Variables, s.system.Describe().Variables)
}

// screenedDegrees returns the degrees that a candidate is compared with. Where the
// depth proves nothing, a later drop is worth seeing too.
func (s *setting) screenedDegrees(parent *node) []*big.Int {
	last := parent.depth
	if s.unprovable != "" {
		last = max(last, furtherSteps)
	}
	degrees := parent.degrees[:min(last+1, len(parent.degrees))]
	high := slices.IndexFunc(degrees, func(d *big.Int) bool { return d.Cmp(big.NewInt(MaxDegree)) > 0 })
	if high >= 0 {
		return degrees[:high]
	}
	return degrees
}

func (s *setting) analyze(ctx context.Context, n *node, memory int64) error {
	n.settings = s.settings(n.variety)
	member, err := s.system.With(n.settings...)
	if err != nil {
		// The language reads sqrt(15) as sqrt(3)·sqrt(5), over which a later link may factor.
		solver := s.space.NewSolver(ctx, s.random("roots", n.number))
		solver.Allow(s.taskAllowance())
		if other, tooHard := solver.WithFewerRoots(n.variety); tooHard == nil {
			n.settings = s.settings(other)
			member, err = s.system.With(n.settings...)
		}
	}
	if err != nil {
		return err
	}
	options := s.analysis
	options.Workers = 1
	options.Memory = memory
	analysis, err := entropy.Analyze(ctx, member, options)
	if err != nil {
		return err
	}
	n.analysis, n.degrees = analysis, analysis.Degrees
	n.degeneracy = degeneracy(member, analysis)
	for _, degree := range n.degrees[:min(analysis.Iterated+1, len(n.degrees))] {
		n.work += analysisCost * degree.Int64()
	}
	return nil
}

// setDepth chooses how deep to search within a node whose degrees are known.
func (s *setting) setDepth(n *node) {
	switch {
	case s.unprovable != "" || n.isPolynomial():
	case s.family.Map.Dimension() == 1:
		n.provingStep = 1
	default:
		n.provingStep = depth.ProvingStep(n.degrees)
	}
	n.depth = n.provingStep
	switch {
	case s.Steps > 0:
		n.depth = s.Steps
	case n.depth == 0 || s.family.Unknowns == 1:
		n.depth = max(n.depth, DefaultSteps(n.degrees))
	}
	n.depth = min(n.depth, MaxSteps, len(n.degrees)-1)
	n.furthest = n.depth
	if s.Steps == 0 && n.provingStep == 0 && s.family.Unknowns > 1 && n.analysis != nil {
		n.furthest = max(n.depth, lastStepWithin(n.degrees, furtherSteps, furtherDegree))
	}
}

// firstDegrees returns the degrees through a step at a random point of a variety.
func (s *setting) firstDegrees(ctx context.Context, v *variety.Variety, last int, rng *rand.Rand) ([]*big.Int, error) {
	in, err := s.instanceOn(ctx, v, rng)
	if err != nil {
		return nil, err
	}
	if !in.Refresh() {
		return nil, kahanmap.ErrDivisionByZero
	}
	exact, err := in.Exact()
	if err != nil {
		return nil, err
	}
	schedule := in.Schedule(exact)
	if err := schedule.CheckStep(ratmap.NewDifferentiator(exact, in.Point.Ring.Field), 0); err != nil {
		return nil, err
	}
	curve := in.Line()
	degrees := []*big.Int{big.NewInt(1)}
	for step := range last {
		if curve, err = schedule.Move(curve, step); err != nil {
			return nil, err
		}
		degrees = append(degrees, big.NewInt(int64(curve.Degree())))
	}
	return degrees, nil
}

// instanceOn returns the map at a random point of a variety, modulo a prime at which it has one.
func (s *setting) instanceOn(ctx context.Context, v *variety.Variety, rng *rand.Rand) (*ratmap.Instance, error) {
	f := s.family
	constants := expr.NewTape(f.Constants...)
	for range expr.MaxPrimeDraws {
		in, err := f.Map.NewSource(rng.Uint64(), "solve").Draw()
		if err != nil || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err())
		}
		values := make([]polyring.Elem, len(f.Names))
		for i, name := range f.Names {
			values[i] = in.Point.Parameter(name)
		}
		binding, _ := constants.Bind(in.Point) // the instance has the map's roots
		roots, _ := binding.At(expr.Clock{})
		copy(values[f.Unknowns:], roots)
		if solveChain(&ideal.Ring{Ring: in.Point.Ring}, v.Chain[len(roots):], values) {
			for i, name := range s.unknowns() {
				in.Point.Set[name] = values[i]
			}
			return in, nil
		}
	}
	return nil, expr.ErrNoPrime
}

// solveChain gives the variable of each link a value, or reports that there is none in F_p.
func solveChain(r *ideal.Ring, chain []variety.Link, values []polyring.Elem) bool {
	for _, link := range chain {
		cut, err := r.Specialize(link.Polynomial, []int{link.Variable}, values)
		polynomial := cut.Univariate(link.Variable)
		if err != nil || polynomial.Degree() != link.Degree() {
			return false
		}
		roots := r.Roots(polynomial)
		if len(roots) == 0 {
			return false
		}
		values[link.Variable] = roots[0]
	}
	return true
}
