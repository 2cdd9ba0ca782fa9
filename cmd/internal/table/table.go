// Package table writes tables as text, CSV, Markdown or LaTeX. In every format a
// cell stays text, whatever it holds.
package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

// Format is a way to write a table.
type Format string

// The formats.
const (
	Text     Format = "text"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// Table is rows under a header.
type Table struct {
	Header []string
	Rows   [][]string
	// Numeric is how many of the first columns are aligned to the right.
	Numeric int
	// Math lists the columns, from 0, whose cells are formulas or equations in the
	// system language. LaTeX and pages typeset each such cell that can be read.
	Math []int
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Write writes the table.
func (t Table) Write(w io.Writer, format Format) error {
	var text string
	switch format {
	case Text:
		text = t.text()
	case CSV:
		return csv.NewWriter(w).WriteAll(t.escaped(EscapeCSV))
	case Markdown:
		text = t.markdown()
	case LaTeX:
		text = t.latex()
	default:
		return fmt.Errorf("the format must be text, csv, markdown or latex, not %q", format)
	}
	_, err := io.WriteString(w, text)
	return err
}

// escaped returns the header and the rows, with each cell on one line and escaped.
func (t Table) escaped(escape func(string) string) [][]string {
	var rows [][]string
	for _, cells := range append([][]string{t.Header}, t.Rows...) {
		row := make([]string, len(cells))
		for i, cell := range cells {
			row[i] = escape(Plain(cell))
		}
		rows = append(rows, row)
	}
	return rows
}

func (t Table) markdown() string {
	var text strings.Builder
	for i, row := range t.escaped(EscapeMarkdown) {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString("|" + strings.Repeat(" --- |", len(row)) + "\n")
		}
	}
	return text.String()
}

func (t Table) text() string {
	rows := t.escaped(strings.TrimSpace)
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell))
			if i < t.Numeric {
				row[i] = padding + cell
			} else {
				row[i] = cell + padding
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(row, "  "), " ") + "\n")
	}
	return text.String()
}
