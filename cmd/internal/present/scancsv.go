package present

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
)

const csvDegreesWidth = 60

// ScanCSV writes a row for each finished sample. A spreadsheet reads an exact
// value such as 3/2 as a date, so the last columns repeat the values as decimals.
func ScanCSV(w io.Writer, tally *scan.Tally) error {
	grid := tally.Grid()
	header := slices.Concat(grid.Names(), []string{"verdict", "growth_order", "entropy", "analysis", "degrees", "solutions"})
	for _, name := range grid.Names() {
		header = append(header, name+"_decimal")
	}
	for i, name := range header {
		header[i] = table.EscapeCSV(name)
	}
	writer := csv.NewWriter(w)
	if err := writer.Write(header); err != nil {
		return err
	}
	cells := map[*scan.Outcome][]string{}
	var places []int64
	var row, decimals []string
	for sample, outcome := range tally.All() {
		if cells[outcome] == nil {
			cells[outcome] = outcomeCells(outcome)
		}
		places = grid.Places(places[:0], sample)
		row = row[:0]
		decimals = decimals[:0]
		for axis, place := range places {
			row = append(row, table.EscapeCSV(grid.Value(axis, place)))
			decimals = append(decimals, decimalOf(grid, axis, place))
		}
		row = append(row, cells[outcome]...)
		row = append(row, decimals...)
		if err := writer.Write(row); err != nil {
			return err
		}
	}
	writer.Flush()
	return writer.Error()
}

// decimalOf writes a value to the precision of a spreadsheet, if it is a number.
func decimalOf(grid *scan.Grid, axis int, place int64) string {
	const digits = 15
	if number, ok := grid.Number(axis, place); ok {
		return strconv.FormatFloat(number, 'g', digits, 64)
	}
	return ""
}

func outcomeCells(o *scan.Outcome) []string {
	order := ""
	if o.GrowthOrder != nil {
		order = strconv.Itoa(*o.GrowthOrder)
	}
	analysis := "full"
	if o.Screened {
		analysis = "screen"
	}
	var solutions []string
	for _, s := range o.Solutions {
		solutions = append(solutions, fmt.Sprintf("%s = 0 (step %d, %s)", s.Relation, s.FirstDrop, s.Verdict))
	}
	return []string{
		string(o.Verdict),
		order,
		table.EscapeCSV(orEmpty(o.Entropy)),
		analysis,
		firstDegrees(o.Degrees, csvDegreesWidth),
		table.EscapeCSV(strings.Join(solutions, "; ")),
	}
}
