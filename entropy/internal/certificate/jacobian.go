package certificate

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

// jacobian returns the Jacobian determinant of the first step, on the plane.
func (a *attempt) jacobian() blackbox.Ternary {
	a.meter.Charge(jetCost, a.Size(), len(a.plane), a.Degree)
	degree := a.search.degree
	stride := degree + 1
	point := make([]jet, len(a.plane))
	for i, linear := range a.plane {
		point[i] = make(jet, 1+len(point))
		point[i][0] = blackbox.Linear(linear, stride).Poly
		point[i][1+i] = polyring.Poly{a.Ring.One()}
	}
	minors := map[columnSet]polyring.Poly{0: {a.Ring.One()}}
	for _, form := range ratmap.Run(a.Program, jets{a.Ring}, a.Steps[0], point) {
		minors = a.extendMinors(minors, form[1:])
	}
	return blackbox.Ternary{Poly: minors[1<<len(point)-1], Degree: degree, Stride: stride}
}

// A columnSet has bit k set if it holds column k.
type columnSet uint64

// extendMinors takes the maximal minors of some rows to those with one more row below,
// by Laplace's expansion. The entries are short, so this beats elimination.
func (a *attempt) extendMinors(minors map[columnSet]polyring.Poly, row []polyring.Poly) map[columnSet]polyring.Poly {
	r := a.Ring
	larger := map[columnSet]polyring.Poly{}
	for _, set := range slices.Sorted(maps.Keys(minors)) {
		for k, entry := range row {
			joined := set | 1<<k
			if joined == set || len(entry) == 0 {
				continue
			}
			a.meter.Charge(productCost + len(entry)*len(minors[set])/termsPerUnit)
			sign := r.One()
			if columnsToTheRight := bits.OnesCount64(uint64(set >> k)); columnsToTheRight%2 == 1 {
				sign = r.Neg(sign)
			}
			larger[joined] = r.Combine(r.One(), larger[joined], sign, r.Product(minors[set], entry))
		}
	}
	return larger
}

// A jet is a value, and then its derivative by each coordinate.
type jet []polyring.Poly

// jets lets a program run on them.
type jets struct{ r *polyring.Ring }

func (j jets) Scale(c polyring.Elem, a jet) jet { return j.combine(c, a, 0, a) }
func (j jets) Sum(a, b jet) jet                 { return j.combine(j.r.One(), a, j.r.One(), b) }
func (j jets) Difference(a, b jet) jet          { return j.combine(j.r.One(), a, j.r.Neg(j.r.One()), b) }

func (j jets) combine(s polyring.Elem, a jet, t polyring.Elem, b jet) jet {
	sum := make(jet, len(a))
	for i := range sum {
		sum[i] = j.r.Combine(s, a[i], t, b[i])
	}
	return sum
}

func (j jets) Product(a, b jet) jet {
	product := jet{j.r.Product(a[0], b[0])}
	for i := 1; i < len(a); i++ {
		product = append(product, j.r.Sum(j.r.Product(a[0], b[i]), j.r.Product(a[i], b[0])))
	}
	return product
}
