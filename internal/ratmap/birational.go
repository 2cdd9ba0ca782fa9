package ratmap

import (
	"context"
	"errors"
	"slices"

	"github.com/algent/algent/polyring"
)

// A dominant map f is birational when a generic point has one preimage.
//
// For a Kahan map the preimages of a point are an open part of the solutions of
// linear equations. If f is dominant they are finitely many, so there is one.
//
// For any other map, take a generic line L(s). By Bertini's theorem its preimage
// is one irreducible curve, which covers L as many times as a point has
// preimages. So f is birational exactly when some rational curve C has
// f(C(s)) = L(s). Newton's method gives a branch of the preimage as a power
// series in s. Rational functions with those first terms are a candidate for C,
// and the candidate is put to the test at a random s.
//
// The inverse of a map of degree D in dimension N has a degree of at most
// D^(N-1). If enough terms for that degree give no C, then f is not birational.
//
// Like a degree, the answer rests on the line, the prime and the values of the
// parameters being generic.

// ErrNotBirational reports a map that takes several generic points to one.
var ErrNotBirational = errors.New("the map is not birational")

var (
	errNoInverse      = errors.New("the map is not birational, or its inverse is too large to find")
	errCriticalSample = errors.New("the random points were all critical")
)

const (
	maxBranchTerms = 1 << 10 // enough for an inverse of degree 500
	maxBranchWork  = 1 << 28 // instructions times coordinates times terms, for one step of Newton's method
	spareTerms     = 4       // by which a candidate is shorter than the series, before it is worth a test
	branchAttempts = 3
)

// CheckBirational returns nil only if it shows the map of a step, counted from 0,
// to be birational. The error is ErrNotBirational if it shows the opposite, and
// a *StepError if that map is undefined or not dominant. Any other error leaves
// the question open.
func (in *Instance) CheckBirational(ctx context.Context, step int) error {
	schedule := in.Schedule(in.Pointwise)
	if err := schedule.CheckStep(NewDifferentiator(in.Pointwise, in.Point.Ring.Field), step); err != nil {
		return err
	}
	if in.Kahan {
		return nil
	}
	coefficients, err := schedule.At(step)
	if err != nil {
		return err
	}
	for range branchAttempts {
		err = in.newBranch(coefficients).findInverse(ctx)
		if !errors.Is(err, errCriticalSample) {
			break
		}
	}
	return err
}

// branch is the preimage of a random line, near one of its points.
type branch struct {
	in           *Instance
	coefficients []polyring.Elem
	line         Curve
	series       Curve // the first coordinate is 1
	terms        int   // how many are known of each series
}

func (in *Instance) newBranch(coefficients []polyring.Elem) *branch {
	r := in.Point.Ring
	point := Curve{{r.One()}}
	for _, x := range in.Random(in.Dimension()) {
		point = append(point, polyring.Poly{x})
	}
	line := Run(in.Pointwise, r, coefficients, point)
	for i, direction := range in.Random(len(line)) {
		line[i] = r.Sum(line[i], polyring.Poly{0, direction})
	}
	return &branch{in: in, coefficients: coefficients, line: line, series: point, terms: 1}
}

func (b *branch) findInverse(ctx context.Context) error {
	highestDegree := 1
	for range b.in.Dimension() - 1 {
		highestDegree = min(highestDegree*min(b.in.Pointwise.Degree, maxBranchTerms), maxBranchTerms)
	}
	for b.terms < maxBranchTerms && int64(b.in.Pointwise.Size())*int64(len(b.line)*b.terms) <= maxBranchWork {
		if err := b.double(ctx); err != nil {
			return err
		}
		candidate := b.candidate()
		if candidate != nil && b.coversLine(candidate) {
			return nil
		}
		if b.terms >= 2*(highestDegree+1)+spareTerms {
			return ErrNotBirational
		}
	}
	return errNoInverse
}

