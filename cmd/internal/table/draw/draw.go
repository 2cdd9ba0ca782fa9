// Package draw writes tables as text, CSV, Markdown or LaTeX. It is apart from package
// table so that the web page, which needs only LaTeX, is spared the size of tablewriter.
package draw

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/algent/algent/cmd/internal/table"
)

// Table writes a table in a format.
func Table(w io.Writer, t table.Table, format table.Format) error {
	var text string
	var err error
	switch format {
	case table.CSV:
		return writeCSV(w, t)
	case table.Text:
		text, err = plainText(t)
	case table.Markdown:
		text, err = markdown(t)
	case table.LaTeX:
		needs, body := t.LaTeX()
		text = needs + body
	default:
		err = fmt.Errorf("the format must be text, csv, markdown or latex, not %q", format)
	}
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

// escaped puts each cell on one line, and escapes it.
func escaped(cells []string, escape func(string) string) []string {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = escape(table.Plain(cell))
	}
	return row
}

func writeCSV(w io.Writer, t table.Table) error {
	rows := [][]string{escaped(t.Header, table.EscapeCSV)}
	for _, row := range t.Rows {
		rows = append(rows, escaped(row, table.EscapeCSV))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// draw has tablewriter set each cell as it is, on one line.
func draw(header []string, rows [][]string, options ...tablewriter.Option) (string, error) {
	var text strings.Builder
	writer := tablewriter.NewTable(&text, append(options,
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithEastAsian(tw.Off), // or the widths would depend on the locale
	)...)
	writer.Header(header)
	if err := writer.Bulk(rows); err != nil {
		return "", err
	}
	err := writer.Render()
	return text.String(), err
}

func markdown(t table.Table) (string, error) {
	// Markdown needs no padding, and one long formula would widen every row.
	const unpadded = 3
	var rows [][]string
	for _, line := range t.Lines() {
		row := escaped(line.Cells, table.EscapeMarkdown)
		if line.Heading != "" {
			row = make([]string, len(t.Shown()))
			row[0] = "**" + table.EscapeMarkdown(line.Heading) + "**"
		}
		rows = append(rows, row)
	}
	return draw(escaped(t.Shown(), table.EscapeMarkdown), rows,
		tablewriter.WithRenderer(renderer.NewMarkdown()),
		tablewriter.WithAlignment(slices.Repeat(tw.Alignment{tw.AlignLeft}, len(t.Shown()))),
		tablewriter.WithColumnMax(unpadded),
	)
}

func plainText(t table.Table) (string, error) {
	var rows [][]string
	headings := map[int]string{} // by the line of the drawing that they come before
	for _, line := range t.Lines() {
		if line.Heading != "" {
			headings[1+len(rows)] = "\n" + table.Plain(line.Heading) + "\n"
		} else {
			rows = append(rows, escaped(line.Cells, strings.TrimSpace))
		}
	}
	alignment := slices.Repeat(tw.Alignment{tw.AlignLeft}, len(t.Shown()))
	for i := range t.Numeric {
		alignment[i] = tw.AlignRight
	}
	noRules := tw.Rendition{Borders: tw.BorderNone, Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone}}
	drawing, err := draw(escaped(t.Shown(), strings.TrimSpace), rows,
		tablewriter.WithRenderer(renderer.NewBlueprint(noRules)),
		tablewriter.WithAlignment(alignment),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}),
	)
	var text strings.Builder
	for i, line := range slices.Collect(strings.Lines(drawing)) {
		text.WriteString(headings[i] + strings.TrimRight(line, " \n") + "\n")
	}
	return text.String(), err
}
