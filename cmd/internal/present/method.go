package present

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap"
)

// isChosen reports whether a method is any but the default, and so must be shown.
func isChosen(method kahanmap.Method) bool { return method != "" && method != kahanmap.Kahan }

func methodText(d kahanmap.Description) string {
	return "method " + string(d.Method) + ": the " + d.Discretization()
}

func (t *Text) method(d kahanmap.Description) {
	if isChosen(d.Method) {
		t.Field("discretization", methodText(d))
	}
}

// Discretization writes the method and its notes, unless it is the default.
func (t *Text) Discretization(d kahanmap.Description) {
	t.method(d)
	if isChosen(d.Method) {
		t.lines("note", d.Notes)
	}
}

// WithMethod says in the first comment which map the formulas are about, unless the method is the default.
func WithMethod(d kahanmap.Description, groups []kahanmap.Group) []kahanmap.Group {
	if !isChosen(d.Method) || len(groups) == 0 {
		return groups
	}
	groups = slices.Clone(groups)
	groups[0].Comment = strings.TrimSpace(sentence(methodText(d)) + " " + groups[0].Comment)
	return groups
}

// MapName is empty for a recurrence.
func (r Analysis) MapName() string { return r.description.MapName() }

// NewVariables lists the definitions of those of a lift.
func (r Analysis) NewVariables() []string { return definitions(r.Lift) }

func definitions(variables []kahanmap.NewVariable) (list []string) {
	for _, v := range variables {
		list = append(list, v.String())
	}
	return list
}
