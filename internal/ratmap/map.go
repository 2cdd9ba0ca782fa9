package ratmap

import (
	"math/big"
	"sync"

	"github.com/algent/algent/internal/expr"
)

// Frame is what a map needs besides its formulas.
type Frame struct {
	Graph     *expr.Graph
	Variables []*expr.Node // the affine coordinates
	Names     []string     // of those
	Step      *expr.Node   // by which t advances
	Start     *expr.Node   // of t and n; nil if generic
	// Reach is how many steps the equations of a discretized ODE span, and 0 for any other map.
	Reach int
}

// Map is a rational map, or one for each step. It is safe for concurrent use.
type Map struct {
	Names []string // of the affine coordinates
	// Kahan reports that the map solves bilinear equations, so is birational.
	Kahan bool
	// Pointwise gives the image of a point up to a factor, as fast as it can.
	Pointwise *Program
	// Autonomous reports that the map is the same at every step.
	Autonomous bool

	frame       Frame
	clock       *expr.Tape // the step and the start
	fingerprint uint64
	large       []*big.Rat
	coordinates []*expr.Node // homogeneous; the first is the denominator
	bilinear    Bilinear
	images      []*expr.Node // affine; nil for a Kahan map

	mu           sync.Mutex // guards the graph
	forms        []*expr.Node
	lowest       map[int]*Program // the best forms so far, by the degree that was asked for
	exact, first func() (*Program, error)
	jacobian     func() ([]JacobianPart, error)
}

// Bilinear holds equations Σ B[i][j][k]·X_j·X'_k = 0, one for each i.
type Bilinear [][][]*expr.Node

// fewestToEliminate is the dimension from which elimination beats cofactors.
const fewestToEliminate = 5

func newMap(frame Frame) *Map {
	g := frame.Graph
	m := &Map{Names: frame.Names, frame: frame, fingerprint: g.Fingerprint(), large: g.LargeNumbers(), lowest: map[int]*Program{}}
	m.clock = expr.NewTape(frame.Step)
	if frame.Start != nil {
		m.clock = expr.NewTape(frame.Step, frame.Start)
	}
	for i := range len(frame.Variables) + 1 {
		m.coordinates = append(m.coordinates, g.Leaf(expr.Variable, "", i))
	}
	m.exact = m.lazily(m.homogeneousForms)
	m.first = m.lazily(func() []*expr.Node { return m.coordinates[:1] })
	m.jacobian = sync.OnceValues(m.compileJacobian)
	return m
}

// NewKahan returns the map that solves the equations. It may call expr.Fail.
func NewKahan(frame Frame, equations Bilinear) *Map {
	m := newMap(frame)
	m.Kahan = true
	m.bilinear = equations
	// From a fixed start, a pivot could vanish at one step only.
	var image []*expr.Node
	if m.Dimension() >= fewestToEliminate && frame.Start == nil {
		image = frame.Graph.Eliminate(m.contract(m.coordinates, false))
	}
	if image == nil {
		image = m.homogeneousForms()
	}
	m.setPointwise(image)
	return m
}

// NewExplicit returns the map that takes the variables to the images. It may
// call expr.Fail.
func NewExplicit(frame Frame, images []*expr.Node) *Map {
	m := newMap(frame)
	m.images = images
	m.setPointwise(m.homogeneousForms())
	return m
}

func (m *Map) setPointwise(image []*expr.Node) {
	m.Pointwise = compile(m.frame.Graph, m.coordinates, image)
	m.Autonomous = !m.Pointwise.Uses(expr.Steps)
}

// Dimension is the number of affine coordinates.
func (m *Map) Dimension() int { return len(m.Names) }

// FixedStart reports whether the maps depend on a start that is not generic.
func (m *Map) FixedStart() bool { return m.frame.Start != nil && !m.Autonomous }

// Exact returns homogeneous polynomials for the map. They may share a factor.
func (m *Map) Exact() (*Program, error) { return m.exact() }

// FirstCoordinate returns the form whose zeros are the hyperplane at infinity.
func (m *Map) FirstCoordinate() (*Program, error) { return m.first() }

func (m *Map) lazily(outputs func() []*expr.Node) func() (*Program, error) {
	return sync.OnceValues(func() (p *Program, err error) {
		err = m.WithGraph(func(g *expr.Graph) { p = compile(g, m.coordinates, outputs()) })
		return p, err
	})
}

// WithGraph runs work with sole use of the map's graph.
func (m *Map) WithGraph(work func(*expr.Graph)) (err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	defer expr.Catch(&err)
	work(m.frame.Graph)
	return nil
}

func (m *Map) homogeneousForms() []*expr.Node {
	if m.forms != nil {
		return m.forms
	}
	if m.Kahan {
		m.forms = m.frame.Graph.Kernel(m.contract(m.coordinates, false))
	} else {
		_, m.forms = m.newHomogenizer().homogenize(m.images)
	}
	return m.forms
}

// contract puts a point in for X, or for X', and returns the matrix that the
// equations then are for the other.
func (m *Map) contract(point []*expr.Node, primed bool) [][]*expr.Node {
	g := m.frame.Graph
	rows := make([][]*expr.Node, len(m.bilinear))
	for i, b := range m.bilinear {
		for free := range point {
			sum := g.Int(0)
			for j, x := range point {
				coefficient := b[j][free]
				if primed {
					coefficient = b[free][j]
				}
				sum = g.Add(sum, g.Mul(coefficient, x))
			}
			rows[i] = append(rows[i], sum)
		}
	}
	return rows
}

// Images returns the affine formulas of the map. Call it inside WithGraph. With
// compact set they are fit to evaluate but not to read.
func (m *Map) Images(compact bool) []*expr.Node {
	if !m.Kahan {
		return m.images
	}
	g := m.frame.Graph
	solve := g.Kernel
	if compact {
		solve = g.Eliminate
	}
	kernel := solve(m.contract(append([]*expr.Node{g.Int(1)}, m.frame.Variables...), false))
	images := make([]*expr.Node, m.Dimension())
	for i := range images {
		images[i] = g.Div(kernel[i+1], kernel[0])
	}
	return images
}

// Formulas returns the frame, and the equations of a Kahan map.
func (m *Map) Formulas() (Frame, Bilinear) { return m.frame, m.bilinear }

// Handle is embedded in the public System. It lets the engines reach the map
// without making the map part of the public API.
type Handle struct {
	m     *Map
	quads []*Quad
}

// NewHandle wraps m.
func NewHandle(m *Map) Handle { return Handle{m: m} }

// NewLatticeHandle wraps a lattice equation, which has no map.
func NewLatticeHandle(quads []*Quad) Handle { return Handle{quads: quads} }

func (h Handle) compiled() Handle { return h }

type wrapper interface{ compiled() Handle }

// Of returns the map of a system, and nil for a lattice equation.
func Of(system wrapper) *Map { return system.compiled().m }

// QuadsOf returns a lattice equation in each of its directions, and nil for a map.
func QuadsOf(system wrapper) []*Quad { return system.compiled().quads }
