// Package table writes tables as text, CSV, Markdown or LaTeX. In every format a
// cell stays text, whatever it holds.
package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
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
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Write writes the table.
func (t Table) Write(w io.Writer, format Format) error {
	switch format {
	case Text:
		return t.writeText(w)
	case CSV:
		writer := csv.NewWriter(w)
		return writer.WriteAll(append([][]string{escaped(t.Header, EscapeCSV)}, t.escapedRows(EscapeCSV)...))
	case Markdown:
		return t.writeLines(w, EscapeMarkdown, "", "| ", " | ", " |\n", "|"+strings.Repeat(" --- |", len(t.Header))+"\n", "")
	case LaTeX:
		columns := strings.Repeat("r", t.Numeric) + strings.Repeat("l", len(t.Header)-t.Numeric)
		// The empty group keeps a [ or * at the start of a row from the \\ before it.
		return t.writeLines(w, latexEscapes.Replace, `\begin{tabular}{`+columns+"}\n", "{}", " & ", ` \\`+"\n", "\\hline\n", "\\end{tabular}\n")
	}
	return fmt.Errorf("the format must be text, csv, markdown or latex, not %q", format)
}

func escaped(cells []string, escape func(string) string) []string {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = escape(Plain(cell))
	}
	return row
}

func (t Table) escapedRows(escape func(string) string) [][]string {
	rows := make([][]string, len(t.Rows))
	for i, row := range t.Rows {
		rows[i] = escaped(row, escape)
	}
	return rows
}

func (t Table) writeLines(w io.Writer, escape func(string) string, begin, open, between, closing, rule, end string) error {
	var text strings.Builder
	text.WriteString(begin + open + strings.Join(escaped(t.Header, escape), between) + closing + rule)
	for _, row := range t.escapedRows(escape) {
		text.WriteString(open + strings.Join(row, between) + closing)
	}
	_, err := io.WriteString(w, text.String()+end)
	return err
}

func (t Table) writeText(w io.Writer) error {
	alignment := make(tw.Alignment, len(t.Header))
	for i := range alignment {
		if alignment[i] = tw.AlignLeft; i < t.Numeric {
			alignment[i] = tw.AlignRight
		}
	}
	var text strings.Builder
	writer := tablewriter.NewTable(&text,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders: tw.BorderNone, Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
		})),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}),
		tablewriter.WithRowAutoWrap(tw.WrapNone), tablewriter.WithRowAlignmentConfig(tw.CellAlignment{PerColumn: alignment}),
	)
	same := func(cell string) string { return cell }
	if err := writer.Bulk(append([][]string{t.Header}, t.escapedRows(same)...)); err != nil {
		return err
	}
	if err := writer.Render(); err != nil {
		return err
	}
	_, err := io.WriteString(w, trailingSpace.ReplaceAllString(text.String(), "\n"))
	return err
}

var (
	trailingSpace = regexp.MustCompile(` +\n`)
	signedNumber  = regexp.MustCompile(`^-[\d./]+$`)
	markdownSign  = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#!]")
	angleEntities = strings.NewReplacer(`\<`, "&lt;", `\>`, "&gt;")
	latexEscapes  = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
		"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`)
)

// Plain puts text on one line and drops what could steer a terminal.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// EscapeCSV keeps a spreadsheet from running a cell as a formula.
func EscapeCSV(cell string) string {
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 && !signedNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

// EscapeMarkdown keeps text from being read as markup.
func EscapeMarkdown(text string) string {
	return angleEntities.Replace(markdownSign.ReplaceAllString(Plain(text), `\$0`))
}

// Wrap breaks text at spaces so that it fits a width after an indent, which the
// first line is taken to have already.
func Wrap(text string, indent, width int) string {
	var lines strings.Builder
	column := indent
	for i, word := range strings.Fields(Plain(text)) {
		length := len([]rune(word))
		if i > 0 && column+1+length > width {
			lines.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		} else if i > 0 {
			lines.WriteString(" ")
			column++
		}
		lines.WriteString(word)
		column += length
	}
	return lines.String()
}
