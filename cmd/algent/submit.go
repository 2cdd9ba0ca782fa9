package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/slurm"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

type slurmFlags struct {
	shards    int
	options   []string
	printOnly bool
	limits    []string // flags for each task
}

// limitsForTasks leaves a task to find its own limits, unless the user gave them.
func limitsForTasks(cmd *cobra.Command) []string {
	workers := `"${SLURM_CPUS_PER_TASK:-1}"`
	if cmd.Flag("workers").Changed {
		workers = cmd.Flag("workers").Value.String()
	}
	limits := []string{"--workers=" + workers}
	if cmd.Flag("memory").Changed {
		limits = append(limits, "--memory="+slurm.Quote(cmd.Flag("memory").Value.String()))
	}
	return limits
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
	}
	return slurm.Job{Options: f.options}.Check()
}

// shardName returns what goes before and after the index in a shard's file name.
func shardName(out string, count int) (before, after string) {
	extension := filepath.Ext(out)
	return strings.TrimSuffix(out, extension) + ".shard-", fmt.Sprintf("-of-%d%s", count, extension)
}

// unfinishedShards refuses a file of another scan before anything is submitted.
func unfinishedShards(header results.ScanHeader, out string, count int) ([]int, error) {
	tally, err := scan.NewTally(header.Plan, header.Generic)
	if err != nil {
		return nil, err
	}
	before, after := shardName(out, count)
	for i := range count {
		err := readScan(before+strconv.Itoa(i)+after, func(r *results.ScanReader) error {
			if err := header.SameScan(r.Header); err != nil {
				return err
			}
			return r.Each(tally.Add)
		})
		notBegun := errors.Is(err, fs.ErrNotExist) || errors.Is(err, results.ErrNoHeader)
		if err != nil && !notBegun {
			return nil, err
		}
	}
	return missingShards(tally, count), nil
}

// submission is the JSON of scan --slurm.
type submission struct {
	Format int    `json:"format"`
	Job    string `json:"job,omitempty"` // the ids of the arrays, separated by commas
	Shards []int  `json:"shards"`
	Script string `json:"script"`
}

func (a *app) submit(ctx context.Context, header results.ScanHeader, f scanFlags) error {
	out, err := filepath.Abs(f.out)
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Dir(out)); err != nil {
		return fmt.Errorf("cannot write the shards: %w", err)
	}
	shards, err := unfinishedShards(header, out, f.shards)
	if err != nil {
		return err
	}
	s := submission{Format: results.Format, Shards: append([]int{}, shards...)}
	if len(shards) == 0 {
		return a.showSubmission(s, f)
	}
	job, err := a.shardJob(header, f, out)
	if err != nil {
		return err
	}
	arrays := slurm.AskLimits(ctx).Split(shards)
	s.Script = job.Script(arrays)
	if f.printOnly {
		return a.showSubmission(s, f)
	}
	ids, err := job.Submit(ctx, arrays, a.stderr)
	s.Job = strings.Join(ids, ",")
	switch {
	case err != nil && len(ids) > 0:
		return fmt.Errorf("job %s is submitted, but the shards from %d on are not: %w; the same command submits those later",
			s.Job, arrays[len(ids)].Offset, err)
	case err != nil:
		return fmt.Errorf("cannot submit the job: %w; --print-script shows the script", err)
	}
	return a.showSubmission(s, f)
}

func (a *app) showSubmission(s submission, f scanFlags) error {
	before, after := shardName(f.out, f.shards)
	merge := table.Plain("algent merge " + slurm.Quote(before) + "*" + slurm.Quote(after))
	rows := table.Table{Header: []string{"job", "shards"}}
	rows.Add(s.Job, slurm.List(s.Shards))
	return show(a, s, rows, func(t *present.Text) {
		switch {
		case len(s.Shards) == 0:
			t.WriteString("# Every shard is finished. For the summary: " + merge + "\n")
		case f.printOnly:
			t.WriteString(s.Script)
		default:
			const sentence = "Submitted job %s with shards %s of %d. When it is over: %s\n"
			fmt.Fprintf(&t.Builder, sentence, s.Job, slurm.List(s.Shards), f.shards, merge)
		}
	})
}

// shardJob carries the equations in its command, so a later edit of their file
// cannot change a job that is waiting.
func (a *app) shardJob(header results.ScanHeader, f scanFlags, out string) (slurm.Job, error) {
	program, err := os.Executable()
	if err != nil {
		return slurm.Job{}, err
	}
	command := []string{"printf %s " + slurm.Quote(header.System.Equations) + " |", slurm.Quote(program) + " scan -"}
	add := func(flag string, values ...string) {
		for _, value := range values {
			if value != "" {
				command = append(command, "--"+flag+"="+slurm.Quote(value))
			}
		}
	}
	add("set", a.reading.Set...)
	add("time", string(a.reading.Time))
	add("start", a.reading.Start)
	add("independent", a.reading.Independent)
	add("as", string(a.reading.As))
	add("method", string(a.reading.Method))
	add("new", a.reading.New...)
	add("direction", string(a.reading.Direction))
	add("vary", f.plan.Vary...)
	add("solve", f.plan.Solve)
	plan := header.Plan
	if plan.Steps > 0 { // a scan of sizes alone has no screen
		add("steps", strconv.Itoa(plan.Steps))
	}
	if plan.Random > 0 {
		add("random", strconv.FormatInt(plan.Random, 10))
	}
	before, after := shardName(out, f.shards)
	command = append(command,
		fmt.Sprintf("--trials=%d --seed=%d", plan.Trials, plan.Seed),
		strings.Join(f.limits, " "),
		fmt.Sprintf(`--shard="%s/%d"`, slurm.Task, f.shards),
		"--out="+slurm.Quote(before)+`"`+slurm.Task+`"`+slurm.Quote(after))
	job := slurm.Job{Name: "algent-scan", Log: before, Options: f.options, Command: strings.Join(command, " \\\n  ")}
	return job, job.Check()
}
