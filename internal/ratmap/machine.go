package ratmap

import "github.com/algent/algent/polyring"

// Machine runs a program on many points of F_p at once.
type Machine struct {
	program   *Program
	vectors   polyring.Vectors
	registers [][]polyring.Elem
	outputs   [][]polyring.Elem
}

// NewMachine returns a machine for vectors of the given length.
func NewMachine(p *Program, f polyring.Field, length int) *Machine {
	return &Machine{
		program:   p,
		vectors:   f.Vectors(),
		registers: newVectors(p.registers, length),
		outputs:   make([][]polyring.Elem, len(p.outputs)),
	}
}

// Run returns a vector for each output, valid until the next call, given a
// vector for each coordinate.
func (m *Machine) Run(coefficients []polyring.Elem, points [][]polyring.Elem) [][]polyring.Elem {
	m.execute(coefficients, points)
	for i, register := range m.program.outputs {
		m.outputs[i] = m.registers[register]
	}
	return m.outputs
}

// move replaces points by their images under a dominant map, whose outputs are
// all different. It copies nothing: the machine keeps the old vectors in exchange.
func (m *Machine) move(coefficients []polyring.Elem, points [][]polyring.Elem) {
	m.execute(coefficients, points)
	for i, register := range m.program.outputs {
		points[i], m.registers[register] = m.registers[register], points[i]
	}
}

// spare returns a vector that is free until the machine next runs.
func (m *Machine) spare() []polyring.Elem { return m.registers[m.program.outputs[0]] }

func (m *Machine) execute(c []polyring.Elem, points [][]polyring.Elem) {
	r := m.registers
	copy(r, points)
	for i := range m.program.code {
		in := &m.program.code[i]
		dst := r[in.dst]
		s := &in.sources
		k := &in.coefficients
		switch {
		case in.op == opProduct:
			m.vectors.Product(dst, r[s[0]], r[s[1]])
		case in.op == opDot:
			m.vectors.Dot(dst, r[s[0]], r[s[1]], r[s[2]], r[s[3]])
		case in.op == opCross:
			m.vectors.Cross(dst, r[s[0]], r[s[1]], r[s[2]], r[s[3]])
		case in.count == 1:
			m.vectors.Scale(dst, r[s[0]], c[k[0]])
		case in.count == 2:
			m.vectors.Combine2(dst, r[s[0]], r[s[1]], c[k[0]], c[k[1]])
		case in.count == 3:
			m.vectors.Combine3(dst, r[s[0]], r[s[1]], r[s[2]], c[k[0]], c[k[1]], c[k[2]])
		default:
			m.vectors.Combine4(dst, r[s[0]], r[s[1]], r[s[2]], r[s[3]], c[k[0]], c[k[1]], c[k[2]], c[k[3]])
		}
	}
}
