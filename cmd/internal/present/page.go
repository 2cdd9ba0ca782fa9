package present

import (
	"embed"
	"html/template"
	"io"
	"math/big"
	"sync"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

//go:embed templates/*.html
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"plot":    newPlot,
		"method":  method,
		"growth":  func(r results.Record) string { return growthOf(r.GrowthOrder, r.Entropy) },
		"degrees": func(degrees []*big.Int) string { return firstDegrees(degrees, 70) },
	}).ParseFS(templateFiles, "templates/*.html"))
})

// WritePage writes the report as one page that needs no other file.
func (r Report) WritePage(w io.Writer) error { return templates().ExecuteTemplate(w, "report.html", r) }

// ScanPage writes a scan as one page with a map of the entropy.
func ScanPage(w io.Writer, system results.Input, tally *scan.Tally) error {
	summary := tally.Summary()
	return templates().ExecuteTemplate(w, "scan.html", struct {
		System             results.Input
		Plan               scan.Plan
		Summary            scan.Summary
		Classes, Solutions table.Table
		Caveat             string
		Map                entropyMap
	}{system, tally.Plan(), summary, ClassTable(summary, false), solutionTable(summary, false), scanCaveat(summary), newEntropyMap(tally)})
}
