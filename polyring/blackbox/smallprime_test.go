package blackbox_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

const stride = 32

// irreducibleTernary is irreducible on the line X_1 = 0, and random elsewhere.
func irreducibleTernary(r *polyring.Ring, rng *rand.Rand, degree int) blackbox.Ternary {
	for {
		form := make(polyring.Poly, degree*stride+1)
		for b := range degree + 1 {
			for c := range degree - b + 1 {
				form[b*stride+c] = r.Uniform(rng)
			}
		}
		form[degree] = r.One()
		if pieces := r.Factors(form[:degree+1]); len(pieces) == 1 && pieces[0].Degree() == degree {
			return blackbox.Ternary{Poly: r.Monic(form.Trim()), Degree: degree, Stride: stride}
		}
	}
}

func TestSmallPrimesGiveTheFactorsThatWereMultiplied(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		f, _ := polyring.NewField([]uint32{7, 11, 13, 17, 31}[round%5])
		r := polyring.NewRing(f)
		product := blackbox.Ternary{Poly: polyring.Poly{r.Random(rng)}, Stride: stride}
		var want []polyring.Poly // each as often as it divides
		for _, degree := range rng.Perm(5)[:3] {
			factor := blackbox.Linear([]polyring.Elem{r.One(), 0, 0}, stride)
			if degree > 0 {
				factor = irreducibleTernary(r, rng, degree)
			}
			for range 1 + rng.IntN(3) {
				product.Poly = r.Product(product.Poly, factor.Poly)
				product.Degree += factor.Degree
				want = append(want, factor.Poly)
			}
		}
		var got []polyring.Poly
		for factor, multiplicity := range product.Factors(r, rng, 500, func(int) {}) {
			got = append(got, slices.Repeat([]polyring.Poly{r.Monic(factor.Poly)}, multiplicity)...)
			a, b := r.Uniform(rng), r.Uniform(rng)
			if !slices.Equal(factor.OnLine(r, a, b), plainValue(r, factor.Sparse(), []polyring.Poly{{r.One()}, polyring.Poly{a, b}.Trim(), {0, r.One()}})) {
				t.Errorf("round %d: %v is wrong on a line", round, factor.Sparse())
			}
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("round %d: got %v, want %v", round, got, want)
		}
	}
}
