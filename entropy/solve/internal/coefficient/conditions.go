package coefficient

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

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
	// known holds the relations met so far, here or in a wider family. It is far
	// cheaper to recognize one than to recover it.
	known      []recurrence.Poly
	conditions []condition
	// depth is the last step through which no condition is missing, and obstacle
	// says why it is not the one asked for.
	depth    int
	obstacle error
}

// A track is a surface with what is known of its germs.
type track struct {
	surface
	course
	line *line
	// ignored vanishes at the contacts on the line that were not recovered.
	ignored polyring.Poly
	lost    bool
}

// run looks through the needed steps, all surfaces at each before the next. It
// goes on to the last step unless it has met enough late conditions.
func (s *survey) run(needed, last int, progress func(step int)) {
	s.depth = last
	s.horizon = last + s.reach
	var tracks []*track
	s.attempt(1, func() { tracks = s.tracks(last) })
	late := 0
	for step := 1; step <= s.depth || step <= needed; step++ {
		progress(step)
		if step > needed {
			s.budget.Limit(lateBudget)
		}
		before := len(s.conditions)
		for _, t := range tracks {
			if !t.lost && step <= len(t.precisions) {
				t.lost = !s.attempt(step, func() { s.examine(t, step) })
			}
		}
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
	err := recurrence.Try(work)
	s.noteObstacle(step, err)
	return err == nil
}

func (s *survey) noteObstacle(step int, err error) {
	if err != nil && step <= s.depth {
		s.depth = step - 1
		s.obstacle = err
	}
}

func (s *survey) tracks(steps int) []*track {
	if s.singularErr != nil {
		expr.Fail(fmt.Errorf("the Jacobian could not be factored: %w", s.singularErr))
	}
	for _, p := range s.chain.Initials() {
		s.learn(p)
	}
	var tracks []*track
	for _, e := range s.surfaces() {
		// Scouting has a budget of its own, lest one endless series use up all.
		scout := s.another(s.point, s.budget.Beside(scoutBudget))
		c, err := s.scout(e, scout.solution(), steps, s.rng)
		s.noteObstacle(len(c.precisions)+1, err)
		tracks = append(tracks, &track{surface: e, course: c, line: s.generalLine(), ignored: polyring.Poly{s.point.Ring.One()}})
	}
	return tracks
}

// surfaces factors the singular set afresh, as it may split within the family.
// Where it loses a part, or a germ has no crossing, the signals cannot be
// trusted; so those relations become conditions unseen.
func (s *survey) surfaces() []surface {
	var equations []recurrence.Poly
	for _, p := range s.singular {
		reduced := s.chain.Reduce(p, s.budget)
		if reduced.Equal(p) {
			equations = appendNew(equations, p)
		} else if !reduced.IsZero() {
			equations = appendNew(equations, s.budget.Factors(reduced)...)
		}
	}
	surfaces := []surface{surfaceAtInfinity()}
	for _, p := range equations {
		suspects := []recurrence.Poly{p}
		if p.Has(recurrence.Coordinate) {
			e := newSurface(p)
			surfaces = append(surfaces, e)
			suspects = s.budget.Factors(e.equation[len(e.equation)-1])
		}
		for _, suspect := range suspects {
			if suspect.IsCondition() {
				s.learn(suspect)
				s.report(condition{relation: suspect.Normal(), step: 1})
			}
		}
	}
	return surfaces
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

func (s *survey) report(c condition) {
	old := slices.IndexFunc(s.conditions, func(other condition) bool { return other.relation.Equal(c.relation) })
	if old < 0 {
		s.conditions = append(s.conditions, c)
	} else if s.conditions[old].isContact && !c.isContact {
		s.conditions[old] = c
	}
}

// examine accounts for every point of the general line at which more cancels on
// the track's surface at the step: by a known relation, or else by a new one.
func (s *survey) examine(t *track, step int) {
	r := s.point.Ring
	precision := t.precisions[step-1]
	drops := t.line.drops(t.surface, step, precision)
	drops = r.Quotient(drops, r.GCD(drops, t.ignored))
	free := slices.SortedFunc(slices.Values(t.line.solution.Free), recurrence.Descending)
	var present []recurrence.Poly
	account := func(p recurrence.Poly) {
		if drops.Degree() == 0 {
			return
		}
		rest := t.line.without(drops, p)
		if rest.Degree() < drops.Degree() {
			drops = rest
			present = append(present, p)
			s.report(condition{relation: p.Normal(), step: step, isContact: s.isContact(p, free, step)})
		}
	}
	for _, p := range s.known {
		for _, shifted := range s.placings(p, step) {
			account(shifted)
		}
	}
	metContact := false
	for _, z := range free {
		if drops.Degree() == 0 || !z.IsUnknown() {
			break
		}
		probe := alongSymbol(z, func(l *line) polyring.Poly {
			unexplained := l.drops(t.surface, step, precision)
			for _, p := range present {
				unexplained = l.without(unexplained, p)
			}
			return unexplained
		})
		first := probe(s.member, nil)
		if first.Degree() == 0 {
			continue
		}
		if drops.Degree() > maxContactDegree || metContact {
			seen := s.effectOf(first, z, step)
			metContact = metContact || seen == contact
			if metContact && seen != drop {
				continue
			}
		}
		for _, factor := range s.recover(probe, first, z, free) {
			s.learn(factor)
			account(factor)
		}
	}
	if drops.Degree() > 0 && !metContact {
		expr.Fail(errUnlucky)
	}
	t.ignored = r.Product(t.ignored, drops)
}

// placings returns the shifts of a relation in normal form that the first steps
// can feel.
func (s *survey) placings(p recurrence.Poly, steps int) []recurrence.Poly {
	if !p.Leader().Moves() {
		return []recurrence.Poly{p}
	}
	var shifted []recurrence.Poly
	for k := 0; p.Leader().Shift+k < steps+s.reach; k++ {
		shifted = append(shifted, p.Shifted(k))
	}
	return shifted
}

// alongSymbol returns the prober that finds zeros on lines along which only z moves.
func alongSymbol(z recurrence.Symbol, zeros func(*line) polyring.Poly) prober {
	lanes := fewestLanes
	return func(m *member, values assignment) polyring.Poly {
		r := m.point.Ring
		// The points τ are roots of unity, on which high powers would look low.
		start := m.random()
		l := m.newLine(lanes, func(s recurrence.Symbol) (origin, slope polyring.Elem) {
			if s == z {
				return start, r.One()
			}
			if value, ok := values[s]; ok {
				return value, 0
			}
			return m.value(s), 0
		})
		found := zeros(l)
		lanes = l.solution.Count
		var inZ polyring.Poly
		for _, c := range slices.Backward(found) {
			inZ = r.Sum(r.Product(inZ, polyring.Poly{r.Neg(start), r.One()}), polyring.Poly{c}.Trim())
		}
		return inZ
	}
}

// recover returns the factors of the relation that the prober sees in z. If that
// is not rational, the system's algebraic numbers are tried as symbols in it.
func (s *survey) recover(probe prober, first polyring.Poly, z recurrence.Symbol, free []recurrence.Symbol) []recurrence.Poly {
	draw := func() *member { return s.another(must(s.source.Draw()).Point, s.budget) }
	others := slices.DeleteFunc(slices.Clone(free), func(v recurrence.Symbol) bool { return v == z })
	rational := slices.DeleteFunc(slices.Clone(others), func(v recurrence.Symbol) bool { return v.Kind == recurrence.Algebraic })
	var relation recurrence.Poly
	err := recurrence.Try(func() { relation = interpolate(s.member, draw, probe, first, z, rational) })
	if errors.Is(err, errNotRational) && len(rational) < len(others) {
		if recurrence.Try(func() { relation = interpolate(s.member, draw, probe, first, z, others) }) == nil {
			err = nil
		}
	}
	return s.budget.Factors(must(relation, err))
}
