package coefficient

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// An account says which relation each root lies on, for one orbit at its last step.
type account struct {
	*survey
	orbit orbit.Orbit
	line  *line
	free  []recurrence.Symbol // the values that the line is made of, the latest first
	// unexplained has the roots that are left, and present the relations of the others.
	unexplained polyring.Poly
	present     []recurrence.Poly
	metContact  bool
}

// examine reports every condition under which more cancels at the last step of an orbit.
func (s *survey) examine(t *track, o orbit.Orbit) {
	r := s.point.Ring
	roots := t.line.drops(o)
	a := &account{
		survey:      s,
		orbit:       o,
		line:        t.line,
		free:        slices.SortedFunc(slices.Values(t.line.solution.Free), recurrence.Descending),
		unexplained: r.Quotient(roots, r.GCD(roots, t.ignored)),
	}
	for _, p := range s.known {
		for _, shifted := range s.placings(p, o.Step()) {
			a.explainBy(shifted)
		}
	}
	for _, z := range a.free {
		if z.IsUnknown() && !a.isSettled() {
			a.explainAlong(z)
		}
	}
	if !a.isSettled() && !a.metContact {
		expr.Fail(polyring.ErrUnlucky)
	}
	t.ignored = r.Product(t.ignored, a.unexplained)
}

func (a *account) isSettled() bool { return a.unexplained.Degree() == 0 }

// placings returns the shifts of a relation in normal form that the first steps can feel.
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

// explainBy strikes out the roots that lie on a relation, and reports it if there are any.
func (a *account) explainBy(p recurrence.Poly) {
	if a.isSettled() {
		return
	}
	rest := a.line.without(a.unexplained, p)
	if rest.Degree() == a.unexplained.Degree() {
		return
	}
	a.unexplained = rest
	a.present = append(a.present, p)
	step := a.orbit.Step()
	a.report(condition{relation: p.Normal(), step: step, isContact: a.isContact(p, a.free, step)})
}

// explainAlong recovers the new relations in which a symbol occurs. They are those that a
// line meets along which only that symbol moves.
func (a *account) explainAlong(z recurrence.Symbol) {
	unknown := newProbe(z, func(l *line) polyring.Poly {
		roots := l.drops(a.orbit)
		for _, p := range a.present {
			roots = l.without(roots, p)
		}
		return roots
	})
	inZ := unknown.at(a.member, nil)
	if inZ.Degree() == 0 || a.passesOver(inZ, z) {
		return
	}
	for _, factor := range a.recover(unknown, inZ.Degree(), a.free).Factors(a.budget) {
		a.learn(factor)
		a.explainBy(factor)
	}
}

// passesOver reports whether the relations with these roots in z are not worth recovering.
// Once the roots are many and some are contacts, only a drop that is seen is worth it.
func (a *account) passesOver(inZ polyring.Poly, z recurrence.Symbol) bool {
	if a.unexplained.Degree() <= maxContactDegree && !a.metContact {
		return false
	}
	seen := a.effectOf(inZ, z, a.orbit.Step())
	a.metContact = a.metContact || seen == contact
	return a.metContact && seen != drop
}
