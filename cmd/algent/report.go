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

	"github.com/spf13/cobra"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/cmd/internal/table/draw"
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
	stored := &results.Report{Format: results.Format, Version: version(), Seed: a.analysis.Seed}
	r := present.Report{Report: stored, Baseline: baselinePath, Changes: []results.Change{}}
	err = a.fillReport(ctx, &r, args)
	if ctx.Err() != nil {
		// The last whole report stays in place.
		stored.Systems = slices.DeleteFunc(stored.Systems, func(s results.Record) bool { return s.Name == "" })
		return cmp.Or(writeResults(filepath.Join(out, "results.partial.json"), stored), ctx.Err())
	}
	if err != nil {
		return err
	}
	if baseline != nil {
		r.Changes = r.Compare(baseline)
	}
	if err := writeReport(out, r); err != nil {
		return err
	}
	object := comparedReport{Report: stored, Changes: r.Changes}
	return cmp.Or(show(a, object, r.Verdicts(a.format), func(t *present.Text) { t.Report(r) }), reportOutcome(r))
}

// comparedReport is the JSON of report.
type comparedReport struct {
	*results.Report
	Changes []results.Change `json:"changes"`
}

func writeResults(path string, report *results.Report) error {
	return results.ReplaceFile(path, func(w io.Writer) error { return results.WriteJSON(w, report) })
}

func reportOutcome(r present.Report) error {
	problems := r.Problems()
	switch {
	case r.Regressions() > 0:
		first := r.Changes[0].Subject + ": " + r.Changes[0].Detail
		return fmt.Errorf("%w: %s The first: %s", errCheckFailed, r.Headline(), table.Plain(first))
	case slices.ContainsFunc(r.Claims, func(f catalog.Finding) bool { return !f.AsRecorded }):
		return fmt.Errorf("%w: %s", errCheckFailed, problems[len(problems)-1])
	case len(problems) > 0:
		failed := present.Count(len(problems), "system")
		return fmt.Errorf("%s of %d could not be analyzed. The first: %s", failed, len(r.Systems), table.Plain(problems[0]))
	}
	return nil
}

func writeReport(out string, r present.Report) error {
	verdicts := func(format table.Format) func(io.Writer) error {
		return func(w io.Writer) error { return draw.Table(w, r.Verdicts(format), format) }
	}
	return errors.Join(
		writeResults(filepath.Join(out, "results.json"), r.Report),
		results.ReplaceFile(filepath.Join(out, "summary.md"), func(w io.Writer) error { return r.WriteMarkdown(w, draw.Table) }),
		results.ReplaceFile(filepath.Join(out, "junit.xml"), r.WriteJUnit),
		results.ReplaceFile(filepath.Join(out, "verdicts.csv"), verdicts(table.CSV)),
		results.ReplaceFile(filepath.Join(out, "verdicts.tex"), verdicts(table.LaTeX)),
		results.ReplaceFile(filepath.Join(out, "index.html"), r.WritePage),
	)
}
