package results

import "github.com/algent/algent/kahanmap"

// Input is all that it takes to read a system again.
type Input struct {
	Equations string            `json:"equations"`
	Set       []string          `json:"set,omitempty"`
	Time      kahanmap.TimeMode `json:"time,omitempty"`
	Start     string            `json:"start,omitempty"`
}

// InputOf returns the input that a system was read from.
func InputOf(system *kahanmap.System) Input {
	d := system.Describe()
	return Input{Equations: d.Text, Set: system.Options().Set, Time: d.Time, Start: d.Start}
}
