package results

import (
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Lifts is the JSON object of the command lift.
type Lifts struct {
	Format int    `json:"format"`
	Lifts  []Lift `json:"lifts"`
	// Least and All are as in kahanmap.LiftList.
	Least bool     `json:"least"`
	All   bool     `json:"all"`
	Notes []string `json:"notes"`
}

// Lift is one lift, with the analysis of its Kahan map.
type Lift struct {
	New    []kahanmap.NewVariable `json:"new"`
	Free   []string               `json:"free"`
	System string                 `json:"system"`
	MemberGrowth
	Proved *entropy.Proved `json:"proved"`
}

// NewLifts takes the analyses of the first so many lifts, and leaves out the rest.
func NewLifts(list *kahanmap.LiftList, analyses []*entropy.Result) Lifts {
	object := Lifts{Format: Format, Lifts: []Lift{}, Least: list.Least, All: list.All && len(analyses) == len(list.Lifts), Notes: []string{}}
	for i, analysis := range analyses {
		lifting := list.Lifts[i]
		d := lifting.System.Describe()
		object.Lifts = append(object.Lifts, Lift{
			New:          append([]kahanmap.NewVariable{}, d.New...),
			Free:         lifting.Free,
			System:       strings.Join(slices.Concat(lifting.Equations, lifting.Context), "\n"),
			MemberGrowth: memberGrowth(analysis),
			Proved:       unlessZero(analysis.Proved),
		})
		for _, note := range d.Notes {
			if !slices.Contains(object.Notes, note) {
				object.Notes = append(object.Notes, note)
			}
		}
	}
	return object
}
