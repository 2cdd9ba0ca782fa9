package present

import (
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

// Decimal marks an estimate, and writes an exact integer without its zeros.
func (r Analysis) Decimal(decimal *string) string {
	isRational := r.growth != nil && len(r.growth.Minimal) == 2
	value, _, err := apd.NewFromString(orEmpty(decimal))
	switch {
	case r.Estimated:
		return "about " + orEmpty(decimal)
	case isRational && err == nil:
		if value.Reduce(value); value.Exponent >= 0 {
			return value.Text('f')
		}
	}
	return orEmpty(decimal)
}

// Growth is nil if the verdict is inconclusive.
func (r Analysis) Growth() *entropy.Growth { return r.growth }

// Bounds gives the bounds on the dynamical degree, unless they say nothing new.
func (r Analysis) Bounds() string {
	isExact := r.Verdict != entropy.Inconclusive && !r.Estimated
	isProved := r.Proved != nil && (*r.Proved == entropy.ProvedFormula || r.Verdict == entropy.Polynomial)
	if r.LowerBound == nil || r.UpperBound == nil || isExact && (isProved || *r.LowerBound <= 1) {
		return ""
	}
	return boundText(r.LowerBound) + " ≤ λ ≤ " + boundText(r.UpperBound)
}

// Generic lists the parameters that are not fixed.
func (r Analysis) Generic() []string {
	isFixed := func(name string) bool { return r.Parameters[name] != kahanmap.Generic }
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.Parameters)), isFixed)
}

// Formulas lists the definitions and equations as they were understood.
func (r Analysis) Formulas() []string { return r.description.Formulas }

// Settings lists what was set apart from the text, as equations.
func (r Analysis) Settings() []string {
	return slices.DeleteFunc(slices.Clone(r.Set), func(setting string) bool { return strings.HasSuffix(setting, kahanmap.Generic) })
}

func (r Analysis) FirstDegrees() table.Table {
	return abridged(DegreeTable(r.Record), shortestCell)
}

// AllDegrees is empty unless FirstDegrees leaves something out.
func (r Analysis) AllDegrees() table.Table {
	all := DegreeTable(r.Record)
	if slices.EqualFunc(all.Rows, r.FirstDegrees().Rows, slices.Equal) {
		return table.Table{}
	}
	return all
}

// IsExplained reports whether the exceptional hypersurfaces were asked for.
func (r Analysis) IsExplained() bool { return r.Hypersurfaces != nil }

// AnalysisHTML writes an analysis as a part of the web page.
func AnalysisHTML(w io.Writer, a Analysis) error {
	return templates().ExecuteTemplate(w, "analysis", a)
}

// SystemHTML writes how a system was understood, as a part of the web page.
func SystemHTML(w io.Writer, a Analysis) error {
	return templates().ExecuteTemplate(w, "reading", a)
}
