package present

import (
	"fmt"
	"strconv"

	"github.com/algent/algent/entropy"
)

// growth writes the formulas for the degrees, and the entropy.
func (t *Text) growth(r Analysis) {
	if r.GeneratingFunction != nil {
		t.Field("generating function", r.GeneratingFunction.Factored)
	}
	t.Field("recurrence", orEmpty(r.Recurrence))
	t.Field("closed form", orEmpty(r.ClosedForm))
	if r.Estimated {
		t.Field("dynamical degree", "about "+orEmpty(r.DynamicalDegree)+" (estimated)")
		t.Field("entropy", "about "+orEmpty(r.Entropy)+" (estimated)")
		return
	}
	if r.Verdict == entropy.Exponential {
		t.Field("dynamical degree", orEmpty(r.DynamicalDegree))
		t.Field("minimal polynomial", orEmpty(r.MinimalPolynomial))
	}
	t.Field("entropy", orEmpty(r.Entropy))
}

// verdict writes the verdict, what could upset it, and what it rests on.
func (t *Text) verdict(r Analysis) {
	last := len(r.Degrees) - 1
	t.verdictField(r.Verdict, ": "+r.Meaning())
	for _, caution := range r.Cautions {
		t.Field("warning", "this could change the verdict: "+caution)
	}
	if r.Verdict == entropy.Inconclusive && last > 0 && r.Directions == nil {
		t.Field("last ratio", lastRatio(r.Degrees))
	}
	t.Field("proved", r.WhatIsProved())
	t.Field("proof", orEmpty(r.Proof))
	t.Field("assumed", r.ProofAssumes)
	if r.Certificate != nil {
		t.lines("certificate", append(r.CertificateLines(), "--json has it whole, and --syntax sympy prints a script that rechecks it"))
	}
	t.bounds(r)
	t.Field("evidence", r.Evidence())
}

// Meaning is a clause that says what the verdict means.
func (r Analysis) Meaning() string {
	switch {
	case r.Verdict == entropy.Exponential:
		return "the entropy is positive" + r.scope() + ", which fails the integrability criterion"
	case r.Verdict == entropy.Polynomial && r.GrowthOrder != nil:
		return "the growth is " + growthName(*r.GrowthOrder) + r.scope() + ", which meets the integrability criterion"
	}
	return fmt.Sprintf("no linear recurrence is confirmed through step %d%s", len(r.Degrees)-1, r.scope())
}

// WhatIsProved is empty if nothing is.
func (r Analysis) WhatIsProved() string {
	switch {
	case r.Proved == nil:
		return ""
	case *r.Proved == entropy.ProvedFormula:
		return "the generating function, for all n, and with it the verdict"
	}
	return "the verdict"
}

// Evidence says what supports the part of a verdict that is not proved.
func (r Analysis) Evidence() string {
	through := fmt.Sprintf("through step %d", len(r.Degrees)-1)
	unproved := "that is not a proof"
	if r.WhyUnproved != "" {
		unproved += ", and none is found because " + r.WhyUnproved
	}
	switch {
	case r.Verdict == entropy.Inconclusive, r.Proved != nil && *r.Proved == entropy.ProvedFormula:
		return ""
	case r.SpareTerms == nil && r.Proved != nil:
		return "no linear recurrence is confirmed " + through
	case r.SpareTerms == nil:
		return "no linear recurrence is confirmed " + through +
			", but the growth is sustained and far beyond any plausible polynomial; " + unproved
	case r.Proved != nil:
		unproved = "the degrees may still leave it later"
	}
	return fmt.Sprintf("seen %s, where %s confirm the recurrence; %s", through, Count(*r.SpareTerms, "spare term"), unproved)
}

// bounds writes those that say more than a proof has said already.
func (t *Text) bounds(r Analysis) {
	const tight = 1e-10 // the bounds on an exact value differ only by their rounding
	if r.LowerBound == nil || r.UpperBound == nil || *r.UpperBound-*r.LowerBound <= tight**r.UpperBound {
		return
	}
	lower := strconv.FormatFloat(*r.LowerBound, 'f', -1, 64)
	upper := strconv.FormatFloat(*r.UpperBound, 'f', -1, 64)
	if *r.LowerBound > 1 {
		t.Field("bounds", lower+" <= dynamical degree <= "+upper)
	} else if r.Verdict != entropy.Polynomial {
		t.Field("upper bound", "the dynamical degree is at most min d_n^(1/n) <= "+upper)
	}
}
