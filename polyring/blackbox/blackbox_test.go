package blackbox_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

// -1 is no square modulo this prime.
const prime = 1_000_000_007

func newRing() *polyring.Ring {
	f, _ := polyring.NewField(prime)
	return polyring.NewRing(f)
}

// plainValue is the twin of Evaluate, term by term.
func plainValue(r *polyring.Ring, form blackbox.Sparse, point []polyring.Poly) polyring.Poly {
	var sum polyring.Poly
	for _, term := range form {
		value := polyring.Poly{term.Coefficient}
		for i, x := range point {
			for range term.Monomial[i] {
				value = r.Product(value, x)
			}
		}
		sum = r.Sum(sum, value)
	}
	return sum
}

// boxOf hides a product of forms.
func boxOf(r *polyring.Ring, coordinates int, uses []int, factors ...blackbox.Sparse) blackbox.Form {
	form := blackbox.Form{Coordinates: coordinates, Uses: uses}
	for _, factor := range factors {
		form.Degree += factor[0].Monomial.Degree()
	}
	form.OnLine = func(line []polyring.Poly) (polyring.Poly, error) {
		product := polyring.Poly{r.One()}
		for _, factor := range factors {
			product = r.Product(product, plainValue(r, factor, line))
		}
		return product, nil
	}
	return form
}

// randomForm has a power of each coordinate and a few more terms, so it is irreducible.
func randomForm(r *polyring.Ring, rng *rand.Rand, uses []int, degree int) blackbox.Sparse {
	var form blackbox.Sparse
	for k := range len(uses) + 4 {
		var m blackbox.Monomial
		for range degree {
			if k < len(uses) {
				m[uses[k]]++
			} else {
				m[uses[rng.IntN(len(uses))]]++
			}
		}
		form = append(form, blackbox.Term{Monomial: m, Coefficient: r.Random(rng)})
	}
	slices.SortFunc(form, func(a, b blackbox.Term) int { return slices.Compare(a.Monomial[:], b.Monomial[:]) })
	return slices.CompactFunc(form, func(a, b blackbox.Term) bool { return a.Monomial == b.Monomial })
}

func scaled(r *polyring.Ring, c polyring.Elem, form blackbox.Sparse) blackbox.Sparse {
	form = slices.Clone(form)
	for i := range form {
		form[i].Coefficient = r.Mul(c, form[i].Coefficient)
	}
	return form
}

func TestProductsOfKnownForms(t *testing.T) {
	r := newRing()
	rng := rand.New(rand.NewPCG(1, 0))
	for range 30 {
		const coordinates = 7
		uses := rng.Perm(coordinates)[:3+rng.IntN(4)]
		slices.Sort(uses)
		var distinct, repeated []blackbox.Sparse
		var multiplicities []int
		for range 1 + rng.IntN(5) {
			form := randomForm(r, rng, uses, 1+rng.IntN(4))
			multiplicity := 1 + rng.IntN(3)
			distinct = append(distinct, form)
			multiplicities = append(multiplicities, multiplicity)
			repeated = append(repeated, slices.Repeat([]blackbox.Sparse{form}, multiplicity)...)
		}
		f, err := blackbox.Factor(r, rng, boxOf(r, coordinates, uses, repeated...))
		if err != nil || len(f.Factors) != len(distinct) {
			t.Fatalf("%d factors give %+v, %v", len(distinct), f, err)
		}
		if err := f.Expand(4); err != nil {
			t.Fatal(err)
		}
		for _, factor := range f.Factors {
			i := slices.IndexFunc(distinct, func(form blackbox.Sparse) bool {
				ratio := r.Mul(factor.Expanded[0].Coefficient, r.Inv(form[0].Coefficient))
				return slices.Equal(scaled(r, ratio, form), factor.Expanded)
			})
			if i < 0 || factor.Multiplicity != multiplicities[i] {
				t.Fatalf("%+v is not among the factors", factor)
			}
			onLine := blackbox.Evaluate[polyring.Poly](distinct[i], r, factor.Point.Line)
			if !slices.Equal(onLine, plainValue(r, distinct[i], factor.Point.Line)) || len(r.Remainder(onLine, factor.Point.Modulus)) > 0 {
				t.Errorf("%+v is not on its factor", factor.Point)
			}
		}
		checkAlong(t, r, rng, f)
	}
}

// checkAlong compares the factors on a curve with their expansions, at one value of α.
func checkAlong(t *testing.T, r *polyring.Ring, rng *rand.Rand, f *blackbox.Factorization) {
	alpha := r.Random(rng)
	atAlpha := func(terms []polyring.Poly) polyring.Poly {
		var p polyring.Poly
		for _, term := range terms {
			p = append(p, r.At(term, alpha))
		}
		return p.Trim()
	}
	degree := 1 + rng.IntN(3)
	width := 1 + rng.IntN(2)
	var curve blackbox.Curve
	var point []polyring.Poly
	for _, end := range f.BasePoint() {
		var terms []polyring.Poly
		for range degree {
			terms = append(terms, polyring.Poly{r.Random(rng), r.Random(rng)}[:width])
		}
		terms = append(terms, polyring.Poly{end})
		curve = append(curve, terms)
		point = append(point, atAlpha(terms))
	}
	values, err := f.Along(curve, f.Factors)
	if err != nil {
		t.Fatal(err)
	}
	for j, factor := range f.Factors {
		if !slices.Equal(atAlpha(values[j]), plainValue(r, factor.Expanded, point)) {
			t.Errorf("a factor of degree %d is wrong on a curve of degree %d", factor.Degree, degree)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, want := range []error{blackbox.ErrZero, errors.New("enough")} {
		form := blackbox.Form{Degree: 2, Coordinates: 2, Uses: []int{0, 1}}
		form.OnLine = func([]polyring.Poly) (polyring.Poly, error) {
			if errors.Is(want, blackbox.ErrZero) {
				return nil, nil
			}
			return nil, want
		}
		if _, err := blackbox.Factor(newRing(), rand.New(rand.NewPCG(1, 0)), form); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// The form is x³·(y² + z²), whose second factor is a pair of conjugate lines.
func ExampleFactor() {
	r := newRing()
	form := blackbox.Form{Degree: 5, Coordinates: 3, Uses: []int{0, 1, 2}}
	form.OnLine = func(line []polyring.Poly) (polyring.Poly, error) {
		x, y, z := line[0], line[1], line[2]
		cube := r.Product(x, r.Product(x, x))
		return r.Product(cube, r.Sum(r.Product(y, y), r.Product(z, z))), nil
	}
	f, _ := blackbox.Factor(r, rand.New(rand.NewPCG(1, 0)), form)
	_ = f.Expand(2)
	for _, e := range f.Factors {
		fmt.Printf("degree %d, multiplicity %d, conjugates %d, terms %d\n", e.Degree, e.Multiplicity, e.Conjugates, len(e.Expanded))
	}
	// Output:
	// degree 1, multiplicity 3, conjugates 1, terms 1
	// degree 2, multiplicity 1, conjugates 2, terms 2
}
