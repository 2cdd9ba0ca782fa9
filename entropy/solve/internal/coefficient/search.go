package coefficient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/zpoly"
)

// The budgets, in operations of about a nanosecond.
const (
	second        recurrence.Cost = 1e9
	surveyBudget                  = 10 * second // the conditions inside one family
	scoutBudget                   = second / 2  // the course of one germ
	algebraBudget                 = 2 * second  // one meeting of recurrences, or one closed form
)

const (
	// By default the search goes to the step that usualSteps gives, within these.
	fewestUsualSteps, mostUsualSteps = 12, 24
	stepsPerDimension                = 4

	maxConfirmed = 120 // families analyzed
	maxSurveyed  = 48  // families searched inside
	// maxAtOnce bounds the families in hand, so that each one's share of the
	// memory does not depend on the workers.
	maxAtOnce = 8
	// afterAll is the lateness of a trial family.
	afterAll = math.MaxInt
)

// Options control a search.
type Options struct {
	Steps    int             // 0 for the default
	Analysis entropy.Options // with its defaults filled in
	Progress func(step int)  // may be nil
}

// A family is a node of the search.
type family struct {
	chain  recurrence.Chain
	size   recurrence.Size
	parent *family
	// lateness is the latest step of the conditions that led here.
	lateness int
	// isNeeded is false if every polynomial member also lies in an earlier family.
	isNeeded bool
	known    []recurrence.Poly

	member   *member
	analysis *entropy.Result
	failure  error // why there is no analysis
	set      []string
	general  string

	children []*family
	depth    int // through which the children are all there
	problems []string
}

func (f *family) isTrial() bool { return f.lateness == afterAll }

func (f *family) isPolynomial() bool {
	return f.analysis != nil && f.analysis.Verdict == entropy.Polynomial
}

type search struct {
	*model
	steps    int
	chosen   bool // the steps are the caller's
	seed     uint64
	workers  int
	analysis entropy.Options
	progress func(step int)

	root      *family
	queue     []*family
	seen      map[string]*family
	confirmed []*family
	surveyed  int
	skipped   int // families that the limits left out
}

// Search finds the recurrences for the unknowns, spelled as in the description of
// the system. If the context ends, the result holds what was found, or is nil.
func Search(ctx context.Context, system *kahanmap.System, unknowns []string, options Options) (*Result, error) {
	generic, err := entropy.Analyze(ctx, system, options.Analysis)
	if err != nil {
		return nil, err
	}
	s := newSearch(options)
	s.root = &family{analysis: generic, isNeeded: true}
	if s.root.isPolynomial() {
		return &Result{Generic: generic, Families: []Family{{Within: -1, Analysis: generic}}, Complete: true}, nil
	}
	err = recurrence.Try(func() { s.model = newModel(system, unknowns, recurrence.NewBudget(ctx, surveyBudget)) })
	if isTooHard(err) {
		return &Result{Generic: generic, Unresolved: []string{"the singularities could not be found: " + err.Error()}}, nil
	}
	if err != nil {
		return nil, err
	}
	s.memory = options.Analysis.Memory / maxAtOnce
	s.steps = cmp.Or(options.Steps, s.usualSteps(generic.Degrees))
	s.root.chain = s.clocks
	s.root.size = s.clocks.Size(s.unknowns)
	s.survey(ctx, s.root)
	s.enqueue(s.root.children)
	s.enqueue(s.trials(ctx))
	for len(s.queue) > 0 && ctx.Err() == nil {
		s.explore(ctx, s.nextBatch())
	}
	return s.result(context.WithoutCancel(ctx)), ctx.Err()
}

func newSearch(options Options) *search {
	s := &search{
		chosen:   options.Steps > 0,
		seed:     options.Analysis.Seed,
		workers:  min(options.Analysis.Workers, maxAtOnce),
		analysis: options.Analysis,
		seen:     map[string]*family{},
	}
	s.analysis.Workers = 1
	s.analysis.Memory = max(1, s.analysis.Memory/maxAtOnce)
	var mu sync.Mutex
	s.progress = func(step int) {
		mu.Lock()
		defer mu.Unlock()
		if options.Progress != nil {
			options.Progress(step)
		}
	}
	return s
}

