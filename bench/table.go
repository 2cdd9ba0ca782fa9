//go:build linux

package main

import (
	"fmt"
	"slices"
	"strings"
)

// table is printed as Markdown, ready for docs/performance.md.
type table struct {
	header []string
	rows   [][]string
}

func newTable(header ...string) table { return table{header: header} }

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func (t table) print() {
	if len(t.rows) == 0 {
		return
	}
	rule := slices.Repeat([]string{"---"}, len(t.header))
	for _, row := range slices.Concat([][]string{t.header, rule}, t.rows) {
		fmt.Println("|", strings.Join(row, " | "), "|")
	}
	fmt.Println()
}
