package closedform

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap"
)

func a(k int) poly { return sequence{Kind: recurrence.UnknownFunction, Name: "a"}.At(k).Poly() }

func b(k int) poly {
	return sequence{Kind: recurrence.UnknownFunction, Rank: 1, Name: "b"}.At(k).Poly()
}

// obeys has the system language substitute a member: dividing by a relation fails
// exactly if the relation holds.
func obeys(relations []poly, relation poly, settings []string) error {
	w := &writer{Problem: Problem{Index: "n"}}
	text := fmt.Sprintf("x[n+1] = x[n] + 1/(%s)", relation.Formula(w.name))
	for _, other := range relations {
		text += " + " + other.Formula(w.name).String()
	}
	_, err := kahanmap.Parse(text, kahanmap.Options{Set: settings})
	if errors.Is(err, kahanmap.ErrDivisionByZero) {
		return nil
	}
	return fmt.Errorf("%v does not vanish: %w", relation, err)
}

func TestMembersObeyTheRelations(t *testing.T) {
	one := recurrence.Int(1)
	q := sequence{Kind: recurrence.Parameter, Name: "q"}.At(0).Poly()
	n := sequence{Kind: recurrence.Clock, Name: "n"}
	for _, c := range []struct {
		relations []poly
		general   string
	}{
		{[]poly{a(3).Sub(a(2)).Sub(a(1)).Add(a(0))}, "a[n] = c1 + c2*n + c3*(-1)^n"},
		{[]poly{a(3).Add(a(0))}, "a[n] = c1*(-1)^n + c2*(-w)^n + c3*(-w^2)^n; w = root(z^2 + z + 1, z)"},
		{[]poly{a(1).Sub(a(0).Mul(q)).Sub(one)}, "a[n] = c1*q^n - 1/(q - 1)"},
		{[]poly{a(1).Sub(a(0)).Sub(n.At(0).Poly())}, "a[n] = c1 - n/2 + n^2/2"},
		{[]poly{a(2).Sub(a(1).Mul(q)).Add(a(0))}, "a[n] = c1*r1^n + c2*r2^n; r1, r2 are the roots of z^2 - z*q + 1"},
		{[]poly{a(1).Add(a(0)), b(1).Add(b(0)).Sub(a(0))}, "a[n] = c1*(-1)^n; b[n] = (-c1*n + c2)*(-1)^n"},
		{[]poly{a(1).Sub(a(0)), b(1).Sub(b(0)).Sub(a(0).Pow(2))}, "a[n] = c1; b[n] = c1^2*n + c2"},
		{[]poly{b(1).Add(b(0)).Sub(a(2)).Add(a(0))}, "b[n] = c1*(-1)^n + a[n+1] - a[n]"},
		{[]poly{a(0).Pow(2).Sub(q), a(1).Add(a(0))}, "a[n] = c1*(-1)^n; c1 = root(z^2 - q, z)"},
		{[]poly{a(3).Mul(a(0)).Sub(a(2).Mul(a(1)))}, "log(a[n]) = c1 + c2*n + c3*(-1)^n"},
		{[]poly{a(2).Mul(a(0)).Sub(q)}, "log(a[n]) = c1*w^n + c2*(w^3)^n + log(q)/2; w = root(z^2 + 1, z)"},
		{[]poly{a(2).Mul(a(0)).Add(a(1).Pow(2))}, "log(a[n]) = c1 + c2*n + n^2*log(-1)/2"},
		{[]poly{a(2).Mul(a(0)).Sub(a(1).Pow(3))}, "log(a[n]) = c1*r1^n + c2*r2^n; r1, r2 are the roots of z^2 - 3*z + 1"},
		{[]poly{a(1).Mul(a(0)).Add(a(1)).Sub(a(0))}, "u[n] = c1 + n; a[n] = 1/u[n]"},
	} {
		problem := Problem{Relations: c.relations, Index: "n", Labels: map[string]string{}, Taken: []string{"q", "x"}}
		problem.Clocks = []poly{n.At(1).Poly().Sub(n.At(0).Poly()).Sub(one)}
		answer := Solve(problem, meter.New(context.Background(), 1e10))
		if strings.Join(answer.General, "; ") != c.general || len(answer.Members) == 0 {
			t.Errorf("%v: got %q and %d members, want %q", c.relations, answer.General, len(answer.Members), c.general)
		}
		for _, member := range answer.Members {
			for _, relation := range c.relations {
				if err := obeys(c.relations, relation, member); err != nil {
					t.Errorf("%s: %v", strings.Join(member, "; "), err)
				}
			}
		}
	}
}
