package polyring

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/algent/algent/polyring/internal/kernel"
)

// fraction samples a·g / b·g, where g vanishes at every period-th point.
func fraction(r *Ring, a, b Poly, period int) Sampler {
	n := TransformLength(4*len(a) + 1024)
	values := [2][]Elem{make([]Elem, n), make([]Elem, n)}
	for i, f := range []Poly{a, b} {
		r.Evaluate(values[i], f, 0)
		for j := period; j < n; j += period {
			values[i][j] = 0
		}
	}
	return func(u, v []Elem, start int) {
		copy(u, values[0][start:])
		copy(v, values[1][start:])
	}
}

func TestRationalDegree(t *testing.T) {
	everyRing(t, testPrimes[:2], func(t *testing.T, r *Ring, rng *rand.Rand) {
		for i := range 200 {
			d := i
			if i > 150 {
				d = rng.IntN(5000)
			}
			common := randomPoly(r, rng, rng.IntN(30))
			sample := fraction(r, r.Product(randomPoly(r, rng, d), common), r.Product(randomPoly(r, rng, d), common), 20+rng.IntN(900))
			if got, err := r.RationalDegree(t.Context(), sample, rng.IntN(d*3/2+1), 1<<20); got != d || err != nil {
				t.Fatalf("degree %d read as %d, %v", d, got, err)
			}
			if r.ShowsDegree(sample, d+1) || 0 < d && d < 10 && r.cutoffs.direct > 0 && !r.ShowsDegree(sample, d) {
				t.Fatalf("the quick proof is wrong at degree %d", d)
			}
		}
	})
}

func TestRationalDegreeStops(t *testing.T) {
	r, rng := ringOf(t, testPrimes[0]), rand.New(rand.NewPCG(1, 1))
	sample := fraction(r, randomPoly(r, rng, 20000), randomPoly(r, rng, 20000), 1<<30)
	if _, err := r.RationalDegree(t.Context(), sample, 10, 19999); !errors.Is(err, ErrDegreeLimit) {
		t.Errorf("past the limit: %v", err)
	}
	if _, err := r.RationalDegree(t.Context(), fraction(r, nil, nil, 9), 10, 100); !errors.Is(err, ErrUndefined) {
		t.Errorf("on 0/0: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.RationalDegree(ctx, sample, 20000, 20000); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}

// The matrices are compared too, since a degree hides most differences.
func TestKernelsAndWorkersChangeNothing(t *testing.T) {
	defer kernel.Sets()[0].Use()
	const degree = 2100
	for _, p := range testPrimes[:2] {
		source, rng := ringOf(t, p), rand.New(rand.NewPCG(1, 1))
		sample := fraction(source, randomPoly(source, rng, degree), randomPoly(source, rng, degree), 700)
		var want []Elem
		for _, set := range kernel.Sets() {
			for _, workers := range []int{1, 2, 7} {
				set.Use()
				r := ringOf(t, p)
				r.cutoffs.shared = 512
				r.cutoffs.putOff = 256
				found := r.eliminateByChunks(t.Context(), slices.Repeat([]Sampler{sample}, workers), pointsFor(1800), pointsFor(degree+50))
				matrices := r.scratch[:4*degree]
				if want == nil {
					want = matrices
				}
				if !found.done || found.used/2 != degree || !slices.Equal(matrices, want) {
					t.Errorf("modulo %d, %s with %d workers differs: %+v", p, set.Name, workers, found)
				}
			}
		}
	}
}

// Everything that is allocated counts, as if none of it were collected.
func TestDegreeCostCoversAllAllocation(t *testing.T) {
	const limit = 40_000
	source, rng := ringOf(t, testPrimes[0]), rand.New(rand.NewPCG(1, 1))
	mostPoints, mostBytes := DegreeCost(limit)
	r := ringOf(t, testPrimes[0])
	var taken uint64
	for _, degree := range []int{10, 300, 2000, 9000, limit, 2 * limit} {
		sample := fraction(source, randomPoly(source, rng, degree), randomPoly(source, rng, degree), 1<<30)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got, err := r.RationalDegree(t.Context(), func(u, v []Elem, start int) {
			if start+len(u) > mostPoints {
				t.Errorf("point %d is sampled, of at most %d", start+len(u), mostPoints)
			}
			sample(u, v, start)
		}, degree/3, limit)
		runtime.ReadMemStats(&after)
		taken += after.TotalAlloc - before.TotalAlloc
		if degree <= limit && got != degree || degree > limit && !errors.Is(err, ErrDegreeLimit) {
			t.Errorf("degree %d read as %d, %v", degree, got, err)
		}
	}
	if taken > uint64(mostBytes) {
		t.Errorf("%d bytes are taken, of at most %d", taken, mostBytes)
	}
}

func BenchmarkRationalDegree(b *testing.B) {
	benchmarkSizes(b, []int{64, 115, 120, 1000, 20000, 1 << 18, 1 << 22}, func(r *Ring, x, y Poly) func() {
		sample := fraction(r, x, y, 1<<30)
		return func() { _, _ = r.RationalDegree(context.Background(), sample, x.Degree(), 1<<23) }
	})
}

func BenchmarkSearchDegree(b *testing.B) {
	for _, workers := range []int{1, 2} {
		b.Run(fmt.Sprint("workers=", workers), func(b *testing.B) {
			benchmarkSizes(b, []int{8000, 1 << 15, 1 << 18, 1 << 21}, func(r *Ring, x, y Poly) func() {
				samplers := slices.Repeat([]Sampler{fraction(r, x, y, 1<<30)}, workers)
				return func() { _, _ = r.SearchDegree(context.Background(), samplers, x.Degree(), 1<<23) }
			})
		})
	}
}
