package drop

import (
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/tower"
)

// A view is one choice of the random constants in the conditions: the line, the
// start, and the weights that mix the coordinates into one.
type view struct {
	slice            variety.Slice
	point, direction []polyring.Elem
	tops             [][]polyring.Elem // weights; each gives a value of a condition
	bottom           []polyring.Elem   // weights
	path             *expr.Point       // of the start and the arbitrary functions
}

func (f *Family) newView(slice variety.Slice, tops int) *view {
	coordinates := f.Map.Dimension() + 1
	v := &view{
		slice:     slice,
		point:     slice.Random(coordinates),
		direction: slice.Random(coordinates),
		bottom:    slice.Random(coordinates),
		path:      &expr.Point{Ring: slice.Ring.Ring, Seed: slice.Rand.Uint64(), Path: slice.Rand.Uint64()},
	}
	for range tops {
		v.tops = append(v.tops, slice.Random(coordinates))
	}
	return v
}

// A member is the general member of a variety, at many values of its free
// variables, under one view.
type member struct {
	*Family
	*view
	at    *variety.Point
	field *tower.Field
	spend func(work int) error
	known map[occurrence]number
}

func (f *Family) newMember(at *variety.Point, v *view, spend func(work int) error) *member {
	return &member{Family: f, view: v, at: at, field: at.Field, spend: spend, known: map[occurrence]number{}}
}

// settle charges the work so far, and fails if a lane was special.
func (m *member) settle() error {
	if m.field.Unlucky() {
		return ideal.ErrUnlucky
	}
	return m.spend(m.field.TakeWork())
}
