package kahanmap

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/resolve"
)

// Direction is the way in which a lattice equation is iterated: the signs in which n and m advance.
type Direction string

// Directions returns all four.
func Directions() []Direction { return []Direction{"++", "+-", "-+", "--"} }

// Lattice describes a quad equation, or a system of them.
type Lattice struct {
	// Indices are the names of the two, in the order of a Direction's signs.
	Indices [2]string
	// Directions are those in which the equations are iterated.
	Directions []Direction
	// LeftOut holds the others, unless Options.Direction chose one.
	LeftOut []LeftOut
}

// LeftOut is a direction in which the equations do not determine the corner.
type LeftOut struct {
	Direction Direction `json:"direction"`
	Reason    string    `json:"reason"` // a clause
}

var (
	// ErrNoCorner is wrapped by Parse, for a lattice equation that cannot be iterated.
	ErrNoCorner = errors.New("no corner is determined")
	// ErrLattice is wrapped by all that needs a map, if it is given a lattice equation.
	ErrLattice = errors.New("this is a lattice equation")
)

// NeedMap returns nil unless the system is a lattice equation. The error then says that
// the work, such as "the search for invariants", does not apply.
func (s *System) NeedMap(work string) error {
	if s.description.Lattice == nil {
		return nil
	}
	return fmt.Errorf("%s needs a map of finitely many variables, and %w, whose initial values fill an endless staircase", work, ErrLattice)
}

// freshMap returns a copy of the system, for work that needs a map and adds to its graph.
func (s *System) freshMap(work string) (*System, error) {
	if err := s.NeedMap(work); err != nil {
		return nil, err
	}
	return s.With()
}

// checkDirection refuses an Options.Direction that is none, or has nothing to apply to.
func (s *System) checkDirection() error {
	direction := s.options.Direction
	switch {
	case direction == "":
		return nil
	case !slices.Contains(Directions(), direction):
		return fmt.Errorf("the direction must be ++, +-, -+ or --, not %.40q", direction)
	case !s.file.Clock.IsLattice():
		return errors.New("a direction is for a lattice equation, with two indices as in u[n+1,m], and this is none")
	}
	return nil
}

// buildLattice solves for each corner. It fails through expr.Fail.
func (s *System) buildLattice() {
	clock := s.file.Clock
	described := &Lattice{Indices: [2]string{clock.Index, clock.Second}}
	// The signs are those of n and m, even where a text puts m first.
	isReversed := described.Indices == [2]string{"m", "n"}
	if isReversed {
		slices.Reverse(described.Indices[:])
	}
	for _, e := range s.resolved.Equations {
		s.frame.Names = append(s.frame.Names, e.Variable)
	}
	origin := s.findSquare()
	var quads []*ratmap.Quad
	for _, direction := range Directions() {
		if s.options.Direction != "" && direction != s.options.Direction {
			continue
		}
		steps := map[byte]int{'+': 1, '-': -1}
		advance := expr.Shift{K: steps[direction[0]], L: steps[direction[1]]}
		if isReversed {
			advance.K, advance.L = advance.L, advance.K
		}
		corner := expr.Shift{K: origin.K + max(advance.K, 0), L: origin.L + max(advance.L, 0)}
		quad, reason := s.solveCorner(corner, advance)
		if quad == nil {
			described.LeftOut = append(described.LeftOut, LeftOut{Direction: direction, Reason: reason})
			continue
		}
		quads = append(quads, quad)
		described.Directions = append(described.Directions, direction)
	}
	s.resolved.At(s.resolved.Equations[0].Span)
	s.checkLattice(described)
	s.description.Time = ""
	s.description.Lattice = described
	s.handle = ratmap.NewLatticeHandle(quads)
}

// extent returns the lowest and the highest shifts in an equation, and refuses one that fits no square.
func (s *System) extent(e resolve.Equation) (low, high expr.Shift) {
	sites := slices.DeleteFunc(expr.Walk(nil, e.Left, e.Right), func(n *expr.Node) bool { return n.Op != expr.Variable })
	for i, n := range sites {
		for _, other := range sites[:i] {
			if max(n.K-other.K, other.K-n.K, n.L-other.L, other.L-n.L) > 1 {
				e.Failf("the stencil is wider than one square, since it has both %s and %s; only quad equations are read",
					s.label(other), s.label(n))
			}
		}
		if i == 0 {
			low, high = n.Shift(), n.Shift()
		}
		low = expr.Shift{K: min(low.K, n.K), L: min(low.L, n.L)}
		high = expr.Shift{K: max(high.K, n.K), L: max(high.L, n.L)}
	}
	return low, high
}

