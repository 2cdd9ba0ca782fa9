// Package sieve looks for members of a family whose degrees grow slowly, by trying members
// modulo a small prime.
//
// # Why it works
//
// Modulo p, a set of members with c conditions holds about one member in p^c. So with p near
// 13, a few million trials meet the sets of up to six conditions, however hard these are to
// solve. A trial moves a random line until its degree shows that the growth is too fast,
// which for most members takes less than a microsecond.
//
// Modulo such a prime a line is often special, and then its degrees are too low. They are
// never too high, so a member gets several lines and keeps the highest degrees. Even so, what
// passes is only a suspect: its degrees may be an accident of the prime.
package sieve

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/depth"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

const (
	// A member that stays below the hurdle on firstLines is followed on allLines.
	firstLines, allLines = 5, 7
	// It is a suspect if its degrees are still slow at this step, or beyond this degree.
	lastStep, lastDegree = 16, 250
	// So many suspects end a batch, as does so much work on single members.
	mostSuspects, mostFollowing = 16, 3e8
	// The costs of drawing a member, of its coefficients, and of an instruction at degree 0.
	drawCost, memberCost, instructionCost = 60, 3000, 200
	// productsInUnit of work are made at once in a vector.
	productsInUnit = 4
)

// A Family is a map with unknown parameters.
type Family struct {
	Map       *ratmap.Map
	Unknowns  []string
	HasOthers bool // generic parameters
	// Hurdle is a degree at a step, which the general member reaches and a suspect does not.
	Hurdle struct{ Step, Degree int }
	// IsPlanar reports a birational map of the plane, whose degrees can prove their growth.
	IsPlanar bool
}

// A Batch is some members modulo a prime, with one value for each other parameter.
type Batch struct {
	Field polyring.Field
	Seed  uint64 // of those values
	// The members come in a shuffled order, and these are taken from it.
	First, Count int
}

// A Suspect is a member that may have polynomial growth.
type Suspect struct {
	*ratmap.Instance
	Unknowns []polyring.Elem
	Degrees  []int
	// IsSteady reports that it stays a suspect at other values of the other parameters.
	IsSteady bool
}

// Instance returns the general member of a batch, or nil if the prime does not suit the map.
func (f *Family) Instance(b Batch) *ratmap.Instance {
	point := &expr.Point{Ring: polyring.NewRing(b.Field), Seed: b.Seed, Path: b.Seed + 1, Set: map[string]polyring.Elem{}}
	in := f.Map.At(point)
	if in != nil {
		in.Rand = rand.New(rand.NewPCG(b.Seed, uint64(b.First)))
	}
	return in
}

// A trial is a batch in progress.
type trial struct {
	*Family
	general, in *ratmap.Instance // the second has the values of the member in hand
	leaves      map[pattern.Coordinate]polyring.Elem
	forms       *ratmap.Program
	schedule    *ratmap.Schedule
	work        int
	verdicts    map[string]bool // of IsFast
}

func (f *Family) newTrial(b Batch) *trial {
	t := &trial{Family: f, general: f.Instance(b), in: f.Instance(b), leaves: map[pattern.Coordinate]polyring.Elem{}, verdicts: map[string]bool{}}
	forms, err := f.Map.Exact()
	if t.in == nil || err != nil {
		return nil
	}
	t.forms, t.schedule = forms, t.in.Schedule(forms)
	return t
}

// Suits reports whether most members of a batch clear the hurdle. If not, the other
// parameters or the prime are special.
func (f *Family) Suits(b Batch, work *meter.Meter) (bool, error) {
	t := f.newTrial(b)
	if t == nil {
		return false, nil
	}
	b.Count = lanes
	candidates, err := t.candidates(b, work)
	return len(candidates) < lanes*3/4, err
}

// candidates returns the members of a batch that stay below the hurdle.
func (t *trial) candidates(b Batch, work *meter.Meter) ([]member, error) {
	const scrambler = 0x9e3779b97f4a7c15
	prime := b.Field.Prime()
	members := make([]member, b.Count)
	for i, values := range linear.NewMatrix(b.Count, len(t.Unknowns)) {
		// Each digit of the number is shifted by an amount that depends on the lower ones. That
		// is one to one, and spreads even the first members over all values.
		digits, shift := uint32(b.First+i), b.Seed
		for j := range values {
			values[j] = b.Field.FromInt(int64(digits%prime) + int64(shift>>40))
			shift = (shift + uint64(digits%prime)) * scrambler
			shift ^= shift >> 29
			digits /= prime
		}
		members[i].values = values
	}
	err := work.Spend(drawCost * b.Count)
	for line := 0; line < firstLines && err == nil; line++ {
		members, err = t.screen(members, work)
	}
	return members, err
}

