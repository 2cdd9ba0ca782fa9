package present

import (
	"html/template"
	"io"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

type invariantsView struct {
	*invariants.Result
	Found       string
	Formulas    template.HTML
	CheckPoints int
}

// InvariantsHTML writes what a system conserves, as a part of the web page.
func InvariantsHTML(w io.Writer, r *invariants.Result) error {
	var groups []kahanmap.Group
	for _, kind := range invariantKinds(r) {
		if len(kind.formulas) > 0 {
			groups = append(groups, kahanmap.Group{Comment: kind.meaning, Formulas: kind.formulas})
		}
	}
	// They are set together, so that an abbreviation has one meaning on the page.
	formulas, err := kahanmap.TranslateAll(kahanmap.MathML, groups...)
	if err != nil {
		return err
	}
	return templates().ExecuteTemplate(w, "invariants", invariantsView{
		Result:      r,
		Found:       invariantsFound(r),
		Formulas:    template.HTML(formulas),
		CheckPoints: kahanmap.CheckPoints,
	})
}
