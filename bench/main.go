//go:build linux

// Command bench times algent against a baseline on NTL, as whole processes run
// in turn, and checks that their degrees agree. It prints the tables of
// docs/performance.md. Run it with make bench.
package main

import (
	"flag"
	"log"
	"slices"
)

var (
	algent   = flag.String("algent", "build/algent", "the program")
	release  = flag.String("release", "", "an earlier release of the program to compare with, if any")
	baseline = flag.String("baseline", "build/baseline", "the baseline")
	lattice  = flag.String("lattice", "build/lattice", "the baseline for quad equations")
	rounds   = flag.Int("rounds", 5, "runs of a short command, of which the fastest counts")
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// sections are in the order of the manual. Arguments may name some of them.
var sections = []struct {
	name    string
	measure func() []table
}{
	{name: "iteration", measure: compareIteration},
	{name: "lattices", measure: compareLattices},
	{name: "workers", measure: compareWorkers},
	{name: "scans", measure: compareScreening},
	{name: "kernels", measure: measureKernels},
	{name: "solving", measure: measureSolving},
	{name: "certificates", measure: measureCertificates},
	{name: "defaults", measure: measureDefaults},
}

func main() {
	flag.Parse()
	for _, section := range sections {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), section.name) {
			continue
		}
		for _, t := range section.measure() {
			t.print()
		}
	}
}

func measureDefaults() []table {
	times := newTable("arguments", "time", "times the release")
	for _, arguments := range []string{
		"--version",
		"paper",
		"analyze generic-2 --engine iterate --steps 20",
		"analyze suslov-5",
		"analyze riccati-matrix-2x2",
		"analyze hietarinta-viallet --steps 100",
		"solve k-epsilon --for eps --steps 30",
		"solve bedford-kim",
		"solve painleve4-family",
		"solve x[n+1]+x[n-1]=a[n]/x[n]+b --for a",
		"invariants euler-top",
		"invariants clebsch",
	} {
		c := newCommand("%s %s", *algent, arguments)
		var earlier *command
		if *release != "" {
			earlier = newCommand("%s %s", *release, arguments)
		}
		measure(c, earlier)
		times.add("`"+arguments+"`", c.time(), c.timesAsFastAs(earlier))
	}
	return []table{times}
}
