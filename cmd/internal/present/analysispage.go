package present

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// analysisView gives the templates what they say about a record.
type analysisView struct{ results.Record }

// Meaning says what the verdict means.
func (v analysisView) Meaning() string {
	switch {
	case v.Verdict == entropy.Exponential:
		return "The entropy is positive, which fails the integrability criterion."
	case v.Verdict == entropy.Polynomial && v.GrowthOrder != nil:
		return "The growth is " + growthName(*v.GrowthOrder) + ", which meets the integrability criterion."
	}
	return fmt.Sprintf("No linear recurrence is confirmed through step %d.", len(v.Degrees)-1)
}

func (v analysisView) WhatIsProved() string { return whatIsProved(v.Record) }

func (v analysisView) Evidence() string { return evidence(v.Record) }

func (v analysisView) Method() string { return method(v.Record) }

// Decimal marks an estimate, and writes an exact integer without its zeros.
func (v analysisView) Decimal(decimal *string) string {
	text := orEmpty(decimal)
	whole, fraction, _ := strings.Cut(text, ".")
	isInteger := strings.Trim(fraction, "0") == "" && !strings.Contains(orEmpty(v.MinimalPolynomial), "^")
	switch {
	case v.Estimated:
		return "about " + text
	case isInteger:
		return whole
	}
	return text
}

// Bounds gives the bounds on the dynamical degree, unless they say nothing new.
func (v analysisView) Bounds() string {
	isExact := v.Verdict != entropy.Inconclusive && !v.Estimated
	isProved := v.Proved != nil && (*v.Proved == entropy.ProvedFormula || v.Verdict == entropy.Polynomial)
	if v.LowerBound == nil || v.UpperBound == nil || isExact && (isProved || *v.LowerBound <= 1) {
		return ""
	}
	return boundText(v.LowerBound) + " ≤ λ ≤ " + boundText(v.UpperBound)
}

// Generic lists the parameters that are not fixed.
func (v analysisView) Generic() []string {
	isFixed := func(name string) bool { return v.Parameters[name] != kahanmap.Generic }
	return slices.DeleteFunc(slices.Sorted(maps.Keys(v.Parameters)), isFixed)
}

// Formulas lists the definitions and equations as they were understood.
func (v analysisView) Formulas() []string { return withoutDirectives(v.Understood) }

// withoutDirectives drops lines such as "independent: z", which are no formulas.
func withoutDirectives(lines []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.Contains(line, ":") })
}

// Settings lists what was set apart from the text, as equations.
func (v analysisView) Settings() []string {
	return slices.DeleteFunc(slices.Clone(v.Set), func(setting string) bool { return strings.HasSuffix(setting, kahanmap.Generic) })
}

func (v analysisView) FirstDegrees() table.Table {
	return abridged(DegreeTable(v.Record), shortestCell)
}

// AllDegrees is empty unless FirstDegrees leaves something out.
func (v analysisView) AllDegrees() table.Table {
	all := DegreeTable(v.Record)
	if slices.EqualFunc(all.Rows, v.FirstDegrees().Rows, slices.Equal) {
		return table.Table{}
	}
	return all
}

// IsExplained reports whether the exceptional hypersurfaces were asked for.
func (v analysisView) IsExplained() bool { return v.Hypersurfaces != nil }

// PatternKey explains the signs in the singularity patterns.
func (v analysisView) PatternKey() string {
	var t Text
	t.patternKey(v.Hypersurfaces)
	return strings.TrimSpace(t.String())
}

// AnalysisHTML writes an analysis as a part of the web page.
func AnalysisHTML(w io.Writer, r results.Record) error {
	return templates().ExecuteTemplate(w, "analysis", analysisView{r})
}

// SystemHTML writes how a system was understood, as a part of the web page.
func SystemHTML(w io.Writer, r results.Record) error {
	return templates().ExecuteTemplate(w, "reading", analysisView{r})
}
