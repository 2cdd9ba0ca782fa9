package present

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// SolveTable has a row for each solution.
func SolveTable(r *solve.Result) table.Table {
	rows := table.Table{Header: []string{"first drop", "relation", "verdict", "growth", "degrees"}, Numeric: 1}
	for _, s := range r.Solutions {
		growth := ""
		if g := s.Analysis.Growth; g != nil {
			growth = growthOf(&g.Order, &g.Entropy)
		}
		rows.Add(strconv.Itoa(s.FirstDrop), s.Relation+" = 0", string(s.Analysis.Verdict), growth, firstDegrees(s.Analysis.Degrees, 28))
	}
	return rows
}

// Solutions writes what a search found, and what it has and has not excluded.
func (t *Text) Solutions(r *solve.Result, parameters map[string]string) {
	var others []string
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		if parameters[name] == kahanmap.Generic && name != r.Parameter {
			others = append(others, name)
		}
	}
	t.Field("solving for", r.Parameter)
	t.Field("generic degrees", firstDegrees(r.Generic.Degrees[:r.Steps+1], 1000)+" ("+string(r.Generic.Verdict)+")")
	if len(r.Solutions) > 0 {
		t.Table(SolveTable(r))
	} else {
		t.Field("found", "no value at which the degree drops")
	}
	for _, s := range r.Solutions {
		t.Field("to analyze", "--set '"+r.Parameter+"="+s.Value+"'")
	}
	for _, e := range r.Exceptions {
		t.Field(e.Reason, "the map, at "+e.Relation+" = 0")
	}
	for _, text := range r.Unresolved {
		t.Field("unresolved", text)
	}
	excluded := "any other value of " + r.Parameter + ", rational or algebraic, at which the map is dominant and a degree drops by step " + strconv.Itoa(r.Steps)
	if r.Unresolved != nil {
		excluded += ", apart from what is unresolved"
	}
	t.Field("excluded", excluded)
	open := "a first drop after step " + strconv.Itoa(r.Steps)
	if others != nil {
		open += "; a drop that also needs special values of " + strings.Join(others, ", ")
	}
	if r.Generic.UpperBound == 0 {
		open += "; a drop that needs a special start"
	}
	t.Field("not excluded", open)
}
