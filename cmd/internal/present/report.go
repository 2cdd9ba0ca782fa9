package present

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/results"
)

// Report is a report with its comparison.
type Report struct {
	*results.Report
	Baseline string // the file compared with, if any
	Changes  []results.Change
	Analyses []Analysis // of the systems
	Seconds  []float64  // that each system took
}

// Regressions counts the changes that fail a run.
func (r Report) Regressions() (count int) {
	for _, c := range r.Changes {
		if c.Regression {
			count++
		}
	}
	return count
}

// Headline says in a sentence what changed.
func (r Report) Headline() string {
	switch {
	case r.Baseline == "":
		return "There is no baseline to compare with."
	case len(r.Changes) == 0:
		return "Nothing changed since the baseline."
	}
	others := len(r.Changes) - r.Regressions()
	return fmt.Sprintf("%s and %s since the baseline.", Count(r.Regressions(), "regression"), Count(others, "other change"))
}

// Problems lists the systems that failed and the claims that are not as recorded.
func (r Report) Problems() (problems []string) {
	for _, s := range r.Systems {
		if s.Error != "" {
			problems = append(problems, s.Name+" failed: "+s.Error)
		}
	}
	for _, f := range r.Claims {
		if !f.AsRecorded {
			problems = append(problems, NotAsRecorded(f))
		}
	}
	return problems
}

// NotAsRecorded describes a claim whose outcome differs from the catalog's record.
func NotAsRecorded(f catalog.Finding) string {
	return fmt.Sprintf("%s is not as recorded: it is %s: %s", f.ID, f.Status, f.Detail)
}

// Lines lists the changes and then the problems.
func (r Report) Lines() (lines []string) {
	for _, c := range r.Changes {
		kind := "change"
		if c.Regression {
			kind = "regression"
		}
		lines = append(lines, fmt.Sprintf("%s: %s: %s", kind, c.Subject, c.Detail))
	}
	return append(lines, r.Problems()...)
}

// ClaimTable has a row for each claim.
func (r Report) ClaimTable() table.Table {
	rows := table.Table{Header: []string{"claim", "status", "detail"}}
	for _, f := range r.Claims {
		rows.Add(f.ID, string(f.Status), f.Detail)
	}
	return rows
}

// Report writes the verdicts, and what changed below them, where the eye ends.
func (t *Text) Report(r Report) {
	t.Paragraph("%s, %s", Count(len(r.Systems), "system"), Count(len(r.Claims), "claim"))
	t.Table(r.verdicts(table.Text, terminalDegreesWidth))
	t.Paragraph("%s", r.Headline())
	for _, line := range r.Lines() {
		t.WriteString(table.Plain(line) + "\n")
	}
}

// WriteMarkdown writes the summary.
func (r Report) WriteMarkdown(w io.Writer, draw Drawer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "# algent report\n\nalgent %s, seed %d.\n\n", table.EscapeMarkdown(r.Version), r.Seed)
	fmt.Fprintf(&text, "## What changed\n\n%s\n\n", r.Headline())
	for _, line := range r.Lines() {
		text.WriteString("- " + table.EscapeMarkdown(line) + "\n")
	}
	text.WriteString("\n## Verdicts\n\n")
	err := draw(&text, r.Verdicts(table.Markdown), table.Markdown)
	if len(r.Claims) > 0 {
		text.WriteString("\n## Claims of the paper\n\n")
		err = cmp.Or(err, draw(&text, r.ClaimTable(), table.Markdown))
	}
	_, written := io.WriteString(w, text.String())
	return cmp.Or(err, written)
}
