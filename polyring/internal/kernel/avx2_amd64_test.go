//go:build !purego

package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

const sentinel = 0xDEADBEEF

// The largest prime allowed leaves the lazy reductions the least room.
var testModulus = NewModulus(1<<30 - 35)

func needAVX2(t testing.TB) {
	if !vectorized {
		t.Skip("this processor has no AVX2")
	}
}

// residue favours the ends of the range, where reductions go wrong.
func residue(rng *rand.Rand) Elem {
	return Elem([]uint32{0, 1, testModulus.P - 1, rng.Uint32N(testModulus.P)}[min(rng.IntN(12), 3)])
}

// agree runs a kernel both ways on six vectors that lie between sentinels.
func agree(t *testing.T, n int, kernel func(v [][]Elem, s []Elem)) {
	t.Helper()
	defer func() { vectorized = true }()
	var memory [2][]Elem
	for i := range memory {
		rng := rand.New(rand.NewPCG(1, uint64(n)))
		memory[i] = slices.Repeat([]Elem{sentinel}, 6*(n+lanes)+lanes)
		var vectors [][]Elem
		for j := range 6 {
			v := memory[i][lanes+j*(n+lanes):][:n:n]
			for k := range v {
				v[k] = residue(rng)
			}
			vectors = append(vectors, v)
		}
		vectorized = i == 0
		kernel(vectors, []Elem{residue(rng), residue(rng), residue(rng), residue(rng)})
	}
	if !slices.Equal(memory[0], memory[1]) {
		t.Fatalf("assembly and Go differ at length %d", n)
	}
}

func TestPointwiseTwins(t *testing.T) {
	needAVX2(t)
	m := testModulus
	for name, kernel := range map[string]func(v [][]Elem, s []Elem){
		"product":  func(v [][]Elem, _ []Elem) { m.Product(v[0], v[1], v[2]) },
		"dot":      func(v [][]Elem, _ []Elem) { m.Dot(v[0], v[1], v[2], v[3], v[4]) },
		"cross":    func(v [][]Elem, _ []Elem) { m.Cross(v[0], v[1], v[2], v[3], v[4]) },
		"scale":    func(v [][]Elem, s []Elem) { m.Scale(v[0], v[0], s[0]) },
		"combine2": func(v [][]Elem, s []Elem) { m.Combine2(v[0], v[0], v[1], s[0], s[1]) },
		"combine3": func(v [][]Elem, s []Elem) { m.Combine3(v[0], v[1], v[2], v[3], s[0], s[1], s[2]) },
		"combine4": func(v [][]Elem, s []Elem) { m.Combine4(v[0], v[1], v[2], v[3], v[4], s[0], s[1], s[2], s[3]) },
		"apply":    func(v [][]Elem, _ []Elem) { m.Apply(v[0], v[1], v[2], v[3], v[4], v[5]) },
	} {
		t.Run(name, func(t *testing.T) {
			for n := range 200 {
				agree(t, n, kernel)
			}
		})
	}
}

func TestEliminateTwins(t *testing.T) {
	needAVX2(t)
	for n := lanes; n <= 400; n += lanes {
		agree(t, n, func(v [][]Elem, _ []Elem) {
			v[3][0] = Elem(testModulus.Eliminate(v[0], v[1], v[2], n/7, n-2))
		})
	}
}

// arbitraryTwiddles serves to compare twins, which needs no roots of unity.
func arbitraryTwiddles(n int) *Twiddles {
	var table Twiddles
	for g := Elem(12345); table.Len() < n; g = testModulus.Mul(g, g+1) {
		table.Double(testModulus, g)
	}
	return &table
}

func TestTransformTwins(t *testing.T) {
	needAVX2(t)
	table := arbitraryTwiddles(1 << 17)
	for n := MinTransform; n <= 1<<16; n *= 2 {
		for node := range 4 {
			agree(t, n, func(v [][]Elem, _ []Elem) {
				testModulus.Forward(v[0], node, table)
				testModulus.Inverse(v[1], node, table)
			})
		}
	}
}

// BenchmarkForward reports what share of the processor's vector multiply
// throughput a transform uses. Eight butterflies take four multiplications.
func BenchmarkForward(b *testing.B) {
	needAVX2(b)
	for _, layers := range []int{8, 12, 16, 20} {
		n := 1 << layers
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			table, a := arbitraryTwiddles(n/2), make([]Elem, n)
			for b.Loop() {
				testModulus.Forward(a, 0, table)
			}
			multiplications := b.N * layers * n / 2 / lanes * 4
			start := time.Now()
			multiplyPeakAVX2(multiplications / 8)
			b.ReportMetric(100*time.Since(start).Seconds()/b.Elapsed().Seconds(), "%-of-peak")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*layers*n/2), "ns/butterfly")
		})
	}
}
