package proof

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/polyring/zpoly"
)

var (
	autonomous    = Hypotheses{Stationary: true, Cremona: true, Autonomous: true}
	nonAutonomous = Hypotheses{Stationary: true, Cremona: true}
	anyDimension  = Hypotheses{Stationary: true, Autonomous: true}
)

func recurrence(num, den zpoly.Poly) growth.Recurrence {
	return growth.Recurrence{Num: num, Den: den}
}

var (
	henon        = recurrence(zpoly.New(1), zpoly.New(1, -2))
	linearGrowth = recurrence(zpoly.New(1), zpoly.New(1, -2, 1))
	quadratic    = recurrence(zpoly.New(1, 0, 3), zpoly.New(1, -3, 3, -1))
	cubic        = recurrence(zpoly.New(1), zpoly.New(1, -4, 6, -4, 1))
	hietarinta   = recurrence(zpoly.New(1, 0, 0, 3), zpoly.New(1, -3, 0, 3, -1))
)

func TestEachTestFiresAtItsFirstStepAndOnlyWithItsHypotheses(t *testing.T) {
	for _, c := range []struct {
		hypotheses Hypotheses
		degrees    []*big.Int
		want       string // in the argument; empty for none
	}{
		{autonomous, henon.Terms(4), ""},
		{autonomous, henon.Terms(5), "d_4 = 16 > 4 d_2 - 3 = 13"},
		{nonAutonomous, henon.Terms(61), "d_4 = 16 > 4 d_2 - 3 = 13"},
		{anyDimension, henon.Terms(61), ""},
		{Hypotheses{Cremona: true}, henon.Terms(61), ""},
		{autonomous, linearGrowth.Terms(18), ""},
		{autonomous, linearGrowth.Terms(20), "d_19 = 20 < 1.17628^19 = 21.86"},
		{nonAutonomous, linearGrowth.Terms(61), ""},
		{anyDimension, linearGrowth.Terms(61), ""},
		{nonAutonomous, quadratic.Terms(3), ""},
		{nonAutonomous, quadratic.Terms(4), "P = (1, -3, 3, -1) and d = (1, 3, 9, 19)"},
		{anyDimension, quadratic.Terms(61), ""},
		{autonomous, hietarinta.Terms(5), "P = (1, -3, 0, 3, -1)"},
		{anyDimension, zpoly.New(1, 2, 2, 2, 2, 1), "d_5 = 1"},
		{Hypotheses{}, zpoly.New(1, 1, 1, 1, 1), ""},
		{autonomous, zpoly.New(1), ""},
	} {
		got := c.hypotheses.Conclude(c.degrees)
		if !strings.Contains(got.Argument, c.want) || (c.want == "") != (got.Entropy == Unknown) {
			t.Errorf("%+v with %d terms of %v: got %q, want %q", c.hypotheses, len(c.degrees), c.degrees[:1], got.Argument, c.want)
		}
	}
}

func TestDegreesThatNoPlanarMapHasProveNothing(t *testing.T) {
	// The cubic passes the test for positive entropy at step 4, and Lehmer's by step 70.
	if got := autonomous.Conclude(cubic.Terms(90)); !got.Impossible || got.Entropy != Unknown || got.Upper != 0 {
		t.Errorf("%+v", got)
	}
}

