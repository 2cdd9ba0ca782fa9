package catalog

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Status is what computation makes of a claim.
type Status string

// The statuses.
const (
	Confirmed   Status = "confirmed"
	Conditional Status = "conditional" // it holds under a condition that the paper lacks
	Corrected   Status = "corrected"   // it holds with one number changed
	Refuted     Status = "refuted"
	New         Status = "new" // the paper makes no claim
)

// Finding is the outcome of checking a claim.
type Finding struct {
	ID      string `json:"id"`
	Section string `json:"section"`
	System  string `json:"system"`
	Says    string `json:"says"`
	Status  Status `json:"status"`
	Detail  string `json:"detail"`
	// AsRecorded reports that this is the outcome that the catalog has on record.
	AsRecorded bool `json:"as_recorded"`
}

// Paper is the outcome of checking every claim.
type Paper struct {
	Findings  []Finding
	Analyses  map[string]*entropy.Result // of the systems, by name
	Durations map[string]time.Duration   // of those analyses
}

// CheckPaper checks every claim by computation. It uses the Trials, Seed, Workers
// and Digits of the options, and calls progress, if that is not nil, after each
// claim. If the context ends, the paper holds the claims finished until then.
func CheckPaper(ctx context.Context, options entropy.Options, progress func(done, total int)) (*Paper, error) {
	claims, err := loadClaims()
	if err != nil {
		return nil, err
	}
	return checkClaims(ctx, claims, options, progress)
}

func checkClaims(ctx context.Context, claims []claim, options entropy.Options, progress func(done, total int)) (*Paper, error) {
	options, err := entropy.Options{Trials: options.Trials, Seed: options.Seed, Workers: options.Workers, Digits: options.Digits}.WithDefaults()
	if err != nil {
		return nil, err
	}
	paper := &Paper{Findings: make([]Finding, len(claims)), Analyses: map[string]*entropy.Result{}, Durations: map[string]time.Duration{}}
	bySystem := map[string][]int{}
	for i, c := range claims {
		bySystem[c.System] = append(bySystem[c.System], i)
	}
	var mu sync.Mutex
	done := 0
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(options.Workers)
	for name, indexes := range bySystem {
		group.Go(func() error {
			start := time.Now()
			analysis, err := analyze(working, claim{ID: name, System: name}, options)
			if err != nil {
				return err
			}
			took := time.Since(start)
			for _, i := range indexes {
				finding, err := claims[i].check(working, analysis, options)
				if err != nil {
					return fmt.Errorf("claim %s: %w", claims[i].ID, err)
				}
				mu.Lock()
				paper.Findings[i], paper.Analyses[name] = finding, analysis
				paper.Durations[name] = took
				if done++; progress != nil {
					progress(done, len(claims))
				}
				mu.Unlock()
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil && ctx.Err() == nil {
		return nil, err
	}
	paper.Findings = slices.DeleteFunc(paper.Findings, func(f Finding) bool { return f.ID == "" })
	return paper, ctx.Err()
}

func analyze(ctx context.Context, c claim, options entropy.Options) (*entropy.Result, error) {
	system, err := c.system(options.Seed)
	if err != nil {
		return nil, err
	}
	return entropy.Analyze(ctx, system, options)
}

func (c claim) check(ctx context.Context, analysis *entropy.Result, options entropy.Options) (f Finding, err error) {
	f = Finding{ID: c.ID, Section: c.Section, System: c.System, Says: c.Says}
	if c.Growth != "" && c.Set != nil {
		if analysis, err = analyze(ctx, c, options); err != nil {
			return f, err
		}
	}
	if c.Growth != "" {
		f.Status, f.Detail, err = c.checkGrowth(ctx, analysis, options)
	} else {
		f.Status, f.Detail, err = c.checkFormulas(options.Seed)
	}
	f.AsRecorded = f.Status == c.Recorded.Status && (c.Recorded.Detail == "" || f.Detail == c.Recorded.Detail)
	return f, err
}

func (c claim) checkFormulas(seed uint64) (Status, string, error) {
	failed, err := c.firstFailure(seed)
	switch {
	case err != nil:
		return "", "", err
	case failed == "":
		return Confirmed, c.success(), nil
	}
	if correction, err := c.findCorrection(seed); err != nil || correction != "" {
		return Corrected, fmt.Sprintf("%s, but %s", failed, correction), err
	}
	return Refuted, failed, nil
}

func (c claim) success() string {
	switch {
	case c.NotDensities != nil:
		return "the density " + strings.Join(c.NotDensities, ", ") + " is not invariant"
	case c.Manin != nil:
		return "both base points lie on the pencil, and the map is the composition of their involutions"
	}
	return fmt.Sprintf("holds exactly at %d random points", kahanmap.CheckPoints)
}

// firstFailure says which formula of the claim is false, or returns "".
func (c claim) firstFailure(seed uint64) (string, error) {
	var definitions, geometry []string
	if c.Manin != nil {
		definitions, geometry = c.Manin.formulas()
	}
	system, err := c.system(seed, definitions...)
	if err != nil {
		return "", err
	}
	for _, kind := range []struct {
		formulas []string
		check    func(string) (kahanmap.Check, error)
		holds    bool
		failure  string
	}{
		{c.Integrals, system.CheckIntegral, true, "%s is not an integral"},
		{c.Densities, system.CheckDensity, true, "the density %s is not invariant"},
		{c.NotDensities, system.CheckDensity, false, "the density %s is invariant"},
		{c.Zero, system.CheckZero, true, "%s is not zero"},
		{geometry, system.CheckZero, true, "the map is not this Manin transformation%.0s"},
	} {
		for _, formula := range kind.formulas {
			if check, err := kind.check(formula); err != nil || check.Holds != kind.holds {
				return fmt.Sprintf(kind.failure, formula), err
			}
		}
	}
	return "", nil
}
