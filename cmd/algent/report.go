package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) reportCommand() *cobra.Command {
	var out, baseline string
	cmd := &cobra.Command{
		Use:   "report [SYSTEM...] --out DIR",
		Short: "Analyze the catalog or your own systems, and compare with a baseline",
		Example: `  algent report --out nightly --baseline results/baseline.json
  algent report systems/*.txt --out today --baseline yesterday/results.json`,
		ValidArgsFunction: completeSystem,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.report(cmd.Context(), args, out, baseline) },
	}
	cmd.Flags().StringVar(&out, "out", "", "write the report into the folder `DIR`")
	cmd.Flags().StringVar(&baseline, "baseline", "", "compare with an earlier results.json `FILE`")
	a.addEngineFlags(cmd)
	return cmd
}

func readBaseline(path string) (*results.Report, error) {
	const largest = 256 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the baseline: %w", err)
	}
	text, err := io.ReadAll(io.LimitReader(file, largest))
	if err = cmp.Or(err, file.Close()); err != nil {
		return nil, fmt.Errorf("cannot read the baseline: %w", err)
	}
	baseline, err := results.ParseReport(text)
	if err != nil {
		return nil, fmt.Errorf("cannot use the baseline %s: %w", path, err)
	}
	return baseline, nil
}

func (a *app) report(ctx context.Context, args []string, out, baselinePath string) (err error) {
	if out == "" {
		return errors.New("report needs --out DIR")
	}
	var baseline *results.Report
	if baselinePath != "" {
		if baseline, err = readBaseline(baselinePath); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	r := present.Report{Report: &results.Report{Format: results.Format, Version: version(), Seed: a.analysis.Seed}, Baseline: baselinePath}
	if err := a.fillReport(ctx, &r, args); ctx.Err() != nil {
		// The last whole report stays in place.
		r.Systems = slices.DeleteFunc(r.Systems, func(s results.Record) bool { return s.Name == "" })
		return cmp.Or(replaceFile(filepath.Join(out, "results.partial.json"), func(w io.Writer) error { return results.WriteJSON(w, r.Report) }), ctx.Err())
	} else if err != nil {
		return err
	}
	if r.Changes = []results.Change{}; baseline != nil {
		r.Changes = r.Compare(baseline)
	}
	if err := writeReport(out, r); err != nil {
		return err
	}
	return cmp.Or(show(a, struct {
		*results.Report
		Changes []results.Change `json:"changes"`
	}{r.Report, r.Changes}, r.Verdicts(), func(t *present.Text) { t.Report(r) }), reportOutcome(r))
}

func reportOutcome(r present.Report) error {
	switch problems := r.Problems(); {
	case r.Regressions() > 0:
		return fmt.Errorf("%w: %s The first: %s", errCheckFailed, r.Headline(), table.Plain(r.Changes[0].Subject+": "+r.Changes[0].Detail))
	case slices.ContainsFunc(r.Claims, func(f catalog.Finding) bool { return !f.AsRecorded }):
		return fmt.Errorf("%w: %s", errCheckFailed, problems[len(problems)-1])
	case len(problems) > 0:
		return fmt.Errorf("%s of %d could not be analyzed. The first: %s", present.Count(len(problems), "system"), len(r.Systems), table.Plain(problems[0]))
	}
	return nil
}

func writeReport(out string, r present.Report) error {
	verdicts := func(format table.Format) func(io.Writer) error {
		return func(w io.Writer) error { return r.Verdicts().Write(w, format) }
	}
	return errors.Join(
		replaceFile(filepath.Join(out, "results.json"), func(w io.Writer) error { return results.WriteJSON(w, r.Report) }),
		replaceFile(filepath.Join(out, "summary.md"), r.WriteMarkdown),
		replaceFile(filepath.Join(out, "junit.xml"), r.WriteJUnit),
		replaceFile(filepath.Join(out, "verdicts.csv"), verdicts(table.CSV)),
		replaceFile(filepath.Join(out, "verdicts.tex"), verdicts(table.LaTeX)),
		replaceFile(filepath.Join(out, "index.html"), r.WritePage),
	)
}

func (a *app) fillReport(ctx context.Context, r *present.Report, args []string) error {
	var known map[string]*entropy.Result
	if len(args) == 0 {
		paper, err := a.checkPaper(ctx)
		if paper != nil {
			r.Claims = paper.Findings
		}
		if err != nil {
			return err
		}
		if args = catalog.Names(); a.analyzesAsThePaperDoes() {
			known = paper.Analyses
		}
	}
	names, err := reportNames(args)
	if err != nil {
		return err
	}
	r.Systems, r.Seconds = make([]results.Record, len(args)), make([]float64, len(args))
	bar := a.startProgress("")
	var done atomic.Int64
	var group errgroup.Group
	group.SetLimit(a.analysis.Workers)
	for i, arg := range args {
		text, source, err := a.readSystem(ctx, arg)
		group.Go(func() error {
			start := time.Now()
			if record := a.record(ctx, names[i], text, source, known[arg], err); ctx.Err() == nil {
				r.Systems[i], r.Seconds[i] = record, time.Since(start).Seconds()
			}
			bar.set("analyzing", done.Add(1), int64(len(args)))
			return ctx.Err()
		})
	}
	err = group.Wait()
	bar.stop()
	for _, record := range r.Systems {
		for _, warning := range record.Warnings {
			a.warn("%s", warning)
		}
	}
	return err
}

func (a *app) analyzesAsThePaperDoes() bool {
	o, reading := a.analysis, a.reading
	return reading.Set == nil && reading.Time == "" && reading.Start == "" && o.Steps == nil && o.Engine == entropy.Auto && o.Field == entropy.Fp
}

// record analyzes a system unless its result is known. It turns any failure into
// part of the record, so that the rest go on.
func (a *app) record(ctx context.Context, name, text, source string, result *entropy.Result, err error) results.Record {
	var system *kahanmap.System
	if err == nil {
		system, err = a.parse(text, source)
	}
	if err == nil && result == nil {
		options := a.analysis
		options.Workers = 1
		result, err = entropy.Analyze(ctx, system, options)
	}
	record := results.NewRecord(name, system, a.analysis, result)
	if system == nil {
		record.Equations = strings.ToValidUTF8(text, "\uFFFD")
	}
	if err != nil {
		record.Error, _, _ = strings.Cut(err.Error(), "\n")
	}
	return record
}

// reportNames calls a file by its base name, so that a baseline survives a move
// of the folder, unless two would then be alike.
func reportNames(args []string) ([]string, error) {
	short, uses := make([]string, len(args)), map[string]int{}
	for i, arg := range args {
		if slices.Index(args, arg) < i {
			return nil, fmt.Errorf("%s is given twice", arg)
		}
		if short[i] = oneLine(arg); !strings.Contains(arg, "=") {
			short[i] = strings.TrimSuffix(filepath.Base(arg), filepath.Ext(arg))
		}
		uses[short[i]]++
	}
	for i, arg := range args {
		if uses[short[i]] > 1 || short[i] == "" {
			short[i] = cmp.Or(arg, `""`)
		}
	}
	return short, nil
}
