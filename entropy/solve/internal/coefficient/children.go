package coefficient

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/depth"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
)

const (
	// Unless it is told, the search goes to a step within these.
	fewestUsualSteps, mostUsualSteps = 12, 24
	stepsPerDimension                = 4
)

// decisiveStep returns the step by which every polynomial member must drop below
// the degrees, or 0 if none is known.
func (m *model) decisiveStep(degrees []*big.Int) int {
	switch m.m.Dimension() {
	case 1:
		return 1 // on the line, degrees multiply
	case 2:
		step, _ := depth.Ceiling(degrees)
		return step
	}
	return 0
}

// survey finds the children of a family. At the root it goes to the full depth,
// to show late confinement. Elsewhere it stops at the decisive step.
func (s *search) survey(ctx context.Context, f *family) {
	decisive := s.decisiveStep(f.analysis.Degrees)
	usual := min(max(fewestUsualSteps, stepsPerDimension*s.m.Dimension(), decisive), mostUsualSteps)
	limit := cmp.Or(s.steps, usual)
	needed := min(cmp.Or(decisive, limit), limit)
	// To fall short of the promised steps is a gap, and to fall short of the last is not.
	promised, last := needed, needed
	if f == s.root {
		promised = cmp.Or(s.steps, needed)
		last = limit
	}
	if decisive == 0 && s.steps == 0 {
		promised = last / 2
	}
	source := s.m.NewSource(s.seed, "survey "+f.chain.String())
	v := &survey{source: source, degrees: testable(f.analysis.Degrees, last), known: slices.Clone(f.known)}
	budget := meter.New(ctx, surveyBudget)
	if f.isTrial() {
		budget.Limit(trialBudget)
	}
	v.obstacle = expr.Try(func() { v.member = s.drawMember(source, f.chain, budget) })
	if v.obstacle == nil {
		v.run(promised, last, s.progress)
	}
	f.depth = v.depth
	f.known = v.known
	switch {
	case ctx.Err() != nil:
	case v.depth < promised:
		s.complain(f, fmt.Sprintf("conditions from step %d on may be missing, as %v", v.depth+1, v.obstacle))
	case decisive > limit:
		s.complain(f, fmt.Sprintf("a first drop may come as late as step %d, but the search ended at step %d", decisive, limit))
	}
	s.addChildren(ctx, f, v.conditions, needed)
}

func (s *search) addChildren(ctx context.Context, f *family, conditions []condition, needed int) {
	var lost []int // steps
	for _, c := range conditions {
		budget := meter.New(ctx, algebraBudget)
		if c.isContact {
			budget.Limit(contactBudget)
		}
		children, err := s.meet(f, c.relation, budget)
		if ctx.Err() != nil && f == s.root && !c.isContact {
			s.complain(f, fmt.Sprintf("the condition %s of step %d was not examined", s.equation(c.relation), c.step))
		}
		// An algebraic number is a mere symbol to the meeting, which may then miss solutions.
		isUnsure := f != s.root && len(children) == 0 && c.relation.Has(recurrence.Algebraic)
		if (isTooHard(err) || isUnsure) && c.step <= needed && !c.isContact {
			lost = append(lost, c.step)
		}
		for _, child := range children {
			child.lateness = max(f.lateness, c.step)
			child.isNeeded = c.step <= needed
			if c.isContact {
				child.lateness = afterAll
			}
		}
		f.children = append(f.children, children...)
	}
	if len(lost) > 0 {
		s.complain(f, fmt.Sprintf("%d of the conditions, from step %d on, were too hard to solve", len(lost), slices.Min(lost)))
	}
}

// singularSolutions returns the parts of a family on which two roots of a rule
// coincide. Where conjugate singularities give conjugate conditions, the rule is
// their product, and these are the parts on which all of them hold.
func (s *search) singularSolutions(ctx context.Context, f *family) []*family {
	var parts []*family
	for _, separant := range f.chain.Separants() {
		children, _ := s.meet(f, separant, meter.New(ctx, algebraBudget)) // the family is unresolved already
		parts = append(parts, children...)
	}
	return parts
}

func (s *search) complain(f *family, problem string) {
	if f != s.root {
		problem = "within " + s.describe(f) + ", " + problem
	}
	if !f.isTrial() {
		f.problems = append(f.problems, problem)
	}
}

// meet returns the proper parts of a family that obey a relation.
func (s *search) meet(f *family, relation recurrence.Poly, budget *meter.Meter) (children []*family, err error) {
	err = expr.Try(func() {
		for _, chain := range f.chain.Meet(relation, budget) {
			child := s.newFamily(chain, f)
			if child.size.Compare(f.size) < 0 {
				children = append(children, child)
			}
		}
	})
	return children, err
}

func (s *search) newFamily(chain recurrence.Chain, parent *family) *family {
	return &family{
		chain:    chain,
		size:     chain.Size(s.unknowns),
		parent:   parent,
		lateness: parent.lateness,
		isNeeded: true,
		known:    parent.known,
	}
}

// A form is a kind of sequence, by the relation that makes a of that kind.
type form func(a recurrence.Sequence) recurrence.Poly

func periodic(k int) form {
	return func(a recurrence.Sequence) recurrence.Poly { return a.At(k).Poly().Sub(a.At(0).Poly()) }
}

func arithmetic(a recurrence.Sequence) recurrence.Poly {
	return periodic(1)(a).Shifted(1).Sub(periodic(1)(a))
}

func geometric(a recurrence.Sequence) recurrence.Poly {
	return a.At(2).Poly().Mul(a.At(0).Poly()).Sub(a.At(1).Poly().Pow(2))
}

// simpleForms are always tried. A drop that takes two conditions at once is not
// seen from the root, but may take only one, or none, in these.
func simpleForms() []form { return []form{periodic(1), periodic(2), arithmetic, geometric} }

// partsOfForm returns the parts of a family in which every unknown function has
// the form, or none if they are too hard to find.
func (m *model) partsOfForm(ctx context.Context, chain recurrence.Chain, relation form) []recurrence.Chain {
	budget := meter.New(ctx, algebraBudget)
	parts := []recurrence.Chain{chain}
	for _, a := range m.unknowns {
		if !a.Moves() {
			continue
		}
		var smaller []recurrence.Chain
		err := expr.Try(func() {
			for _, part := range parts {
				smaller = append(smaller, part.Meet(relation(a), budget)...)
			}
		})
		if err != nil {
			return nil
		}
		parts = smaller
	}
	return parts
}

// trials returns a family for each simple form.
func (s *search) trials(ctx context.Context) []*family {
	var trials []*family
	for _, relation := range simpleForms() {
		for _, chain := range s.partsOfForm(ctx, s.root.chain, relation) {
			trial := s.newFamily(chain, s.root)
			trial.lateness = afterAll
			trial.isForm = true
			trials = append(trials, trial)
		}
	}
	return trials
}
