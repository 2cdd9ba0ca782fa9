package entropy_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// cremonaMap composes Cremona involutions with linear maps of tiny entries, which
// often send one singular point to another and so make degrees drop.
func cremonaMap(rng *rand.Rand) string {
	n := 2 + rng.IntN(2)
	entries := []string{"0", "0", "0", "1", "1", "1", "(-1)", "(-1)", "2", "a", "n"}
	var lines []string
	point := []string{"1", "x1[n]", "x2[n]", "x3[n]"}[:n+1]
	for round := range 1 + rng.IntN(4-n) {
		var image []string
		for i := range point {
			var terms []string
			for _, x := range point {
				terms = append(terms, entries[rng.IntN(len(entries)-rng.IntN(3))]+"/"+x)
			}
			image = append(image, fmt.Sprintf("u%d%d", round, i))
			lines = append(lines, image[i]+" = "+strings.Join(terms, " + "))
		}
		point = image
	}
	for i := 1; i <= n; i++ {
		lines = append(lines, fmt.Sprintf("x%d[n+1] = %s/%s", i, point[i], point[0]))
	}
	return strings.Join(lines, "\n")
}

// sparseField is a quadratic ODE with few terms.
func sparseField(rng *rand.Rand) string {
	n := 2 + rng.IntN(3)
	coefficients := []string{"1", "(-1)", "2", "(-2)", "a", "1", "1", "b(t)"}
	factors := []string{"1", "x1", "x2", "x3", "x4"}[:n+1]
	var lines []string
	for _, x := range factors[1:] {
		var terms []string
		for range 1 + rng.IntN(3) {
			coefficient := coefficients[rng.IntN(len(coefficients)-rng.IntN(2))]
			terms = append(terms, coefficient+"*"+factors[rng.IntN(n+1)]+"*"+factors[rng.IntN(n+1)])
		}
		lines = append(lines, x+"' = "+strings.Join(terms, " + "))
	}
	return strings.Join(lines, "\n")
}

// textbookDegrees is the plain twin of both engines: polynomials, gcd, division.
func textbookDegrees(t *testing.T, system *kahanmap.System) (degrees []int) {
	m := ratmap.Of(system)
	in, err := m.NewSource(1, "test").Draw()
	exact, errExact := m.Exact()
	if err = errors.Join(err, errExact); err != nil {
		t.Fatal(err)
	}
	schedule := in.Schedule(exact)
	for curve := in.Line(); len(degrees) < 16 && curve.Degree() < 1000; {
		degrees = append(degrees, curve.Degree())
		curve, err = schedule.Move(curve, len(degrees)-1)
		if err != nil {
			t.Fatal(err)
		}
	}
	return degrees
}

func TestEnginesAgreeOnRandomMaps(t *testing.T) {
	const maps = 120
	for name, draw := range map[string]func(*rand.Rand) string{"Cremona": cremonaMap, "Kahan": sparseField} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(6, 0))
			cancelling := 0
			for tried := 0; tried < maps; {
				text := draw(rng)
				system, err := kahanmap.Parse(text, kahanmap.Options{})
				if errors.Is(err, kahanmap.ErrNotDominant) || errors.Is(err, kahanmap.ErrDivisionByZero) {
					continue
				}
				if err != nil {
					t.Fatal(err)
				}
				tried++
				want := textbookDegrees(t, system)
				last := len(want) - 1
				for _, engine := range []entropy.Engine{entropy.Iterate, entropy.Singularity} {
					got, err := entropy.Analyze(t.Context(), system, entropy.Options{Engine: engine, Steps: &last, Trials: 1})
					if err != nil || fmt.Sprint(got.Degrees) != fmt.Sprint(want) {
						t.Errorf("%s\n%s gives %+v, %v\nwant %v", text, engine, got, err, want)
					}
				}
				if want[last] < want[1]*want[last-1] {
					cancelling++
				}
			}
			if cancelling < maps/3 {
				t.Errorf("only %d of %d maps cancel", cancelling, maps)
			}
		})
	}
}
