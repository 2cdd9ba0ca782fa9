// Package solve finds every value of a parameter at which the degrees drop.
//
// With the parameter left free, the degree at a step drops where two generic
// combinations of the coordinates gain a common root: at the zeros of their
// resultant. What the resultants of two independent lines share belongs to the
// map. It is lifted from F_p to a polynomial over Z in all the parameters that
// it depends on, factored, and each factor is confirmed by a full analysis.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/mpoly"
)

// Limits on the depth. The work grows like the fourth power of the degree.
const (
	MaxSteps  = 40
	MaxDegree = 300
	// By default the search stops at this step, or before this degree.
	usualSteps, usualDegree = 12, 40
)

// Options control a search. The zero value gives the defaults.
type Options struct {
	Steps   int // how deep to look for a drop
	Trials  int // of each analysis
	Seed    uint64
	Workers int
	Memory  int64 // in bytes, as in entropy.Options
	// Progress, if set, is called as the search turns to a step.
	Progress func(step int)
}

// Solution is a condition under which the degrees drop.
type Solution struct {
	// Relation is an irreducible integer polynomial in the parameters that must vanish.
	Relation string
	// Value is the relation solved for the parameter, in the system language.
	Value     string
	FirstDrop int
	Analysis  *entropy.Result
}

// Exception is a condition under which there is no dominant map.
type Exception struct {
	Relation string `json:"relation"`
	Reason   string `json:"reason"` // "undefined" or "degenerate"
}

// Result lists the values at which some degree through step Steps is below the
// generic one. It is complete unless Unresolved says otherwise.
type Result struct {
	Parameter  string
	Steps      int
	Generic    *entropy.Result
	Solutions  []Solution
	Exceptions []Exception // those that the search came across
	Unresolved []string
}

// DefaultSteps returns the depth that takes about a second for these generic degrees.
func DefaultSteps(generic []*big.Int) int {
	steps := 1
	for steps < min(usualSteps, len(generic)-1) && generic[steps+1].Cmp(big.NewInt(usualDegree)) <= 0 {
		steps++
	}
	return steps
}

// For solves for one parameter; the other generic parameters stay generic. If
// the context ends, the result holds the steps finished until then, or is nil.
func For(ctx context.Context, system *kahanmap.System, parameter string, options Options) (*Result, error) {
	s, err := newSearch(ctx, system, parameter, options)
	if err != nil {
		return nil, err
	}
	for step := 1; step < len(s.generic); step++ {
		if options.Progress != nil {
			options.Progress(step)
		}
		if err := s.finishStep(ctx, step); ctx.Err() != nil {
			return s.result, ctx.Err()
		} else if err != nil {
			return nil, err
		}
		s.result.Steps = step
	}
	return s.result, nil
}

type search struct {
	family   *kahanmap.System
	m        *ratmap.Map
	analysis entropy.Options
	generic  []int
	others   []string // the other generic parameters
	source   *ratmap.Source
	seen     []string
	result   *Result
}

func newSearch(ctx context.Context, system *kahanmap.System, parameter string, options Options) (*search, error) {
	if options.Steps < 0 || options.Steps > MaxSteps {
		return nil, fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, options.Steps)
	}
	parameter, err := system.ParameterName(parameter)
	if err != nil {
		return nil, err
	}
	s := &search{result: &Result{Parameter: parameter}}
	if s.analysis, err = (entropy.Options{Trials: options.Trials, Seed: options.Seed, Workers: options.Workers, Memory: options.Memory}).WithDefaults(); err != nil {
		return nil, err
	}
	if s.family, err = system.With(parameter + " = " + kahanmap.Generic); err != nil {
		return nil, err
	}
	if s.m = ratmap.Of(s.family); s.m.Algebraic() {
		return nil, errors.New("solving needs rational coefficients; put a generic parameter in place of the algebraic number, and the relations will involve it")
	}
	s.source = s.m.NewSource(options.Seed, "solve")
	for name, value := range s.family.Describe().Parameters {
		if value == kahanmap.Generic && name != parameter {
			s.others = append(s.others, name)
		}
	}
	slices.Sort(s.others)
	if s.result.Generic, err = entropy.Analyze(ctx, s.family, s.analysis); err != nil {
		return nil, err
	}
	degrees := s.result.Generic.Degrees
	for n := range cmp.Or(options.Steps, DefaultSteps(degrees)) + 1 {
		if n >= len(degrees) || degrees[n].Cmp(big.NewInt(MaxDegree)) > 0 {
			return nil, fmt.Errorf("%w: the generic degree at step %d is above %d, the most that solving handles; ask for at most %d steps", entropy.ErrLimit, n, MaxDegree, n-1)
		}
		s.generic = append(s.generic, int(degrees[n].Int64()))
	}
	return s, nil
}

