package present

import (
	"io"
	"slices"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

type invariantsView struct {
	*invariants.Result
	Found       string
	Groups      []kahanmap.Group // those that have formulas
	CheckPoints int
}

// InvariantsHTML writes what a system conserves, as a part of the web page.
func InvariantsHTML(w io.Writer, r *invariants.Result) error {
	return templates().ExecuteTemplate(w, "invariants", invariantsView{
		Result:      r,
		Found:       invariantsFound(r),
		Groups:      slices.DeleteFunc(InvariantGroups(r), func(g kahanmap.Group) bool { return len(g.Formulas) == 0 }),
		CheckPoints: kahanmap.CheckPoints,
	})
}
