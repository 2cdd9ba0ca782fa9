package invariants

import (
	"context"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/write"
)

// Result is a summary with formulas. Each is in the system language, and has passed
// the check of package kahanmap on the system with the settings Set.
type Result struct {
	Summary
	// Integrals are functionally independent, those of lowest degree first. There are
	// Count of them, unless a note says otherwise.
	Integrals []string
	// Hamiltonians gives the cubic H for each integral that equals the modified energy
	// H + (h/3) ∇H·(1 - (h/2) f')⁻¹ f of Kahan's method for the field f.
	Hamiltonians map[string]string
	// Densities holds a density, if one was found. Any other is it times an integral.
	Densities []string
	// SecondIterate holds a function that changes sign at every step, if one was
	// found. It is an integral of the second iterate only.
	SecondIterate []string
	// SignedDensities holds a density whose measure changes sign at every step, if
	// one was found at no higher degree than the other.
	SignedDensities []string
	// Darboux holds the polynomials of which all those are made, and then any others.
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
	result = &Result{Summary: s.Summary, Set: d.set, Hamiltonians: map[string]string{}}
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
	for _, f := range d.integrals {
		result.noteHamiltonian(ctx, d, f)
	}
	s.options.report("writing cofactors", 0, 1)
	list := d.writer.Darboux(slices.Concat(d.integrals, d.densities, d.secondIterate, d.signedDensities))
	list, sentence := d.appendIsolated(list, s.Degree)
	result.Searched = append(slices.Clone(s.Searched), sentence)
	for _, p := range list {
		if p.Cofactor != "" && !passes(ctx, d.system.CheckZero, fmt.Sprintf("next(%[1]s) - (%[2]s)*(%[1]s)", p.Polynomial, p.Cofactor)) {
			p.Cofactor = ""
		}
		result.Darboux = append(result.Darboux, Darboux{Polynomial: p.Polynomial, Cofactor: p.Cofactor, Jacobian: p.Jacobian})
	}
	result.noteGaps()
	return result, nil
}

// noteHamiltonian records an integral that is the modified energy of Kahan's method,
// H + ∇H·(f(x) - x)/3, since that form is far shorter than the quotient.
func (r *Result) noteHamiltonian(ctx context.Context, d *draft, f write.Formula) {
	energy, ok := d.writer.Hamiltonian(f)
	if !ok {
		return
	}
	integral := d.writer.Text(f)
	difference := fmt.Sprintf("(%s) - (%s)", integral, energy)
	for _, x := range d.system.Describe().Variables {
		difference += fmt.Sprintf(" - diff(%[1]s, %[2]s)*(next(%[2]s) - %[2]s)/3", energy, x)
	}
	if passes(ctx, d.system.CheckZero, difference) {
		r.Hamiltonians[integral] = energy
	}
}

// appendIsolated adds the Darboux polynomials that are in no formula, and says how
// far they were sought.
func (d *draft) appendIsolated(list []write.Darboux, mostDegree int) ([]write.Darboux, string) {
	const skipped = "No other Darboux polynomials were sought, as the Jacobian determinant is too large or too general."
	jacobian := d.writer.Jacobian()
	if jacobian == nil {
		return list, skipped
	}
	found, degree := darboux.FindIsolated(d.sample, jacobian.Factors, jacobian.Exponents(), mostDegree)
	if degree == 0 {
		return list, skipped
	}
	for _, isolated := range found {
		for _, p := range d.lifter.Basis(isolated.Space, smallBudget) {
			list = jacobian.Append(list, isolated, p)
		}
	}
	return list, fmt.Sprintf("Other Darboux polynomials were sought up to degree %d, "+
		"with small products of the factors of the Jacobian determinant, and their negatives, as cofactors.", degree)
}

// passes treats a formula that cannot be read back as one that fails.
func passes(ctx context.Context, check func(string) (kahanmap.Check, error), formula string) bool {
	expr.Check(ctx.Err())
	outcome, err := check(formula)
	return err == nil && outcome.Holds
}

func (r *Result) noteGaps() {
	const cause = "modulo primes, but no exact formula was recovered. It may be too long, or need algebraic numbers of high degree."
	missing := r.Count - len(r.Integrals)
	if missing > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("Of the integrals, %d more could be found %s", missing, cause))
	}
	if r.HasDensity && len(r.Densities) == 0 {
		r.Notes = append(r.Notes, "A density was found "+cause)
	}
}
