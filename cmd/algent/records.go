package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// reportItem is one system of a report.
type reportItem struct {
	name, text string
	origin     string // what messages call the text
	unreadable error
	unnamed    bool // it is here only as a part of the catalog
	// known is the analysis that checking the paper has made already, in this time.
	known *entropy.Result
	took  time.Duration
}

// fillReport analyzes the systems, or with none the catalog and the paper's claims.
func (a *app) fillReport(ctx context.Context, r *present.Report, args []string) error {
	reusable := &catalog.Paper{}
	isCatalog := len(args) == 0
	if isCatalog {
		paper, err := a.checkPaper(ctx)
		if paper != nil {
			r.Claims = paper.Findings
		}
		if err != nil {
			return err
		}
		args = catalog.Names()
		if a.analyzesAsThePaperDoes() {
			reusable = paper
		}
	}
	names, err := reportNames(args)
	if err != nil {
		return err
	}
	items := make([]reportItem, len(args))
	for i, arg := range args {
		item := reportItem{name: names[i], unnamed: isCatalog, known: reusable.Analyses[arg], took: reusable.Durations[arg]}
		item.text, item.origin, item.unreadable = a.readSystem(ctx, arg)
		items[i] = item
	}
	err = a.recordAll(ctx, r, items)
	for _, record := range r.Systems {
		for _, warning := range record.Warnings {
			a.warn("%s", warning)
		}
	}
	return err
}

func (a *app) analyzesAsThePaperDoes() bool {
	reading := a.reading
	readAsWritten := reading.Set == nil && reading.Time == "" && reading.Start == "" && reading.Independent == "" && reading.As == "" &&
		reading.Method == "" && reading.New == nil && reading.Direction == ""
	return readAsWritten && a.analysis.Steps == nil && a.analysis.Engine == entropy.Auto && a.analysis.Field == entropy.Fp
}

func (a *app) recordAll(ctx context.Context, r *present.Report, items []reportItem) error {
	r.Systems = make([]results.Record, len(items))
	r.Analyses = make([]present.Analysis, len(items))
	r.Seconds = make([]float64, len(items))
	bar := a.startProgress("")
	defer bar.stop()
	options := a.analysis
	atOnce := min(options.Workers, len(items))
	options.Workers /= atOnce
	options.Memory /= int64(atOnce)
	var done atomic.Int64
	var group errgroup.Group
	group.SetLimit(atOnce)
	for i, item := range items {
		group.Go(func() error {
			start := time.Now()
			record := a.record(ctx, item, options)
			if ctx.Err() == nil {
				r.Analyses[i] = record
				r.Systems[i] = record.Record
				r.Seconds[i] = (item.took + time.Since(start)).Seconds()
			}
			bar.set("analyzing", done.Add(1), int64(len(items)))
			return ctx.Err()
		})
	}
	return group.Wait()
}

// record turns any failure into part of the record, so that the rest go on.
func (a *app) record(ctx context.Context, item reportItem, options entropy.Options) present.Analysis {
	var system *kahanmap.System
	result := item.known
	err := item.unreadable
	if err == nil {
		system, err = a.parse(item.text, item.origin)
	}
	if err == nil && item.unnamed && system.Describe().Lattice != nil {
		options = withinLatticeReach(options)
	}
	if err == nil && result == nil {
		result, err = entropy.Analyze(ctx, system, options)
	}
	record := present.NewAnalysis(item.name, system, options, result)
	if system == nil {
		record.Equations = strings.ToValidUTF8(item.text, "\uFFFD")
	}
	var located *kahanmap.Error
	if errors.As(err, &located) {
		record.Error = located.Summary()
	} else if err != nil {
		record.Error = table.Plain(err.Error())
	}
	return record
}

// withinLatticeReach drops the options that only counting singularities can meet, so that
// what suits the catalog's maps does not fail its lattice equations.
func withinLatticeReach(options entropy.Options) entropy.Options {
	const cheapSteps = 12
	if options.Engine == entropy.Singularity {
		options.Engine = entropy.Iterate
	}
	if options.Steps != nil && *options.Steps > cheapSteps {
		options.Steps = nil
	}
	return options
}

// reportNames calls a file by its base name, so that a baseline survives a move
// of the folder, unless two would then be alike.
func reportNames(args []string) ([]string, error) {
	short := make([]string, len(args))
	uses := map[string]int{}
	for i, arg := range args {
		if slices.Index(args, arg) < i {
			return nil, fmt.Errorf("%s is given twice", arg)
		}
		short[i] = results.NameOfText(arg)
		if !strings.Contains(arg, "=") {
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
