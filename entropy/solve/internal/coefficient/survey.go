package coefficient

import (
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// A survey looks for the conditions inside one family, a step at a time.
//
// It takes a random line of members, which meets every hypersurface of them. At each step,
// along each singular orbit, it finds the points of the line at which more cancels, as the
// roots of one polynomial. Every such root lies on some condition, and has to be accounted
// for. Most lie on a shift of a relation that has been met before, and it costs little to
// see that. For the others a new relation is recovered. Only a contact, which lowers no
// degree, may be passed over if its relation looks long.

const (
	maxContactDegree = 4 // up to which even a mere contact is recovered
	enoughLate       = 8 // conditions after the needed steps
)

// A condition is an irreducible relation, in normal form, under which more
// cancels at a step than in the rest of a family.
type condition struct {
	relation  recurrence.Poly
	step      int
	isContact bool // no degree drops, though one may under a further condition
}

// A survey finds the conditions inside one family, which must be rational.
type survey struct {
	*member
	source  *ratmap.Source
	degrees []int // the first of the family's own
	// known holds the relations met so far, here or in a wider family.
	known      []recurrence.Poly
	conditions []condition
	// depth is the last step through which no condition is missing, and obstacle
	// says why it is not the one asked for.
	depth    int
	obstacle error
}

// A track is one surface, as far as it has been followed.
type track struct {
	orbits []orbit.Orbit // those that have not ended
	// scout reads the orders. It has a budget of its own, lest one endless series use up all.
	scout *member
	line  *line
	// ignored vanishes at the contacts on the line that were passed over.
	ignored polyring.Poly
}

// run looks through the needed steps, all surfaces at each before the next. It
// goes on to the last step unless it has met enough late conditions.
func (s *survey) run(needed, last int, progress func(step int)) {
	s.depth = last
	s.horizon = last + s.reach
	var tracks []*track
	s.attempt(1, func() { tracks = s.tracks() })
	late := 0
	for step := 1; step <= max(s.depth, needed); step++ {
		progress(step)
		if step > needed {
			s.budget.Limit(lateBudget)
		}
		before := len(s.conditions)
		tracks = slices.DeleteFunc(tracks, func(t *track) bool { return !s.attempt(step, func() { s.advance(t) }) })
		if step > needed {
			late += len(s.conditions) - before
		}
		if late >= enoughLate {
			s.depth = min(s.depth, step)
		}
	}
}

// attempt runs the work for a step, and reports whether it was finished.
func (s *survey) attempt(step int, work func()) bool {
	err := expr.Try(work)
	if err != nil && step <= s.depth {
		s.depth = step - 1
		s.obstacle = err
	}
	return err == nil
}

func (s *survey) tracks() (tracks []*track) {
	if s.singularErr != nil {
		expr.Fail(fmt.Errorf("the Jacobian could not be factored: %w", s.singularErr))
	}
	for _, p := range s.chain.Initials() {
		s.learn(p)
	}
	for _, surface := range s.surfaces() {
		tracks = append(tracks, &track{
			orbits:  []orbit.Orbit{orbit.Start(surface, 0)},
			scout:   s.another(s.point, s.budget.Beside(scoutBudget)),
			line:    s.generalLine(),
			ignored: polyring.Poly{s.point.Ring.One()},
		})
	}
	return tracks
}

// advance takes the orbits of a track through one more step.
func (s *survey) advance(t *track) {
	at := t.scout.mapAt(t.scout.solution())
	defer at.Field.Release()
	var open []orbit.Orbit
	for _, o := range t.orbits {
		for _, longer := range expr.Must(o.Extend(at)) {
			s.examine(t, longer)
			if !longer.IsConfined(s.programs) {
				open = append(open, longer)
			}
		}
	}
	t.orbits = open
}

func appendNew(list []recurrence.Poly, added ...recurrence.Poly) []recurrence.Poly {
	for _, p := range added {
		if !slices.ContainsFunc(list, p.Equal) {
			list = append(list, p)
		}
	}
	return list
}

func (s *survey) learn(p recurrence.Poly) { s.known = appendNew(s.known, p.Normal()) }

// report notes a condition at its first step, or at the first at which it lowers a degree.
func (s *survey) report(c condition) {
	old := slices.IndexFunc(s.conditions, func(other condition) bool { return other.relation.Equal(c.relation) })
	if old < 0 {
		s.conditions = append(s.conditions, c)
	} else if s.conditions[old].isContact && !c.isContact {
		s.conditions[old] = c
	}
}
