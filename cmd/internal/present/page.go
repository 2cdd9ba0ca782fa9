package present

import (
	"embed"
	"html/template"
	"io"
	"math/big"
	"strings"
	"sync"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

//go:embed templates/*.html
var templateFiles embed.FS

// style is that of every page. The web page links to the same file.
//
//go:embed templates/style.css
var style string

const pageDegreesWidth = 70

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(style) },
		"inline":     inlineMath,
		"display":    displayMath,
		"formula":    func(formula string) template.HTML { return displayMath([]string{formula}) },
		"statement":  statement,
		"prose":      prose,
		"sentence":   sentence,
		"heading":    heading,
		"equations":  equationsOf,
		"stepList":   stepList,
		"isChosen":   isChosen,
		"count":      Count[int],
		"plot":       newPlot,
		"degrees":    func(degrees []*big.Int) string { return degreeList(degrees, pageDegreesWidth) },
		"fewDegrees": func(degrees []*big.Int) string { return degreeList(degrees, pageDegreesWidth/2) },
	}).ParseFS(templateFiles, "templates/*.html"))
})

// heading gives a clause a capital. It leaves a name such as d_n as it is.
func heading(clause string) string {
	first, _, _ := strings.Cut(clause, " ")
	if len(first) > 1 && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz") == "" {
		return strings.ToUpper(clause[:1]) + clause[1:]
	}
	return clause
}

func sentence(clause string) string { return strings.TrimSuffix(heading(clause), ".") + "." }

// degreeList writes the first degrees with commas.
func degreeList(degrees []*big.Int, room int) string {
	shown := fittingDegrees(degrees, room)
	if len(shown) < len(degrees) {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}

// WritePage writes the report as one page that needs no other file.
func (r Report) WritePage(w io.Writer) error { return templates().ExecuteTemplate(w, "report.html", r) }

type scanView struct {
	System             results.Input
	Understood         []string
	Plan               scan.Plan
	Summary            scan.Summary
	Classes, Solutions table.Table
	Caveat             string
	Map                entropyMap
}

// ScanPage writes a scan as one page with a map of the entropy.
func ScanPage(w io.Writer, system results.Input, tally *scan.Tally) error {
	summary := tally.Summary()
	return templates().ExecuteTemplate(w, "scan.html", scanView{
		System:     system,
		Understood: understoodOf(system),
		Plan:       tally.Plan(),
		Summary:    summary,
		Classes:    ClassTable(summary, false),
		Solutions:  solutionTable(summary, false),
		Caveat:     scanCaveat(summary),
		Map:        newEntropyMap(tally),
	})
}

// understoodOf reads a stored system again. If that fails, the page shows only its text.
func understoodOf(input results.Input) []string {
	system, err := kahanmap.Parse(input.Equations, input.Options())
	if err != nil {
		return nil
	}
	return system.Describe().Formulas
}
