package table

import (
	"fmt"
	"math"
	"strings"
)

// A table that fits a page of the article class is a plain tabular. Any other is a
// longtable whose columns are paragraphs, with widths as shares of the line. If it
// is too wide it is set in a smaller size, and the columns that can best
// bear it wrap. If that
// would leave a last column of prose too narrow, its cells go under their rows.

// Widths in ems of the size in use, for the article class at 10, 11 and 12 points.
const (
	normalLine   = 32.0
	smallLine    = 38.5
	tabularGap   = 1.2 // between columns
	longtableGap = 0.7
	narrowest    = 3.0  // of a column that wraps
	narrowProse  = 14.0 // of a last column that stays beside the others
	noteIndent   = 2.0
	shortestList = 7.0
	longestWord  = 9.0 // that a column widens for
)

const (
	tabularRows = 35 // fit on a page
	rowLines    = 12 // a longer cell continues in the next row, so that a page can end there
)

// column holds what the cells of a column ask for.
type column struct {
	natural float64 // to wrap no cell
	least   float64 // to break no ordinary word
	cells   []float64
	isList  bool
}

// latexRow is cells, or a heading.
type latexRow struct {
	heading string // in LaTeX
	cells   []cell
}

func (t Table) latexRows() (rows []latexRow, columns []column) {
	columns = make([]column, len(t.Shown()))
	for r, line := range t.withHeader() {
		row := latexRow{heading: newCell(line.Heading, false).tex(math.Inf(1))}
		for i, text := range line.Cells {
			row.cells = append(row.cells, newCell(text, r > 0 && t.IsMath(i)))
			columns[i].include(row.cells[i])
		}
		rows = append(rows, row)
	}
	for _, i := range t.Lists {
		columns[i] = column{natural: columns[i].natural, least: shortestList, isList: true}
	}
	return rows, columns
}

func (c *column) include(content cell) {
	c.natural = max(c.natural, content.width())
	c.cells = append(c.cells, content.width())
	for _, w := range content.words {
		c.least = max(c.least, min(w.longestRun(), longestWord))
		for _, a := range w {
			c.least = max(c.least, a.width)
		}
	}
}

func naturalWidth(columns []column, gap float64) (total float64) {
	for _, c := range columns {
		total += c.natural + gap
	}
	return total
}

// crowding estimates how many more lines the column takes for each em that it loses.
func (c column) crowding(width float64) (lines float64) {
	for _, cell := range c.cells {
		if cell >= width {
			lines += cell / (width * width)
		}
	}
	return lines
}

// share narrows the least crowded column, step by step, until all fit the line.
func share(columns []column, line float64) []float64 {
	const step = 0.2
	room := line - longtableGap*float64(len(columns)-1)
	widths := make([]float64, len(columns))
	total := 0.0
	for i, c := range columns {
		widths[i] = min(c.natural, room)
		total += widths[i]
	}
	for ; total > room; total -= step {
		chosen := -1
		for i, c := range columns {
			canNarrow := widths[i]-step >= max(c.least, narrowest)
			if canNarrow && (chosen < 0 || c.crowding(widths[i]) < columns[chosen].crowding(widths[chosen])) {
				chosen = i
			}
		}
		if chosen < 0 {
			break
		}
		widths[chosen] -= step
	}
	for i := range widths {
		widths[i] *= min(1, room/total) // if it comes to that, words break
	}
	return widths
}

// LaTeX sets the table. If that takes a package, needs is a line of comment that says so.
func (t Table) LaTeX() (needs, body string) {
	rows, columns := t.latexRows()
	if naturalWidth(columns, tabularGap) <= normalLine && len(rows) <= tabularRows && t.Sections == nil {
		return "", t.tabular(rows)
	}
	l := longtable{columns: columns, numeric: t.Numeric, line: normalLine}
	if naturalWidth(columns, longtableGap) > normalLine {
		l.line = smallLine
		l.size = `\footnotesize`
	}
	l.widths = share(columns, l.line)
	last := len(columns) - 1
	if last > 0 && l.widths[last] < narrowProse && columns[last].natural > 2*narrowProse {
		l.widths = share(columns[:last], l.line)
		l.hasNotes = true
	}
	return "% Needs \\usepackage{longtable}.\n", l.write(rows)
}

