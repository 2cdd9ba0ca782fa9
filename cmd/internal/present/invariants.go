package present

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

// longFormula is the length, about four lines, beyond which a formula is shortened if
// it can be, and a Darboux polynomial or a cofactor is left to the JSON.
const longFormula = 320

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
		{label: "second iterate only", name: "seconditerate", formulas: r.SecondIterate, optional: true,
			meaning: "Changes sign at every step, so is an integral of the second iterate only"},
		{label: "density up to sign", name: "signeddensities", formulas: r.SignedDensities, optional: true,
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
		if len(kind.formulas) == 0 && !kind.optional {
			rows.Add("no "+kind.label+" found up to degree "+strconv.Itoa(r.Degree), "")
		}
	}
	return rows
}

// Invariants writes what a system conserves, and what the search has excluded.
func (t *Text) Invariants(r *invariants.Result) {
	t.Field("found", invariantsFound(r))
	if len(r.Set) > 0 {
		t.Field("set", strings.Join(r.Set, ", "))
		t.Field("", "These values keep the formulas small. The count holds for generic ones.")
	}
	for _, kind := range invariantKinds(r) {
		for i, formula := range kind.formulas {
			label := kind.label
			if len(kind.formulas) > 1 {
				label += " " + strconv.Itoa(i+1)
			}
			if hamiltonian, ok := r.Hamiltonians[formula]; ok && len(formula) > longFormula {
				t.modifiedEnergy(label, formula, hamiltonian)
				continue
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

// modifiedEnergy writes an integral in the short form that it has for any cubic Hamiltonian.
func (t *Text) modifiedEnergy(label, integral, hamiltonian string) {
	t.Field(label, "H + (h/3) grad(H).(1 - (h/2) f')^(-1) f, for the vector field f and")
	t.Field("", "H = "+hamiltonian)
	t.Field("  multiplied out", integral)
}

// darboux lists together the polynomials that share a cofactor.
func (t *Text) darboux(list []invariants.Darboux) {
	var cofactors []string
	polynomials := map[string][]string{}
	long := 0
	for _, d := range list {
		if len(d.Polynomial) > longFormula {
			long++
			continue
		}
		cofactor := cofactorText(d)
		if polynomials[cofactor] == nil {
			cofactors = append(cofactors, cofactor)
		}
		polynomials[cofactor] = append(polynomials[cofactor], d.Polynomial)
	}
	for _, cofactor := range cofactors {
		for _, polynomial := range polynomials[cofactor] {
			t.Field("Darboux polynomial", polynomial)
		}
		t.Field("  cofactor", cofactor)
	}
	if long > 0 {
		t.Field("Darboux polynomials", Count(long, "long one")+" in the formulas above, which --json lists")
	}
}

func cofactorText(d invariants.Darboux) string {
	switch {
	case d.Cofactor != "" && len(d.Cofactor) <= longFormula:
		return d.Cofactor
	case d.Jacobian != "":
		return d.Jacobian + ", where J is the Jacobian determinant"
	case d.Cofactor != "":
		return "long, and listed by --json"
	}
	return "too long to write out"
}