// Sift returns the suspects of a batch that suits the map, apart from those that are known.
func (f *Family) Sift(b Batch, isKnown func(unknowns []polyring.Elem) bool, work *meter.Meter) (suspects []Suspect, err error) {
	t := f.newTrial(b)
	candidates, err := t.candidates(b, work)
	if err != nil {
		return nil, err
	}
	// The batch may end early, and should then leave out the poorest members. Beyond the plane the
	// hurdle is so high that those just below it are nearly all exponential.
	if f.IsPlanar {
		slices.SortStableFunc(candidates, func(a, b member) int { return b.degree - a.degree })
	}
	end := work.Spent() + mostFollowing
	for _, m := range candidates {
		if err := work.Spend(t.work); err != nil || len(suspects) == mostSuspects || work.Spent() > end {
			return suspects, err
		}
		t.work = memberCost
		if isKnown(m.values) || !t.turnTo(t.in, m) {
			continue
		}
		t.schedule.Refresh()
		if degrees := t.slowDegrees(); degrees != nil {
			in := f.Instance(b)
			t.turnTo(in, m)
			suspects = append(suspects, Suspect{Instance: in, Unknowns: m.values, Degrees: degrees, IsSteady: t.isSteady(b, m)})
		}
	}
	return suspects, work.Spend(t.work)
}

// isSteady takes the vote of a few other values, since some are special and some the same again.
func (t *trial) isSteady(b Batch, m member) bool {
	const votes, needed = 4, 3
	slow := 0
	for vote := 0; vote < votes && slow < needed && t.HasOthers; vote++ {
		b.Seed += 2
		other := t.newTrial(b)
		if other == nil || !other.turnTo(other.in, m) {
			slow++ // there is no map to say otherwise
			continue
		}
		other.schedule.Refresh()
		degrees := other.follow(func(degrees []int) bool { return len(degrees) <= t.Hurdle.Step })
		if degrees[len(degrees)-1] < t.Hurdle.Degree {
			slow++
		}
		t.work += other.work
	}
	return slow == needed
}

func (t *trial) turnTo(in *ratmap.Instance, m member) bool {
	for i, name := range t.Unknowns {
		in.Point.Set[name] = m.values[i]
	}
	return in.Refresh()
}

// follow returns the degrees of a random line for as long as more is true of them. The last
// is -1 if there is no map.
func (t *trial) follow(more func(degrees []int) bool) []int {
	curve := t.in.Line()
	degrees := append(make([]int, 0, lastStep+1), 1)
	for step := 0; degrees[step] > 0 && more(degrees); step++ {
		degree := degrees[step]
		t.work += t.forms.Size() * (instructionCost + degree*(productsInUnit+degree*t.forms.Degree/productsInUnit))
		curve, _ = t.schedule.Move(curve, step)
		degrees = append(degrees, curve.Degree())
	}
	return degrees
}

// slowDegrees returns those of a suspect, and nil for any other member.
func (t *trial) slowDegrees() []int {
	var best []int
	isBehind := func(degrees []int) bool { return slices.Compare(degrees, best[:min(len(best), len(degrees))]) < 0 }
	// The test for the plane is so fine that a special line can fail it. But hardly three alike.
	doubts := 0
	if t.IsPlanar {
		doubts = 2
	}
	for line, alike := 0, 0; line < allLines; line++ {
		degrees := t.follow(func(degrees []int) bool { return !isBehind(degrees) && !IsLong(degrees) && !t.isFast(degrees) })
		switch {
		case slices.Equal(degrees, best):
			alike++
		case !isBehind(degrees):
			best, alike = degrees, 0
		}
		if alike >= doubts && t.isFast(best) {
			return nil
		}
	}
	if best[len(best)-1] <= 0 || t.isFast(best) || !t.isDominant() {
		return nil
	}
	return best
}

func (t *trial) isDominant() bool {
	return t.schedule.CheckStep(ratmap.NewDifferentiator(t.forms, t.in.Point.Ring.Field), 0) == nil
}

func (t *trial) isFast(degrees []int) bool {
	key := make([]rune, len(degrees))
	for i, d := range degrees {
		key[i] = rune(d)
	}
	verdict, ok := t.verdicts[string(key)]
	if !ok {
		verdict = t.IsFast(degrees)
		t.verdicts[string(key)] = verdict
	}
	return verdict
}

// IsLong reports whether degrees that are not fast make a suspect.
func IsLong(degrees []int) bool {
	return len(degrees) > lastStep || degrees[len(degrees)-1] > lastDegree
}

// IsFast reports whether degrees look exponential. In the plane that is a proof. Elsewhere
// they are outgrowing the fourth power of the step: over their second half, or in the last
// step once they are large.
func (f *Family) IsFast(degrees []int) bool {
	const power, large = 4, 100
	last := len(degrees) - 1
	if f.IsPlanar {
		return depth.ProvingStep(depth.Big(degrees)) > 0
	}
	outgrows := func(from int) bool {
		return float64(degrees[last]) > float64(degrees[from])*math.Pow(float64(last)/float64(from), power)
	}
	return last > 1 && (outgrows(last/2) || degrees[last] > large && outgrows(last-1))
}
