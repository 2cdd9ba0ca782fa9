package ideal_test

import (
	"errors"
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

const prime = 998244353

func newRing(seed uint64) *ideal.Ring {
	f, err := polyring.NewField(prime)
	if err != nil {
		log.Fatal(err)
	}
	return &ideal.Ring{Ring: polyring.NewRing(f), Rand: rand.New(rand.NewPCG(seed, 0))}
}

func number(n int) mpoly.Poly { return mpoly.Constant(big.NewRat(int64(n), 1)) }

func minus(a, b mpoly.Poly) mpoly.Poly { return a.Plus(big.NewRat(-1, 1), b) }

func reduce(r *ideal.Ring, variables []int, polynomials ...mpoly.Poly) []ideal.Poly {
	var reduced []ideal.Poly
	for _, a := range polynomials {
		b, err := r.Specialize(a, variables, nil)
		if err != nil {
			log.Fatal(err)
		}
		reduced = append(reduced, b)
	}
	return reduced
}

// plane returns a random plane through a point.
func plane(rng *rand.Rand, point []int) mpoly.Poly {
	sum := mpoly.Poly{}
	for i, x := range point {
		sum = sum.Plus(big.NewRat(1+rng.Int64N(1000), 1), minus(mpoly.Symbol(i), number(x)))
	}
	return sum
}

// through returns a product of planes, one through each point.
func through(rng *rand.Rand, points [][]int) mpoly.Poly {
	product := number(1)
	for _, point := range points {
		product = product.Mul(plane(rng, point))
	}
	return product
}

func listed(r *ideal.Ring, p ideal.Points, dimension int) [][]int {
	var points [][]int
	for _, root := range r.Roots(p.Modulus) {
		var point []int
		for _, x := range p.Coordinates[:dimension] {
			point = append(point, int(r.Residue(r.At(x, root))))
		}
		points = append(points, point)
	}
	slices.SortFunc(points, slices.Compare)
	return points
}

func TestSolveFindsPlantedPoints(t *testing.T) {
	variables := []int{0, 1, 2}
	want := [][]int{{1, 2, 3}, {1, 5, 3}, {4, 0, 7}}
	for seed := range uint64(3) {
		r := newRing(seed)
		// One point is fat, and the plane x = 9 is a component too.
		wall := minus(mpoly.Symbol(0), number(9))
		var equations []mpoly.Poly
		for range 5 {
			equations = append(equations, through(r.Rand, append(want[:3:3], want[0])).Mul(wall))
		}
		basis, err := r.Basis(reduce(r, variables, equations...))
		if err != nil || ideal.Dimension(basis, 3) != 2 {
			t.Fatal(ideal.Dimension(basis, 3), err)
		}
		slices.Reverse(equations)
		equations[0] = minus(equations[0], equations[1].Mul(mpoly.Symbol(2)))
		if again, _ := r.Basis(reduce(r, variables, equations...)); !slices.EqualFunc(basis, again, slices.Equal) {
			t.Error("the basis depends on the generators")
		}
		if basis, err = r.Saturate(basis, reduce(r, variables, wall)[0]); err != nil || ideal.Dimension(basis, 3) != 0 {
			t.Fatal(ideal.Dimension(basis, 3), err)
		}
		points, err := r.Solve(basis, variables)
		if got := listed(r, points, 3); err != nil || points.Count() != 3 || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatal(got, err)
		}
		if _, _, ok := r.Through(points, points.Coordinates[0]); ok {
			t.Error("x does not tell the points apart")
		}
		minimal, numerators, ok := r.Through(points, points.Coordinates[1])
		for _, point := range want {
			y := r.FromInt(int64(point[1]))
			if !ok || r.At(minimal, y) != 0 || r.At(numerators[2], y) != r.Mul(r.FromInt(int64(point[2])), r.At(r.Derivative(minimal), y)) {
				t.Errorf("%v is not given through y", point)
			}
		}
	}
}

func TestIntersectFindsPlantedPoints(t *testing.T) {
	r := newRing(1)
	want := [][]int{{1, 2}, {3, 2}, {4, 9}, {6, 0}}
	var curves [3]ideal.Curve
	for i := range curves {
		// The point {3, 2} is triple, so Euclid's algorithm ends sooner there.
		a := reduce(r, []int{0, 1}, through(r.Rand, append(want[:4:4], want[1], want[1])))[0]
		curves[i] = make(ideal.Curve, 7)
		for exponents, c := range a.Terms() {
			curves[i][exponents[1]] = r.Sum(curves[i][exponents[1]], append(make(polyring.Poly, exponents[0]), c))
		}
		inverse := r.Inv(curves[i][6][0])
		for j, c := range curves[i] {
			curves[i][j] = r.Scale(inverse, c)
		}
	}
	points, err := r.Intersect(curves)
	if got := listed(r, points, 2); err != nil || points.Count() != 4 || !slices.EqualFunc(got, want, slices.Equal) {
		t.Error(got, err)
	}
}

func TestSpendStopsTheWork(t *testing.T) {
	r := newRing(1)
	points := [][]int{{1, 2, 3}, {4, 5, 6}}
	equations := reduce(r, []int{0, 1, 2}, through(r.Rand, points), through(r.Rand, points))
	stop := errors.New("enough")
	r.Spend = func(int) error { return stop }
	if _, err := r.Basis(equations); !errors.Is(err, stop) {
		t.Error(err)
	}
}

func ExampleRing_Solve() {
	f, err := polyring.NewField(998244353)
	if err != nil {
		log.Fatal(err)
	}
	r := &ideal.Ring{Ring: polyring.NewRing(f), Rand: rand.New(rand.NewPCG(1, 2))}
	// x·y - 6 = 0 and x + y - 5 = 0.
	x, y, one := mpoly.Unit(0), mpoly.Unit(1), mpoly.NewMonomial()
	product := r.FromTerms([]mpoly.Monomial{x.Times(y), one}, []polyring.Elem{f.One(), f.FromInt(-6)})
	sum := r.FromTerms([]mpoly.Monomial{x, y, one}, []polyring.Elem{f.One(), f.One(), f.FromInt(-5)})
	basis, err := r.Basis([]ideal.Poly{product, sum})
	if err != nil {
		log.Fatal(err)
	}
	points, err := r.Solve(basis, []int{0, 1})
	fmt.Println(ideal.Dimension(basis, 2), points.Count(), err)
	// Output: 0 2 <nil>
}
