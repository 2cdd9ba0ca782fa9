package present

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
)

// where describes a group in at most so many lines.
func where(g scan.Group, screened bool, most int) []string {
	switch {
	case screened:
		return []string{"all the others: no drop was seen"}
	case g.Conditions == nil:
		return []string{"too many to describe; the CSV lists them"}
	case len(g.Conditions) > most:
		return append(g.Conditions[:most:most], fmt.Sprintf("and %d more such sets", len(g.Conditions)-most))
	}
	return g.Conditions
}

// ClassTable has a row for each class. A compact one gives each condition a line.
func ClassTable(s scan.Summary, compact bool) table.Table {
	rows := table.Table{Header: []string{"samples", "verdict", "growth", "degrees", "where"}, Numeric: 1}
	for _, c := range s.Classes {
		addGroup(&rows, compact, c.Group, c.Screened, string(c.Verdict), growthOf(c.GrowthOrder, c.Entropy), firstDegrees(c.Degrees, 18))
	}
	return rows
}

func solutionTable(s scan.Summary, compact bool) table.Table {
	rows := table.Table{Header: []string{"samples", "first drop", "relation", "verdict", "where"}, Numeric: 2}
	for _, g := range s.Solutions {
		addGroup(&rows, compact, g.Group, false, strconv.Itoa(g.FirstDrop), g.Relation+" = 0", string(g.Verdict))
	}
	return rows
}

func addGroup(rows *table.Table, compact bool, g scan.Group, screened bool, cells ...string) {
	lines := []string{strings.Join(where(g, screened, 1000), "; ")}
	if compact {
		const room = 40
		lines = nil
		for _, condition := range where(g, screened, 12) {
			lines = append(lines, strings.Split(strings.ReplaceAll(table.Wrap(condition, 0, room), "\n", "\n... "), "\n")...)
		}
	}
	row := append([]string{strconv.FormatInt(g.Count, 10)}, cells...)
	for _, line := range lines {
		rows.Add(append(row, line)...)
		row = make([]string, len(row))
	}
}

func scanCaveat(s scan.Summary) string {
	return fmt.Sprintf("The screen looked through step %d, so a later drop is missed. Samples without a drop get the verdict of the generic map; the rest were analyzed in full.", s.Steps)
}

// Scan writes the summary of a scan.
func (t *Text) Scan(plan scan.Plan, s scan.Summary) {
	size := Count(s.Samples, "sample")
	if s.Samples < s.Planned {
		size = fmt.Sprintf("%d of %s", s.Samples, Count(s.Planned, "sample"))
	}
	if plan.Random > 0 {
		size += fmt.Sprintf(", drawn at random with seed %d,", plan.Seed)
	}
	t.Paragraph("%s over %s", size, strings.Join(plan.Vary, "; "))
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

// ScanCSV writes a row for each finished sample.
func ScanCSV(w io.Writer, tally *scan.Tally) error {
	grid, writer := tally.Grid(), csv.NewWriter(w)
	header := append(grid.Names(), "verdict", "growth_order", "entropy", "analysis", "degrees", "solutions")
	for i, name := range header {
		header[i] = table.EscapeCSV(name)
	}
	if err := writer.Write(header); err != nil {
		return err
	}
	cells := map[*scan.Outcome][]string{}
	var places []int64
	var row []string
	for sample, outcome := range tally.All() {
		if cells[outcome] == nil {
			cells[outcome] = outcomeCells(outcome)
		}
		places, row = grid.Places(places[:0], sample), row[:0]
		for axis, place := range places {
			row = append(row, table.EscapeCSV(grid.Value(axis, place)))
		}
		row = append(row, cells[outcome]...)
		if err := writer.Write(row); err != nil {
			return err
		}
	}
	writer.Flush()
	return writer.Error()
}

func outcomeCells(o *scan.Outcome) []string {
	order, analysis := "", "full"
	if o.GrowthOrder != nil {
		order = strconv.Itoa(*o.GrowthOrder)
	}
	if o.Screened {
		analysis = "screen"
	}
	var solutions []string
	for _, s := range o.Solutions {
		solutions = append(solutions, fmt.Sprintf("%s = 0 (step %d, %s)", s.Relation, s.FirstDrop, s.Verdict))
	}
	return []string{string(o.Verdict), order, table.EscapeCSV(orEmpty(o.Entropy)), analysis, firstDegrees(o.Degrees, 60), table.EscapeCSV(strings.Join(solutions, "; "))}
}