func (s *search) finishStep(ctx context.Context, step int) error {
	product, names, err := s.relation(ctx, step)
	var factors []mpoly.Poly
	if err == nil {
		factors, err = product.Factors()
	}
	if isTooHard(err) {
		s.result.Unresolved = append(s.result.Unresolved, fmt.Sprintf("values with a first drop at step %d may exist, but %v", step, err))
		return nil
	} else if err != nil {
		return err
	}
	style := mpoly.Style{Names: names}
	slices.SortFunc(factors, func(a, b mpoly.Poly) int {
		return cmp.Or(a.Degrees()[0]-b.Degrees()[0], len(a)-len(b), cmp.Compare(style.Format(a), style.Format(b)))
	})
	solutions, failures := make([]Solution, len(factors)), make([]error, len(factors))
	var group errgroup.Group
	group.SetLimit(s.analysis.Workers)
	for i, f := range factors {
		solutions[i] = Solution{Relation: style.Format(f), Value: value(f, style)}
		group.Go(func() error {
			failures[i] = s.confirm(ctx, &solutions[i])
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, solution := range solutions {
		s.file(solution, failures[i])
	}
	return nil
}

// confirm analyzes the system under a relation. It leaves FirstDrop at 0 if
// nothing drops.
func (s *search) confirm(ctx context.Context, solution *Solution) error {
	special, err := s.family.With(s.result.Parameter + " = " + solution.Value)
	if err != nil {
		return err
	}
	options := s.analysis
	options.Workers = 1
	if solution.Analysis, err = entropy.Analyze(ctx, special, options); err != nil {
		return err
	}
	for n, d := range solution.Analysis.Degrees {
		if n < len(s.generic) && d.Cmp(big.NewInt(int64(s.generic[n]))) < 0 {
			solution.FirstDrop = n
			break
		}
	}
	return nil
}

func (s *search) file(solution Solution, failure error) {
	if slices.Contains(s.seen, solution.Relation) {
		return
	}
	s.seen = append(s.seen, solution.Relation)
	switch r := s.result; {
	case errors.Is(failure, kahanmap.ErrDivisionByZero):
		r.Exceptions = append(r.Exceptions, Exception{solution.Relation, "undefined"})
	case errors.Is(failure, kahanmap.ErrNotDominant):
		r.Exceptions = append(r.Exceptions, Exception{solution.Relation, "degenerate"})
	case failure != nil:
		r.Unresolved = append(r.Unresolved, fmt.Sprintf("the candidate %s = 0 could not be analyzed: %v", solution.Relation, failure))
	case solution.FirstDrop > 0:
		r.Solutions = append(r.Solutions, solution)
		slices.SortStableFunc(r.Solutions, func(a, b Solution) int { return a.FirstDrop - b.FirstDrop })
	}
}

// value solves an irreducible polynomial for its first symbol.
func value(f mpoly.Poly, style mpoly.Style) string {
	c := f.Coefficients()
	if len(c) > 2 {
		return fmt.Sprintf("root(%s, %s)", style.Format(f), style.Names[0])
	}
	top, bottom := mpoly.Poly{}.Plus(big.NewRat(-1, 1), c[0]), style.Format(c[1])
	switch first := c[1].Monomials()[0]; {
	case bottom == "1":
		return style.Format(top)
	case len(c[1]) > 1 || first != "" && bottom != style.Power(style.Names[len(first.Exponents(0))-1], first.Degree()):
		bottom = "(" + bottom + ")"
	}
	return style.Factor(top) + "/" + bottom
}
