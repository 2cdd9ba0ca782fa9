package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/results"
)

func (a *app) mergeCommand() *cobra.Command {
	var outputs scanOutputs
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join scan files and summarize them",
		Example: `  algent merge bk.shard-*.jsonl
  algent merge bk.shard-*.jsonl --out bk.jsonl --html map.html`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return a.merge(cmd.Context(), args, outputs) },
	}
	outputs.addFlags(cmd)
	return cmd
}

// readScan passes a scan file to read, and names it in any error.
func readScan(path string, read func(*results.ScanReader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	reader, err := results.NewScanReader(file)
	if err == nil {
		err = read(reader)
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		return fmt.Errorf("cannot use %s: %w", path, err)
	}
	return nil
}

func (a *app) merge(ctx context.Context, paths []string, outputs scanOutputs) error {
	if err := outputs.check(paths...); err != nil {
		return err
	}
	var first results.ScanHeader
	var tally *scan.Tally
	var usable []string
	for _, path := range paths {
		err := readScan(path, func(r *results.ScanReader) (err error) {
			if tally == nil {
				first = r.Header
				tally, err = scan.NewTally(first.Plan, first.Generic)
			}
			if err = cmp.Or(err, ctx.Err(), first.SameScan(r.Header)); err != nil {
				return err
			}
			usable = append(usable, path)
			return r.Each(tally.Add)
		})
		if errors.Is(err, results.ErrNoHeader) && len(paths) > 1 {
			a.warn("%v", err)
		} else if err != nil {
			return err
		}
	}
	if tally == nil {
		return errors.New("none of the files holds any samples")
	}
	if outputs.out != "" {
		if err := join(outputs.out, first, usable); err != nil {
			return err
		}
	}
	missing := missingShards(tally, first.Shard.Count)
	if err := a.showScan(first.System, tally, outputs, missing); err != nil || missing == nil {
		return err
	}
	return incomplete(tally, missing, first.Shard.Count)
}

// join copies the batches into the file of the whole scan, which scan can resume.
func join(out string, header results.ScanHeader, paths []string) error {
	header.Shard = scan.Whole()
	tally, err := scan.NewTally(header.Plan, header.Generic)
	if err != nil {
		return err
	}
	file, err := results.OpenScanFile(out, header, tally)
	if err != nil {
		return err
	}
	copyNew := func(b scan.Batch) error {
		before := tally.Count()
		if err := tally.Add(b); err != nil || tally.Count() == before {
			return err
		}
		return file.Append(b)
	}
	for i := 0; i < len(paths) && err == nil; i++ {
		err = readScan(paths[i], func(r *results.ScanReader) error { return r.Each(copyNew) })
	}
	return cmp.Or(err, file.Close())
}

func missingShards(tally *scan.Tally, count int) (missing []int) {
	for i := range count {
		if tally.Missing(scan.Shard{Index: i, Count: count}) > 0 {
			missing = append(missing, i)
		}
	}
	return missing
}

func incomplete(tally *scan.Tally, missing []int, count int) error {
	var names []string
	for _, i := range missing {
		names = append(names, scan.Shard{Index: i, Count: count}.String())
	}
	return fmt.Errorf("the scan is incomplete, with %d of %d samples; missing or unfinished: shard %s",
		tally.Count(), tally.Grid().Size(), strings.Join(names, ", "))
}