// double is one step of Newton's method, which doubles the known terms.
func (b *branch) double(ctx context.Context) error {
	known := truncated{Ring: b.in.Point.Ring, length: b.terms}
	n := b.in.Dimension()
	defect := b.defect(b.series)
	// Moving one coordinate by s^terms changes the defect by a column of derivatives.
	rows := make([][]polyring.Poly, n)
	for j := range n {
		if err := ctx.Err(); err != nil {
			return err
		}
		moved := slices.Clone(b.series)
		moved[j+1] = known.Sum(moved[j+1], known.modulus())
		for i, changed := range b.defect(moved) {
			rows[i] = append(rows[i], known.Difference(changed, defect[i]))
		}
	}
	for i := range rows {
		rows[i] = append(rows[i], defect[i])
	}
	if !known.solve(rows) {
		return errCriticalSample
	}
	for i, row := range rows {
		b.series[i+1] = known.Difference(b.series[i+1], known.shift(row[n]))
	}
	b.terms *= 2
	return nil
}

// defect returns by how much the image of a series misses the line. The known
// terms of that are zero, and it returns as many of those that follow.
func (b *branch) defect(series Curve) []polyring.Poly {
	t := truncated{Ring: b.in.Point.Ring, length: 2 * b.terms}
	image := Run(b.in.Pointwise, t, b.coefficients, series)
	defect := make([]polyring.Poly, len(image)-1)
	for i := range defect {
		miss := t.Difference(t.Product(image[i+1], b.line[0]), t.Product(image[0], b.line[i+1]))
		defect[i] = miss[min(len(miss), b.terms):]
	}
	return defect
}

// candidate returns a short rational curve with the known terms, or nil.
func (b *branch) candidate() Curve {
	t := truncated{Ring: b.in.Point.Ring, length: b.terms}
	// A random combination of the coordinates has their common denominator.
	var mix polyring.Poly
	for i, weight := range b.in.Random(len(b.series)) {
		mix = t.Combine(t.One(), mix, weight, b.series[i])
	}
	num, den := t.Reconstruct(mix, t.modulus(), t.length/2)
	if len(num)+len(den)+spareTerms > t.length {
		return nil
	}
	curve := make(Curve, len(b.series))
	for i, x := range b.series {
		curve[i] = t.Product(x, den)
	}
	return curve
}

// coversLine reports whether f(C(s)) = L(s) at a random s.
func (b *branch) coversLine(c Curve) bool {
	r := b.in.Point.Ring
	s := r.Random(b.in.Rand)
	point := make(Curve, len(c))
	for i, x := range c {
		point[i] = polyring.Poly{r.At(x, s)}.Trim()
	}
	image := Run(b.in.Pointwise, r, b.coefficients, point)
	first := r.At(b.line[0], s)
	for i, x := range image {
		if !slices.Equal(r.Scale(first, x), r.Scale(r.At(b.line[i], s), image[0])) {
			return false
		}
	}
	return first != 0 && len(image[0]) > 0
}

// truncated is F_p[s] modulo s^length.
type truncated struct {
	*polyring.Ring
	length int
}

func (t truncated) Product(a, b polyring.Poly) polyring.Poly {
	product := t.Ring.Product(a, b)
	return product[:min(len(product), t.length)].Trim()
}

// shift returns a·s^length.
func (t truncated) shift(a polyring.Poly) polyring.Poly {
	return append(make(polyring.Poly, t.length), a...).Trim()
}

func (t truncated) modulus() polyring.Poly { return t.shift(polyring.Poly{t.One()}) }

// solve reduces a system to the identity, which leaves its solution in the last
// column. It returns false if the system is singular at s = 0.
func (t truncated) solve(rows [][]polyring.Poly) bool {
	for i := range rows {
		pivot := slices.IndexFunc(rows[i:], func(row []polyring.Poly) bool { return len(row[i]) > 0 && row[i][0] != 0 })
		if pivot < 0 {
			return false
		}
		rows[i], rows[i+pivot] = rows[i+pivot], rows[i]
		inverse, _ := t.InverseMod(rows[i][i], t.modulus())
		for j, x := range rows[i] {
			rows[i][j] = t.Product(x, inverse)
		}
		for k, row := range rows {
			if k == i {
				continue
			}
			for j := len(row) - 1; j >= i; j-- {
				row[j] = t.Difference(row[j], t.Product(row[i], rows[i][j]))
			}
		}
	}
	return true
}
