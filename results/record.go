package results

import (
	"math/big"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Format is the version of the formats that this release writes.
const Format = 1

// Record is an analysis as it is stored. What is not known is nil.
//
// A verdict other than inconclusive always has its DynamicalDegree and Entropy,
// and a polynomial one its GrowthOrder. It may come without a recurrence, and an
// Estimated one has no MinimalPolynomial.
type Record struct {
	Format int    `json:"format"`
	Name   string `json:"name"`
	Title  string `json:"title,omitempty"`
	Source string `json:"source,omitempty"`
	Input
	// Error says why the analysis is missing or stopped early.
	Error string `json:"error,omitempty"`

	Kind       string                 `json:"kind,omitempty"`       // "kahan", "recurrence" or "lattice"
	Dialect    string                 `json:"dialect,omitempty"`    // empty for the system language itself
	Understood []string               `json:"understood,omitempty"` // the equations, in the system language
	TimeName   string                 `json:"time_name,omitempty"`  // what an ODE that depends on time calls it
	Lift       []kahanmap.NewVariable `json:"lift,omitempty"`       // the Variables that a lift adds
	Variables  []string               `json:"variables"`
	Parameters map[string]string      `json:"parameters"`
	Functions  []string               `json:"functions,omitempty"`

	Degrees            []*big.Int          `json:"degrees"`
	DegreesText        []string            `json:"degrees_text"` // for readers that round large numbers
	Verdict            entropy.Verdict     `json:"verdict"`
	GrowthOrder        *int                `json:"growth_order"`
	DynamicalDegree    *string             `json:"dynamical_degree"`
	Entropy            *string             `json:"entropy"`
	Estimated          bool                `json:"estimated"`
	MinimalPolynomial  *string             `json:"minimal_polynomial"`
	GeneratingFunction *GeneratingFunction `json:"generating_function"`
	Recurrence         *string             `json:"recurrence"`
	ClosedForm         *string             `json:"closed_form"`
	SpareTerms         *int                `json:"spare_terms"`

	Proved       *entropy.Proved      `json:"proved"`
	Proof        *string              `json:"proof"`
	ProofAssumes string               `json:"proof_assumes,omitempty"`
	Certificate  *entropy.Certificate `json:"certificate"`
	WhyUnproved  string               `json:"why_unproved,omitempty"`
	LowerBound   *float64             `json:"lower_bound"`
	UpperBound   *float64             `json:"upper_bound"`

	// A lattice equation has a record for each of its Directions, as if that alone had been asked
	// for. The degrees, the verdict and the growth above are those of the Fastest.
	Indices    []string           `json:"indices,omitempty"` // in the order of a direction's signs
	Directions []Record           `json:"directions,omitempty"`
	Fastest    kahanmap.Direction `json:"fastest_direction,omitempty"`
	LeftOut    []kahanmap.LeftOut `json:"left_out,omitempty"`

	// In is the variable whose initial value is free in DegreesIn, and Initial has the settings of others.
	In            string                `json:"in,omitempty"`
	Initial       []string              `json:"initial,omitempty"`
	DegreesIn     map[string][]*big.Int `json:"degrees_in,omitempty"` // by variable
	DegreesInText map[string][]string   `json:"degrees_in_text,omitempty"`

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
	Cautions      []string               `json:"cautions,omitempty"` // the warnings that could change the verdict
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
		Format:      Format,
		Name:        name,
		Variables:   []string{},
		Parameters:  map[string]string{},
		Degrees:     []*big.Int{},
		DegreesText: []string{},
		Verdict:     entropy.Inconclusive,
		In:          options.In,
		Initial:     options.Initial,
		Engine:      options.Engine,
		Field:       options.Field,
		Steps:       options.Steps,
		Trials:      options.Trials,
		Seed:        options.Seed,
		Primes:      []uint32{},
	}
	if system == nil {
		return r
	}
	r.setSystem(system)
	if result == nil {
		return r
	}
	var directions []Record
	for _, directed := range result.Directions {
		one := r
		one.Direction = directed.Direction
		one.LeftOut = nil
		one.setResult(directed.Result)
		directions = append(directions, one)
	}
	r.setResult(result)
	r.Directions = directions
	r.Fastest = result.Fastest
	return r
}

func (r *Record) setSystem(system *kahanmap.System) {
	d := system.Describe()
	r.Title = d.Title
	r.Source = d.Source
	r.Input = InputOf(system)
	r.Kind = "recurrence"
	if d.IsKahan {
		r.Kind = "kahan"
	}
	if d.Lattice != nil {
		r.Kind = "lattice"
		r.Indices = d.Lattice.Indices[:]
		r.LeftOut = d.Lattice.LeftOut
	}
	r.Dialect = d.Dialect
	r.Understood = d.Equations
	if d.Time != "" {
		r.TimeName = d.TimeName
	}
	r.Lift = d.New
	r.Variables = d.Variables
	r.Parameters = d.Parameters
	r.Functions = d.Functions
	r.Notes = d.Notes
	r.Warnings = d.Warnings
	r.Cautions = d.Cautions
}

func (r *Record) setResult(result *entropy.Result) {
	r.Degrees = result.Degrees
	r.DegreesText = asText(result.Degrees)
	if result.DegreesIn != nil {
		r.setDegreesIn(result.DegreesIn)
	}
	r.Verdict = result.Verdict
	r.Proved = unlessZero(result.Proved)
	r.Proof = unlessZero(result.Proof)
	r.ProofAssumes = result.ProofAssumes
	r.Certificate = result.Certificate
	r.WhyUnproved = result.WhyUnproved
	r.LowerBound = unlessZero(result.LowerBound)
	r.UpperBound = unlessZero(result.UpperBound)
	r.Iterated = result.Iterated
	r.Counted = result.Counted
	r.Hypersurfaces = result.Hypersurfaces
	r.Primes = append([]uint32{}, result.Primes...)
	r.Notes = slices.Concat(r.Notes, result.Notes)
	if result.Growth != nil {
		r.setGrowth(result.Growth)
	}
}

func (r *Record) setDegreesIn(in *entropy.DegreesIn) {
	r.In = in.Free
	r.DegreesIn = map[string][]*big.Int{}
	r.DegreesInText = map[string][]string{}
	for i, name := range r.Variables {
		r.DegreesIn[name] = in.Degrees[i]
		r.DegreesInText[name] = asText(in.Degrees[i])
	}
}

func asText(degrees []*big.Int) []string {
	texts := make([]string, len(degrees))
	for n, degree := range degrees {
		texts[n] = degree.String()
	}
	return texts
}

func (r *Record) setGrowth(g *entropy.Growth) {
	r.DynamicalDegree = &g.DynamicalDegree
	r.Entropy = &g.Entropy
	r.Estimated = g.Estimated
	r.MinimalPolynomial = unlessZero(g.MinimalPolynomial)
	if g.Order >= 0 {
		r.GrowthOrder = &g.Order
	}
	if !g.HasRecurrence() {
		return
	}
	r.GeneratingFunction = &GeneratingFunction{Numerator: g.Numerator, Denominator: g.Denominator, Factored: g.GeneratingFunction}
	r.Recurrence = &g.Recurrence
	r.ClosedForm = unlessZero(g.ClosedForm)
	r.SpareTerms = &g.SpareTerms
}

// unlessZero turns a value that is not known into nil.
func unlessZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}
