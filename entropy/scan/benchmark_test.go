package scan_test

import (
	"testing"

	"github.com/algent/algent/entropy/scan"
)

// BenchmarkScreen scans samples that are all ordinary.
func BenchmarkScreen(b *testing.B) {
	for _, c := range []struct {
		name, text string
		plan       scan.Plan
	}{
		{name: "painleve4", text: painleve4, plan: scan.Plan{Vary: []string{"c=3..12", "theta0=1..50", "thetainf=1..20"}, Steps: 6}},
		{name: "bedford-kim", text: "x[n+1] = y[n]; y[n+1] = (y[n] + a)/(x[n] + b)", plan: scan.Plan{Vary: []string{"a=101..200", "b=11..20"}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			scanner, _ := begin(b, c.text, c.plan)
			var samples int64
			for b.Loop() {
				tally, err := scan.NewTally(scanner.Plan(), scanner.Generic())
				if err != nil {
					b.Fatal(err)
				}
				if err := scanner.Run(b.Context(), tally, scan.Whole(), 1, nil); err != nil {
					b.Fatal(err)
				}
				samples += tally.Count()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(samples), "ns/sample")
		})
	}
}
