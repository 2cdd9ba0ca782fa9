package present

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

// A Darboux polynomial or a cofactor longer than this is left to the JSON.
const maxDarbouxText = 240

// invariantKind is one list of formulas in a result.
type invariantKind struct {
	label, name string // for people, and for an algebra system
	meaning     string
	formulas    []string
	optional    bool // mentioned only if it has formulas
}

func invariantKinds(r *invariants.Result) []invariantKind {
	return []invariantKind{
		{label: "integral", name: "integrals", meaning: "Independent first integrals", formulas: r.Integrals},
		{label: "density", name: "densities", meaning: "The density of an invariant measure", formulas: r.Densities},
		{label: "second iterate", name: "seconditerate", formulas: r.SecondIterate, optional: true,
			meaning: "Changes sign at every step, so is an integral of the second iterate only"},
		{label: "signed density", name: "signeddensities", formulas: r.SignedDensities, optional: true,
			meaning: "Its measure changes sign at every step, so is invariant only up to orientation"},
	}
}

// InvariantGroups returns the formulas of a result, for LaTeX or an algebra system.
func InvariantGroups(r *invariants.Result) (groups []kahanmap.Group) {
	if len(r.Set) > 0 {
		comment := "The formulas are for these values of the parameters"
		groups = append(groups, kahanmap.Group{Name: "settings", Comment: comment, Formulas: r.Set})
	}
	for _, kind := range invariantKinds(r) {
		group := kahanmap.Group{Name: kind.name, Comment: kind.meaning, Formulas: kind.formulas}
		if len(kind.formulas) == 0 {
			group.Comment += ": none found up to degree " + strconv.Itoa(r.Degree)
		}
		if len(kind.formulas) > 0 || !kind.optional {
			groups = append(groups, group)
		}
	}
	return groups
}

// InvariantsTable has a row for each formula.
func InvariantsTable(r *invariants.Result) table.Table {
	rows := table.Table{Header: []string{"kind", "formula"}, Math: []int{1}}
	for _, setting := range r.Set {
		rows.Add("set", setting)
	}
	for _, kind := range invariantKinds(r) {
		for _, formula := range kind.formulas {
			rows.Add(kind.label, formula)
		}
	}
	return rows
}

// Invariants writes what a system conserves, and what the search has excluded.
func (t *Text) Invariants(r *invariants.Result) {
	t.Field("found", invariantsFound(r))
	if len(r.Set) > 0 {
		t.Field("set", strings.Join(r.Set, " "))
		t.Field("", "These values keep the formulas small. The count holds for generic ones.")
	}
	for _, kind := range invariantKinds(r) {
		for i, formula := range kind.formulas {
			label := kind.label
			if len(kind.formulas) > 1 {
				label += " " + strconv.Itoa(i+1)
			}
			t.Field(label, formula)
			if kind.optional {
				t.Field("", kind.meaning+".")
			}
		}
	}
	t.darboux(r.Darboux)
	if r.Period > 0 {
		t.Field("period", strconv.Itoa(r.Period))
	}
	t.Field("zero entropy", r.ZeroEntropy)
	t.Field("searched", strings.Join(r.Searched, " "))
	for _, note := range r.Notes {
		t.Field("note", note)
	}
	if slices.ContainsFunc(invariantKinds(r), func(kind invariantKind) bool { return len(kind.formulas) > 0 }) {
		t.Field("checked", fmt.Sprintf("each formula, exactly, at %d random points modulo as many fresh primes", kahanmap.CheckPoints))
	}
}

func invariantsFound(r *invariants.Result) string {
	integrals := Count(r.Count, "independent integral")
	switch {
	case r.Count == 0 && r.Complete:
		integrals = "no integral"
	case r.Count == 0:
		integrals = "no integral up to degree " + strconv.Itoa(r.Degree)
	case r.Count == 1:
		integrals = "1 integral"
	}
	if r.HasDensity {
		return integrals + ", and an invariant measure"
	}
	return integrals + ", and no invariant measure"
}

func (t *Text) darboux(list []invariants.Darboux) {
	long := 0
	for _, d := range list {
		if len(d.Polynomial) > maxDarbouxText {
			long++
			continue
		}
		cofactor := d.Cofactor
		if cofactor == "" || len(cofactor) > maxDarbouxText {
			cofactor = cmp.Or(d.Jacobian, "too long to show")
		}
		if strings.Contains(d.Jacobian, "J") && cofactor == d.Jacobian {
			cofactor += ", where J is the Jacobian determinant"
		}
		t.Field("Darboux polynomial", d.Polynomial)
		t.Field("  its cofactor", cofactor)
	}
	if long > 0 {
		t.Field("Darboux polynomial", Count(long, "long one")+" in the formulas above, which --json lists")
	}
}
