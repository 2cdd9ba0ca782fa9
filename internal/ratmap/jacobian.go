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
	return &Differentiator{p, f, make([]polyring.Elem, p.registers*width), make([]polyring.Elem, width), linear.NewMatrix(width, width)}
}

func (d *Differentiator) jet(register int) []polyring.Elem {
	return d.jets[register*len(d.sum):][:len(d.sum)]
}

// Jacobian returns the Jacobian determinant of the affine map at an affine
// point as a fraction. Both parts are zero where the program gives no image.
func (d *Differentiator) Jacobian(coefficients, point []polyring.Elem) (num, den polyring.Elem) {
	f, width := d.f, len(d.sum)
	clear(d.jets[:width*width])
	d.jets[0] = f.One()
	for i, x := range point {
		d.jet(i + 1)[0], d.jet(i + 1)[i+1] = x, f.One()
	}
	for i := range d.program.code {
		in := &d.program.code[i]
		clear(d.sum)
		for j := 0; j < in.count; j++ {
			a := d.jet(in.sources[j])
			if in.op == opLinear {
				d.add(coefficients[in.coefficients[j]], a, 0)
				continue
			}
			j++
			b := d.jet(in.sources[j])
			x, y := a[0], b[0]
			if in.op == opCross && j == 3 {
				x, y = f.Neg(x), f.Neg(y)
			}
			d.add(x, b, 0)
			d.add(y, a, 1)
		}
		copy(d.jet(in.dst), d.sum)
	}
	for i, register := range d.program.outputs {
		copy(d.rows[i], d.jet(register))
	}
	denominator := f.Pow(d.rows[0][0], uint64(width))
	num, den = linear.Det(f, d.rows)
	return num, f.Mul(den, denominator)
}

func (d *Differentiator) add(scale polyring.Elem, jet []polyring.Elem, from int) {
	for k := from; k < len(jet); k++ {
		d.sum[k] = d.f.Add(d.sum[k], d.f.Mul(scale, jet[k]))
	}
}
