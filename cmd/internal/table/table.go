// Package table writes tables as text, CSV, Markdown or LaTeX. In every format a
// cell stays text, whatever it holds.
package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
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
	// Lists names the columns whose cells begin long lists. LaTeX cuts them short, and does not wrap them.
	Lists []int
	// Details is how many of the last columns are for scripts, and so only in CSV.
	Details int
	// Sections, if there are any, arrange the rows under headings. CSV ignores them.
	Sections []Section
}

// Section is some rows under a heading.
type Section struct {
	Title string
	Rows  []int // their places in Table.Rows
}

// Line is a row as people see it, or a heading.
type Line struct {
	Heading string
	Row     int // its place in Table.Rows
	Cells   []string
}

// Shown returns the header as people see it.
func (t Table) Shown() []string { return t.Header[:len(t.Header)-t.Details] }

// Lines returns the rows as people see them: in their sections, and without the details.
func (t Table) Lines() []Line {
	var lines []Line
	add := func(row int) {
		cells := make([]string, len(t.Shown()))
		copy(cells, t.Rows[row])
		lines = append(lines, Line{Row: row, Cells: cells})
	}
	for _, section := range t.Sections {
		lines = append(lines, Line{Heading: section.Title})
		for _, row := range section.Rows {
			add(row)
		}
	}
	if t.Sections == nil {
		for row := range t.Rows {
			add(row)
		}
	}
	return lines
}

// IsMath reports whether a column holds formulas.
func (t Table) IsMath(column int) bool { return slices.Contains(t.Math, column) }

// withHeader returns the header and then the lines.
func (t Table) withHeader() []Line { return append([]Line{{Cells: t.Shown()}}, t.Lines()...) }

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Write writes the table.
func (t Table) Write(w io.Writer, format Format) error {
	var text string
	switch format {
	case Text:
		text = t.text()
	case CSV:
		return t.writeCSV(w)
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

// escaped puts each cell on one line, and escapes it.
func escaped(cells []string, escape func(string) string) []string {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = escape(Plain(cell))
	}
	return row
}

func (t Table) writeCSV(w io.Writer) error {
	rows := [][]string{escaped(t.Header, EscapeCSV)}
	for _, row := range t.Rows {
		rows = append(rows, escaped(row, EscapeCSV))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (t Table) markdown() string {
	var text strings.Builder
	for i, line := range t.withHeader() {
		row := escaped(line.Cells, EscapeMarkdown)
		if line.Heading != "" {
			row = make([]string, len(t.Shown()))
			row[0] = "**" + EscapeMarkdown(line.Heading) + "**"
		}
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString("|" + strings.Repeat(" --- |", len(row)) + "\n")
		}
	}
	return text.String()
}

func (t Table) text() string {
	lines := t.withHeader()
	widths := make([]int, len(t.Shown()))
	for _, line := range lines {
		for i, cell := range escaped(line.Cells, strings.TrimSpace) {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	var text strings.Builder
	for _, line := range lines {
		if line.Heading != "" {
			text.WriteString("\n" + Plain(line.Heading))
		}
		row := escaped(line.Cells, strings.TrimSpace)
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
