//go:build linux

package main

import (
	"fmt"
	"log"
	"strings"

	"golang.org/x/sys/cpu"
)

const (
	screenedSystem = "painleve4-family"
	screenedSteps  = 6
	// The baseline does so many different samples, so often each.
	distinctSamples, repeats = 100, 100
	// The long scan shows that memory does not grow.
	shortScan, longScan = 500_000, 10_000_000
)

// scan screens ordinary samples only: c = 2 and below is where the degrees drop.
func scan(samples, workers int) *command {
	const samplesForEachC = 100 * 100
	return newCommand("%s scan %s --set h=1 --vary c=3..%d --vary theta0=1..100 --vary thetainf=1..100 --steps %d --workers %d --json",
		*algent, screenedSystem, 2+samples/samplesForEachC, screenedSteps, workers)
}

func compareScreening() []table {
	ntl := newCommand("%s", *baseline)
	for seed := range uint64(distinctSamples) {
		ntl.input += baselineInput(screenedSystem, screenedSteps, seed, "h = 1")
	}
	ntl.input = strings.Repeat(ntl.input, repeats)
	one, two, long := scan(shortScan, 1), scan(shortScan, 2), scan(longScan, 2)
	var avx2 *command
	if cpu.X86.HasAVX512F {
		avx2 = scan(shortScan, 1).without("avx512f")
	}
	measure(ntl, one, avx2, two)
	long.run()
	degrees, _, _ := strings.Cut(ntl.output, "\n")
	if !strings.Contains(one.output, strings.ReplaceAll(degrees, " ", ", ")) {
		log.Fatalf("the scan lacks the baseline's degrees %s", degrees)
	}
	rows := newTable(fmt.Sprint("screening Painlevé IV to step ", screenedSteps), "samples", "samples a second", "times NTL", "MB")
	ntlRate := distinctSamples * repeats / ntl.fastest.Seconds()
	add := func(name string, c *command, samples int) {
		if c != nil {
			rate := float64(samples) / c.fastest.Seconds()
			rows.add(name, fmt.Sprint(samples), fmt.Sprintf("%.0f", rate), ratio(rate/ntlRate), c.megabytes())
		}
	}
	add("NTL", ntl, distinctSamples*repeats)
	add("one worker", one, shortScan)
	add("one worker, AVX2", avx2, shortScan)
	add("two workers", two, shortScan)
	add("two workers", long, longScan)
	return []table{rows}
}
