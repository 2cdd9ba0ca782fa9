package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

// A workload is a call on vectors of n words, with the multiplications that the
// x86 kernels issue for each vector of them.
type workload struct {
	name            string
	n               int
	multiplications float64
	call            call
}

func workloads() []workload {
	const n = 1024 // six such vectors fit the first-level cache
	m := testModulus
	all := []workload{
		{name: "Product", multiplications: 6},
		{name: "Dot", multiplications: 8},
		{name: "Cross", multiplications: 8},
		{name: "Scale", multiplications: 4},
		{name: "Combine2", multiplications: 8},
		{name: "Combine3", multiplications: 10},
		{name: "Combine4", multiplications: 12},
		{name: "Apply", multiplications: 16},
	}
	for i := range all {
		all[i].n = n
		all[i].call = pointwise[all[i].name]
	}
	all = append(all,
		workload{name: "MapPairs", n: n, multiplications: 4, call: func(v [][]Elem, _ []Elem) { m.MapPairs(v[0][:n/2], v[1]) }},
		workload{name: "Compose", n: n, multiplications: 8, call: func(v [][]Elem, _ []Elem) { m.Compose(v[0], v[1], v[2]) }},
		eliminationWorkload(),
	)
	table := arbitraryTwiddles(1 << 19)
	for _, width := range []int{1, MatrixWidth} {
		t := Transform{Modulus: m, Table: table, Width: width}
		for _, words := range []int{1 << 8, 1 << 12, 1 << 20} {
			// A vector of butterflies takes four multiplications, and is two of words.
			w := workload{n: words, multiplications: 2 * math.Log2(float64(words/width))}
			w.name = fmt.Sprintf("Forward,%dx%d", width, words/width)
			w.call = func(v [][]Elem, _ []Elem) { t.Forward(v[0], v[0], 0) }
			all = append(all, w)
			w.name = fmt.Sprintf("Inverse,%dx%d", width, words/width)
			w.call = func(v [][]Elem, _ []Elem) { t.Inverse(v[0], v[0], 0) }
			all = append(all, w)
		}
	}
	return all
}

// eliminationWorkload is a leaf of rational interpolation. It counts only the
// multiplications on pairs that are still needed.
func eliminationWorkload() workload {
	const pairs, steps = 64, 30
	const perStep = 7 * (pairs - (steps+1)/2.0) / pairs
	rng := rand.New(rand.NewPCG(1, 1))
	values, points := Make(PairWidth*pairs), Make(PairWidth*pairs)
	for i := range values {
		values[i] = Elem(rng.Uint32N(testModulus.P))
		points[i] = Elem(rng.Uint32N(testModulus.P))
	}
	return workload{name: "Eliminate", n: len(values), multiplications: steps * perStep, call: func(v [][]Elem, _ []Elem) {
		copy(v[0], values)
		testModulus.Eliminate(v[0], points, 0, steps)
	}}
}

// burstWords is the work between readings of the clock. The fastest burst counts.
const burstWords = 1 << 16

func nanoseconds(calls int, call func()) float64 {
	start := time.Now()
	for range calls {
		call()
	}
	return float64(time.Since(start))
}

// BenchmarkKernels reports what share of the processor's vector multiply
// throughput each kernel uses, against a loop of nothing but multiplications.
func BenchmarkKernels(b *testing.B) {
	defer Sets()[0].Use()
	for _, w := range workloads() {
		for _, set := range assemblySets() {
			b.Run(w.name+"/"+set.Name, func(b *testing.B) {
				set.Use()
				vectors, _ := operands(rand.New(rand.NewPCG(1, 1)), w.n)
				scalars := []Elem{2, 3, 5, 7}
				calls := max(1, burstWords/w.n)
				words := float64(calls * w.n)
				kernel, peak := math.Inf(1), math.Inf(1)
				for b.Loop() {
					kernel = min(kernel, nanoseconds(calls, func() { w.call(vectors, scalars) }))
					peak = min(peak, nanoseconds(1, func() { multiplyPeak(testModulus, int(words*w.multiplications)/lanes) }))
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(kernel/words, "ns/word")
				b.ReportMetric(100*peak/kernel, "%-of-peak")
			})
		}
	}
}
