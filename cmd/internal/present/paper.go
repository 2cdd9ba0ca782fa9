package present

import (
	"fmt"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

// PaperTable has a row for each claim. A compact one fits the terminal: it
// leaves out the details, and names a system once.
func PaperTable(paper *catalog.Paper, compact bool) table.Table {
	rows := table.Table{Header: []string{"section", "system", "degrees", "growth", "entropy", "the paper says", "we find"}}
	if !compact {
		rows.Header = append(rows.Header, "detail")
	}
	for i, f := range paper.Findings {
		r := paper.Analyses[f.System]
		row := []string{f.Section, f.System, firstDegrees(r.Degrees, 12), "?", "", f.Says, string(f.Status), f.Detail}
		if g := r.Growth; g != nil {
			row[3], row[4] = shortGrowth(g), shortEntropy(&g.Entropy)
		}
		if compact && i > 0 && paper.Findings[i-1].System == f.System {
			clear(row[:5])
		}
		rows.Add(row[:len(rows.Header)]...)
	}
	return rows
}

func shortGrowth(g *entropy.Growth) string {
	switch g.Order {
	case -1:
		return "exp"
	case 0:
		return "O(1)"
	case 1:
		return "n"
	}
	return fmt.Sprint("n^", g.Order)
}

// Paper writes the table of claims, and explains those that are not simply confirmed.
func (t *Text) Paper(paper *catalog.Paper) {
	t.Paragraph(`Celledoni, McLachlan, McLaren, Owren, Quispel: "Integrability properties of Kahan's method"`)
	t.Table(PaperTable(paper, true))
	var counts []string
	for _, status := range []catalog.Status{catalog.Confirmed, catalog.Refuted, catalog.Conditional, catalog.Corrected, catalog.New} {
		count := 0
		for _, f := range paper.Findings {
			if f.Status != status {
				continue
			}
			if count++; status != catalog.Confirmed {
				t.WriteString(table.Wrap(fmt.Sprintf("%s: %s: %s", status, f.ID, f.Detail), 4, width) + "\n")
			}
		}
		counts = append(counts, fmt.Sprintf("%d %s", count, status))
	}
	t.WriteString("\n")
	t.Paragraph("%s: %s.", Count(len(paper.Findings), "claim"), strings.Join(counts, ", "))
	t.Paragraph(`"Integrable" means polynomial degree growth: a criterion, seen through finitely many steps.`)
}
