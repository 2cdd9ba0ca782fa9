// Package table holds tables, and sets them in LaTeX. Package draw writes them in
// every format. In each a cell stays text, whatever it holds.
package table

import "slices"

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
