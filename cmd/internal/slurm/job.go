package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"unicode"
)

// Task stands for the task's number in a command, between double quotes.
const Task = "${task}"

// Job is what every task does.
type Job struct {
	Name    string
	Log     string   // the path of a task's log, up to its number
	Options []string // of sbatch
	Command string   // for sh
}

// Check refuses what a #SBATCH line cannot hold.
func (j Job) Check() error {
	for _, option := range j.Options {
		if !strings.HasPrefix(option, "-") || strings.ContainsFunc(option, unicode.IsControl) {
			return errors.New("each --sbatch takes an option of sbatch on one line, as in --sbatch=--time=1:00:00")
		}
	}
	if strings.ContainsAny(j.Log, `"\`) || strings.ContainsFunc(j.Log, unicode.IsControl) {
		return errors.New("sbatch cannot name a log after a path with a quote, a backslash or a control character; choose another --out")
	}
	return nil
}

func (j Job) arrayScript(array Array) string {
	log := strings.ReplaceAll(j.Log, "%", "%%")
	task := "$SLURM_ARRAY_TASK_ID"
	if array.Offset > 0 {
		log += fmt.Sprintf("%d+", array.Offset) // sbatch cannot add
		task = fmt.Sprintf("$((%d + SLURM_ARRAY_TASK_ID))", array.Offset)
	}
	lines := []string{
		"#!/bin/sh",
		"#SBATCH --job-name=" + j.Name,
		"#SBATCH --array=" + List(array.Indexes),
		`#SBATCH --output="` + log + `%a.log"`,
	}
	for _, option := range j.Options {
		lines = append(lines, "#SBATCH "+option)
	}
	lines = append(lines, "task="+task, j.Command)
	return strings.Join(lines, "\n") + "\n"
}

// Script returns the batch script of one array. For several it returns a shell
// script that submits each.
func (j Job) Script(arrays []Array) string {
	if len(arrays) == 1 {
		return j.arrayScript(arrays[0])
	}
	end := "END"
	for strings.Contains(j.Command, end) {
		end += "_"
	}
	var script strings.Builder
	fmt.Fprintf(&script, "#!/bin/sh\n# Run this with sh: it submits %d arrays, as the cluster limits the size of one.\nset -e\n", len(arrays))
	for _, array := range arrays {
		fmt.Fprintf(&script, "\nsbatch <<'%s'\n%s%s\n", end, j.arrayScript(array), end)
	}
	return script.String()
}

// Submit returns the id of each array that the cluster took, and stops at the
// first that it refuses. What sbatch has to say goes to messages.
func (j Job) Submit(ctx context.Context, arrays []Array, messages io.Writer) (ids []string, err error) {
	for _, array := range arrays {
		sbatch := exec.CommandContext(ctx, "sbatch", "--parsable")
		sbatch.Stdin = strings.NewReader(j.arrayScript(array))
		sbatch.Stderr = messages
		reply, err := sbatch.Output()
		if err != nil {
			return ids, err
		}
		id, _, _ := strings.Cut(strings.TrimSpace(string(reply)), ";")
		ids = append(ids, id)
	}
	return ids, nil
}

// Quote makes text one word of the shell. It breaks each #, so that no line of
// the text can pass for a directive.
func Quote(text string) string {
	return "'" + strings.NewReplacer("'", `'\''`, "#", "''#").Replace(text) + "'"
}
