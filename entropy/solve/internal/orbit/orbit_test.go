package orbit

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// memberOf returns a map at one value of its parameter a, and a surface for all of J = 0.
func memberOf(t *testing.T, text string, a int64) (*Member, Surface) {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	programs := expr.Must(Compile(ratmap.Of(system)))
	jacobian, _, err := ratmap.Of(system).Determinant()
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, uint64(a)))
	r := polyring.NewRing(expr.RandomField(rng, 12))
	return &Member{
		Map:   programs,
		View:  programs.NewView(r.Field, rng, 1),
		Ring:  r,
		Field: tower.New(r.Field, 1),
		Meter: meter.New(t.Context(), 1e10),
		Leaf:  func(*expr.Node, int) Number { return Scalar(r.FromInt(a)) },
	}, ZerosOf(jacobian, 0)
}

// firstSign returns the first step at which a condition of the general member vanishes
// at a special one, or 0.
func firstSign(t *testing.T, text string, a int64, steps int) int {
	const generic = 123456
	general, surface := memberOf(t, text, generic)
	special, specialSurface := memberOf(t, text, a)
	for open := []Orbit{Start(surface, 0)}; len(open) > 0 && open[0].Step() < steps; open = open[1:] {
		for _, o := range expr.Must(open[0].Extend(general)) {
			if !o.IsConfined(general.Map) {
				open = append(open, o)
			}
			o.surface = specialSurface
			if expr.Must(o.LeadingTerm(special)).Tops[0].IsZero() {
				return o.Step()
			}
		}
	}
	return 0
}

func degreesAt(t *testing.T, text string, a int64, steps int) []*big.Int {
	system := expr.Must(kahanmap.Parse(text, kahanmap.Options{Set: []string{fmt.Sprint("a = ", a)}}))
	return expr.Must(entropy.Analyze(t.Context(), system, entropy.Options{Steps: &steps, Engine: entropy.Iterate})).Degrees
}

func TestALeadingTermVanishesWhereIterationSeesTheFirstDrop(t *testing.T) {
	const steps = 7
	drops := 0
	for _, text := range []string{
		"x[n+1] = y[n]; y[n+1] = (a + y[n])/(2 + x[n])",
		"h = 1; x' = x(x + 2y); y' = y(a x + y)",
		"x[n+1] + x[n-1] = a x[n] + 1/x[n]^2",
	} {
		general := degreesAt(t, text, 123456, steps)
		for _, a := range []int64{-7, -5, -3, -2, -1, 3, 4} {
			want := max(0, entropy.FirstDifference(general, degreesAt(t, text, a, steps)))
			drops += min(want, 1)
			if want > 0 && firstSign(t, text, a, steps) != want {
				t.Errorf("%s at a = %d: the sign is at step %d, and the drop at %d", text, a, firstSign(t, text, a, steps), want)
			}
		}
		if step := firstSign(t, text, 654321, steps); step != 0 {
			t.Errorf("%s: a general member has a sign at step %d", text, step)
		}
	}
	if drops < 3 {
		t.Errorf("only %d of the members have a drop", drops)
	}
}

func TestEveryOrbitOfLynessIsConfined(t *testing.T) {
	m, surface := memberOf(t, "x[n+1]*x[n-1] = a + x[n]", 123456)
	var lengths []int
	for open := []Orbit{Start(surface, 0)}; len(open) > 0 && open[0].Step() < 12; open = open[1:] {
		if o := open[0]; o.IsConfined(m.Map) {
			lengths = append(lengths, o.Length())
			if expr.Must(o.LeadingJacobians(m)).Tops[0].IsZero() {
				t.Errorf("the orbit of length %d is still contracted", o.Length())
			}
		} else {
			open = append(open, expr.Must(o.Extend(m))...)
		}
	}
	if want := []int{2, 2, 8}; !slices.Equal(lengths, want) {
		t.Errorf("got the lengths %v, want %v", lengths, want)
	}
}
