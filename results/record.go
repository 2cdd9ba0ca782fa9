// Package results holds what algent stores: the record of an analysis, the report
// of many, and the file of a scan. Each carries a format version, and a file of
// any released version keeps opening. See docs/formats.md.
//
// The nightly baseline, baseline.json, lies beside this package.
package results

import (
	"math/big"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Format is the version of the formats that this release writes.
const Format = 1

// Record is an analysis as it is stored. What is not known is nil.
type Record struct {
	Format int    `json:"format"`
	Name   string `json:"name"`
	Title  string `json:"title,omitempty"`
	Source string `json:"source,omitempty"`
	Input
	// Error says why the analysis is missing or stopped early.
	Error string `json:"error,omitempty"`

	Kind       string            `json:"kind,omitempty"` // "kahan" or "recurrence"
	Variables  []string          `json:"variables"`
	Parameters map[string]string `json:"parameters"`
	Functions  []string          `json:"functions,omitempty"`

	Degrees            []*big.Int          `json:"degrees"`
	Verdict            entropy.Verdict     `json:"verdict"`
	GrowthOrder        *int                `json:"growth_order"`
	DynamicalDegree    *string             `json:"dynamical_degree"`
	Entropy            *string             `json:"entropy"`
	MinimalPolynomial  *string             `json:"minimal_polynomial"`
	GeneratingFunction *GeneratingFunction `json:"generating_function"`
	Recurrence         *string             `json:"recurrence"`
	ClosedForm         *string             `json:"closed_form"`
	SpareTerms         *int                `json:"spare_terms"`
	UpperBound         *float64            `json:"upper_bound"`

	Iterated      int                    `json:"iterated_through"`
	Counted       int                    `json:"counted_through"`
	Hypersurfaces []entropy.Hypersurface `json:"hypersurfaces,omitzero"`
	Engine        entropy.Engine         `json:"engine"`
	Field         entropy.Field          `json:"field"`
	Steps         *int                   `json:"steps"` // as asked for
	Trials        int                    `json:"trials"`
	Seed          uint64                 `json:"seed"`
	Primes        []uint32               `json:"primes"`
	Notes         []string               `json:"notes,omitempty"`
	Warnings      []string               `json:"warnings,omitempty"`
}

// GeneratingFunction is Σ d_n s^n, by ascending coefficients.
type GeneratingFunction struct {
	Numerator   []*big.Int `json:"numerator"`
	Denominator []*big.Int `json:"denominator"`
	Factored    string     `json:"factored"`
}

// NewRecord records an analysis. The result is nil if there is none, and then
// the system may be nil too.
func NewRecord(name string, system *kahanmap.System, options entropy.Options, result *entropy.Result) Record {
	options, _ = options.WithDefaults() // a wrong option is recorded as it was given
	r := Record{
		Format: Format, Name: name, Variables: []string{}, Parameters: map[string]string{}, Degrees: []*big.Int{}, Verdict: entropy.Inconclusive,
		Engine: options.Engine, Field: options.Field, Steps: options.Steps, Trials: options.Trials, Seed: options.Seed, Primes: []uint32{},
	}
	if system == nil {
		return r
	}
	d := system.Describe()
	r.Title, r.Source, r.Input, r.Warnings = d.Title, d.Source, InputOf(system), d.Warnings
	r.Kind, r.Variables, r.Parameters, r.Functions = "recurrence", d.Variables, d.Parameters, d.Functions
	if d.IsODE {
		r.Kind = "kahan"
	}
	if result != nil {
		r.setResult(result)
	}
	return r
}

func (r *Record) setResult(result *entropy.Result) {
	r.Degrees, r.Verdict, r.Iterated, r.Counted = result.Degrees, result.Verdict, result.Iterated, result.Counted
	r.Hypersurfaces, r.Primes, r.Notes = result.Hypersurfaces, append(r.Primes, result.Primes...), result.Notes
	g := result.Growth
	if g == nil {
		if result.UpperBound > 0 {
			r.UpperBound = &result.UpperBound
		}
		return
	}
	r.DynamicalDegree, r.Entropy, r.MinimalPolynomial = &g.DynamicalDegree, &g.Entropy, &g.MinimalPolynomial
	r.GeneratingFunction = &GeneratingFunction{g.Numerator, g.Denominator, g.GeneratingFunction}
	r.Recurrence, r.SpareTerms = &g.Recurrence, &g.SpareTerms
	if g.Order >= 0 {
		r.GrowthOrder = &g.Order
	}
	if g.ClosedForm != "" {
		r.ClosedForm = &g.ClosedForm
	}
}
