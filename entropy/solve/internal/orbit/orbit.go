package orbit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/polyring/series"
)

// mostPrecision bounds the terms of a series.
const mostPrecision = 1 << 9

// errPrecision reports an orbit whose orders cannot be read within that bound.
var errPrecision = fmt.Errorf("a singular orbit needs more than %d terms of its series", mostPrecision)

// errFewTerms asks for another try with more terms.
var errFewTerms = errors.New("a series has too few terms")

// Orbit is the record of the orders along some of the crossings of a surface, for some
// steps, at the general member. It never changes.
type Orbit struct {
	surface Surface
	first   int // the step that contracts the surface, from 0
	stages  []stage
	// These are the terms that it takes to read all the orders, and to find the
	// leading term. The second is often fewer.
	readingPrecision, precision int
}

// A stage is one step of an orbit.
type stage struct {
	jacobian  []reading // of each part of J, before the step
	cancelled reading   // of the forms
}

// A reading is the order of a series.
type reading struct {
	order int
	// split is 0 if all the crossings had this order. Else the terms below ε^split tell
	// those of this orbit from the others.
	split int
}

// Start returns the orbit of a surface before its first step, which is counted from 0.
func Start(surface Surface, step int) Orbit {
	return Orbit{surface: surface, first: step, readingPrecision: 1, precision: 1}
}

// Step returns the last step of the orbit, counted from 1.
func (o Orbit) Step() int { return o.first + len(o.stages) }

// Length returns how many steps it has.
func (o Orbit) Length() int { return len(o.stages) }

// Cancels reports whether the forms have a common factor along it at its last step.
func (o Orbit) Cancels() bool { return o.stages[len(o.stages)-1].cancelled.order > 0 }

// Precision returns how many terms the series of LeadingTerm have.
func (o Orbit) Precision() int { return o.precision }

// IsConfined reports whether the surface has come back as a surface, so that the orbit ends.
func (o Orbit) IsConfined(m *Map) bool { return len(o.stages) > 0 && o.excess(m) == 0 }

// excess returns the order of the iterate's Jacobian determinant.
func (o Orbit) excess(m *Map) int {
	excess := 0
	for _, s := range o.stages {
		for i, part := range m.Jacobian {
			excess += part.Exponent * s.jacobian[i].order
		}
		excess -= m.coordinates * s.cancelled.order
	}
	return excess
}

// Extend returns the orbits that go one step further: several if the crossings part ways.
func (o Orbit) Extend(m *Member) ([]Orbit, error) {
	var longer []Orbit
	reading, err := leastPrecision(o.readingPrecision, func(precision int) (err error) {
		longer, err = o.extendWith(m, precision)
		return err
	})
	for i := 0; i < len(longer) && err == nil; i++ {
		longer[i].readingPrecision = reading
		longer[i].precision, err = leastPrecision(o.precision, func(precision int) error {
			_, err := longer[i].leadingTerm(m, precision)
			return err
		})
	}
	return longer, err
}

// leastPrecision tries more and more terms, until they are enough.
func leastPrecision(from int, try func(precision int) error) (int, error) {
	for precision := from; precision <= mostPrecision; precision += 1 + precision/3 {
		if err := try(precision); !errors.Is(err, errFewTerms) {
			return precision, err
		}
	}
	return 0, errPrecision
}

// A branch is some of the crossings of a germ, with what has been read on them in one step.
type branch struct {
	germ     germ
	readings []reading
}

// extendWith reads the next step on series of so many terms.
func (o Orbit) extendWith(m *Member, precision int) ([]Orbit, error) {
	g, err := o.replay(m, precision, len(o.stages))
	if err != nil {
		return nil, err
	}
	branches := []branch{{germ: g}}
	for _, part := range m.Jacobian {
		if branches, err = read(branches, func(g germ) series.Series { return g.run(part.Program)[0] }); err != nil {
			return nil, err
		}
	}
	for i := range branches {
		branches[i].germ = branches[i].germ.mapped()
	}
	if branches, err = read(branches, func(g germ) series.Series { return g.mixed(m.Tops[0]) }); err != nil {
		return nil, err
	}
	var orbits []Orbit
	for _, b := range branches {
		last := len(b.readings) - 1
		longer := o
		longer.stages = append(slices.Clip(o.stages), stage{jacobian: b.readings[:last], cancelled: b.readings[last]})
		orbits = append(orbits, longer)
	}
	return orbits, nil
}

// read notes the order of a series on each branch, and splits those on which it has several.
func read(branches []branch, seriesOn func(germ) series.Series) (finer []branch, err error) {
	for _, b := range branches {
		parts := b.germ.partition(seriesOn(b.germ), maxOrder)
		if err := b.germ.member.Settle(); err != nil {
			return nil, err
		}
		for i, p := range parts {
			if !p.exact {
				return nil, errFewTerms
			}
			r := reading{order: p.order}
			if len(parts) > 1 {
				// The last part is what remains when the one before it has been told.
				r.split = parts[min(i, len(parts)-2)].order + 1
			}
			finer = append(finer, branch{germ: b.germ.restricted(p.crossings), readings: append(slices.Clip(b.readings), r)})
		}
	}
	return finer, nil
}
