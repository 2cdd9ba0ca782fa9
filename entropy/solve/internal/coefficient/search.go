package coefficient

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/zpoly"
)

// The budgets, in the units of a meter.
const (
	second        = 1e9
	surveyBudget  = 10 * second // the conditions inside one family
	lateBudget    = 3 * second  // of those, the ones after the needed steps
	trialBudget   = 2 * second  // the conditions inside a trial family
	scoutBudget   = second / 2  // the course of one germ
	algebraBudget = second      // one meeting of recurrences
	contactBudget = second / 20 // one meeting that lowers no degree
	formulaBudget = 3 * second  // one closed form
)

const (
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
	// Found, which may be nil, is called with each polynomial family as it is confirmed.
	Found func(Family)
	// Seeds gives members to deautonomize. With OnlySeeds nothing else is searched.
	Seeds     func() ([]Seed, error)
	OnlySeeds bool
	// IsBrief halves the families that are analyzed, once a seed has given one.
	IsBrief bool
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
	isForm   bool // one of the few trials that no limit leaves out
	known    []recurrence.Poly

	member      *member
	analysis    *entropy.Result
	failure     error // why there is no analysis
	isException bool  // the failure is that there is no dominant map
	set         []string
	general     []string

	children []*family
	depth    int // through which its survey looked
	problems []string
}

func (f *family) isTrial() bool { return f.lateness == afterAll }

func (f *family) isPolynomial() bool {
	return f.analysis != nil && f.analysis.Verdict == entropy.Polynomial
}

type search struct {
	*model
	steps    int // 0 for the default
	seed     uint64
	workers  int
	analysis entropy.Options
	progress func(step int)
	found    func(Family)

	root               *family
	queue              []*family
	seen               map[string]*family
	confirmed          []*family
	analyzed, surveyed int
	skipped            int // families that the limits left out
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
	err = expr.Try(func() { s.model = newModel(system, unknowns, meter.New(ctx, surveyBudget)) })
	if err != nil {
		return nil, err
	}
	s.memory = options.Analysis.Memory / maxAtOnce
	s.root.chain = s.clocks
	s.root.size = s.clocks.Size(s.unknowns)
	seeds, err := options.Seeds()
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	failures := s.growAll(ctx, seeds)
	if options.IsBrief && s.confirmed != nil {
		s.analyzed = maxConfirmed / 2
	}
	if !options.OnlySeeds {
		s.survey(ctx, s.root)
		s.enqueue(s.root.children)
		s.enqueue(s.trials(ctx))
	} else if s.confirmed == nil {
		s.complain(s.root, "no family could be grown from the member, as "+cmp.Or(cmp.Or(failures...), errNoMember).Error())
	}
	for len(s.queue) > 0 && ctx.Err() == nil {
		s.explore(ctx, s.nextBatch())
	}
	result := s.result(context.WithoutCancel(ctx))
	if ctx.Err() != nil {
		result.Unresolved = slices.Insert(result.Unresolved, 0, "the search was interrupted")
	}
	return result, ctx.Err()
}

func newSearch(options Options) *search {
	s := &search{
		steps:    options.Steps,
		seed:     options.Analysis.Seed,
		workers:  min(options.Analysis.Workers, maxAtOnce),
		analysis: options.Analysis,
		found:    options.Found,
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
		case s.analyzed+len(fresh) < maxConfirmed || f.isForm:
			fresh = append(fresh, f)
		case f.isNeeded && !f.isTrial():
			s.skipped++
		}
	}
	meter.Each(len(fresh), s.workers, func(i int) { s.confirm(ctx, fresh[i]) })
	s.analyzed += len(fresh)
	var seeds []Seed
	for _, f := range fresh {
		s.accept(f)
		if f.isTrial() && f.failure == nil && f.isPolynomial() {
			if seed, ok := s.seedOf(f); ok {
				seeds = append(seeds, seed)
			}
		}
	}
	s.growAll(ctx, seeds)
	var open []*family
	for _, f := range batch {
		switch {
		case !f.isNeeded || f.size == recurrence.Size{} || f.isPolynomial():
		case errors.Is(f.failure, errIndeterminate):
			s.enqueue(s.singularSolutions(ctx, f))
		case f.analysis == nil || f.failure != nil:
		case !f.chain.IsRational():
			s.complain(f, "nothing was searched, as its relations cannot be solved rationally")
			s.enqueue(s.singularSolutions(ctx, f))
		case s.surveyed+len(open) < maxSurveyed || f.isForm:
			open = append(open, f)
		case !f.isTrial():
			s.skipped++
		}
	}
	s.surveyed += len(open)
	meter.Each(len(open), s.workers, func(i int) { s.survey(ctx, open[i]) })
	for _, f := range open {
		s.enqueue(f.children)
	}
}

func (s *search) accept(f *family) {
	s.confirmed = append(s.confirmed, f)
	if s.found != nil && f.failure == nil && f.isPolynomial() {
		s.found(s.publish(f, nil))
	}
}

func (s *search) isInsidePolynomial(ctx context.Context, f *family) bool {
	return slices.ContainsFunc(s.confirmed, func(other *family) bool {
		return other.failure == nil && other.isPolynomial() && s.contains(ctx, other, f)
	})
}

// contains reports whether inner is a proper part of outer, by a random member.
func (s *search) contains(ctx context.Context, outer, inner *family) (contained bool) {
	if outer.size.Compare(inner.size) <= 0 || !inner.chain.IsDeterminate() {
		return false
	}
	// A family without a member is in no other.
	_ = expr.Try(func() {
		budget := meter.New(ctx, algebraBudget)
		if inner.member == nil {
			inner.member = s.drawMember(s.m.NewSource(s.seed, "member "+inner.chain.String()), inner.chain, budget)
		}
		contained = s.memberAt(inner.member.point, inner.chain, budget).obeys(outer.chain)
	})
	return contained
}

func isTooHard(err error) bool {
	return errors.Is(err, meter.ErrSpent) || errors.Is(err, expr.ErrExpansion) || errors.Is(err, zpoly.ErrTooHard)
}
