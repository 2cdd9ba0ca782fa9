package certificate

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

func (a *attempt) drawPlane() {
	f, one, rng := a.Ring.Field, a.Ring.One(), a.search.rng
	a.plane = [][]polyring.Elem{{one, 0, 0}, {0, one, 0}, {0, 0, one}}
	for len(a.plane) <= a.search.dimension {
		a.plane = append(a.plane, []polyring.Elem{f.Uniform(rng), f.Uniform(rng), f.Uniform(rng)})
	}
}

// seedAtInfinity looks for a point at infinity that serves, and moves the plane through
// it. A plane holds only p points of a factor, too few where nearly all vanish, and
// this is the one factor that is known without a plane.
func (a *attempt) seedAtInfinity() bool {
	const tries = 100
	f := a.Ring.Field
	for range tries {
		point := []Number{{}, {A: f.One()}}
		for len(point) < len(a.plane) {
			point = append(point, Number{A: f.Uniform(a.search.rng)})
		}
		if a.serves(point) {
			a.seed = point
			for i, linear := range a.plane {
				linear[1] = f.Sub(point[i].A, f.Mul(linear[2], point[2].A))
			}
			return true
		}
	}
	return false
}

// pointOn returns a point of a curve whose orbit closes up, or nil. It tries those over F_p
// on p random lines, and then a few over F_(p²): an orbit that moves along a line by
// translation meets every point of it over F_p, unless it starts outside.
func (a *attempt) pointOn(curve blackbox.Ternary) []Number {
	const triesInExtension = 2
	if a.seed != nil && a.isOn(curve, a.seed) {
		return a.seed
	}
	var rational, others [][]Number
	for range a.Ring.Prime() {
		for _, point := range a.crossings(curve) {
			switch {
			case !isRational(point):
				others = append(others, point)
			case a.serves(point):
				return point
			default:
				rational = append(rational, point)
			}
		}
	}
	if curve.Degree == 1 {
		others = joined(rational)
	}
	others = others[:min(len(others), triesInExtension)]
	if i := slices.IndexFunc(others, a.serves); i >= 0 {
		return others[i]
	}
	return nil
}

// serves gives up early on an orbit over F_(p²), which is long unless it keeps to a curve.
func (a *attempt) serves(point []Number) bool {
	mostSteps := mostStates - len(a.visitor)
	if p := int(a.Ring.Prime()); !isRational(point) {
		mostSteps = min(mostSteps, 2*p*p)
	}
	closes, _ := a.follow(point, mostSteps)
	return closes
}

// crossings returns the points over F_(p²) where a curve meets a random line.
func (a *attempt) crossings(curve blackbox.Ternary) (points [][]Number) {
	a.meter.Charge(lineCost + termCost*curve.Degree*curve.Degree)
	one := Number{A: a.Ring.One()}
	offset, slope := a.Ring.Uniform(a.search.rng), a.Ring.Uniform(a.search.rng)
	if isInfinity(curve) {
		return [][]Number{a.onPlane(Number{}, Number{A: slope}, one)}
	}
	onLine := curve.OnLine(a.Ring, offset, slope)
	if onLine.Degree() < 1 {
		return nil
	}
	for _, piece := range a.Ring.Factors(onLine) {
		if piece.Degree() <= 2 {
			t := a.field.rootOf(piece)
			points = append(points, a.onPlane(one, a.field.Sum(Number{A: offset}, a.field.Scale(slope, t)), t))
		}
	}
	return points
}

// onPlane returns the point of the plane that has the first three coordinates.
func (a *attempt) onPlane(first ...Number) []Number {
	point := make([]Number, len(a.plane))
	for i, linear := range a.plane {
		for j, c := range linear {
			point[i] = a.field.Sum(point[i], a.field.Scale(c, first[j]))
		}
	}
	return point
}

// joined returns P + Q·√d for neighbours P and Q in a list of points of a line.
func joined(rational [][]Number) (points [][]Number) {
	rational = slices.CompactFunc(rational, slices.Equal)
	for i := 1; i < len(rational); i++ {
		var point []Number
		for k, x := range rational[i] {
			point = append(point, Number{A: x.A, B: rational[i-1][k].A})
		}
		points = append(points, point)
	}
	return points
}

func (a *attempt) isOn(curve blackbox.Ternary, point []Number) bool {
	return slices.Equal(point, a.onPlane(point[:3]...)) && blackbox.Evaluate(curve.Sparse(), a.field, point) == Number{}
}

// isInfinity reports whether an irreducible curve is X_0 = 0.
func isInfinity(curve blackbox.Ternary) bool { return len(curve.Poly) == 1 }

func isRational(point []Number) bool {
	return !slices.ContainsFunc(point, func(x Number) bool { return x.B != 0 })
}
