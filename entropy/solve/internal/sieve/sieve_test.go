package sieve

import (
	"slices"
	"testing"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

func newFamily(t *testing.T, text string, step, degree int, unknowns ...string) *Family {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f := &Family{Map: ratmap.Of(system), Unknowns: unknowns, IsPlanar: true}
	f.Hurdle.Step, f.Hurdle.Degree = step, degree
	return f
}

func mustField(t *testing.T, prime uint32) polyring.Field {
	t.Helper()
	field, err := polyring.NewField(prime)
	if err != nil {
		t.Fatal(err)
	}
	return field
}

// Modulo a large prime no line is special, so the bound in each lane is the degree.
func TestScreenAgainstMovingALine(t *testing.T) {
	f := newFamily(t, "x[n+1] + x[n-1] = a/x[n] + b/x[n]^2 + (c + k n)*x[n]; k = c*(c - 1)", 3, 27, "a", "b", "c")
	field := mustField(t, 1_000_003)
	trial := f.newTrial(Batch{Field: field, Seed: 1})
	var members []member
	for i := range int64(27) {
		members = append(members, member{values: []polyring.Elem{field.FromInt(i % 3), field.FromInt(i / 3 % 3), field.FromInt(i / 9)}})
	}
	bounds := trial.lowerBounds(tower.New(field, lanes), members)
	for lane, m := range members {
		trial.turnTo(trial.in, m)
		trial.schedule.Refresh()
		degrees := trial.follow(func(degrees []int) bool { return len(degrees) <= 3 })
		if bounds[lane] != degrees[3] {
			t.Errorf("member %d has the degrees %v, and the bound %d", lane, degrees, bounds[lane])
		}
	}
}

func TestSiftMeetsEveryMemberOnce(t *testing.T) {
	f := newFamily(t, "x[n+1] + x[n-1] = 1/x[n] + (a - 5)*x[n]^2 + (b - 7)*x[n]^3", 2, 14, "a", "b")
	field := mustField(t, 31)
	var found [][]polyring.Elem
	suspects, err := f.Sift(Batch{Field: field, Seed: 3, Count: 31 * 31}, func([]polyring.Elem) bool { return false }, meter.New(t.Context(), meter.Unlimited))
	for _, s := range suspects {
		found = append(found, s.Unknowns)
	}
	if err != nil || len(found) != 1 || !slices.Equal(found[0], []polyring.Elem{field.FromInt(5), field.FromInt(7)}) {
		t.Errorf("found %v, %v", found, err)
	}
}
