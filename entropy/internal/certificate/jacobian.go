package certificate

import (
	"github.com/algent/algent/internal/expr"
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
	var rows [][]polyring.Poly
	for _, form := range ratmap.Run(a.Program, jets{a.Ring}, a.Steps[0], point) {
		rows = append(rows, form[1:])
	}
	// The entries are short, so expanding beats elimination.
	minors := expr.Minors(rows, polyring.Poly{a.Ring.One()}, func(entry polyring.Poly) bool { return len(entry) == 0 }, a.addProduct)
	return blackbox.Ternary{Poly: minors[1<<len(point)-1], Degree: degree, Stride: stride}
}

func (a *attempt) addProduct(sum, minor, entry polyring.Poly, subtract bool) polyring.Poly {
	a.meter.Charge(productCost + len(entry)*len(minor)/termsPerUnit)
	if subtract {
		return a.Ring.Difference(sum, a.Ring.Product(minor, entry))
	}
	return a.Ring.Sum(sum, a.Ring.Product(minor, entry))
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
