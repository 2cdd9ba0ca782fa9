package ratmap

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// Landmark is an irreducible polynomial in the user's symbols that may be the
// equation of a hypersurface found over F_p.
type Landmark struct {
	Degree int // in the variables

	in      *Instance
	printer *expr.Printer
	poly    mpoly.Poly
	values  []polyring.Elem // of the printer's symbols at the first step
}

const (
	maxSums          = 100    // of the user's formulas that are tried
	maxExpandedTerms = 10_000 // of a formula that is factored
)

// Landmarks yields the factors of those forms that can be multiplied out: the
// variables, the forms of the map, the sums in its formulas, the Jacobians of its
// subsystems and last the parts of its own. Each costs time only when it is reached.
func (in *Instance) Landmarks(ctx context.Context) iter.Seq[Landmark] {
	return func(yield func(Landmark) bool) {
		for _, group := range []func() []*expr.Node{in.formsAndSums, in.subsystemForms, in.jacobianForms} {
			// The sources of a group share one printer, and so its limit on work.
			sources := in.affine(group())
			printer := expr.NewPrinter(in.LeafName, maxExpandedTerms, sources...)
			printer.UseIndexOf(in.frame.Graph)
			for _, source := range sources {
				for _, landmark := range in.landmarksOf(printer, source) {
					if !yield(landmark) {
						return
					}
				}
				if ctx.Err() != nil {
					return
				}
			}
		}
	}
}

// formsAndSums, like the other sources, returns fewer if the graph's limits are passed.
func (m *Map) formsAndSums() []*expr.Node {
	sources := slices.Clone(m.coordinates[1:])
	_ = m.WithGraph(func(*expr.Graph) {
		forms := m.homogeneousForms()
		if m.Kahan {
			sources = append(sources, forms...)
			return
		}
		sums := slices.DeleteFunc(expr.Walk(nil, forms...), func(n *expr.Node) bool {
			return !n.Has(expr.Variables) || n.Op != expr.Add && n.Op != expr.Sub
		})
		sources = append(sources, sums[:min(len(sums), maxSums)]...)
	})
	return sources
}

// subsystemForms returns the critical form of each part of a Kahan map that runs by itself.
func (m *Map) subsystemForms() []*expr.Node {
	var forms []*expr.Node
	_ = m.WithGraph(func(*expr.Graph) {
		for i := range m.bilinear {
			kept := m.drivers(i + 1)
			if len(kept) == len(m.coordinates) {
				continue
			}
			form := m.subsystem(kept).criticalForm()
			if !slices.Contains(forms, form) {
				forms = append(forms, form)
			}
		}
	})
	return forms
}

// drivers returns, ascending, the coordinates of a Kahan map that one depends on
// in the long run. They include it and the first.
func (m *Map) drivers(coordinate int) []int {
	found := []int{0, coordinate}
	for next := 1; next < len(found); next++ {
		for j, row := range m.bilinear[found[next]-1] {
			for k, coefficient := range row {
				for _, factor := range []int{j, k} {
					if !coefficient.Is(0) && !slices.Contains(found, factor) {
						found = append(found, factor)
					}
				}
			}
		}
	}
	slices.Sort(found)
	return found
}

// subsystem returns just enough of a Kahan map on some coordinates to have a critical form.
func (m *Map) subsystem(kept []int) *Map {
	sub := &Map{Kahan: true, frame: m.frame, coordinates: choose(m.coordinates, kept)}
	for _, i := range kept[1:] {
		equation := choose(m.bilinear[i-1], kept)
		for j, row := range equation {
			equation[j] = choose(row, kept)
		}
		sub.bilinear = append(sub.bilinear, equation)
	}
	return sub
}

func choose[T any](all []T, places []int) []T {
	chosen := make([]T, len(places))
	for i, place := range places {
		chosen[i] = all[place]
	}
	return chosen
}

func (m *Map) jacobianForms() []*expr.Node {
	var forms []*expr.Node
	parts, _ := m.JacobianParts()
	for _, part := range parts {
		forms = append(forms, part.form)
	}
	return forms
}

// affine writes forms in the variables.
func (m *Map) affine(forms []*expr.Node) (formulas []*expr.Node) {
	_ = m.WithGraph(func(g *expr.Graph) {
		values := map[*expr.Node]*expr.Node{m.coordinates[0]: g.Int(1)}
		for i, x := range m.frame.Variables {
			values[m.coordinates[i+1]] = x
		}
		formulas = g.Substitute(values, forms...)
	})
	return formulas
}

func (in *Instance) landmarksOf(printer *expr.Printer, source *expr.Node) []Landmark {
	expanded, err := printer.Expand(source)
	if err != nil || len(expanded[0].Num) == 0 {
		return nil
	}
	factors, err := expanded[0].Num.Factors()
	if err != nil {
		_, whole := expanded[0].Num.Primitive()
		factors = []mpoly.Poly{whole}
	}
	binding, ok := expr.NewTape(printer.Symbols...).Bind(in.Point)
	if !ok {
		return nil
	}
	values, ok := binding.At(in.Clock(0))
	if !ok {
		return nil
	}
	var found []Landmark
	for _, factor := range factors {
		landmark := Landmark{in: in, printer: printer, poly: factor, values: values}
		for m := range factor {
			landmark.Degree = max(landmark.Degree, landmark.degreeOf(m))
		}
		if landmark.Degree > 0 {
			found = append(found, landmark)
		}
	}
	return found
}

func (l Landmark) degreeOf(m mpoly.Monomial) int {
	degree := 0
	for i, e := range m.Exponents(0) {
		if l.printer.Symbols[i].Op == expr.Variable {
			degree += e
		}
	}
	return degree
}

// Text writes the polynomial in the system language.
func (l Landmark) Text() (text string, err error) {
	defer expr.Catch(&err)
	return l.printer.Polynomial(l.poly), nil
}

// OnLine returns the homogeneous form of the polynomial on a line, at the first step.
func (l Landmark) OnLine(line Curve) polyring.Poly {
	r := l.in.Point.Ring
	byDegree := make([]polyring.Poly, l.Degree+1)
	for m, c := range l.poly {
		coefficient, _ := r.FromRat(c) // an integer
		term := polyring.Poly{coefficient}
		for i, e := range m.Exponents(0) {
			factor := polyring.Poly{l.values[i]}
			if l.printer.Symbols[i].Op == expr.Variable {
				factor = line[1+slices.Index(l.in.frame.Variables, l.printer.Symbols[i])]
			}
			for range e {
				term = r.Product(term, factor)
			}
		}
		degree := l.degreeOf(m)
		byDegree[degree] = r.Sum(byDegree[degree], term)
	}
	var form polyring.Poly
	for _, part := range byDegree {
		form = r.Sum(r.Product(form, line[0]), part)
	}
	return form
}

// LeafName writes a variable, a parameter or a value of a function.
func (m *Map) LeafName(n *expr.Node) string {
	switch {
	case n.Op == expr.Variable:
		return m.Names[slices.Index(m.frame.Variables, n)]
	case n.Op == expr.Parameter || strings.HasSuffix(n.Name, ")"):
		return n.Name
	}
	return expr.ShiftedBy(n.Name, m.frame.Graph.IndexName(), n.K)
}

// ParameterNames returns, in order, the generic parameters that the map depends on.
func (m *Map) ParameterNames() []string {
	var names []string
	for _, n := range expr.Walk(nil, m.Pointwise.coefficients...) {
		if n.Op == expr.Parameter {
			names = append(names, n.Name)
		}
	}
	slices.Sort(names)
	return names
}