// findSquare returns the lowest shifts of the first equation's square. Where an index has
// just one shift there, it takes the square nearest to u[n,m].
func (s *System) findSquare() (origin expr.Shift) {
	low, high := s.extent(s.resolved.Equations[0])
	return expr.Shift{K: min(max(0, high.K-1), low.K), L: min(max(0, high.L-1), low.L)}
}

// equationsAt moves each equation of a system as far as it goes towards a corner. It holds everywhere,
// and may have been written on another square than the rest, or on an edge, which belongs to two.
func (s *System) equationsAt(corner, advance expr.Shift) []resolve.Equation {
	equations := slices.Clone(s.resolved.Equations)
	if len(equations) == 1 {
		return equations
	}
	g := s.frame.Graph
	for i, e := range equations {
		low, front := s.extent(e)
		if advance.K < 0 {
			front.K = low.K
		}
		if advance.L < 0 {
			front.L = low.L
		}
		by := expr.Shift{K: corner.K - front.K, L: corner.L - front.L}
		moved := func(site *expr.Node) *expr.Node { return g.Site(site.Name, site.Shift().Add(by)) }
		equations[i].Left = g.Advance(e.Left, by, s.frame.Step, moved)
		equations[i].Right = g.Advance(e.Right, by, s.frame.Step, moved)
	}
	return equations
}

func (s *System) fieldsAt(site expr.Shift) (values []*expr.Node) {
	for _, name := range s.frame.Names {
		values = append(values, s.frame.Graph.Site(name, site))
	}
	return values
}

// solveCorner returns the equations in one direction, or else why they do not determine its corner.
func (s *System) solveCorner(corner, advance expr.Shift) (quad *ratmap.Quad, reason string) {
	g := s.frame.Graph
	unknowns := s.fieldsAt(corner)
	equations := s.equationsAt(corner, advance)
	var images []*expr.Node
	err := expr.Try(func() { images = g.Substitute(s.solveFor(equations, unknowns), unknowns...) })
	nonlinear, isNonlinear := errors.AsType[*nonlinearError](err)
	switch {
	case isNonlinear:
		return nil, fmt.Sprintf("an equation has degree %d in %s", nonlinear.degree, nonlinear.unknowns)
	case errors.Is(err, ErrDivisionByZero):
		return nil, "there is no unique solution for " + s.labels(unknowns)
	}
	expr.Check(err)

	for _, n := range expr.Walk(nil, images...) {
		if n.Op == expr.Div && g.VanishesSometimes(n.Args[1]) {
			return nil, "on some squares there is no unique solution for " + s.labels(unknowns)
		}
	}
	frame := s.frame
	frame.Start = nil
	frame.Variables = slices.Concat(
		s.fieldsAt(expr.Shift{K: corner.K - advance.K, L: corner.L - advance.L}),
		s.fieldsAt(expr.Shift{K: corner.K - advance.K, L: corner.L}),
		s.fieldsAt(expr.Shift{K: corner.K, L: corner.L - advance.L}))
	for i, image := range images {
		matters := func(variable *expr.Node) bool { return !g.IsZero(g.Diff(variable, image)[0]) }
		if !slices.ContainsFunc(frame.Variables, matters) {
			return nil, s.label(unknowns[i]) + " does not depend on the other corners"
		}
	}
	return ratmap.NewQuad(frame, advance, images), ""
}

func (s *System) checkLattice(lattice *Lattice) {
	if lattice.Directions == nil {
		var reasons []string
		for _, left := range lattice.LeftOut {
			reasons = append(reasons, fmt.Sprintf("in the direction %s, %s", left.Direction, left.Reason))
		}
		expr.Fail(fmt.Errorf("%w: %s", ErrNoCorner, strings.Join(reasons, "; ")))
	}
	hasIndex := func(side *expr.Node) bool { return side.Has(1<<expr.Index | expr.Geometrics) }
	if s.frame.Start != nil && slices.ContainsFunc(s.resolved.Sides(), hasIndex) {
		expr.Fail(errors.New("a lattice equation takes no start: its staircase runs through all values of each index"))
	}
	s.description.Start = ""
}
