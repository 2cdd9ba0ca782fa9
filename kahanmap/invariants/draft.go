package invariants

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/lift"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/kahanmap/invariants/internal/write"
)

// Formulas keep all their parameters within these limits. Beyond them they would
// fill pages, and take longer to recover than the search took.
const (
	fewParameters      = 2
	maxSymbolicSupport = 150 // monomials in the coordinates, with more parameters than those few
	maxSymbolicTerms   = 400 // of one formula
	symbolicBudget     = 8e9 // for each space, in the units of the meter
	smallBudget        = 3e8 // for a polynomial that is welcome but not needed
	numericBudget      = 4e11
)

// valueAttempts is how many choices of small values may prove too special.
const valueAttempts = 24

// draft is the formulas for a system with some parameters fixed, not yet checked.
type draft struct {
	system *kahanmap.System
	set    []string
	writer *write.Writer
	lifter *lift.Lifter
	sample *sample.Sample

	integrals, secondIterate   []write.Formula
	densities, signedDensities []write.Formula
	// lifted reports that every space has formulas, and faithful that those give as
	// many independent integrals as generic parameters do.
	lifted, faithful bool
}

type membersBySpace map[*darboux.Space][]*write.Member

// bestDraft keeps every parameter if it can, else only h, else none.
func (s *Survey) bestDraft(ctx context.Context) *draft {
	work := meter.New(ctx, meter.Unlimited)
	model := s.findings.Sample.Model
	var all, allButStep []string
	for i, parameter := range model.Parameters {
		all = append(all, parameter.Name)
		if i != model.Step {
			allButStep = append(allButStep, parameter.Name)
		}
	}
	// A copy keeps what the writer adds to the graph away from the caller's system.
	system := expr.Must(s.system.With())
	best := s.draft(work, system, nil, len(allButStep) > 0)
	for _, names := range slices.CompactFunc([][]string{allButStep, all}, slices.Equal) {
		if best.lifted && best.faithful {
			break
		}
		d := s.draftWithValues(work, names)
		if d != nil && d.size() > best.size() {
			best = d
		}
	}
	return best
}

func (d *draft) size() int {
	return len(d.integrals) + len(d.secondIterate) + len(d.densities) + len(d.signedDensities)
}

// draftWithValues fixes the parameters at the smallest values that keep the
// dimension of every space and the number of integrals. It returns nil if it finds none.
func (s *Survey) draftWithValues(work *meter.Meter, names []string) *draft {
	for attempt := 0; attempt < valueAttempts && len(names) > 0; attempt++ {
		set := smallValues(names, attempt)
		system, err := s.system.With(set...)
		if err != nil {
			continue // the map is undefined there
		}
		model := s.modelOf(system)
		generic := s.findings.Sample.Model
		if len(model.Clocks) != len(generic.Clocks) || !s.findings.SameSpaces(s.sampleOf(model, work)) {
			continue
		}
		d := s.draft(work, system, set, false)
		if d.faithful || !d.lifted {
			return d
		}
	}
	return nil
}

// smallValues tries 1, 2, 3, ... for a few parameters, and then random integers
// from a range that grows with the attempts.
func smallValues(names []string, attempt int) []string {
	const few = 6
	rng := rand.New(rand.NewPCG(uint64(attempt), 0))
	set := make([]string, len(names))
	for i, name := range names {
		value := 1 + rng.IntN(2+attempt/2)
		switch {
		case attempt == 0 && len(names) <= few:
			value = i + 1
		case rng.IntN(3) == 0:
			value = -value
		}
		set[i] = fmt.Sprintf("%s=%d", name, value)
	}
	return set
}

func (s *Survey) modelOf(system *kahanmap.System) *sample.Model {
	return expr.Must(sample.NewModel(ratmap.Of(system), s.options.Timed))
}

func (s *Survey) sampleOf(model *sample.Model, work *meter.Meter) *sample.Sample {
	return model.Draw(model.Map.NewSource(s.options.Seed, "formulas"), work)
}

// draft lifts every space. With onlyIfSmall, it returns no formulas unless all are short.
func (s *Survey) draft(work *meter.Meter, system *kahanmap.System, set []string, onlyIfSmall bool) *draft {
	model := s.modelOf(system)
	lifter := lift.New(model, s.options.Seed, work)
	abandoned := &draft{system: system, set: set, writer: write.NewWriter(model), lifter: lifter, sample: s.sampleOf(model, work)}
	d := *abandoned
	d.lifted = true
	spaces := s.findings.Spaces()
	// The largest is the likeliest to fail.
	slices.SortStableFunc(spaces, func(a, b *darboux.Space) int { return cmp.Compare(len(b.Support), len(a.Support)) })
	budget := int64(numericBudget)
	if onlyIfSmall {
		budget = symbolicBudget
	}
	members := membersBySpace{}
	for i, space := range spaces {
		s.options.report("recovering formulas", i, len(spaces))
		if onlyIfSmall && len(space.Support) > maxSymbolicSupport && len(model.Parameters) > fewParameters {
			return abandoned
		}
		basis := lifter.Basis(space, budget)
		if basis == nil && onlyIfSmall {
			return abandoned
		}
		d.lifted = d.lifted && basis != nil
		if basis != nil && !model.Map.Kahan {
			for _, part := range space.Divisible(s.findings.Sample) {
				basis = append(basis, lifter.Basis(part, smallBudget)...)
			}
		}
		members[space] = d.writer.Members(space, basis, len(space.Basis))
	}
	d.choose(s.findings, members)
	isLong := func(f write.Formula) bool { return f.Terms() > maxSymbolicTerms }
	if onlyIfSmall && slices.ContainsFunc(slices.Concat(d.integrals, d.densities), isLong) {
		return abandoned
	}
	return &d
}

func (d *draft) choose(found *darboux.Findings, members membersBySpace) {
	w := d.writer
	var integrals, flipping []write.Formula
	for _, space := range found.Pencils {
		integrals = append(integrals, w.Ratios(members[space], members[space], 1)...)
	}
	for _, flip := range found.Flips {
		minus, plus := members[flip.Minus], members[flip.Plus]
		flipping = append(flipping, w.Ratios(minus, plus, 1)...)
		integrals = slices.Concat(integrals, w.Ratios(minus, minus, 1), w.Ratios(minus, plus, 2))
	}
	d.integrals = w.Independent(d.sample, integrals)
	d.secondIterate = w.Simplest(flipping)
	d.densities = d.density(found, found.Density, members)
	d.signedDensities = d.density(found, found.SignedDensity, members)
	d.faithful = len(d.integrals) == found.Count
}

func (d *draft) density(found *darboux.Findings, density *darboux.Density, members membersBySpace) []write.Formula {
	if density == nil {
		return nil
	}
	var simplest []*write.Member
	for _, space := range density.Spaces {
		candidates := members[found.Widest(space)]
		if len(candidates) == 0 {
			return nil
		}
		simplest = append(simplest, candidates[0])
	}
	return []write.Formula{d.writer.Product(simplest, density.Exponents)}
}
