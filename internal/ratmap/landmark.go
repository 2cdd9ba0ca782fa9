package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// Landmark is a short polynomial in the user's symbols that may be the equation
// of a hypersurface found over F_p.
type Landmark struct {
	Text   string
	Degree int           // in the variables
	OnLine polyring.Poly // its homogeneous form on a line, at the first step
}

const (
	maxLandmarkSources = 100
	maxExpandedTerms   = 400
	maxLandmarkLength  = 72
)

// Landmarks returns the short factors of the denominator, of the Jacobian and of
// the sums in the user's formulas, by degree.
func (in *Instance) Landmarks(line Curve) []Landmark {
	var found []Landmark
	// Passing the graph's limits only means fewer names.
	_ = in.WithGraph(func(g *expr.Graph) {
		forms := in.homogeneousForms()
		var sums []*expr.Node
		if !in.Kahan {
			sums = slices.DeleteFunc(expr.Walk(nil, forms...), func(n *expr.Node) bool {
				return !n.Has(expr.Variables) || n.Op != expr.Add && n.Op != expr.Sub
			})
		}
		affine := map[*expr.Node]*expr.Node{in.coordinates[0]: g.Int(1)}
		for i, x := range in.frame.Variables {
			affine[in.coordinates[i+1]] = x
		}
		sources := slices.Concat(in.coordinates[1:], forms[:1], []*expr.Node{in.criticalForm()}, sums[:min(len(sums), maxLandmarkSources)])
		for _, source := range g.Substitute(affine, sources...) {
			found = append(found, in.landmarksOf(source, line)...)
		}
	})
	slices.SortStableFunc(found, func(a, b Landmark) int { return a.Degree - b.Degree })
	return found
}

func (in *Instance) landmarksOf(source *expr.Node, line Curve) (found []Landmark) {
	printer := expr.NewPrinter(in.leafName, false, maxExpandedTerms, source)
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
	values, _ := binding.At(in.Clock(0))
	for _, f := range factors {
		landmark := in.restrict(f, printer.Symbols, values, line)
		if landmark.Text = printer.Polynomial(f); landmark.Degree > 0 && len(landmark.Text) <= maxLandmarkLength {
			found = append(found, landmark)
		}
	}
	return found
}

func (in *Instance) restrict(f mpoly.Poly, symbols []*expr.Node, values []polyring.Elem, line Curve) Landmark {
	r := in.Point.Ring
	var byDegree []polyring.Poly
	for m, c := range f {
		coefficient, _ := r.FromRat(c)
		term, degree := polyring.Poly{coefficient}, 0
		for i, e := range m.Exponents(0) {
			factor := polyring.Poly{values[i]}
			if place := slices.Index(in.frame.Variables, symbols[i]); place >= 0 {
				factor, degree = line[place+1], degree+e
			}
			for range e {
				term = r.Product(term, factor)
			}
		}
		byDegree = append(byDegree, make([]polyring.Poly, max(0, degree+1-len(byDegree)))...)
		byDegree[degree] = r.Sum(byDegree[degree], term)
	}
	var form polyring.Poly
	for _, part := range byDegree {
		form = r.Sum(r.Product(form, line[0]), part)
	}
	return Landmark{Degree: len(byDegree) - 1, OnLine: form}
}

func (m *Map) leafName(n *expr.Node) string {
	switch {
	case n.Op == expr.Variable:
		return m.Names[slices.Index(m.frame.Variables, n)]
	case n.Op == expr.Parameter || n.Name[len(n.Name)-1] == ')':
		return n.Name
	}
	return expr.Shifted(n.Name, n.K)
}
