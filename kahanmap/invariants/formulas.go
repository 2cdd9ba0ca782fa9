package invariants

import (
	"context"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/write"
)

// Result is a summary with formulas. Each is in the system language, and has passed
// the check of package kahanmap on the system with the settings Set.
type Result struct {
	Summary
	// Integrals are functionally independent, those of lowest degree first. There are
	// Count of them, unless a note says otherwise.
	Integrals []string
	// Densities holds a density, if one was found. Any other is it times an integral.
	Densities []string
	// SecondIterate holds functions that change sign at every step. They are
	// integrals of the second iterate only.
	SecondIterate []string
	// SignedDensities holds a density whose measure changes sign at every step, if
	// one was found before any other.
	SignedDensities []string
	// Darboux holds the polynomials of which all those are made.
	Darboux []Darboux
	// Set lists, as NAME=VALUE, the generic parameters that were given values to keep
	// the formulas small. The summary still holds for generic ones.
	Set []string
	// Notes say what was found but could not be written.
	Notes []string
}

// Darboux is a polynomial P with P(f(x)) = C(x)·P(x).
type Darboux struct {
	Polynomial string
	// Cofactor is C, or empty if that is too long to write out.
	Cofactor string
	// Jacobian gives C in terms of the Jacobian determinant J, as in "J" or "-1/J",
	// or is empty.
	Jacobian string
}

// Find searches a system, and returns what it conserves.
func Find(ctx context.Context, system *kahanmap.System, options Options) (*Result, error) {
	survey, err := Search(ctx, system, options)
	if err != nil {
		return nil, err
	}
	return survey.Formulas(ctx)
}

// Formulas recovers exact formulas for what the search found.
func (s *Survey) Formulas(ctx context.Context) (result *Result, err error) {
	defer expr.Catch(&err)
	d := s.bestDraft(ctx)
	result = &Result{Summary: s.Summary, Set: d.set}
	checked := func(formulas []write.Formula, check func(string) (kahanmap.Check, error)) (texts []string) {
		for i, f := range formulas {
			s.options.report("checking formulas", i, len(formulas))
			text := d.writer.Text(f)
			if passes(ctx, check, text) {
				texts = append(texts, text)
			}
		}
		return texts
	}
	changesSign := func(f string) (kahanmap.Check, error) {
		return d.system.CheckZero(fmt.Sprintf("next(%[1]s) + (%[1]s)", f))
	}
	result.Integrals = checked(d.integrals, d.system.CheckIntegral)
	result.Densities = checked(d.densities, d.system.CheckDensity)
	result.SecondIterate = checked(d.secondIterate, changesSign)
	result.SignedDensities = checked(d.signedDensities, d.system.CheckSignedDensity)
	s.options.report("writing cofactors", 0, 1)
	for _, p := range d.writer.Darboux(slices.Concat(d.integrals, d.densities, d.secondIterate, d.signedDensities)) {
		if p.Cofactor != "" && !passes(ctx, d.system.CheckZero, fmt.Sprintf("next(%[1]s) - (%[2]s)*(%[1]s)", p.Polynomial, p.Cofactor)) {
			p.Cofactor = ""
		}
		result.Darboux = append(result.Darboux, Darboux(p))
	}
	result.noteGaps()
	return result, nil
}

// passes treats a formula that cannot be read back as one that fails.
func passes(ctx context.Context, check func(string) (kahanmap.Check, error), formula string) bool {
	if err := ctx.Err(); err != nil {
		expr.Fail(err)
	}
	outcome, err := check(formula)
	return err == nil && outcome.Holds
}

func (r *Result) noteGaps() {
	const cause = "modulo primes, but no exact formula was recovered. It may be too long, or need algebraic numbers of high degree."
	if missing := r.Count - len(r.Integrals); missing > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("Of the integrals, %d more could be found %s", missing, cause))
	}
	if r.HasDensity && len(r.Densities) == 0 {
		r.Notes = append(r.Notes, "A density was found "+cause)
	}
}
