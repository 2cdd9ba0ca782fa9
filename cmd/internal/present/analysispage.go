package present

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// These methods give the templates what they say about an analysis.

// Meaning says what the verdict means.
func (v Analysis) Meaning() string {
	switch {
	case v.Verdict == entropy.Exponential:
		return "The entropy is positive, which fails the integrability criterion."
	case v.Verdict == entropy.Polynomial && v.GrowthOrder != nil:
		return "The growth is " + growthName(*v.GrowthOrder) + ", which meets the integrability criterion."
	}
	return fmt.Sprintf("No linear recurrence is confirmed through step %d.", len(v.Degrees)-1)
}

func (v Analysis) WhatIsProved() string { return whatIsProved(v.Record) }

func (v Analysis) Evidence() string { return evidence(v.Record) }

func (v Analysis) Method() string { return method(v.Record) }

// Decimal marks an estimate, and writes an exact integer without its zeros.
func (v Analysis) Decimal(decimal *string) string {
	isRational := v.growth != nil && len(v.growth.Minimal) == 2
	value, _, err := apd.NewFromString(orEmpty(decimal))
	switch {
	case v.Estimated:
		return "about " + orEmpty(decimal)
	case isRational && err == nil:
		if value.Reduce(value); value.Exponent >= 0 {
			return value.Text('f')
		}
	}
	return orEmpty(decimal)
}

// Growth is nil if the verdict is inconclusive.
func (v Analysis) Growth() *entropy.Growth { return v.growth }

// Bounds gives the bounds on the dynamical degree, unless they say nothing new.
func (v Analysis) Bounds() string {
	isExact := v.Verdict != entropy.Inconclusive && !v.Estimated
	isProved := v.Proved != nil && (*v.Proved == entropy.ProvedFormula || v.Verdict == entropy.Polynomial)
	if v.LowerBound == nil || v.UpperBound == nil || isExact && (isProved || *v.LowerBound <= 1) {
		return ""
	}
	return boundText(v.LowerBound) + " ≤ λ ≤ " + boundText(v.UpperBound)
}

// Generic lists the parameters that are not fixed.
func (v Analysis) Generic() []string {
	isFixed := func(name string) bool { return v.Parameters[name] != kahanmap.Generic }
	return slices.DeleteFunc(slices.Sorted(maps.Keys(v.Parameters)), isFixed)
}

// Formulas lists the definitions and equations as they were understood.
func (v Analysis) Formulas() []string { return v.description.Formulas }

// Settings lists what was set apart from the text, as equations.
func (v Analysis) Settings() []string {
	return slices.DeleteFunc(slices.Clone(v.Set), func(setting string) bool { return strings.HasSuffix(setting, kahanmap.Generic) })
}

func (v Analysis) FirstDegrees() table.Table {
	return abridged(DegreeTable(v.Record), shortestCell)
}

// AllDegrees is empty unless FirstDegrees leaves something out.
func (v Analysis) AllDegrees() table.Table {
	all := DegreeTable(v.Record)
	if slices.EqualFunc(all.Rows, v.FirstDegrees().Rows, slices.Equal) {
		return table.Table{}
	}
	return all
}

// IsExplained reports whether the exceptional hypersurfaces were asked for.
func (v Analysis) IsExplained() bool { return v.Hypersurfaces != nil }

// AnalysisHTML writes an analysis as a part of the web page.
func AnalysisHTML(w io.Writer, a Analysis) error {
	return templates().ExecuteTemplate(w, "analysis", a)
}

// SystemHTML writes how a system was understood, as a part of the web page.
func SystemHTML(w io.Writer, a Analysis) error {
	return templates().ExecuteTemplate(w, "reading", a)
}