func TestRefutes(t *testing.T) {
	triple := recurrence(zpoly.New(1), zpoly.New(1, -3))
	fibonacci := recurrence(zpoly.New(1, 1), zpoly.New(1, -1, -1))
	for name, c := range map[string]struct {
		known Conclusion
		fit   growth.Recurrence
		want  bool
	}{
		"the truth":             {autonomous.Conclude(henon.Terms(20)), henon, false},
		"the wrong verdict":     {autonomous.Conclude(henon.Terms(20)), quadratic, true},
		"below the lower bound": {autonomous.Conclude(henon.Terms(20)), fibonacci, true},
		"above the upper bound": {anyDimension.Conclude(henon.Terms(20)), triple, true},
		"cubic in the plane":    {autonomous.Conclude(cubic.Terms(2)), cubic, true},
		"cubic in space":        {anyDimension.Conclude(cubic.Terms(20)), cubic, false},
		"another formula":       {autonomous.Conclude(quadratic.Terms(4)), linearGrowth, true},
		"the proved formula":    {autonomous.Conclude(quadratic.Terms(4)), quadratic, false},
	} {
		if got := c.known.Refutes(growth.Of(c.fit)); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

// randomIsometry returns a product of quadratic involutions at three of so many
// points, as it acts on the classes (d; m_1, m_2, ...) of curves.
func randomIsometry(rng *rand.Rand, points int) func(class []*big.Int) {
	var triples [][]int
	for range 1 + rng.IntN(6) {
		triples = append(triples, rng.Perm(points)[:3])
	}
	order := rng.Perm(points)
	return func(class []*big.Int) {
		degree := class[0]
		multiplicities := class[1:]
		for _, triple := range triples {
			change := new(big.Int).Set(degree)
			for _, i := range triple {
				change.Sub(change, multiplicities[i])
			}
			degree.Add(degree, change)
			for _, i := range triple {
				multiplicities[i].Add(multiplicities[i], change)
			}
		}
		for i, j := range order {
			multiplicities[i], multiplicities[j] = multiplicities[j], multiplicities[i]
		}
	}
}

// The twin is an isometry whose orbit is followed far enough to fit its recurrence.
func TestConclusionsHoldForRandomIsometries(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	seen := map[Sign]int{}
	for range 150 {
		points := 7 + rng.IntN(8)
		move := randomIsometry(rng, points)
		class := []*big.Int{big.NewInt(1)}
		for range points {
			class = append(class, new(big.Int))
		}
		var degrees []*big.Int
		for range 4 * points {
			degrees = append(degrees, new(big.Int).Set(class[0]))
			move(class)
		}
		truth := growth.Standard{Dimension: 2}.Judge(degrees)
		seen[signOf(truth.Rate)]++
		for terms := 1; terms <= points+2; terms++ {
			got := autonomous.Conclude(degrees[:terms])
			if got.Impossible || got.Refutes(truth) || terms == points+2 && got.Formula == nil {
				t.Fatalf("%v gives %+v, but the truth is %s", degrees[:terms], got, truth.Factored())
			}
		}
	}
	if seen[Zero] < 20 || seen[Positive] < 20 {
		t.Errorf("the sample is one-sided: %v", seen)
	}
}

func TestBoundsAreRoundedOutwards(t *testing.T) {
	got := nonAutonomous.Conclude(henon.Terms(1001))
	if got.Upper != 2 || got.Lower > 2 || got.Lower < 2-1e-10 {
		t.Errorf("for 2^n: %v to %v", got.Lower, got.Upper)
	}
	got = anyDimension.Conclude(zpoly.New(1, 2, 3))
	if got.Lower != 1 || got.Upper != 1.73205080757 {
		t.Errorf("for 1, 2, 3: %v to %v", got.Lower, got.Upper)
	}
}

func TestMonomialMaps(t *testing.T) {
	for want, c := range map[string]struct {
		exponents zpoly.Matrix
		order     int
	}{
		"x - 2":               {zpoly.Matrix{{-2}}, growth.Exponential},
		"x^2 - 5":             {zpoly.Matrix{{2, -1}, {1, 2}}, growth.Exponential},
		"x^2 - x - 1":         {zpoly.Matrix{{-1, 1}, {1, 0}}, growth.Exponential},
		"x^6 - x^4 - x^2 - 1": {zpoly.Matrix{{-1, 1, 0}, {-1, 0, 1}, {1, 0, 0}}, growth.Exponential},
		"x - 1":               {zpoly.Matrix{{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, 2},
	} {
		rate := NewMonomial(c.exponents).theorem.Rate
		if rate.MinimalPolynomial() != want || rate.Order != c.order {
			t.Errorf("%v: got %s of order %d, want %s", c.exponents, rate.MinimalPolynomial(), rate.Order, want)
		}
	}
}

// The twin is the growth of the traces of the powers of the matrix.
func TestMonomialRadiusAgreesWithItsEstimate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 25 {
		exponents := make(zpoly.Matrix, 2+rng.IntN(5))
		for i := range exponents {
			for range exponents {
				exponents[i] = append(exponents[i], rng.Int64N(5)-2)
			}
		}
		if exponents.Characteristic()[0].Sign() == 0 {
			continue
		}
		m := NewMonomial(exponents)
		exact := m.theorem.Rate.Float()
		if estimate := math.Exp(m.Estimate().Entropy); math.Abs(exact-estimate) > 1e-3*exact {
			t.Errorf("%v: the radius is %v, and its estimate %v", exponents, exact, estimate)
		}
	}
}
