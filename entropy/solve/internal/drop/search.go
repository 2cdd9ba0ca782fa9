package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
)

// Budget is the work that a search may do: on one task, and in all. In a modular space only the
// tasks from codimension 3 on need a Gröbner basis, and Basis bounds those as well.
type Budget struct{ Task, Total, Basis int64 }

// Gap is a part of a search that was not finished.
type Gap struct {
	Step        int // the first that is affected
	Codimension int // within the variety; 0 for any
	Cause       error
}

// Search looks for drops within one variety. It is not safe for concurrent use.
type Search struct {
	Family  *Family
	Solver  *variety.Solver
	Variety *variety.Variety // of positive dimension
	Depth   int
	// Planar reports that the map is planar and birational.
	Planar  bool
	Budget  Budget
	Workers int // at least 1; they have no effect on the result
	// Elsewhere holds modular varieties whose members another search looks after. They
	// hold the zeros of the conditions before step First.
	First     int
	Elsewhere []*variety.Variety
	Gaps      []Gap

	conditions []condition
	// covered holds the varieties of values of the free variables whose preimages have been returned.
	covered []*variety.Variety
}

// Step returns varieties that, with those of the earlier steps and the Gaps, hold
// every member with a drop by this step. Many hold no such member. It must be
// called for the steps 1 to Depth in turn.
func (s *Search) Step(step int) []*variety.Variety {
	if step == 1 {
		s.plan()
	}
	var found []*variety.Variety
	for codimension := 1; codimension <= s.Variety.Dimension(); codimension++ {
		for _, c := range s.conditions {
			if c.step == step && step >= s.First && (codimension <= 2 || !s.Planar || !c.atPoint) {
				found = append(found, s.solve(c, codimension)...)
			}
		}
	}
	return found
}

func (s *Search) startTask(share int64) {
	s.Solver.Allow(min(s.Budget.Task/share, s.Budget.Total-s.Solver.Spent()))
}

func (s *Search) gapIn(codimension int) int {
	return slices.IndexFunc(s.Gaps, func(g Gap) bool { return g.Codimension == codimension })
}

// noteGap keeps the first gap of each codimension, if the cause is not nil.
func (s *Search) noteGap(step, codimension int, cause error) {
	gap := Gap{Step: step, Codimension: codimension, Cause: cause}
	i := s.gapIn(codimension)
	switch {
	case cause == nil:
	case i < 0:
		s.Gaps = append(s.Gaps, gap)
	case step < s.Gaps[i].Step:
		s.Gaps[i] = gap
	}
}

// share returns into how many parts the allowance of a task is cut. Later steps are
// harder than one that has failed, and without a proof in view the high codimensions
// are not worth much.
func (s *Search) share(codimension int) int64 {
	const afterFailure, withoutProof = 16, 8
	share := int64(1)
	if s.gapIn(codimension) >= 0 {
		share *= afterFailure
	}
	if !s.Planar && codimension > 2 {
		share *= withoutProof
	}
	return share
}

func (s *Search) solve(c condition, codimension int) []*variety.Variety {
	s.startTask(s.share(codimension))
	if s.Solver.IsModular() {
		if slices.ContainsFunc(s.Gaps, func(g Gap) bool { return g.Codimension <= codimension }) {
			return nil // it would not narrow what is left open
		}
		if codimension > 2 {
			s.Solver.Allow(min(s.Solver.Left(), s.Budget.Basis))
		}
		return s.solveModular(c, codimension)
	}
	zeros := &zeros{Search: s, condition: c}
	components, err := s.Solver.Components(variety.Set{Ambient: s.Variety.Free, Points: zeros.points}, codimension, s.covered)
	s.noteGap(c.step, codimension, err)
	s.covered = append(s.covered, components...)
	var found []*variety.Variety
	for _, x := range components {
		s.startTask(1)
		over, err := s.Solver.Preimage(s.Variety, x)
		s.noteGap(c.step, codimension, err)
		found = append(found, over...)
	}
	return found
}
