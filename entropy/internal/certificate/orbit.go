package certificate

import (
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
)

// orbits follows points under one reduction. Orbits merge, so it remembers where they have been.
type orbits struct {
	*ratmap.Reduction
	field   *quadratic
	meter   *meter.Meter
	visitor map[state]int // the number of the first orbit through each
	closes  []bool        // by orbit
}

// A state is a point, scaled, and its place in the period: two bytes for each number.
type state string

func newOrbits(reduction *ratmap.Reduction, field *quadratic, m *meter.Meter) *orbits {
	return &orbits{Reduction: reduction, field: field, meter: m, visitor: map[state]int{}}
}

// follow reports whether the orbit of a point is seen to close up without vanishing,
// and how many of its states were new.
func (o *orbits) follow(start []Number, mostSteps int) (closes bool, length int) {
	self := len(o.closes)
	o.closes = append(o.closes, false)
	point := slices.Clone(start)
	var bytes []byte
	for ; length < mostSteps && o.field.normalize(point); length++ {
		phase := length % len(o.Steps)
		bytes = append(bytes[:0], byte(phase), byte(phase>>8))
		for _, x := range point {
			bytes = append(bytes, byte(x.A), byte(x.B))
		}
		if earlier, seen := o.visitor[state(bytes)]; seen {
			o.closes[self] = earlier == self || o.closes[earlier]
			break
		}
		o.visitor[state(bytes)] = self
		o.meter.Charge(stateCost + instructionCost*o.Size())
		point = ratmap.Run(o.Program, o.field, o.Steps[phase], point)
	}
	return o.closes[self], length
}
