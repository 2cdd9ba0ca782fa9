package present

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

// where describes a group in at most so many lines.
func where(g scan.Group, screened bool, most int) []string {
	switch {
	case screened && g.Conditions == nil:
		return []string{"all the others: no drop was seen"}
	case g.Conditions == nil:
		return []string{"too many to describe; the CSV lists them"}
	case len(g.Conditions) > most:
		return append(g.Conditions[:most:most], fmt.Sprintf("and %d more such sets", len(g.Conditions)-most))
	}
	return g.Conditions
}

// How much of a group a table shows.
const (
	mostConditions        = 1000
	mostCompactConditions = 12
	compactConditionWidth = 40
	classDegreesWidth     = 18
)

// ClassTable has a row for each class. A compact one gives each condition a line.
func ClassTable(s scan.Summary, compact bool) table.Table {
	rows := table.Table{Header: []string{"samples", "verdict", "growth", "degrees", "where"}, Numeric: 1, Lists: []int{3}}
	for _, c := range s.Classes {
		degrees := firstDegrees(c.Degrees, classDegreesWidth)
		cells := []string{strconv.FormatInt(c.Count, 10), string(c.Verdict), growthOf(c.GrowthOrder, c.Entropy), degrees}
		addGroup(&rows, cells, conditionLines(c.Group, c.Screened, compact))
	}
	return rows
}

func solutionTable(s scan.Summary, compact bool) table.Table {
	rows := table.Table{Header: []string{"samples", "first drop", "relation", "verdict", "where"}, Numeric: 2, Math: []int{2}}
	for _, g := range s.Solutions {
		cells := []string{strconv.FormatInt(g.Count, 10), strconv.Itoa(g.FirstDrop), g.Relation + " = 0", string(g.Verdict)}
		addGroup(&rows, cells, conditionLines(g.Group, false, compact))
	}
	return rows
}

func conditionLines(g scan.Group, screened, compact bool) []string {
	if !compact {
		return []string{strings.Join(where(g, screened, mostConditions), "; ")}
	}
	var lines []string
	for _, condition := range where(g, screened, mostCompactConditions) {
		wrapped := table.Wrap(condition, 0, compactConditionWidth)
		lines = append(lines, strings.Split(strings.ReplaceAll(wrapped, "\n", "\n... "), "\n")...)
	}
	return lines
}

// addGroup adds a row for each line, with the other cells beside the first.
func addGroup(rows *table.Table, cells, lines []string) {
	for _, line := range lines {
		rows.Add(append(cells, line)...)
		cells = make([]string, len(cells))
	}
}

func scanCaveat(s scan.Summary) string {
	if s.Steps == 0 {
		return "Each size was analyzed in full."
	}
	caveat := fmt.Sprintf("The screen looked through step %d, so a later drop is missed. ", s.Steps)
	if slices.ContainsFunc(s.Classes, func(c scan.Class) bool { return c.Directions != nil }) {
		return caveat + "Samples without a drop in any direction get the verdict of the generic equation; the rest were analyzed in full. " +
			"The degrees are those of the fastest direction."
	}
	return caveat + "Samples without a drop get the verdict of the generic map; the rest were analyzed in full."
}

// Scan writes the summary of a scan.
func (t *Text) Scan(system results.Input, plan scan.Plan, s scan.Summary) {
	size := Count(s.Samples, "sample")
	if s.Samples < s.Planned {
		size = fmt.Sprintf("%d of %s", s.Samples, Count(s.Planned, "sample"))
	}
	if plan.Random > 0 {
		size += fmt.Sprintf(", drawn at random with seed %d,", plan.Seed)
	}
	t.Paragraph("%s over %s", size, strings.Join(plan.Vary, "; "))
	if isChosen(system.Method) {
		t.Paragraph("The method is %s.", strings.Join(append([]string{string(system.Method)}, system.New...), ", with "))
	}
	if system.Direction != "" {
		t.Paragraph("Only the direction %s was run.", system.Direction)
	}
	t.Table(ClassTable(s, true))
	if plan.Solve != "" {
		t.Paragraph("Solving for %s, which is generic above, found %s.", plan.Solve, Count(len(s.Solutions), "relation"))
		t.Table(solutionTable(s, true))
	}
	if s.Unresolved > 0 {
		t.Paragraph("At %s some relations are unresolved; algent solve says why.", Count(s.Unresolved, "sample"))
	}
	t.Paragraph("%s", scanCaveat(s))
}
