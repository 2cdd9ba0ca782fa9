package write

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring/mpoly"
)

// maxJacobianDimension bounds the maps whose Jacobian determinant is factored.
const maxJacobianDimension = 6

// Jacobian is the factored determinant of a small map.
type Jacobian struct {
	w     *Writer
	bases []power
}

// Jacobian factors the determinant, or returns nil if it is too large or contains
// arbitrary functions.
func (w *Writer) Jacobian() *Jacobian {
	c := w.cofactors()
	m := w.model.Map
	if c.images == nil || m.Dimension() > maxJacobianDimension || m.Pointwise.Uses(expr.Functions) {
		return nil
	}
	var determinant *expr.Node
	err := m.WithGraph(func(g *expr.Graph) {
		var rows [][]*expr.Node
		for _, x := range w.model.Frame.Variables {
			rows = append(rows, g.Diff(x, c.images...))
		}
		determinant = g.Det(rows)
	})
	if err != nil {
		return nil
	}
	quotients, ok := c.expand(determinant)
	if !ok || len(quotients[0].Num) == 0 || len(quotients[0].Num) > maxFactoredTerms {
		return nil
	}
	return &Jacobian{w: w, bases: c.overAtoms(w.factor(quotients[0].Num), quotients[0].Den).powers}
}

// Exponents returns those of the irreducible factors.
func (j *Jacobian) Exponents() []int {
	exponents := make([]int, len(j.bases))
	for i, p := range j.bases {
		exponents[i] = p.exponent
	}
	return exponents
}

// Factors returns the irreducible factors on a sample.
func (j *Jacobian) Factors(s *sample.Sample) []sample.Polynomial {
	factors := make([]sample.Polynomial, len(j.bases))
	for i, p := range j.bases {
		factors[i] = j.w.reduced(s, p.base)
	}
	return factors
}

// Append adds to a list an isolated polynomial, unless it shares a factor with one there.
func (j *Jacobian) Append(list []Darboux, found darboux.Isolated, p mpoly.Poly) []Darboux {
	w := j.w
	factored := productOf(w.factor(p).powers...)
	for _, known := range list {
		if slices.ContainsFunc(factored.powers, func(p power) bool { return known.value.exponentOf(p.base) != 0 }) {
			return list
		}
	}
	cofactor := productOf()
	for i, e := range found.Exponents {
		cofactor = cofactor.times(productOf(power{base: j.bases[i].base, exponent: 1}), e)
	}
	if found.Negated {
		cofactor.number.Neg(cofactor.number)
	}
	return append(list, Darboux{Polynomial: w.format(factored).String(), Cofactor: w.format(cofactor).String(), value: factored})
}
