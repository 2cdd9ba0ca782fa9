//go:build linux

package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// kernelLine reads the name, the set, the share and the time from BenchmarkKernels.
var kernelLine = regexp.MustCompile(`(?m)^BenchmarkKernels/(\S+)/(\S+)\s+\d+\s+(\S+) %-of-peak\s+(\S+) ns/word$`)

// measureKernels runs go test, since the kernels are private to polyring.
func measureKernels() []table {
	benchmark := newCommand("go test -vet=off -run ^$ -bench Kernels -benchtime 100ms -cpu 1 ./polyring/internal/kernel")
	benchmark.run()
	rows := newTable("kernel")
	var sets []string
	for _, match := range kernelLine.FindAllStringSubmatch(benchmark.output, -1) {
		name := strings.NewReplacer(",", ", ", "x", " × ").Replace(match[1])
		set := match[2]
		if !slices.Contains(sets, set) {
			sets = append(sets, set)
			rows.header = append(rows.header, set+", ns a word", "share")
		}
		if set == sets[0] {
			rows.add(name)
		}
		share := must(strconv.ParseFloat(match[3], 64))
		nanoseconds := must(strconv.ParseFloat(match[4], 64))
		row := &rows.rows[len(rows.rows)-1]
		*row = append(*row, fmt.Sprintf("%.3f", nanoseconds), fmt.Sprintf("%.0f%%", share))
	}
	return []table{rows}
}
