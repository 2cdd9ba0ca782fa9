package pattern

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// checkDivision holds products and quotients against their definitions.
func checkDivision[T any](t *testing.T, r algebra[T], random func() T) {
	polynomial := func(length int) (a []T) {
		for range length {
			a = append(a, random())
		}
		return a
	}
	for _, lengths := range [][2]int{{1, 1}, {5, 1}, {9, 4}, {3, 7}, {40, 17}} {
		a, b := polynomial(lengths[0]), append(polynomial(lengths[1]-1), r.small(3))
		var plain []T
		for i, x := range a {
			shifted := slices.Repeat([]T{r.small(0)}, i)
			for _, y := range b {
				shifted = append(shifted, r.times(x, y))
			}
			plain = r.Sum(plain, shifted)
		}
		quotient, remainder := r.newDivisor(b).divide(a)
		if len(r.trim(r.Difference(plain, r.Product(a, b)))) > 0 || len(remainder) >= len(b) ||
			len(r.trim(r.Difference(a, r.Sum(r.Product(quotient, b), remainder)))) > 0 {
			t.Errorf("lengths %v", lengths)
		}
	}
}

func TestRings(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	work := meter.New(t.Context(), meter.Unlimited)
	integers := newPadics(big.NewInt(13), 40, work)
	checkDivision(t, algebra[*big.Int]{integers}, func() *big.Int {
		return integers.integer(new(big.Int).Exp(big.NewInt(rng.Int64()), big.NewInt(3), nil))
	})
	base := polyring.NewRing(expr.RandomField(rng, 16))
	for _, width := range []int{1, 3} {
		modulus := append(base.Randoms(rng, width), base.One())
		r := algebra[polyring.Poly]{jets{base: base, modulus: modulus, terms: 5, meter: work}}
		checkDivision(t, r, func() polyring.Poly { return base.Randoms(rng, 5*width) })
		a, b := base.Randoms(rng, width), base.Randoms(rng, width)
		if !slices.Equal(r.times(a, b), base.Remainder(base.Product(a, b), modulus)) {
			t.Errorf("a product of width %d", width)
		}
	}
}

func TestAMemberGrowsToItsFamily(t *testing.T) {
	for _, power := range []string{"1", "2", "3"} {
		system, err := kahanmap.Parse("x[n+1] + x[n-1] = 1/x[n] + x[n] + (a^3 + a*b - 2)^"+power+"*x[n]^2", kahanmap.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m := ratmap.Of(system)
		frame, _ := m.Formulas()
		moving := []Coordinate{{Leaf: frame.Graph.Leaf(expr.Parameter, "a", 0)}, {Leaf: frame.Graph.Leaf(expr.Parameter, "b", 0)}}
		model := expr.Must(NewModel(m, moving, 4, 1<<30))
		rng, work := rand.New(rand.NewPCG(3, 4)), meter.New(t.Context(), meter.Unlimited)
		// 4³ + 4·5 - 2 is a multiple of 41, and with b = 5 no integer a is on the family.
		small := expr.Must(polyring.NewField(41))
		values := append([]polyring.Elem{small.FromInt(4), small.FromInt(5)}, small.Randoms(rng, len(model.Coordinates)-2)...)
		seed := expr.Must(model.NewSeed(small, values, []int{1, 2, 4, 8}, rng, work))
		point, err := seed.Lift(3, 0)
		if err != nil || !point.minimal.Primitive().Equal(zpoly.New(-2, 5, 0, 1)) {
			t.Fatalf("power %s: got %+v, %v", power, point, err)
		}
		r := polyring.NewRing(expr.RandomField(rng, 16))
		fit := expr.Must(model.ArcThrough(point, r, rng, work)).NewFit([]int{0, 1})
		for range 3 {
			expr.Check(fit.Raise())
		}
		monomials := []mpoly.Monomial{mpoly.NewMonomial(3), mpoly.NewMonomial(1, 1), ""}
		want := mpoly.FromResidues(r.Field, monomials, []polyring.Elem{r.One(), r.One(), r.FromInt(-2)})
		if len(fit.Relations) != 1 || !fit.Relations[0].Equal(want) {
			t.Errorf("power %s: got %v", power, fit.Relations)
		}
	}
}

func TestSymmetries(t *testing.T) {
	for text, want := range map[string]int{
		"x' = a*x^2 + b*x*y; y' = c*x*y + y^2":             1,
		"x' = a*x^2 + b*x*y + y^2; y' = x^2 + c*x*y + y^2": 0,
		"x[n+1] + x[n-1] = a + b*x[n] + c*x[n]^2":          2,
	} {
		m := ratmap.Of(expr.Must(kahanmap.Parse(text, kahanmap.Options{})))
		frame, _ := m.Formulas()
		var moving []Coordinate
		for _, name := range []string{"a", "b", "c", "h"} {
			moving = append(moving, Coordinate{Leaf: frame.Graph.Leaf(expr.Parameter, name, 0)})
		}
		rng := rand.New(rand.NewPCG(5, 6))
		r := polyring.NewRing(expr.RandomField(rng, 16))
		motions, err := expr.Must(NewModel(m, moving, 1, 1<<30)).Symmetries(r, r.Randoms(rng, 4), 3, rng, meter.New(t.Context(), meter.Unlimited))
		if err != nil || len(motions) != want {
			t.Errorf("%s: %d motions, %v", text, len(motions), err)
		}
	}
}

// The relation has the weight 4 if a, b, c and d have 1, 2, 3 and 0.
func TestAFitByWeightsAgreesWithAPlainOne(t *testing.T) {
	system := expr.Must(kahanmap.Parse("x[n+1] + x[n-1] = 1/x[n] + x[n] + (a^4*d + b^2 - a*c*(1 + d^2))*x[n]^2", kahanmap.Options{}))
	m := ratmap.Of(system)
	frame, _ := m.Formulas()
	var moving []Coordinate
	for _, name := range []string{"c", "a", "b", "d"} {
		moving = append(moving, Coordinate{Leaf: frame.Graph.Leaf(expr.Parameter, name, 0)})
	}
	rng := rand.New(rand.NewPCG(7, 8))
	r := polyring.NewRing(expr.RandomField(rng, 16))
	place := Place{Ring: r, Modulus: polyring.Poly{0, r.One()}}
	for _, value := range []int64{5, 1, 3, 1} {
		place.Values = append(place.Values, polyring.Poly{r.FromInt(value)})
	}
	model := expr.Must(NewModel(m, moving, 4, 1<<30))
	for len(place.Values) < len(model.Coordinates) {
		place.Values = append(place.Values, r.Randoms(rng, 1))
	}
	fitWith := func(weights map[int]polyring.Elem) *Fit {
		fit := expr.Must(model.NewArc(place, []int{1, 2, 4, 8}, rng, meter.New(t.Context(), meter.Unlimited))).NewFit([]int{0, 1, 2, 3})
		fit.weights = weights
		for range 5 {
			expr.Check(fit.Raise())
		}
		return fit
	}
	graded, plain := fitWith(nil), fitWith(map[int]polyring.Elem{})
	if len(plain.Relations) != 1 || !slices.EqualFunc(graded.Relations, plain.Relations, mpoly.Poly.Equal) {
		t.Errorf("got %v, want %v", graded.Relations, plain.Relations)
	}
	if graded.arc.size() >= plain.arc.size() {
		t.Errorf("the arcs have %d and %d terms", graded.arc.size(), plain.arc.size())
	}
}
