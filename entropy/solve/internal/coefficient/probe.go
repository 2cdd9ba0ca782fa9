package coefficient

import (
	"errors"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/interpolate"
)

// A relation P(z, v_1, v_2, ...) is known only through a probe: for any values of the
// v_i, that gives P as a polynomial in z, up to a factor. Package interpolate recovers
// the coefficients of the powers of z from such values.

const (
	maxProbes = 1500 // for one relation
	maxPrimes = 12
)

var (
	errTooLarge    = errors.New("a relation has too many terms to recover")
	errNotRational = errors.New("a relation has coefficients that are too large, or not rational")
)

// An assignment gives some free symbols other values than a member's own.
type assignment map[recurrence.Symbol]polyring.Elem

// A probe finds zeros on the lines along which only z moves.
type probe struct {
	z     recurrence.Symbol
	zeros func(*line) polyring.Poly
	lanes int // that the last line needed
}

func newProbe(z recurrence.Symbol, zeros func(*line) polyring.Poly) *probe {
	return &probe{z: z, zeros: zeros, lanes: fewestLanes}
}

// at returns the polynomial in z that has the zeros on the line through a member.
func (p *probe) at(m *member, values assignment) polyring.Poly {
	r := m.point.Ring
	// z is start + τ, as the points τ are roots of unity, on which high powers would look low.
	start := m.random()
	l := m.newLine(p.lanes, func(s recurrence.Symbol) (origin, slope polyring.Elem) {
		if s == p.z {
			return start, r.One()
		}
		if value, ok := values[s]; ok {
			return value, 0
		}
		return m.value(s), 0
	})
	inTau := p.zeros(l)
	p.lanes = l.solution.Count
	var inZ polyring.Poly
	for _, c := range slices.Backward(inTau) {
		inZ = r.Sum(r.Product(inZ, polyring.Poly{r.Neg(start), r.One()}), polyring.Poly{c}.Trim())
	}
	return inZ
}

// recover returns the relation that a probe sees, given its degree in z. If that is not
// rational, the system's algebraic numbers are tried as symbols in it.
func (s *survey) recover(p *probe, degree int, free []recurrence.Symbol) recurrence.Poly {
	others := slices.DeleteFunc(slices.Clone(free), func(v recurrence.Symbol) bool { return v == p.z })
	rational := slices.DeleteFunc(slices.Clone(others), func(v recurrence.Symbol) bool { return v.Kind == recurrence.Algebraic })
	relation, err := s.interpolate(p, degree, rational)
	if errors.Is(err, errNotRational) && len(rational) < len(others) {
		if symbolic, failed := s.interpolate(p, degree, others); failed == nil {
			return symbolic
		}
	}
	return expr.Must(relation, err)
}

// interpolate looks for the relation in z and some other symbols.
func (s *survey) interpolate(p *probe, degree int, symbols []recurrence.Symbol) (relation recurrence.Poly, err error) {
	defer expr.Catch(&err)
	members := []*member{s.member} // one for each prime
	probes := 0
	problem := interpolate.Problem{Symbols: len(symbols), Rand: s.rng, Spend: s.budget.Spend}
	for i := range symbols {
		problem.Moving = append(problem.Moving, i)
	}
	problem.Ring = func(prime int) *polyring.Ring {
		if prime == len(members) {
			members = append(members, s.another(expr.Must(s.source.Draw()).Point, s.budget))
		}
		return members[prime].point.Ring
	}
	problem.Sample = func(_ *polyring.Ring, values []polyring.Elem) ([]polyring.Elem, error) {
		probes++
		switch {
		case len(members) > maxPrimes:
			return nil, errNotRational
		case probes > maxProbes:
			return nil, errTooLarge
		}
		assigned := assignment{}
		for i, symbol := range symbols {
			assigned[symbol] = values[i]
		}
		inZ := p.at(members[len(members)-1], assigned)
		if inZ.Degree() != degree {
			return nil, polyring.ErrUnlucky
		}
		return inZ, nil
	}
	coefficients, err := interpolate.Vector(problem)
	for _, c := range slices.Backward(coefficients) {
		relation = relation.Mul(p.z.Poly()).Add(recurrence.New(c, symbols))
	}
	return relation, err
}