func (t Table) tabular(rows []latexRow) string {
	var text strings.Builder
	text.WriteString(`\begin{tabular}{` + strings.Repeat("r", t.Numeric) + strings.Repeat("l", len(t.Shown())-t.Numeric) + "}\n")
	for r, row := range rows {
		var cells []string
		for _, c := range row.cells {
			cells = append(cells, c.tex(math.Inf(1)))
		}
		// The empty group keeps a [ or * at the start of a row from the \\ before it.
		text.WriteString("{}" + strings.Join(cells, " & ") + ` \\` + "\n")
		if r == 0 {
			text.WriteString("\\hline\n")
		}
	}
	return text.String() + "\\end{tabular}\n"
}

type longtable struct {
	size     string
	line     float64
	columns  []column
	widths   []float64
	numeric  int
	hasNotes bool // the last cell of each row goes under it
}

func (l longtable) paragraph(width float64) string {
	return fmt.Sprintf(`p{%.4f\linewidth}`, math.Floor(width/l.line*1e4)/1e4)
}

func (l longtable) write(rows []latexRow) string {
	var columns []string
	for _, width := range l.widths {
		columns = append(columns, l.paragraph(width))
	}
	var text strings.Builder
	fmt.Fprintf(&text, "\\begingroup%s\\setlength{\\tabcolsep}{%.2fem}\n", l.size, longtableGap/2)
	text.WriteString(`\begin{longtable}{@{}` + strings.Join(columns, "") + "@{}}\n")
	text.WriteString(l.row(rows[0].cells) + "\\hline\n\\endhead\n")
	for _, row := range rows[1:] {
		// A star keeps a row on the page of the next.
		switch {
		case row.heading != "":
			heading := `\rule{0pt}{3.5ex}\itshape ` + row.heading
			fmt.Fprintf(&text, "\\multicolumn{%d}{@{}l}{%s} \\tabularnewline*\n", len(l.widths), heading)
		case l.hasNotes:
			text.WriteString(strings.TrimSuffix(l.row(row.cells), "\n") + "*\n")
			text.WriteString(l.note(row.cells[len(l.widths)]) + "\\noalign{\\smallskip}\n")
		default:
			text.WriteString(l.row(row.cells))
		}
	}
	return text.String() + "\\end{longtable}\n\\endgroup\n"
}

func (l longtable) row(row []cell) string {
	var lines [][]string
	for i, width := range l.widths {
		ragged := `\raggedright `
		if i < l.numeric {
			ragged = `\raggedleft `
		}
		pieces := row[i].split(rowLines * width)
		if l.columns[i].isList {
			pieces = row[i].split(width)[:1]
		}
		for k, piece := range pieces {
			if k == len(lines) {
				lines = append(lines, make([]string, len(l.widths)))
			}
			lines[k][i] = ragged + piece.tex(width)
		}
	}
	var text strings.Builder
	for _, cells := range lines {
		text.WriteString(strings.Join(cells, " & ") + " \\tabularnewline\n")
	}
	return text.String()
}

func (l longtable) note(content cell) string {
	width := l.line - noteIndent
	var text strings.Builder
	for _, piece := range content.split(rowLines * width) {
		fmt.Fprintf(&text, "\\multicolumn{%d}{@{\\hspace{%.1fem}}%s@{}}{\\raggedright %s} \\tabularnewline\n",
			len(l.widths), noteIndent, l.paragraph(width), piece.tex(width))
	}
	return text.String()
}

// LaTeXParagraph writes text as a paragraph of LaTeX, in lines of a usual length.
func LaTeXParagraph(text string) string {
	const lineLength = 100
	return Wrap(newCell(text, false).tex(longestWord), 0, lineLength) + "\n"
}
