//go:build linux

package main

import (
	"cmp"
	"encoding/json"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// families are the reference families of the tests.
const families = "entropy/solve/testdata/"

// A family is an entry of a reference file. Without a system, it is in the file of its name.
type family struct {
	System, Time string
	For          []string
}

// measureSolving times the small families against the release, which misses the answers for the large ones.
func measureSolving() []table {
	small := newTable("family", "time", "times the release")
	for name, arguments := range solveArguments("families/expected.json") {
		c := &command{args: append([]string{*algent}, arguments...)}
		var earlier *command
		if *release != "" {
			earlier = &command{args: append([]string{*release}, arguments...)}
		}
		measure(c, earlier)
		small.add("`"+name+"`", c.time(), c.timesAsFastAs(earlier))
	}
	large := newTable("family", "time", "MB", "integrable families", "complete")
	for _, file := range []string{"frontier/expected.json", "frontier/coefficients.json"} {
		for name, arguments := range solveArguments(file) {
			c := &command{args: append([]string{*algent}, arguments...)}
			measure(c)
			integrable := strings.Count(c.output, `"verdict": "polynomial"`)
			complete := map[bool]string{true: "yes", false: "no"}[strings.Contains(c.output, `"complete": true`)]
			large.add("`"+name+"`", c.time(), c.megabytes(), strconv.Itoa(integrable), complete)
		}
	}
	return []table{small, large}
}

// solveArguments yields the name of each family in a file, and the arguments that solve it.
func solveArguments(file string) iter.Seq2[string, []string] {
	var entries map[string]family
	must(entries, json.Unmarshal(must(os.ReadFile(families+file)), &entries))
	return func(yield func(string, []string) bool) {
		for _, name := range slices.Sorted(maps.Keys(entries)) {
			f := entries[name]
			system := cmp.Or(f.System, filepath.Join(families, filepath.Dir(file), name+".txt"))
			arguments := []string{"solve", system, "--json", "--for", strings.Join(f.For, ",")}
			if f.Time != "" {
				arguments = append(arguments, "--time", f.Time)
			}
			if !yield(name, arguments) {
				return
			}
		}
	}
}
