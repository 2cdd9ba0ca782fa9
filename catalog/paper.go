package catalog

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/entropy"
)

// Status is what computation makes of a claim.
type Status string

// The statuses.
const (
	Confirmed   Status = "confirmed"
	Conditional Status = "conditional" // it holds under a condition that the paper lacks
	Corrected   Status = "corrected"   // it holds with one term changed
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

	// The rest are as in entropy.Result, for a claim about the growth of degrees,
	// and nil where they are not known. A proof may also rest on integrals.
	Proved     *entropy.Proved `json:"proved"`
	Proof      *string         `json:"proof"`
	LowerBound *float64        `json:"lower_bound"`
	UpperBound *float64        `json:"upper_bound"`
}

// Paper is the outcome of checking every claim.
type Paper struct {
	Findings  []Finding
	Analyses  map[string]*entropy.Result // of the systems, by name
	Durations map[string]time.Duration   // of those analyses
}

// CheckPaper checks every claim by computation. It uses the Trials, Seed, Workers,
// Memory and Digits of the options, and calls progress, if that is not nil, after
// each claim. If the context ends, the paper holds the claims finished until then.
func CheckPaper(ctx context.Context, options entropy.Options, progress func(done, total int)) (*Paper, error) {
	claims, err := loadClaims()
	if err != nil {
		return nil, err
	}
	return checkClaims(ctx, claims, options, progress)
}

// checker checks the claims about different systems at once.
type checker struct {
	claims   []claim
	options  entropy.Options
	progress func(done, total int)

	mu    sync.Mutex // guards the rest
	paper *Paper
	done  int
}

func checkClaims(ctx context.Context, claims []claim, given entropy.Options, progress func(done, total int)) (*Paper, error) {
	options, err := entropy.Options{
		Trials: given.Trials, Seed: given.Seed, Workers: given.Workers, Memory: given.Memory, Digits: given.Digits,
	}.WithDefaults()
	if err != nil {
		return nil, err
	}
	options.Memory /= int64(options.Workers)
	paper := &Paper{
		Findings: make([]Finding, len(claims)),
		Analyses: map[string]*entropy.Result{}, Durations: map[string]time.Duration{},
	}
	c := &checker{claims: claims, options: options, progress: progress, paper: paper}
	var systems []string
	for _, claim := range claims {
		if !slices.Contains(systems, claim.System) {
			systems = append(systems, claim.System)
		}
	}
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(options.Workers)
	for _, name := range systems {
		group.Go(func() error { return c.checkSystem(working, name) })
	}
	if err := group.Wait(); err != nil && ctx.Err() == nil {
		return nil, err
	}
	paper.Findings = slices.DeleteFunc(paper.Findings, func(f Finding) bool { return f.ID == "" })
	return paper, ctx.Err()
}

func (c *checker) checkSystem(ctx context.Context, name string) error {
	plain, err := newSubject(claim{ID: name, System: name}, c.options)
	if err != nil {
		return err
	}
	start := time.Now()
	analysis, err := plain.analyze(ctx)
	if err != nil {
		return err
	}
	took := time.Since(start)
	for i, claim := range c.claims {
		if claim.System != name {
			continue
		}
		finding, err := claim.check(ctx, plain)
		if err != nil {
			return fmt.Errorf("claim %s: %w", claim.ID, err)
		}
		c.mu.Lock()
		c.paper.Findings[i] = finding
		c.paper.Analyses[name] = analysis
		c.paper.Durations[name] = took
		c.done++
		if c.progress != nil {
			c.progress(c.done, len(c.claims))
		}
		c.mu.Unlock()
	}
	return nil
}

// check is given the claim's system as the catalog has it.
func (c claim) check(ctx context.Context, s *subject) (f Finding, err error) {
	if c.Set != nil {
		if s, err = newSubject(c, s.options); err != nil {
			return f, err
		}
	}
	switch {
	case c.Growth != "":
		f, err = c.checkGrowth(ctx, s)
	case c.Family != nil:
		f, err = c.Family.check(ctx, s)
	default:
		f, err = c.checkFormulas(ctx, s)
	}
	f.ID = c.ID
	f.Section = c.Section
	f.System = c.System
	f.Says = c.Says
	f.AsRecorded = f.Status == c.Recorded.Status && (c.Recorded.Detail == "" || f.Detail == c.Recorded.Detail)
	return f, err
}
