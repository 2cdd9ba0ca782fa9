package results

import (
	"cmp"

	"github.com/algent/algent/kahanmap"
)

// Input is all that it takes to read a system again.
type Input struct {
	Equations string            `json:"equations"`
	Set       []string          `json:"set,omitempty"`
	Time      kahanmap.TimeMode `json:"time,omitempty"`
	Start     string            `json:"start,omitempty"`
	// Independent is the name of time or of the index, if an option gave it.
	Independent string `json:"independent,omitempty"`
	// As says what a program's results are, if an option said it.
	As kahanmap.Meaning `json:"as,omitempty"`
	// Method is that of an ODE. Where a stored file has none, it is Kahan's.
	Method kahanmap.Method `json:"method,omitempty"`
	// New holds the variables of a lift, if an option gave them.
	New []string `json:"new,omitempty"`
	// Direction is the only one in which a lattice equation is iterated, if an option gave it.
	Direction kahanmap.Direction `json:"direction,omitempty"`
}

// Discretization says how an ODE became the map that a result is about.
type Discretization struct {
	Method kahanmap.Method        `json:"method,omitempty"`
	Lift   []kahanmap.NewVariable `json:"lift,omitempty"`
}

// DiscretizationOf is empty for a recurrence.
func DiscretizationOf(system *kahanmap.System) Discretization {
	d := system.Describe()
	return Discretization{Method: d.Method, Lift: d.New}
}

// InputOf returns the input that a system was read from.
func InputOf(system *kahanmap.System) Input {
	d := system.Describe()
	options := system.Options()
	return Input{
		Equations: d.Text, Set: options.Set, Time: d.Time, Start: d.Start, Independent: options.Independent, As: options.As,
		Method: d.Method, New: options.New, Direction: options.Direction,
	}
}

func (in Input) method() kahanmap.Method { return cmp.Or(in.Method, kahanmap.Kahan) }

// Options returns the options with which Equations give the same system again.
func (in Input) Options() kahanmap.Options {
	return kahanmap.Options{
		Set: in.Set, Time: in.Time, Start: in.Start, Independent: in.Independent, As: in.As,
		Method: in.Method, New: in.New, Direction: in.Direction,
	}
}
