package blackbox

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// bivariate is a polynomial in z, ascending, whose coefficients are polynomials in t.
type bivariate []polyring.Poly

func (b bivariate) coefficient(k int) polyring.Poly {
	if k >= len(b) {
		return nil
	}
	return b[k]
}

// at puts a value for z.
func (b bivariate) at(r *polyring.Ring, z polyring.Elem) polyring.Poly {
	var sum polyring.Poly
	for _, c := range slices.Backward(b) {
		sum = r.Combine(z, sum, r.One(), c)
	}
	return sum
}

// lineAt returns the line P(z) + t·w, for a path P with a polynomial in each coordinate.
func (f *Factorization) lineAt(path []polyring.Poly, z polyring.Elem) []polyring.Poly {
	line := make([]polyring.Poly, len(path))
	for i, x := range path {
		line[i] = polyring.Poly{f.ring.At(x, z), f.vertex[i]}
	}
	return line
}

// cone returns the product of the distinct factors on the lines P(z) + t·w, for
// a path P of the given degree that starts on the base.
func (f *Factorization) cone(path []polyring.Poly, degree int) (bivariate, error) {
	r := f.ring
	n := f.squarefree.Degree()
	rows := make([][]polyring.Elem, degree*n+1)
	for z := range rows {
		onLine, err := f.form.OnLine(f.lineAt(path, r.FromInt(int64(z))))
		if err != nil {
			return nil, err
		}
		if n < f.form.Degree {
			onLine = r.Squarefree(onLine)
		}
		if onLine.Degree() != n {
			return nil, ErrUnlucky
		}
		rows[z] = r.Monic(onLine)
	}
	interpolate(r, rows)
	cone := make(bivariate, len(rows))
	for k, row := range rows {
		cone[k] = polyring.Poly(row).Trim()
	}
	return cone, nil
}

// lift returns the powers of z up to the given one, of the monic factor of the
// cone that begins with start. It is Hensel lifting: if a·b is the cone and the
// lower coefficients are known, then a_k·b_0 + b_k·a_0 is known, and that gives
// both a_k and b_k because a_0 and b_0 are coprime.
func lift(r *polyring.Ring, cone bivariate, start polyring.Poly, highest int) bivariate {
	if len(start) == len(cone[0]) {
		return cone
	}
	a := bivariate{start}
	b := bivariate{r.Quotient(cone[0], start)}
	inverse, _ := r.InverseMod(b[0], start)
	for k := 1; k <= highest; k++ {
		defect := cone.coefficient(k)
		for i := 1; i < k; i++ {
			if len(a[i]) > 0 && len(b[k-i]) > 0 {
				defect = r.Difference(defect, r.Product(a[i], b[k-i]))
			}
		}
		next := r.Remainder(r.Product(r.Remainder(defect, start), inverse), start)
		a = append(a, next)
		b = append(b, r.Quotient(r.Difference(defect, r.Product(next, b[0])), start))
	}
	return a
}

// onCone returns a whole factor on the cone over a path of the given degree.
func (f *Factorization) onCone(cone bivariate, start polyring.Poly, degree int) (bivariate, error) {
	factor := lift(f.ring, cone, start, degree*start.Degree())
	// Each t stands for the vertex and each point of the path brings up to z^degree.
	for k, c := range factor {
		if len(c) > 0 && k > degree*(start.Degree()-c.Degree()) {
			return nil, ErrUnlucky
		}
	}
	return factor, nil
}

// interpolate takes vectors of one length that are the values of a polynomial at
// 0, 1, 2, ..., and leaves its coefficients in their place.
func interpolate(r *polyring.Ring, rows [][]polyring.Elem) {
	divideDifferences(r, rows)
	multiplyOut(r, rows)
}

// divideDifferences turns values at 0, 1, 2, ... into the coefficients of
// Newton's basis 1, z, z(z - 1), ....
func divideDifferences(r *polyring.Ring, rows [][]polyring.Elem) {
	vectors := r.Vectors()
	for k := 1; k < len(rows); k++ {
		inverse := r.Inv(r.FromInt(int64(k)))
		for i := len(rows) - 1; i >= k; i-- {
			vectors.Combine2(rows[i], rows[i], rows[i-1], inverse, r.Neg(inverse))
		}
	}
}

// multiplyOut turns the coefficients of Newton's basis into those of the powers.
func multiplyOut(r *polyring.Ring, rows [][]polyring.Elem) {
	vectors := r.Vectors()
	for k := len(rows) - 2; k > 0; k-- {
		node := r.FromInt(int64(-k))
		for i := k; i < len(rows)-1; i++ {
			vectors.Combine2(rows[i], rows[i], rows[i+1], r.One(), node)
		}
	}
}
