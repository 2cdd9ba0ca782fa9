package present

import (
	"io"
	"strings"

	"github.com/algent/algent/entropy/solve"
)

type classificationView struct {
	*solve.Classification
	Found              string
	Integrable, Others []familyView
	Reach              []field // what the search has and has not excluded
}

type familyView struct {
	solve.Family
	Number, Inside  int // as people see them, from 1
	Equations       []string
	Growth, Remarks string
	Settings        string // one to a line
}

func familyViews(families []numberedFamily) []familyView {
	var views []familyView
	for _, f := range families {
		views = append(views, familyView{
			Family:    f.Family,
			Number:    f.number,
			Inside:    f.within,
			Equations: equations(f.Family),
			Growth:    growthOfMember(f.Analysis),
			Remarks:   remarks(f.Family),
			Settings:  strings.Join(f.Set, "\n"),
		})
	}
	return views
}

// ClassificationHTML writes the families on which the degrees drop, as a part of the
// web page. The parameters are those of the system's description.
func ClassificationHTML(w io.Writer, c *solve.Classification, parameters map[string]string) error {
	integrable, others := numberFamilies(c)
	found := countFamilies(len(integrable), "integrable")
	switch {
	case isIntegrable(c.Generic):
		found = "The generic member is integrable"
	case len(integrable) == 0:
		found = "No integrable family found"
	}
	var reach Text
	reach.reach(c, parameters)
	return templates().ExecuteTemplate(w, "classification", classificationView{
		Classification: c,
		Found:          found,
		Integrable:     familyViews(integrable),
		Others:         familyViews(others),
		Reach:          reach.fields,
	})
}