// decisiveStep returns the step by which every polynomial member must drop below
// the degrees, or 0 if none is known. In the plane d_2n > 4·d_n - 3 proves
// exponential growth, and a member that has the same degrees has the same proof.
func (m *model) decisiveStep(degrees []*big.Int) int {
	for n := 1; 2*n < len(degrees) && m.m.Dimension() == 2; n++ {
		bound := new(big.Int).Mul(big.NewInt(4), degrees[n])
		if degrees[2*n].Cmp(bound.Sub(bound, big.NewInt(3))) > 0 {
			return 2 * n
		}
	}
	return 0
}

func (s *search) usualSteps(degrees []*big.Int) int {
	return min(max(fewestUsualSteps, stepsPerDimension*s.m.Dimension(), s.decisiveStep(degrees)), mostUsualSteps)
}

// survey finds the children of a family. At the root it goes to the full depth,
// to show late confinement. Elsewhere it stops at the decisive step.
func (s *search) survey(ctx context.Context, f *family) {
	decisive := s.decisiveStep(f.analysis.Degrees)
	limit := s.steps
	if !s.chosen && f != s.root {
		limit = s.usualSteps(f.analysis.Degrees)
	}
	needed := min(cmp.Or(decisive, limit), limit)
	steps := needed
	if f == s.root {
		steps = limit
	}
	source := s.m.NewSource(s.seed, "survey "+f.chain.String())
	v := &survey{source: source, known: slices.Clone(f.known)}
	v.obstacle = recurrence.Try(func() { v.member = s.drawMember(source, f.chain, recurrence.NewBudget(ctx, surveyBudget)) })
	if v.obstacle == nil {
		v.run(steps, s.progress)
	}
	f.depth = v.depth
	if v.depth < needed || v.depth < steps && s.chosen {
		s.complain(f, fmt.Sprintf("conditions from step %d on may be missing, as %v", v.depth+1, v.obstacle))
	} else if decisive > steps {
		s.complain(f, fmt.Sprintf("a polynomial member may first drop as late as step %d, and the search ended at step %d", decisive, steps))
	}
	for _, c := range v.conditions {
		children, err := s.meet(ctx, f, c.relation)
		if err != nil && c.step <= needed {
			s.complain(f, fmt.Sprintf("the condition %s = 0 could not be added: %v", s.write(c.relation), err))
		}
		for _, child := range children {
			child.lateness = max(f.lateness, c.step)
			child.isNeeded = c.step <= needed
			child.known = v.known
		}
		f.children = append(f.children, children...)
	}
}

func (s *search) complain(f *family, problem string) {
	if f != s.root {
		problem = "within " + s.describe(f) + ", " + problem
	}
	if !f.isTrial() {
		f.problems = append(f.problems, problem)
	}
}

func (s *search) meet(ctx context.Context, f *family, relation recurrence.Poly) (children []*family, err error) {
	err = recurrence.Try(func() {
		for _, chain := range f.chain.Meet(relation, recurrence.NewBudget(ctx, algebraBudget)) {
			size := chain.Size(s.unknowns)
			if size.Compare(f.size) < 0 {
				children = append(children, &family{chain: chain, size: size, parent: f})
			}
		}
	})
	return children, err
}

// trials returns the families in which every function is constant, of period 2,
// linear or geometric. A drop that takes two conditions at once is not seen from
// the root, but may take only one in these.
func (s *search) trials(ctx context.Context) []*family {
	forms := []func(a0, a1, a2 recurrence.Poly) recurrence.Poly{
		func(a0, a1, _ recurrence.Poly) recurrence.Poly { return a1.Sub(a0) },
		func(a0, _, a2 recurrence.Poly) recurrence.Poly { return a2.Sub(a0) },
		func(a0, a1, a2 recurrence.Poly) recurrence.Poly { return a2.Add(a0).Sub(a1).Sub(a1) },
		func(a0, a1, a2 recurrence.Poly) recurrence.Poly { return a2.Mul(a0).Sub(a1.Mul(a1)) },
	}
	var trials []*family
	for _, form := range forms {
		relations := slices.Clone(s.clockRelations)
		for _, a := range s.unknowns {
			if a.Moves() {
				relations = append(relations, form(a.At(0).Poly(), a.At(1).Poly(), a.At(2).Poly()))
			}
		}
		f := &family{parent: s.root, lateness: afterAll, isNeeded: true}
		if recurrence.Try(func() { f.chain = recurrence.NewChain(recurrence.NewBudget(ctx, algebraBudget), relations...) }) == nil {
			f.size = f.chain.Size(s.unknowns)
			trials = append(trials, f)
		}
	}
	return trials
}

