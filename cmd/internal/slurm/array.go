// Package slurm runs numbered tasks as Slurm job arrays.
//
// A cluster accepts array indexes only below its MaxArraySize. So a task's number
// is its index plus an offset, and high numbers go into further arrays.
package slurm

import (
	"context"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// Limits are what a cluster accepts in one array.
type Limits struct {
	Size  int // every index is below it
	Tasks int
}

// defaultSize is Slurm's own default for MaxArraySize.
const defaultSize = 1001

var (
	sizeSetting  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	tasksSetting = regexp.MustCompile(`\bmax_array_tasks=(\d+)`)
)

// AskLimits asks the cluster, and assumes Slurm's defaults where none answers.
func AskLimits(ctx context.Context) Limits {
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output() // empty if it fails
	return parseLimits(string(config))
}

func parseLimits(config string) Limits {
	setting := func(pattern *regexp.Regexp, fallback int) int {
		match := pattern.FindStringSubmatch(config)
		if match == nil {
			return fallback
		}
		value, err := strconv.Atoi(match[1])
		if err != nil || value < 1 {
			return fallback
		}
		return value
	}
	size := setting(sizeSetting, defaultSize)
	return Limits{Size: size, Tasks: setting(tasksSetting, size)}
}

// Array is the tasks numbered Offset plus each of the Indexes.
type Array struct {
	Offset  int
	Indexes []int
}

// Split puts ascending task numbers into as few arrays as the limits allow. An
// array has no offset if its first task needs none.
func (l Limits) Split(tasks []int) []Array {
	var arrays []Array
	for len(tasks) > 0 {
		var array Array
		if len(arrays) > 0 || tasks[0] >= l.Size {
			array.Offset = tasks[0]
		}
		for len(tasks) > 0 && tasks[0]-array.Offset < l.Size && len(array.Indexes) < l.Tasks {
			array.Indexes = append(array.Indexes, tasks[0]-array.Offset)
			tasks = tasks[1:]
		}
		arrays = append(arrays, array)
	}
	return arrays
}

// List writes ascending numbers as sbatch does, as in 0-3,7.
func List(numbers []int) string {
	var runs []string
	for len(numbers) > 0 {
		length := 1
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		run := strconv.Itoa(numbers[0])
		if length > 1 {
			run += "-" + strconv.Itoa(numbers[length-1])
		}
		runs = append(runs, run)
		numbers = numbers[length:]
	}
	return strings.Join(runs, ",")
}
