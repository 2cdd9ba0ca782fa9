package present

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func newText(lift results.Lift) string {
	if len(lift.New) == 0 {
		return "none: the field is quadratic already"
	}
	return strings.Join(definitions(lift.New), ", ")
}

// LiftTable has a row for each lift.
func LiftTable(lifts results.Lifts) table.Table {
	rows := table.Table{Header: []string{"lift", "new", "verdict", "growth", "degrees", "system"}, Numeric: 1, Lists: []int{4}, Details: 1}
	for i, lift := range lifts.Lifts {
		rows.Add(strconv.Itoa(i+1), newText(lift), string(lift.Verdict), growthOf(lift.GrowthOrder, lift.Entropy),
			firstDegrees(lift.Degrees, verdictDegreesWidth), strings.ReplaceAll(lift.System, "\n", "; "))
	}
	return rows
}

// Lifts writes each with its equations and its verdict.
func (t *Text) Lifts(lifts results.Lifts) {
	first := lifts.Lifts[0]
	found := Count(len(lifts.Lifts), "lift") + " with " + Count(len(first.New), "new variable")
	switch {
	case len(first.New) == 0:
	case lifts.All:
		found += "; no fewer monomials will do, and no other set of as many"
	case lifts.Least:
		found += "; no fewer monomials will do, but other sets of as many may"
	}
	t.Field("found", found)
	t.lines("note", lifts.Notes)
	for i, lift := range lifts.Lifts {
		t.WriteString("\n")
		t.Field(fmt.Sprintf("lift %d", i+1), newText(lift))
		t.lines("equations", strings.Split(lift.System, "\n"))
		if len(lift.Free) > 0 {
			t.Field("free constants", nameRange(lift.Free)+": any values give a lift, and the verdict is for 0 unless they are set")
		}
		var rest string
		if growth := growthOf(lift.GrowthOrder, lift.Entropy); growth != "" {
			rest = ", " + growth
		}
		if lift.Proved != nil {
			rest += " (proved)"
		}
		t.verdictField(lift.Verdict, rest)
		t.Field("degrees", firstDegrees(lift.Degrees, width-labelWidth))
	}
}

func nameRange(names []string) string {
	if len(names) <= 2 {
		return strings.Join(names, ", ")
	}
	return names[0] + " to " + names[len(names)-1]
}

// LiftGroups gives the new variables and the equations of each lift, for another notation.
func LiftGroups(list *kahanmap.LiftList) (groups []kahanmap.Group) {
	for i, lifting := range list.Lifts {
		number := strconv.Itoa(i + 1)
		groups = append(groups,
			kahanmap.Group{Name: "new" + number, Comment: "The new variables of lift " + number, Formulas: definitions(lifting.System.Describe().New)},
			kahanmap.Group{Name: "lift" + number, Comment: "Its equations", Formulas: lifting.Equations})
	}
	return groups
}