// enqueue adds the families that are new. One that was met as a late family and is
// now needed comes back to be searched.
func (s *search) enqueue(families []*family) {
	for _, f := range families {
		old := s.seen[f.chain.String()]
		switch {
		case old == nil:
			s.seen[f.chain.String()] = f
			s.queue = append(s.queue, f)
		case slices.Contains(s.queue, old):
			if f.lateness < old.lateness {
				old.parent, old.lateness, old.known = f.parent, f.lateness, f.known
			}
			old.isNeeded = old.isNeeded || f.isNeeded
		case f.isNeeded && !old.isNeeded:
			old.isNeeded = true
			s.queue = append(s.queue, old)
		}
	}
}

// nextBatch takes the earliest families, and of those the widest. So the budget
// goes first where integrable families usually are, and one that lies in a
// polynomial family is seldom analyzed.
func (s *search) nextBatch() []*family {
	compare := func(a, b *family) int { return cmp.Or(cmp.Compare(a.lateness, b.lateness), b.size.Compare(a.size)) }
	slices.SortStableFunc(s.queue, compare)
	end := 1
	for end < len(s.queue) && compare(s.queue[0], s.queue[end]) == 0 {
		end++
	}
	batch := slices.Clone(s.queue[:end])
	s.queue = s.queue[end:]
	return batch
}

func (s *search) explore(ctx context.Context, batch []*family) {
	batch = slices.DeleteFunc(batch, func(f *family) bool { return s.isInsidePolynomial(ctx, f) })
	var fresh []*family
	for _, f := range batch {
		switch {
		case slices.Contains(s.confirmed, f):
		case len(s.confirmed)+len(fresh) < maxConfirmed || f.isTrial() && f.parent == s.root:
			fresh = append(fresh, f)
		default:
			s.skipped++
		}
	}
	s.inParallel(fresh, func(f *family) { s.confirm(ctx, f) })
	s.confirmed = append(s.confirmed, fresh...)
	var open []*family
	for _, f := range batch {
		switch {
		case f.analysis == nil || f.failure != nil || f.isPolynomial() || !f.isNeeded || f.size == recurrence.Size{}:
		case !f.chain.IsRational():
			s.complain(f, "nothing was searched, as its relations cannot be solved rationally")
		case s.surveyed+len(open) < maxSurveyed || f.isTrial() && f.parent == s.root:
			open = append(open, f)
		default:
			s.skipped++
		}
	}
	s.surveyed += len(open)
	s.inParallel(open, func(f *family) { s.survey(ctx, f) })
	for _, f := range open {
		s.enqueue(f.children)
	}
}

func (s *search) inParallel(families []*family, work func(*family)) {
	var group errgroup.Group
	group.SetLimit(s.workers)
	for _, f := range families {
		group.Go(func() error {
			work(f)
			return nil
		})
	}
	_ = group.Wait() // each family keeps its own errors
}

func (s *search) isInsidePolynomial(ctx context.Context, f *family) bool {
	return slices.ContainsFunc(s.confirmed, func(other *family) bool {
		return other.failure == nil && other.isPolynomial() && s.contains(ctx, other, f)
	})
}

// contains reports whether inner is a proper part of outer, by a random member.
func (s *search) contains(ctx context.Context, outer, inner *family) (contained bool) {
	if outer.size.Compare(inner.size) <= 0 {
		return false
	}
	// A family without a member is in no other.
	_ = recurrence.Try(func() {
		budget := recurrence.NewBudget(ctx, algebraBudget)
		if inner.member == nil {
			inner.member = s.drawMember(s.m.NewSource(s.seed, "member "+inner.chain.String()), inner.chain, budget)
		}
		contained = s.memberAt(inner.member.point, inner.chain, budget).obeys(outer.chain)
	})
	return contained
}

func isTooHard(err error) bool {
	return errors.Is(err, recurrence.ErrBudget) || errors.Is(err, expr.ErrExpansion) || errors.Is(err, zpoly.ErrTooHard)
}
