package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

type slurmFlags struct {
	shards       int
	options      []string
	printOnly    bool
	workersGiven bool
}

func (f scanFlags) checkSlurm() error {
	switch {
	case f.shards == 0 && (f.options != nil || f.printOnly):
		return errors.New("--sbatch and --print-script need --slurm N")
	case f.shards == 0:
		return nil
	case !(scan.Shard{Count: f.shards}).Valid():
		return fmt.Errorf("--slurm must be from 1 to %d", scan.MaxShards)
	case f.out == "":
		return errors.New("--slurm needs --out FILE, after which the files of the shards are named")
	case f.shard != "" || f.csv != "" || f.html != "":
		return errors.New("--slurm excludes --shard, --csv and --html; merge writes the last two")
	case slices.ContainsFunc(f.options, func(o string) bool { return !strings.HasPrefix(o, "-") || strings.ContainsFunc(o, unicode.IsControl) }):
		return errors.New("each --sbatch takes an option of sbatch on one line, as in --sbatch=--time=1:00:00")
	}
	return nil
}

// shardName returns what goes before and after the index in a shard's file name.
func shardName(out string, count int) (before, after string) {
	extension := filepath.Ext(out)
	return strings.TrimSuffix(out, extension) + ".shard-", fmt.Sprintf("-of-%d%s", count, extension)
}

// unfinishedShards refuses a file of another scan before anything is submitted.
func unfinishedShards(header results.ScanHeader, out string, count int) ([]int, error) {
	tally, err := scan.NewTally(header.Plan, header.Generic)
	before, after := shardName(out, count)
	for i := 0; i < count && err == nil; i++ {
		err = readScan(before+strconv.Itoa(i)+after, func(r *results.ScanReader) error {
			if err := header.SameScan(r.Header); err != nil {
				return err
			}
			return r.Each(tally.Add)
		})
		if errors.Is(err, fs.ErrNotExist) || errors.Is(err, results.ErrNoHeader) {
			err = nil
		}
	}
	if err != nil {
		return nil, err
	}
	missing, _ := missingShards(tally, count)
	return missing, nil
}

func (a *app) submit(ctx context.Context, header results.ScanHeader, f scanFlags) error {
	out, err := filepath.Abs(f.out)
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Dir(out)); err != nil {
		return fmt.Errorf("cannot write the shards: %w", err)
	}
	tasks, err := unfinishedShards(header, out, f.shards)
	if err != nil {
		return err
	}
	script, job := "", ""
	if tasks != nil {
		if script, err = a.slurmScript(header, f, out, tasks); err != nil {
			return err
		}
	}
	if tasks != nil && !f.printOnly {
		sbatch := exec.CommandContext(ctx, "sbatch", "--parsable")
		sbatch.Stdin, sbatch.Stderr = strings.NewReader(script), a.stderr
		reply, err := sbatch.Output()
		if err != nil {
			return fmt.Errorf("cannot submit the job: %w; --print-script shows the script", err)
		}
		job, _, _ = strings.Cut(strings.TrimSpace(string(reply)), ";")
	}
	before, after := shardName(f.out, f.shards)
	merge := "algent merge " + quote(before) + "*" + quote(after)
	return show(a, struct {
		Format int    `json:"format"`
		Job    string `json:"job,omitempty"`
		Shards []int  `json:"shards"`
		Script string `json:"script"`
	}{results.Format, job, append([]int{}, tasks...), script}, table.Table{Header: []string{"job", "shards"}, Rows: [][]string{{job, indexList(tasks)}}}, func(t *present.Text) {
		switch {
		case tasks == nil:
			fmt.Fprintf(&t.Builder, "# Every shard is finished. For the summary: %s\n", table.Plain(merge))
		case f.printOnly:
			t.WriteString(script)
		default:
			fmt.Fprintf(&t.Builder, "Submitted job %s with shards %s of %d. When it is over: %s\n", job, indexList(tasks), f.shards, table.Plain(merge))
		}
	})
}

// slurmScript carries the equations in itself, so a later edit of their file
// cannot change a job that is waiting.
func (a *app) slurmScript(header results.ScanHeader, f scanFlags, out string, tasks []int) (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	before, after := shardName(out, f.shards)
	if strings.ContainsAny(before, `"\`) || strings.ContainsFunc(before, unicode.IsControl) {
		return "", errors.New("sbatch cannot name a log after a path with a quote, a backslash or a control character; choose another --out")
	}
	lines := []string{"#!/bin/sh", "#SBATCH --job-name=algent-scan", "#SBATCH --array=" + indexList(tasks),
		`#SBATCH --output="` + strings.ReplaceAll(before, "%", "%%") + `%a.log"`}
	for _, option := range f.options {
		lines = append(lines, "#SBATCH "+option)
	}
	plan := header.Plan
	command := []string{"printf %s " + quote(header.System.Equations) + " |", quote(program) + " scan -"}
	add := func(flag string, values ...string) {
		for _, value := range values {
			if value != "" {
				command = append(command, "--"+flag+"="+quote(value))
			}
		}
	}
	add("set", a.reading.Set...)
	add("time", string(a.reading.Time))
	add("start", a.reading.Start)
	add("vary", f.plan.Vary...)
	add("solve", f.plan.Solve)
	if plan.Random > 0 {
		add("random", strconv.FormatInt(plan.Random, 10))
	}
	workers := `"${SLURM_CPUS_PER_TASK:-1}"`
	if f.workersGiven {
		workers = strconv.Itoa(a.analysis.Workers)
	}
	command = append(command, fmt.Sprintf("--steps=%d --trials=%d --seed=%d --workers=%s", plan.Steps, plan.Trials, plan.Seed, workers),
		fmt.Sprintf(`--shard="$SLURM_ARRAY_TASK_ID/%d"`, f.shards), "--out="+quote(before)+`"$SLURM_ARRAY_TASK_ID"`+quote(after))
	return strings.Join(lines, "\n") + "\n" + strings.Join(command, " \\\n  ") + "\n", nil
}

// quote makes text one word of the shell. It breaks each #, so that no line of
// the text can pass for a directive.
func quote(text string) string {
	return "'" + strings.NewReplacer("'", `'\''`, "#", "''#").Replace(text) + "'"
}

// indexList writes ascending numbers as sbatch does, as in 0-3,7.
func indexList(indexes []int) string {
	var parts []string
	for i := 0; i < len(indexes); i++ {
		first := indexes[i]
		for i+1 < len(indexes) && indexes[i+1] == indexes[i]+1 {
			i++
		}
		if parts = append(parts, strconv.Itoa(first)); indexes[i] > first {
			parts[len(parts)-1] += "-" + strconv.Itoa(indexes[i])
		}
	}
	return strings.Join(parts, ",")
}
