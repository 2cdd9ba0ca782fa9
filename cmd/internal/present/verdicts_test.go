package present

import (
	"strings"
	"testing"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/cmd/internal/table/draw"
	"github.com/algent/algent/results"
)

func TestVerdictsAreArrangedByFamily(t *testing.T) {
	r := Report{Report: &results.Report{}}
	for _, name := range catalog.Names() {
		text, _ := catalog.Text(name)
		if name == "euler-top" {
			text = "x' = x^2" // a user's file of the same name
		}
		r.Systems = append(r.Systems, results.Record{Name: name, Input: results.Input{Equations: text}})
	}
	families := map[string]string{}
	heading := ""
	for _, line := range r.Verdicts(table.Text).Lines() {
		if line.Heading != "" {
			heading = line.Heading
		} else {
			families[line.Cells[0]] = heading
		}
	}
	for name, want := range map[string]string{
		"nahm": "Nambu systems", "dp1": "Painlevé equations", "henon": "From the literature", "euler-top": "Other systems",
	} {
		if families[name] != want {
			t.Errorf("%s is under %q, want %q", name, families[name], want)
		}
	}

	var csv strings.Builder
	if err := draw.Table(&csv, r.Verdicts(table.CSV), table.CSV); err != nil {
		t.Fatal(err)
	}
	want := "system,verdict,growth,steps,degrees,proved,estimated,lower_bound,upper_bound,proof,family,method\n" + r.Systems[0].Name + ","
	if !strings.HasPrefix(csv.String(), want) || strings.Count(csv.String(), "\n") != len(r.Systems)+1 {
		t.Errorf("the CSV lost its old columns or their order:\n%s", csv.String())
	}
}
