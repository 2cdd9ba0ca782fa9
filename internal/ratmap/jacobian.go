package ratmap

import (
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// Differentiator runs a map's program on a point together with its derivatives
// by the affine coordinates.
type Differentiator struct {
	program *Program
	f       polyring.Field
	jets    []polyring.Elem // for each register a value, then the derivatives
	sum     []polyring.Elem
	rows    [][]polyring.Elem
}

// NewDifferentiator returns a differentiator for the program of a map.
func NewDifferentiator(p *Program, f polyring.Field) *Differentiator {
	width := len(p.outputs)
	return &Differentiator{
		program: p,
		f:       f,
		jets:    make([]polyring.Elem, p.registers*width),
		sum:     make([]polyring.Elem, width),
		rows:    linear.NewMatrix(width, width),
	}
}

func (d *Differentiator) jet(register int) []polyring.Elem {
	return d.jets[register*len(d.sum):][:len(d.sum)]
}

// Jacobian returns the Jacobian determinant of the affine map at an affine
// point as a fraction. Both parts are zero where the program gives no image.
//
// With a row for the jet of each form F_i, the determinant is F_0^(N+1) times
// that of the derivatives of the ratios F_i/F_0.
func (d *Differentiator) Jacobian(coefficients, point []polyring.Elem) (num, den polyring.Elem) {
	f := d.f
	width := len(d.sum)
	clear(d.jets[:width*width])
	d.jets[0] = f.One()
	for i, x := range point {
		jet := d.jet(i + 1)
		jet[0] = x
		jet[i+1] = f.One()
	}
	for i := range d.program.code {
		d.execute(&d.program.code[i], coefficients)
	}
	for i, register := range d.program.outputs {
		copy(d.rows[i], d.jet(register))
	}
	denominator := f.Pow(d.rows[0][0], uint64(width))
	num, den = linear.Det(f, d.rows)
	return num, f.Mul(den, denominator)
}

func (d *Differentiator) execute(in *instruction, coefficients []polyring.Elem) {
	clear(d.sum)
	one := d.f.One()
	switch in.op {
	case opLinear:
		for j, source := range in.sources[:in.count] {
			d.addMultiple(d.sum, coefficients[in.coefficients[j]], d.jet(source))
		}
	case opProduct:
		d.addProduct(one, in.sources[0], in.sources[1])
	case opDot:
		d.addProduct(one, in.sources[0], in.sources[1])
		d.addProduct(one, in.sources[2], in.sources[3])
	case opCross:
		d.addProduct(one, in.sources[0], in.sources[1])
		d.addProduct(d.f.Neg(one), in.sources[2], in.sources[3])
	}
	copy(d.jet(in.dst), d.sum)
}

// addProduct adds a multiple of the product of two registers, by Leibniz's rule.
func (d *Differentiator) addProduct(scale polyring.Elem, first, second int) {
	a, b := d.jet(first), d.jet(second)
	d.addMultiple(d.sum, d.f.Mul(scale, a[0]), b)
	d.addMultiple(d.sum[1:], d.f.Mul(scale, b[0]), a[1:])
}

func (d *Differentiator) addMultiple(sum []polyring.Elem, scale polyring.Elem, jet []polyring.Elem) {
	for k, x := range jet {
		sum[k] = d.f.Add(sum[k], d.f.Mul(scale, x))
	}
}
