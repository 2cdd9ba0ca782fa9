//go:build linux

package main

import (
	"encoding/json"
	"os"
	"slices"
)

// measureCertificates shows what the search for a proof adds to the release, which makes none.
func measureCertificates() []table {
	var cases map[string]struct{ System string }
	must(0, json.Unmarshal(must(os.ReadFile("entropy/testdata/stable.json")), &cases))
	times := newTable("work", "search", "time", "times the time of the release")
	for _, c := range []struct{ work, search, arguments, input string }{
		{work: "`paper`", search: "for each exponential system", arguments: "paper"},
		{work: "`drop-at-100`", search: "fails", arguments: "analyze -", input: cases["drop-at-100"].System},
		{work: "`painleve4`", search: "fails", arguments: "analyze painleve4"},
		{work: "Nosé-Hoover", search: "is not begun", arguments: "analyze -", input: cases["nose-hoover"].System},
		{work: "Lorenz", search: "succeeds", arguments: "analyze -", input: cases["lorenz"].System},
		{work: "`suslov-5`", search: "succeeds", arguments: "analyze suslov-5"},
	} {
		now := newCommand("%s %s", *algent, c.arguments)
		now.input = c.input
		var earlier *command
		if *release != "" {
			earlier = newCommand("%s %s", *release, c.arguments)
			earlier.input = c.input
		}
		cost := medianRatio(now, earlier)
		times.add(c.work, c.search, now.time(), cost)
	}
	return []table{times}
}

// medianRatio compares runs that follow one another. The fastest runs alone would not
// resolve a difference of milliseconds.
func medianRatio(c, other *command) string {
	if other == nil {
		measure(c)
		return "-"
	}
	var ratios []float64
	for len(ratios) < *rounds || c.spent < patience {
		ratios = append(ratios, c.run().Seconds()/other.run().Seconds())
	}
	slices.Sort(ratios)
	return ratio(ratios[len(ratios)/2])
}
