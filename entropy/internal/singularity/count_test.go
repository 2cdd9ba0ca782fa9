package singularity

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

var ample = Budget{Work: 2_000_000_000, Memory: 1 << 30}

func instanceOf(t testing.TB, text string, seed uint64) *ratmap.Instance {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	in, err := ratmap.Of(system).NewSource(seed, "test").Draw()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func counterOf(t testing.TB, in *ratmap.Instance, budget Budget) *Counter {
	t.Helper()
	c, err := NewCounter(t.Context(), in, budget)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// images is the plain twin: it moves a curve by its polynomials, up to a degree.
func images(t *testing.T, in *ratmap.Instance, curve ratmap.Curve, highest int) []ratmap.Curve {
	t.Helper()
	const mostSteps = 24
	exact, err := in.Exact()
	if err != nil {
		t.Fatal(err)
	}
	schedule := in.Schedule(exact)
	all := []ratmap.Curve{curve}
	for len(all) <= mostSteps && curve.Degree() <= highest {
		curve, err = schedule.Move(curve, len(all)-1)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, curve)
	}
	return all
}

func plainDegrees(t *testing.T, in *ratmap.Instance, highest int) []int {
	var degrees []int
	for _, curve := range images(t, in, in.Line(), highest) {
		degrees = append(degrees, curve.Degree())
	}
	return degrees
}

func checkDegrees(t *testing.T, text string, c *Counter, want []int) {
	t.Helper()
	got, reason := c.Degrees(t.Context(), len(want)-1)
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s\ngives %v, %v\nwant  %v", text, got, reason, want)
	}
}

// chain writes an ODE for each i, in which %[1]s to %[5]s are x_(i-2) to x_(i+2) on a ring.
func chain(n int, field string) string {
	var lines []string
	for i := range n {
		var near []any
		for k := -2; k <= 2; k++ {
			near = append(near, fmt.Sprint("x", (i+k+n)%n))
		}
		lines = append(lines, fmt.Sprintf("%[3]s' = "+field, near...))
	}
	return strings.Join(lines, "\n")
}

const (
	volterra      = "%[3]s*(%[4]s - %[2]s)"
	bogoyavlensky = "%[3]s*(%[4]s + %[5]s - %[2]s - %[1]s)"
	lorenz96      = "(%[4]s - %[1]s)*%[2]s - %[3]s + F"
	eulerTop      = "x' = a*y*z; y' = b*z*x; z' = c*x*y"
	twoTops       = eulerTop + "; u' = d*v*w; v' = e*w*u; w' = f*u*v"
	somos8        = "x[n+8]*x[n] = x[n+1]*x[n+7] + x[n+2]*x[n+6] + x[n+3]*x[n+5] + x[n+4]^2"
	toda          = "a1' = a1*(b2 - b1); a2' = a2*(b3 - b2); a3' = a3*(b4 - b3); a4' = a4*(b1 - b4)\n" +
		"b1' = a1 - a4; b2' = a2 - a1; b3' = a3 - a2; b4' = a4 - a3"
)

func TestHighDimensions(t *testing.T) {
	for _, text := range []string{
		chain(8, volterra), chain(5, bogoyavlensky), chain(7, lorenz96+"(t)"), toda, twoTops, somos8,
		"x[n+12]*x[n] = a*n + x[n+1] + x[n+6] + x[n+11]",
	} {
		in := instanceOf(t, text, 1)
		checkDegrees(t, text, counterOf(t, in, ample), plainDegrees(t, in, 100))
	}
}

// randomSystem is a quadratic ODE or a reversible recurrence with few terms and
// tiny coefficients, so that singular orbits often meet.
func randomSystem(rng *rand.Rand, dimension int) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	sum := func(variable func() string) string {
		var terms []string
		for range 1 + rng.IntN(3) {
			terms = append(terms, pick("1", "1", "1", "(-1)", "(-1)", "2", "a")+"*"+variable()+"*"+pick("1", variable(), variable()))
		}
		return "(" + strings.Join(terms, " + ") + ")"
	}
	if rng.IntN(2) == 0 {
		inner := func() string { return pick("1", fmt.Sprintf("x[n+%d]", 1+rng.IntN(dimension-1)), "x[n+1]") }
		return fmt.Sprintf("x[n+%d] %s x[n] = %s/%s", dimension, pick("+", "*", "*"), sum(inner), pick(inner(), sum(inner)))
	}
	var lines []string
	for i := range dimension {
		variable := func() string { return fmt.Sprint("x", (i+dimension-1+rng.IntN(3))%dimension) }
		lines = append(lines, fmt.Sprintf("x%d' = %s", i, sum(variable)))
	}
	return strings.Join(lines, "\n")
}

// eachRandomSystem skips the texts that are no dominant map.
func eachRandomSystem(t *testing.T, count, highestDimension int, test func(text string, in *ratmap.Instance)) {
	rng := rand.New(rand.NewPCG(3, uint64(count)))
	for count > 0 {
		text := randomSystem(rng, 2+rng.IntN(highestDimension-1))
		if _, err := kahanmap.Parse(text, kahanmap.Options{}); err == nil {
			test(text, instanceOf(t, text, rng.Uint64()))
			count--
		}
	}
}

// checkWithoutExpanding keeps every factor hidden, which small systems otherwise never do.
func checkWithoutExpanding(t *testing.T, text string, in *ratmap.Instance, highest int) {
	c := counterOf(t, in, ample)
	j, err := c.jacobianAt(0)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range j.owners {
		o.spent = math.Inf(-1)
	}
	checkDegrees(t, text, c, plainDegrees(t, in, highest))
}

