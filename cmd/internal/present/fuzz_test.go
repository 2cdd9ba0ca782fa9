package present

import (
	"bytes"
	"errors"
	"io"
	"os"
	"testing"

	"github.com/algent/algent/cmd/internal/table/draw"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

func addSample(f *testing.F, name string) []byte {
	sample, err := os.ReadFile("../../../results/testdata/format1/" + name)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample)
	return sample
}

// FuzzParseReport checks that any baseline that is accepted can be compared with.
func FuzzParseReport(f *testing.F) {
	current, err := results.ParseReport(addSample(f, "results.json"))
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		baseline, err := results.ParseReport(text)
		if err != nil {
			return
		}
		if changes := baseline.Compare(baseline); len(changes) > 0 && len(baseline.Claims) < 2 {
			t.Fatalf("a report differs from itself: %v", changes)
		}
		seconds := make([]float64, len(current.Systems))
		r := Report{Report: current, Baseline: "old", Changes: current.Compare(baseline), Seconds: seconds}
		if err := errors.Join(r.WriteMarkdown(io.Discard, draw.Table), r.WriteJUnit(io.Discard)); err != nil {
			t.Fatal(err)
		}
	})
}

// FuzzScanFile checks that any scan file that is accepted can be summarized.
func FuzzScanFile(f *testing.F) {
	addSample(f, "scan.jsonl")
	f.Fuzz(func(t *testing.T, text []byte) {
		reader, err := results.NewScanReader(bytes.NewReader(text))
		if err != nil {
			return
		}
		tally, err := scan.NewTally(reader.Header.Plan, reader.Header.Generic)
		if err != nil || reader.Each(tally.Add) != nil || tally.Count() > 10_000 {
			return
		}
		summary, total := tally.Summary(), int64(0)
		for _, class := range summary.Classes {
			total += class.Count
		}
		if total != summary.Samples {
			t.Fatalf("the classes hold %d of %d samples", total, summary.Samples)
		}
		(&Text{Draw: draw.Table}).Scan(results.Input{}, tally.Plan(), summary)
		if err := errors.Join(ScanCSV(io.Discard, tally), ScanPage(io.Discard, reader.Header.System, tally)); err != nil {
			t.Fatal(err)
		}
	})
}
