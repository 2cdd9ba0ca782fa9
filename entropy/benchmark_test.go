package entropy_test

import (
	"testing"

	"github.com/algent/algent/entropy"
)

func benchmarkEngine(b *testing.B, engine entropy.Engine, steps map[string]int) {
	for name, n := range steps {
		b.Run(name, func(b *testing.B) {
			system := references(b)[name].parse(b)
			for b.Loop() {
				if _, err := entropy.Analyze(b.Context(), system, entropy.Options{Engine: engine, Steps: &n, Trials: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkIterate(b *testing.B) {
	benchmarkEngine(b, entropy.Iterate, map[string]int{"generic-2": 18, "suslov-4": 10, "nambu": 100, "painleve1": 200})
}

func BenchmarkCount(b *testing.B) {
	benchmarkEngine(b, entropy.Singularity, map[string]int{"k-epsilon": 100, "suslov-5": 60, "riccati-matrix-2x2": 60})
}
