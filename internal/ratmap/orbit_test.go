package ratmap_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// These reach every instruction, and with so many steps a head start and several workers.
var orbitCases = []struct {
	text  string
	steps int
}{
	{text: "x' = a x^2 + b x y + y^2 + 1; y' = c x^2 + y - x y", steps: 14},
	{text: "x[n+1] + x[n-1] = x[n] + a/x[n]^2", steps: 9},
	{text: "x' = y; y' = 6x^2 + t", steps: 20},
	{text: "x' = a y z; y' = b z x; z' = c x y", steps: 10},
	{text: "x[n+1] = y[n]; y[n+1] = z[n]; z[n+1] = w[n]; w[n+1] = (w[n] y[n] + z[n]^2)/x[n]", steps: 16},
	{text: "u' = v w; v' = w x - u; w' = x y; x' = y u + a v^2; y' = u v", steps: 4},
}

// curveDegrees multiplies the polynomials out.
func curveDegrees(t *testing.T, in *ratmap.Instance, steps int) []int {
	t.Helper()
	program, err := in.Exact()
	if err != nil {
		t.Fatal(err)
	}
	schedule := in.Schedule(program)
	curve := in.Line()
	degrees := []int{1}
	for k := range steps {
		curve, err = schedule.Move(curve, k)
		if err != nil {
			t.Fatal(err)
		}
		degrees = append(degrees, curve.Degree())
	}
	return degrees
}

func TestOrbitMatchesCurve(t *testing.T) {
	const limit = 1 << 16
	for _, c := range orbitCases {
		in := instanceOf(t, c.text)
		want := curveDegrees(t, in, c.steps)
		short, shared, small := in.NewOrbit(ratmap.DefaultTile), in.NewOrbit(ratmap.DefaultTile), in.NewOrbit(ratmap.TileFor(9))
		short.LimitTiles(50_000)
		shared.Workers = 3
		shared.LastStep = c.steps
		for name, orbit := range map[string]*ratmap.Orbit{"short": short, "shared": shared, "small": small} {
			for _, stride := range []int{1, c.steps} {
				orbit.Restart()
				for step := stride; step <= c.steps; step += stride {
					if !orbit.Reaches(t.Context(), step, want[step], limit) || orbit.Reaches(t.Context(), step, want[step]+1, limit) {
						t.Fatalf("%s, %s: step %d does not reach exactly %d", c.text, name, step, want[step])
					}
					guess := want[step] * (4 + step%3) / 5
					if got, err := orbit.Degree(t.Context(), step, guess, limit); got != want[step] || err != nil {
						t.Fatalf("%s, %s: step %d has degree %d, not %d; %v", c.text, name, step, got, want[step], err)
					}
				}
			}
		}
	}
}

func TestMachineMatchesRun(t *testing.T) {
	const points = 21
	for _, c := range orbitCases {
		in := instanceOf(t, c.text)
		ring := in.Point.Ring
		coefficients, err := in.Schedule(in.Pointwise).At(2)
		if err != nil {
			t.Fatal(err)
		}
		values := func(curve []polyring.Poly) (vectors [][]polyring.Elem) {
			for _, x := range curve {
				var vector []polyring.Elem
				for i := range int64(points) {
					vector = append(vector, ring.At(x, ring.FromInt(i)))
				}
				vectors = append(vectors, vector)
			}
			return vectors
		}
		line := in.Line()
		got := ratmap.NewMachine(in.Pointwise, ring.Field, points).Run(coefficients, values(line))
		if !slices.EqualFunc(got, values(ratmap.Run(in.Pointwise, ring, coefficients, line)), slices.Equal) {
			t.Errorf("%s: the machine differs", c.text)
		}
	}
}

// Everything that is allocated counts, as if none of it were collected.
func TestOrbitMemoryCoversAllAllocation(t *testing.T) {
	for _, steps := range []int{6, 11, 17} {
		in := instanceOf(t, orbitCases[0].text)
		limit := 1 << steps
		needed, tiles := in.OrbitMemory(limit, steps)
		tiles /= 2
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		orbit := in.NewOrbit(ratmap.DefaultTile)
		orbit.Workers = 2
		orbit.LimitTiles(tiles)
		for step := 1; step <= steps; step++ {
			if degree, err := orbit.Degree(t.Context(), step, 1<<step, limit); degree != 1<<step || err != nil {
				t.Fatalf("step %d has degree %d; %v", step, degree, err)
			}
		}
		runtime.ReadMemStats(&after)
		taken, model := int64(after.TotalAlloc-before.TotalAlloc), needed+tiles
		if taken > model || steps > 15 && taken < model/2 {
			t.Errorf("degree %d takes %d bytes, and the model says %d", limit, taken, model)
		}
	}
}
