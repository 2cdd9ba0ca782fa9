package coefficient

import (
	"errors"
	"math/big"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// More cancels on a germ also where its orbit only strays onto another surface,
// and takes over some of what cancels there. No degree drops then. Such contacts
// are many and their relations long, so they must be told from true conditions.

// maxTestedDegree bounds the degrees that are computed to tell them apart.
const maxTestedDegree = 2000

// testable returns the first of the degrees, through at most so many steps, that
// are cheap to compute.
func testable(degrees []*big.Int, steps int) []int {
	var small []int
	for _, d := range degrees[:min(len(degrees), steps+1)] {
		if d.Cmp(big.NewInt(maxTestedDegree)) > 0 {
			break
		}
		small = append(small, int(d.Int64()))
	}
	return small
}

// falls reports whether a degree is below the given ones when one free symbol of
// the member takes another value. So it is, too, if there is then no map.
func (m *member) falls(degrees []int, z recurrence.Symbol, value polyring.Elem) bool {
	solution := m.chain.Solve(m.lanes(1), m.horizon, func(s recurrence.Symbol) recurrence.Vector {
		if s == z {
			return recurrence.Vector{value}
		}
		return recurrence.Vector{m.value(s)}
	})
	forms := m.programs.Forms
	fell := false
	err := expr.Try(func() {
		curve := make(ratmap.Curve, m.m.Dimension()+1)
		for i := range curve {
			curve[i] = polyring.Poly{m.random(), m.random()}
		}
		for step := 0; step+1 < len(degrees) && !fell; step++ {
			m.budget.Charge(recurrence.CostOfFit, forms.Degree, degrees[step])
			curve = ratmap.Run(forms, m.point.Ring, m.coefficients(forms, solution, step), curve)
			fell = curve.InLowestTerms(m.point.Ring).Degree() < degrees[step+1]
		}
	})
	if errors.Is(err, expr.ErrDivisionByZero) || errors.Is(err, recurrence.ErrNoValue) {
		return true
	}
	return expr.Must(fell, err)
}

// An effect is what the zeros of a polynomial were seen to do to the degrees.
type effect int

const (
	unseen  effect = iota // there was no zero in F_p, or the degrees are too high
	contact               // nothing
	drop
)

// effectOf tries the roots of a polynomial in one free symbol, at the member.
func (s *survey) effectOf(zeros polyring.Poly, z recurrence.Symbol, step int) effect {
	if step >= len(s.degrees) || zeros.Degree() < 1 {
		return unseen
	}
	s.budget.Charge(recurrence.CostOfFit, zeros.Degree(), zeros.Degree())
	found := unseen
	for _, root := range s.point.Ring.Roots(zeros) {
		if s.falls(s.degrees, z, root) {
			return drop
		}
		found = contact
	}
	return found
}

// isContact reports whether a relation was seen to leave the degrees alone.
func (s *survey) isContact(p recurrence.Poly, free []recurrence.Symbol, step int) bool {
	for _, z := range free {
		if !z.IsUnknown() {
			break
		}
		probe := newProbe(z, func(l *line) polyring.Poly {
			return l.zeros(func(solution *recurrence.Solution) recurrence.Vector { return solution.Evaluate(p) })
		})
		seen := s.effectOf(probe.at(s.member, nil), z, step)
		if seen != unseen {
			return seen == contact
		}
	}
	return false
}
