package singularity

import (
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
	"github.com/algent/algent/polyring/tower"
)

// A Kahan map solves N equations Σ B[i][j][k]·X_j·X'_k = 0. Its forms F are the
// maximal minors of the matrix that they are for X'. Put F in for X', and the first
// maximal minor of the matrix that they are for X is the critical form: the
// Jacobian times X_0. A program cannot divide, so it takes N^4 operations for such
// minors. Elimination takes N^3, and loses fewer terms of a series.

// fewestToEliminate is the dimension from which that pays. Below it the programs
// expand cofactors, in a few hundred instructions.
const fewestToEliminate = 7

// kahanForms are the forms of a Kahan map, or its critical form.
type kahanForms struct {
	in       *ratmap.Instance
	critical bool
	terms    []bilinearTerm
	binding  *expr.Binding     // of the terms' coefficients
	byStep   [][]polyring.Elem // their values so far
	line     lineValues
}

// bilinearTerm is the place of a coefficient that is not zero.
type bilinearTerm struct {
	equation int
	factors  [2]int // the coordinates, by side
}

// The sides of a step.
const (
	before = iota
	after
)

func newKahanForms(in *ratmap.Instance, critical bool) (*kahanForms, error) {
	k := &kahanForms{in: in, critical: critical}
	_, equations := in.Formulas()
	var coefficients []*expr.Node
	for i, equation := range equations {
		for j, row := range equation {
			for l, coefficient := range row {
				if !coefficient.Is(0) {
					k.terms = append(k.terms, bilinearTerm{equation: i, factors: [2]int{before: j, after: l}})
					coefficients = append(coefficients, coefficient)
				}
			}
		}
	}
	binding, ok := expr.NewTape(coefficients...).Bind(in.Point)
	if !ok {
		return nil, expr.ErrDivisionByZero
	}
	k.binding = binding
	k.line = lineValues{ring: in.Point.Ring, degree: k.size().degree}
	return k, nil
}

func (k *kahanForms) size() size {
	n := k.in.Dimension()
	one := n*n*n/6 + 2*n*n + len(k.terms)/2
	if k.critical {
		return size{degree: n * n, instructions: 2 * one, registers: 8 * one}
	}
	return size{degree: n, instructions: one, registers: 2 * n * n}
}

func (k *kahanForms) changes() bool { return !k.in.Autonomous }

func (k *kahanForms) at(step int) (evaluator, error) {
	if !k.changes() {
		step = 0
	}
	for len(k.byStep) <= step {
		coefficients, ok := k.binding.At(k.in.Clock(len(k.byStep)))
		if !ok {
			return nil, &ratmap.StepError{Step: len(k.byStep) + 1, Cause: expr.ErrDivisionByZero}
		}
		k.byStep = append(k.byStep, append([]polyring.Elem(nil), coefficients...))
	}
	return kahanAtStep{kahanForms: k, coefficients: k.byStep[step]}, nil
}

type kahanAtStep struct {
	*kahanForms
	coefficients []polyring.Elem
}

func (k kahanAtStep) onSeries(ring *series.Ring, point []series.Series) []series.Series {
	return evaluateKahan(k, laurent{ring}, point)
}

func (k kahanAtStep) onLine(line []polyring.Poly) polyring.Poly {
	field := tower.New(k.line.ring.Field, k.line.length())
	defer field.Release()
	var point []tower.Element
	for _, x := range k.line.of(line) {
		point = append(point, x)
	}
	outputs := evaluateKahan(k, lanes{field}, point)
	if outputs == nil {
		return nil
	}
	return k.line.polynomial(outputs[0])
}

func (k kahanAtStep) misses(at position) bool { return isUnit(k.onSeries(at.ring, at.truncated(1))) }

func evaluateKahan[T any](k kahanAtStep, f field[T], point []T) []T {
	image := minors(f, kahanMatrix(k, f, point, before))
	if image == nil || !k.critical {
		return image
	}
	rows := kahanMatrix(k, f, image, after)
	for i, row := range rows {
		rows[i] = row[1:]
	}
	pivots := triangulate(f, rows)
	if pivots == nil {
		return nil
	}
	return []T{determinant(f, rows, pivots)}
}

// kahanMatrix puts a point in on one side, and returns the matrix that the
// equations then are for the other.
func kahanMatrix[T any](k kahanAtStep, f field[T], point []T, side int) [][]T {
	rows := make([][]T, len(point)-1)
	for i := range rows {
		rows[i] = make([]T, len(point))
	}
	for i, term := range k.terms {
		entry := &rows[term.equation][term.factors[1-side]]
		*entry = f.Sum(*entry, f.Scale(k.coefficients[i], point[term.factors[side]]))
	}
	return rows
}