func TestHiddenFactors(t *testing.T) {
	eachRandomSystem(t, 40, 4, func(text string, in *ratmap.Instance) { checkWithoutExpanding(t, text, in, 100) })
	// At most primes these planes have no point over F_p.
	for seed := range uint64(4) {
		checkWithoutExpanding(t, eulerTop, instanceOf(t, eulerTop, seed), 100)
	}
}

func TestEliminationAgreesWithPrograms(t *testing.T) {
	eachRandomSystem(t, 40, 5, func(text string, in *ratmap.Instance) {
		if !in.Kahan {
			return
		}
		c := counterOf(t, in, ample)
		var err error
		c.forms, c.parts, err = formsByElimination(in)
		if err != nil {
			t.Fatal(err)
		}
		checkDegrees(t, text, c, plainDegrees(t, in, 100))
	})
}

func checkPoles(t *testing.T, text string, in *ratmap.Instance, highest int) {
	r := in.Point.Ring
	free := in.Rand.IntN(in.Dimension())
	line := ratmap.Curve{{r.One()}}
	for _, constant := range in.Random(in.Dimension()) {
		line = append(line, polyring.Poly{constant})
	}
	line[1+free] = polyring.Poly{0, r.One()}
	want := make([][]int, in.Dimension())
	for _, curve := range images(t, in, line, highest) {
		for i, x := range curve[1:] {
			want[i] = append(want[i], max(x.Degree(), curve[0].Degree())-r.GCD(x, curve[0]).Degree())
		}
	}
	c, err := NewAxisCounter(t.Context(), in, ample, free)
	if err != nil {
		t.Fatal(err)
	}
	got, reason := c.Poles(t.Context(), len(want[0])-1)
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s\nin %s gives %v, %v\nwant %v", text, in.Names[free], got, reason, want)
	}
}

func TestDegreesInOneValue(t *testing.T) {
	eachRandomSystem(t, 40, 4, func(text string, in *ratmap.Instance) { checkPoles(t, text, in, 100) })
	for _, text := range []string{"x[n+1] + x[n-1] = ((a*n + b)*x[n] + c)/(1 - x[n]^2)", "x' = x^2 + t", "x'' = 6*x^2 + t"} {
		checkPoles(t, text, instanceOf(t, text, 1), 100)
	}
}

func TestCountingGoesOnWhereItStopped(t *testing.T) {
	in := instanceOf(t, "x' = y; y' = 6*x^2 + t", 1)
	want := plainDegrees(t, in, 200)
	c := counterOf(t, in, ample)
	for _, terms := range []int{3, 9, 5, len(want)} {
		checkDegrees(t, "Painlevé I", c, want[:terms])
	}
}

func TestBudgets(t *testing.T) {
	in := instanceOf(t, somos8, 1)
	all, _ := counterOf(t, in, ample).Degrees(t.Context(), 300)
	for want, budget := range map[error]Budget{
		meter.ErrSpent: {Work: 2_000_000, Memory: ample.Memory},
		ErrMemory:      {Work: ample.Work, Memory: 150_000},
	} {
		got, reason := counterOf(t, in, budget).Degrees(t.Context(), 300)
		if !errors.Is(reason, want) || len(got) < 10 || fmt.Sprint(got) != fmt.Sprint(all[:len(got)]) {
			t.Errorf("%+v gives %v, %v", budget, got, reason)
		}
	}
	c := counterOf(t, in, ample)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, reason := c.Degrees(ctx, 300); !errors.Is(reason, context.Canceled) {
		t.Errorf("an ended context gives %v", reason)
	}
	begun := counterOf(t, in, ample)
	_, _ = begun.Degrees(t.Context(), 10)
	if _, reason := begun.Degrees(ctx, 300); !errors.Is(reason, context.Canceled) {
		t.Errorf("a context that ends after the first steps gives %v", reason)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"x[n+17] = x[n] + x[n+1]^2": "the dimension is too high",
		"x[n+1] = x[n]^2":           "not birational",
	} {
		if _, err := NewCounter(t.Context(), instanceOf(t, text, 1), ample); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
	in := instanceOf(t, "x[n+1] = y[n]; y[n+1] = (n - 2)*x[n] + y[n]^2; start: 0", 1)
	if got, reason := counterOf(t, in, ample).Degrees(t.Context(), 5); len(got) != 3 || !errors.Is(reason, ratmap.ErrNotDominant) {
		t.Errorf("a step that is not dominant gives %v, %v", got, reason)
	}
}

func BenchmarkCount(b *testing.B) {
	systems := map[string]string{
		"painleve2":   "x' = y; y' = 2*x*y + t + a",
		"two-tops":    twoTops,
		"toda-8":      toda,
		"volterra-12": chain(12, volterra),
		"lorenz96-8":  chain(8, lorenz96+"(t)"),
		"somos-8":     somos8,
	}
	for _, name := range slices.Sorted(maps.Keys(systems)) {
		b.Run(name, func(b *testing.B) {
			in := instanceOf(b, systems[name], 1)
			var c *Counter
			for b.Loop() {
				c = counterOf(b, in, ample)
				if _, reason := c.Degrees(b.Context(), 60); reason != nil {
					b.Fatal(reason)
				}
			}
			b.ReportMetric(float64(c.meter.Spent()), "charged/op")
		})
	}
}
