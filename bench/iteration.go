//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"log"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"
)

// A work is a catalog system, iterated to a step.
type work struct {
	system string
	steps  int
}

var works = []work{
	{system: "generic-2", steps: 18},
	{system: "suslov-4", steps: 10},
	{system: "nambu", steps: 100},
	{system: "painleve1", steps: 200},
	{system: "clebsch", steps: 50},
	{system: "hietarinta-viallet", steps: 12},
	{system: "somos4", steps: 200},
}

func (w work) String() string { return fmt.Sprintf("%s to step %d", w.system, w.steps) }

func (w work) iterate(trials, workers int) *command {
	return newCommand("%s analyze %s --engine iterate --json --steps %d --trials %d --workers %d",
		*algent, w.system, w.steps, trials, workers)
}

// degrees reads the output of algent, as the baseline would print it.
func (c *command) degrees() []string {
	var record struct{ Degrees []json.Number }
	if err := json.Unmarshal([]byte(c.output), &record); err != nil {
		log.Fatal(err)
	}
	var degrees []string
	for _, d := range record.Degrees {
		degrees = append(degrees, d.String())
	}
	return degrees
}

func checkDegrees(want []string, commands ...*command) {
	for _, c := range commands {
		if c != nil && !slices.Equal(c.degrees(), want) {
			log.Fatalf("%s %s gives the degrees %s, not %s", c.godebug, c.args, c.degrees(), want)
		}
	}
}

// bestKernels names the kernels that algent chooses here.
func bestKernels() string {
	switch {
	case cpu.X86.HasAVX512F:
		return "AVX-512"
	case cpu.X86.HasAVX2:
		return "AVX2"
	case cpu.ARM64.HasASIMD:
		return "NEON"
	}
	return "Go"
}

func compareIteration() []table {
	best := newTable("work", "final degree", "NTL", bestKernels(), "times NTL", "NTL MB", "algent MB")
	others := newTable("work", "AVX2", "times NTL", "Go", "times NTL")
	for _, w := range works {
		ntl := newCommand("%s", *baseline)
		ntl.input = baselineInput(w.system, w.steps, 1)
		ours := w.iterate(1, 1)
		avx2 := w.iterate(1, 1).without("avx512f")
		plain := w.iterate(1, 1).without("avx2")
		if !cpu.X86.HasAVX2 {
			avx2, plain = nil, nil
		}
		measure(ntl, ours, avx2, plain)
		degrees := strings.Fields(ntl.output)
		checkDegrees(degrees, ours, avx2, plain)
		best.add(w.String(), degrees[w.steps], ntl.time(), ours.time(),
			ours.timesAsFastAs(ntl), ntl.megabytes(), ours.megabytes())
		if avx2 != nil {
			others.add(w.String(), avx2.time(), avx2.timesAsFastAs(ntl), plain.time(), plain.timesAsFastAs(ntl))
		}
	}
	return []table{best, others}
}

func compareWorkers() []table {
	rows := newTable("work", "one worker", "two workers", "times as fast", "MB", "two trials on two workers", "MB")
	for _, w := range []work{{system: "generic-2", steps: 22}, works[0], works[1], works[2]} {
		one := w.iterate(1, 1)
		two := w.iterate(1, 2)
		both := w.iterate(2, 2)
		measure(one, two, both)
		checkDegrees(one.degrees(), two, both)
		two.peakKilobytes = max(one.peakKilobytes, two.peakKilobytes)
		rows.add(w.String(), one.time(), two.time(), two.timesAsFastAs(one), two.megabytes(), both.time(), both.megabytes())
	}
	return []table{rows}
}
