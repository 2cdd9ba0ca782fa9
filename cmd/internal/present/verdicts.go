package present

import (
	"slices"
	"strconv"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/results"
)

const (
	verdictDegreesWidth  = 28
	terminalDegreesWidth = 20
	fewSystems           = 12 // need no headings
)

// Verdicts has a row for each system. A long one is arranged by the paper's families.
// The method has a column in CSV, and elsewhere follows the name unless it is the default.
func (r Report) Verdicts(format table.Format) table.Table {
	return r.verdicts(format, verdictDegreesWidth)
}

func (r Report) verdicts(format table.Format, degreesWidth int) table.Table {
	details := []string{"estimated", "lower_bound", "upper_bound", "proof", "family", "method"}
	rows := table.Table{
		Header:  slices.Concat([]string{"system", "verdict", "growth", "steps", "degrees", "proved"}, details),
		Lists:   []int{4},
		Details: len(details),
	}
	sections := familiesOf(r.Systems)
	if len(r.Systems) > fewSystems && len(sections) > 1 {
		rows.Sections = sections
	}
	families := make([]string, len(r.Systems))
	for _, section := range sections {
		for _, i := range section.Rows {
			families[i] = section.Title
		}
	}
	for i, s := range r.Systems {
		verdict := string(s.Verdict)
		if s.Error != "" {
			verdict = "failed"
		}
		steps := strconv.Itoa(max(0, len(s.Degrees)-1))
		name := s.Name
		if isChosen(s.Method) && format != table.CSV {
			name += " (" + string(s.Method) + ")"
		}
		rows.Add(name, verdict, growthOf(s.GrowthOrder, s.Entropy), steps, firstDegrees(s.Degrees, degreesWidth),
			provedText(s.Proved), strconv.FormatBool(s.Estimated),
			boundText(s.LowerBound), boundText(s.UpperBound), orEmpty(s.Proof), families[i], string(s.Method))
	}
	return rows
}

func boundText(bound *float64) string {
	if bound == nil {
		return ""
	}
	return strconv.FormatFloat(*bound, 'f', -1, 64)
}

// familiesOf sorts records into the catalog's families. A user's system that only
// has a catalog name is not one of them.
func familiesOf(records []results.Record) []table.Section {
	families, _ := catalog.Families() // the catalog's own tests read its files
	sections := make([]table.Section, len(families)+1)
	others := len(families)
	sections[others].Title = "Other systems"
	for i, family := range families {
		sections[i].Title = family.Title
	}
	for row, record := range records {
		i := slices.IndexFunc(families, func(f catalog.Family) bool { return slices.Contains(f.Systems, record.Name) })
		if i < 0 || !isCatalogText(record) {
			i = others
		}
		sections[i].Rows = append(sections[i].Rows, row)
	}
	return slices.DeleteFunc(sections, func(s table.Section) bool { return s.Rows == nil })
}

func isCatalogText(record results.Record) bool {
	text, err := catalog.Text(record.Name)
	return err == nil && text == record.Equations
}
