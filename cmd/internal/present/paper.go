package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

// paperDegreesWidth leaves the compact table room in a terminal.
const paperDegreesWidth = 12

// provedMark follows a growth that is proved, in the compact table.
const provedMark = "*"

// PaperTable has a row for each claim. A compact one fits the terminal: it
// leaves out the details, and names a system once.
func PaperTable(paper *catalog.Paper, compact bool) table.Table {
	aboutSystem := []string{"section", "system", "degrees", "growth", "entropy"}
	rows := table.Table{Header: slices.Concat(aboutSystem, []string{"the paper says", "we find"})}
	if !compact {
		forScripts := []string{"lower_bound", "upper_bound", "proof"}
		rows.Header = slices.Concat(rows.Header, []string{"detail", "proved"}, forScripts)
		rows.Details = len(forScripts)
		rows.Lists = []int{slices.Index(aboutSystem, "degrees")}
	}
	for i, f := range paper.Findings {
		r := paper.Analyses[f.System]
		growth, decimal := shortGrowth(r.Growth)
		if compact && f.Proved != nil {
			growth += provedMark
		}
		row := []string{
			f.Section, f.System, firstDegrees(r.Degrees, paperDegreesWidth), growth, decimal, f.Says, string(f.Status),
			f.Detail, provedText(f.Proved), boundText(f.LowerBound), boundText(f.UpperBound), orEmpty(f.Proof),
		}
		if compact && i > 0 && paper.Findings[i-1].System == f.System {
			clear(row[:len(aboutSystem)])
		}
		rows.Add(row[:len(rows.Header)]...)
	}
	return rows
}

func provedText(proved *entropy.Proved) string {
	if proved == nil {
		return ""
	}
	return string(*proved)
}

func shortGrowth(g *entropy.Growth) (growth, decimal string) {
	if g == nil {
		return "?", ""
	}
	decimal = shortEntropy(&g.Entropy)
	switch g.Order {
	case -1:
		return "exp", decimal
	case 0:
		return "O(1)", decimal
	case 1:
		return "n", decimal
	}
	return fmt.Sprint("n^", g.Order), decimal
}

// Paper writes the table of claims, and explains those that are not simply confirmed.
func (t *Text) Paper(paper *catalog.Paper) {
	const indent = 4
	t.Paragraph(`Celledoni, McLachlan, McLaren, Owren, Quispel: "Integrability properties of Kahan's method"`)
	t.Table(PaperTable(paper, true))
	var counts []string
	for _, status := range []catalog.Status{catalog.Confirmed, catalog.Refuted, catalog.Conditional, catalog.Corrected, catalog.New} {
		count := 0
		for _, f := range paper.Findings {
			if f.Status != status {
				continue
			}
			count++
			if status != catalog.Confirmed {
				t.WriteString(table.Wrap(fmt.Sprintf("%s: %s: %s", status, f.ID, f.Detail), indent, width) + "\n")
			}
		}
		counts = append(counts, fmt.Sprintf("%d %s", count, status))
	}
	t.WriteString("\n")
	t.Paragraph("%s: %s.", Count(len(paper.Findings), "claim"), strings.Join(counts, ", "))
	t.Paragraph(`"Integrable" means polynomial degree growth. %s marks a verdict that is proved: from computed degrees or patterns, `+
		"by a certificate, or from N - 1 integrals; --json has each proof. The others are evidence from finitely many steps.", provedMark)
}
