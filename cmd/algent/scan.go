package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

type scanFlags struct {
	plan  scan.Plan
	shard string
	scanOutputs
	slurmFlags
}

// scanOutputs are the files that scan and merge write.
type scanOutputs struct{ out, csv, html string }

func (o *scanOutputs) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.out, "out", "", "append finished samples to `FILE`, and resume from it")
	cmd.Flags().StringVar(&o.csv, "csv", "", "write a row for each sample to `FILE`")
	cmd.Flags().StringVar(&o.html, "html", "", "write a page with a map of the entropy to `FILE`")
}

// check keeps one file from being written over another.
func (o *scanOutputs) check(inputs ...string) error {
	outputs := slices.DeleteFunc([]string{o.out, o.csv, o.html}, func(path string) bool { return path == "" })
	for i, path := range outputs {
		for _, other := range slices.Concat(outputs[:i], inputs) {
			if sameFile(path, other) {
				return fmt.Errorf("%s would be written over: it is named twice", path)
			}
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, _ := os.Stat(a) // nil if it is new
	infoB, _ := os.Stat(b)
	return filepath.Clean(a) == filepath.Clean(b) || os.SameFile(infoA, infoB)
}

func (a *app) scanCommand() *cobra.Command {
	var f scanFlags
	cmd := &cobra.Command{
		Use:   "scan SYSTEM --vary NAME=VALUES ...",
		Short: "Classify a grid or a random sample of parameter values",
		Long: `Screen each sample against the generic degrees, and analyze those that drop.

VALUES is a list, separated by commas, of expressions, integer ranges such as -3..3,
the word generic, and height:H for every p/q with |p|, q <= H. A NAME alone means
NAME=height:10. A size, such as the length of a chain, is varied like any other parameter.`,
		Example: `  algent scan painleve4-family --set h=1 --vary c=-3..3 --vary thetainf=0,generic
  algent scan volterra --vary N=3..7
  algent scan bedford-kim --vary a --vary b --random 5000 --out scan.jsonl --html map.html
  algent scan bedford-kim --vary a=height:30 --vary b=height:30 --out bk.jsonl \
      --slurm 20 --sbatch=--time=1:00:00`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			f.limits = limitsForTasks(cmd)
			return a.scan(cmd.Context(), args[0], f)
		},
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.plan.Vary, "vary", nil, "give a parameter these values, as `NAME=VALUES` (repeats)")
	flags.Int64Var(&f.plan.Random, "random", 0, "draw `N` seeded samples from the grid instead of all of it")
	flags.StringVar(&f.plan.Solve, "solve", "", "solve for the parameter `NAME` at every sample")
	flags.StringVar(&f.shard, "shard", "", "do only part `I/N` of the scan, with I from 0")
	flags.IntVar(&f.shards, "slurm", 0, "submit the unfinished ones of `N` shards as a Slurm job array")
	flags.StringArrayVar(&f.options, "sbatch", nil, "pass this `OPTION` on to sbatch (repeats)")
	flags.BoolVar(&f.printOnly, "print-script", false, "print the Slurm script instead of submitting it")
	f.addFlags(cmd)
	return cmd
}

var maybeDecimal = regexp.MustCompile(`=\s*[-−]?0,\d*5$`)

func (a *app) newScanner(ctx context.Context, arg string, plan scan.Plan) (*kahanmap.System, *scan.Scanner, error) {
	if len(plan.Vary) == 0 {
		return nil, nil, errors.New("scan needs --vary NAME=VALUES")
	}
	grid, err := scan.NewGrid(plan.Vary, plan.Random, 0)
	if err != nil {
		return nil, nil, err
	}
	for _, text := range plan.Vary {
		if maybeDecimal.MatchString(text) {
			a.warn("%s is read as two values; if it is one decimal, write it with a point", text)
		}
	}
	var freed []string
	for _, name := range append(grid.Names(), plan.Solve) {
		setsIt := func(set string) bool { return strings.HasPrefix(strings.ReplaceAll(set, " ", ""), name+"=") }
		if slices.ContainsFunc(a.reading.Set, setsIt) {
			return nil, nil, fmt.Errorf("%s is given both by --set and by --vary or --solve", name)
		}
		if name != "" {
			freed = append(freed, name+" = "+kahanmap.Generic)
		}
	}
	system, err := a.loadVaried(ctx, arg, grid, freed)
	if err != nil {
		return nil, nil, err
	}
	if system.MayReshape(append(grid.Names(), plan.Solve)...) {
		a.warn("every sample is discretized as the generic member is; where a term of the field vanishes, analyze --set may form another map")
	}
	plan.Steps = a.steps
	plan.Trials = a.analysis.Trials
	plan.Seed = a.analysis.Seed
	scanner, err := scan.NewWithin(ctx, system, plan, a.analysis.Memory)
	return system, scanner, err
}

// loadVaried reads a system with the varied parameters freed. A size gets its first value instead.
func (a *app) loadVaried(ctx context.Context, arg string, grid *scan.Grid, freed []string) (*kahanmap.System, error) {
	text, name, err := a.readSystem(ctx, arg)
	if err != nil {
		return nil, err
	}
	for {
		system, err := a.parse(text, name, freed...)
		var size *kahanmap.SizeError
		if !errors.As(err, &size) {
			return a.withWarnings(system, err)
		}
		axis := slices.Index(grid.Names(), size.Name)
		if axis < 0 {
			return nil, err
		}
		first := size.Name + " = " + grid.Value(axis, 0)
		if freed[axis] == first {
			return nil, err
		}
		freed[axis] = first
	}
}

func (a *app) scan(ctx context.Context, arg string, f scanFlags) (err error) {
	shard := scan.Whole()
	if f.shard != "" {
		if shard, err = scan.ParseShard(f.shard); err != nil {
			return err
		}
	}
	if err := cmp.Or(f.check(arg), f.checkSlurm()); err != nil {
		return err
	}
	system, scanner, err := a.newScanner(ctx, arg, f.plan)
	if err != nil {
		return err
	}
	input := results.InputOf(system)
	input.Set = a.reading.Set // the plan says which parameters are freed
	header := results.NewScanHeader(version(), input, scanner, shard)
	if f.shards > 0 {
		return a.submit(ctx, header, f)
	}
	tally, err := scan.NewTally(header.Plan, header.Generic)
	if err != nil {
		return err
	}
	stopped := a.runScan(ctx, scanner, tally, header, f.out)
	if stopped != nil && ctx.Err() == nil && !errors.Is(stopped, entropy.ErrLimit) {
		return stopped
	}
	return cmp.Or(a.showScan(header.System, tally, f.scanOutputs, nil), stopped)
}

func (a *app) runScan(ctx context.Context, scanner *scan.Scanner, tally *scan.Tally, header results.ScanHeader, out string) (err error) {
	var file *results.ScanFile
	if out != "" {
		if file, err = results.OpenScanFile(out, header, tally); err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, file.Close()) }()
	}
	var done int64
	total := tally.Missing(header.Shard)
	bar := a.startProgress("samples")
	defer bar.stop()
	bar.set("scanning", 0, total)
	return scanner.Run(ctx, tally, header.Shard, a.analysis.Workers, func(b scan.Batch) error {
		done += b.To - b.From
		bar.set("scanning", done, total)
		if file == nil {
			return nil
		}
		if err := file.Append(b); err != nil {
			return fmt.Errorf("%w; what was written is kept, and the same command resumes", err)
		}
		return nil
	})
}

// scanSummary is the JSON of scan and merge.
type scanSummary struct {
	Format int `json:"format"`
	results.Discretization
	scan.Summary
	Missing []int `json:"missing_shards,omitempty"`
}

func (a *app) showScan(system results.Input, tally *scan.Tally, o scanOutputs, missing []int) error {
	summary := tally.Summary()
	object := scanSummary{Format: results.Format, Discretization: results.Discretization{Method: system.Method}, Summary: summary, Missing: missing}
	err := show(a, object, present.ClassTable(summary, false), func(t *present.Text) { t.Scan(system, tally.Plan(), summary) })
	if o.csv != "" {
		err = errors.Join(err, results.ReplaceFile(o.csv, func(w io.Writer) error { return present.ScanCSV(w, tally) }))
	}
	if o.html != "" {
		err = errors.Join(err, results.ReplaceFile(o.html, func(w io.Writer) error { return present.ScanPage(w, system, tally) }))
	}
	return err
}
