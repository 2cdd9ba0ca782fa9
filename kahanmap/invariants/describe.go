package invariants

import (
	"fmt"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
)

func integralsText(count int) string {
	if count == 1 {
		return "1 rational integral"
	}
	return fmt.Sprintf("%d independent rational integrals", count)
}

func zeroEntropyProof(dimension, count int) string {
	if dimension == 1 {
		return "A birational map of a line has degree 1, so its entropy is zero."
	}
	return fmt.Sprintf("The map is autonomous and birational, with %s in dimension %d. "+
		"So each orbit stays on a curve, where the map has degree 1, and the entropy is zero.", integralsText(count), dimension)
}

func (s *Survey) describeIntegrals() []string {
	model := s.findings.Sample.Model
	switch {
	case s.Count == model.Variables():
		return []string{"There are as many integrals as variables, so no other is independent of them."}
	case s.Complete:
		return []string{fmt.Sprintf("One more integral would make the map periodic, and it has no period up to %d.", darboux.MaxPeriod)}
	case s.Shown > s.Count:
		return []string{fmt.Sprintf("Orbits show that the map has at least %s, of which %d could be found up to degree %d. "+
			"A higher degree may find more.", integralsText(s.Shown), s.Count, s.Degree)}
	case s.Count == 0:
		return []string{fmt.Sprintf("There is no rational integral of degree %d or less, for any cofactor: "+
			"no polynomial of that degree vanishes on a random orbit.", s.Degree)}
	}
	return []string{fmt.Sprintf("Every rational integral of degree %d or less is a function of those found, for any cofactor: "+
		"the polynomials of that degree that vanish on a random orbit leave room for no other.", s.Degree)}
}

func (s *Survey) describeDensities() []string {
	if s.HasDensity {
		return nil
	}
	cofactors := "±J and ±1/J"
	if s.findings.SignedDensity != nil {
		cofactors = "J and 1/J"
	}
	return []string{fmt.Sprintf("No density is P or 1/P for a polynomial of degree %d or less: "+
		"there is none with the cofactors %s, where J is the Jacobian determinant.", s.Degree, cofactors)}
}

func describeClocks(model *sample.Model, clocks []string) (sentences []string) {
	if !model.Clocked() {
		return nil
	}
	opening := "The map is not autonomous. "
	if model.Map.Autonomous {
		opening = ""
	}
	if len(clocks) == 0 {
		sentences = append(sentences, opening+"Only functions of the variables were searched, which must be invariant at every step.")
	} else {
		sentences = append(sentences, fmt.Sprintf("%sInvariants may depend rationally on %s, which counts towards the degree, "+
			"and in no other way on the step. Sums or products over past steps were not searched.", opening, strings.Join(clocks, ", ")))
	}
	if model.Map.Kahan && model.Map.Pointwise.Uses(expr.Functions) {
		sentences = append(sentences, "They may not contain the arbitrary functions.")
	}
	return append(sentences, "No conclusion about the entropy is drawn from such integrals.")
}
