package singularity

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
	"github.com/algent/algent/polyring/series"
)

// A germ starts with so many terms, its precision, and loses some at each
// cancellation. When too few are left it starts again with more.
const (
	firstPrecision = 4
	maxPrecision   = 1 << 13
)

var errPrecision = fmt.Errorf("the series ran out of precision at %d terms", maxPrecision)

// event is what one step does to a germ.
type event struct {
	contacts  []contact      // before the step
	poles     []series.Order // before the step, if the counter counts them
	cancelled series.Order   // the order of the common factor that the step produces
}

// germ is followed from the step at which it is born. Its age is how many steps it has taken.
type germ struct {
	position
	start     blackbox.Curve
	born, age int
	precision int
	crosses   int     // the component that it is born on, or notCounted
	kind      kind    // of that
	history   []event // by age; only a germ born at step 0 keeps it
}

// kind tells apart, roughly, the components of one step, and matches those of different steps.
type kind struct{ degree, order int }

// newGerm returns the germ of a line at a root of a modulus.
func (c *Counter) newGerm(line []polyring.Poly, modulus polyring.Poly, born int) *germ {
	g := &germ{position: position{ring: series.NewRing(c.ring, modulus)}, born: born, crosses: notCounted}
	for _, x := range line {
		g.start = append(g.start, []polyring.Poly{x, c.ring.Derivative(x)})
	}
	return g
}

// germAcross returns a germ that crosses a component of a step.
func (c *Counter) germAcross(j *jacobian, number, step int) *germ {
	e := j.components[number]
	g := c.newGerm(e.Point.Line, e.Point.Modulus, step)
	g.crosses = number
	g.kind = kind{degree: e.Degree / e.Conjugates, order: e.order}
	return g
}

// eventAt returns what happens to a germ at an age. Unless the germ keeps its
// history, that is its present age.
func (c *Counter) eventAt(g *germ, age int) (event, error) {
	if age < len(g.history) {
		return g.history[age], nil
	}
	var happened event
	err := c.reach(g, age, func() (err error) {
		happened, err = c.observeAndMove(g)
		return err
	})
	if err != nil {
		return event{}, err
	}
	c.noteLoss(g)
	if g.born == 0 {
		g.history = append(g.history, happened)
		err = c.charge(integerCost(1+len(happened.contacts)+len(happened.poles), happened.cancelled.Big()))
	}
	return happened, err
}

// reach brings a germ to an age and then acts, with ever more terms until they suffice.
func (c *Counter) reach(g *germ, age int, act func() error) error {
	err := errPrecision
	if g.point != nil {
		err = act()
	}
	for errors.Is(err, errPrecision) && g.precision < maxPrecision {
		err = c.restart(g, age)
		if err == nil {
			err = act()
		}
	}
	return err
}

// restart takes a germ from its birth to an age with more terms than before.
func (c *Counter) restart(g *germ, age int) error {
	g.precision = min(max(2*g.precision, c.expectedLoss(g)+firstPrecision), maxPrecision)
	if err := c.charge(germCost(len(g.start), g.precision, g.ring.Width())); err != nil {
		return err
	}
	g.point = nil
	for _, terms := range g.start {
		g.point = append(g.point, g.ring.New(terms, g.precision))
	}
	for g.age = 0; g.age < age; {
		if _, err := c.move(g); err != nil {
			return err
		}
	}
	return nil
}

func (c *Counter) observeAndMove(g *germ) (happened event, err error) {
	j, err := c.jacobianAt(g.born + g.age)
	if err != nil {
		return event{}, err
	}
	if g.age == 0 && g.crosses != notCounted {
		happened.contacts = []contact{{component: g.crosses, order: series.NewOrder(1)}}
	} else {
		happened.contacts, err = c.contacts(j, g.position)
	}
	if err == nil && c.countsPoles() {
		happened.poles, err = g.poles()
	}
	if err == nil {
		happened.cancelled, err = c.move(g)
	}
	return happened, err
}

// move applies one step, and returns the order of the factor that cancels.
func (c *Counter) move(g *germ) (series.Order, error) {
	step := g.born + g.age
	atStep, err := c.forms.at(step)
	if err != nil {
		return series.Order{}, err
	}
	if err := c.charge(seriesCost(c.forms.size(), g.mostTerms(), g.ring.Width())); err != nil {
		return series.Order{}, err
	}
	image := atStep.onSeries(g.ring, g.point)
	if image == nil {
		return series.Order{}, errPrecision
	}
	g.point = image
	g.age++
	if slices.ContainsFunc(g.point, series.Series.IsZero) {
		return series.Order{}, &ratmap.StepError{Step: step + 1, Cause: ratmap.ErrNotDominant}
	}
	return g.cancel()
}

// noteLoss records how many terms a germ has lost, since those of one kind lose alike.
func (c *Counter) noteLoss(g *germ) {
	losses := c.losses[g.kind]
	if len(losses) < g.age {
		losses = append(losses, 0)
		c.losses[g.kind] = losses
	}
	losses[g.age-1] = max(losses[g.age-1], g.precision-g.fewestTerms())
}

// expectedLoss guesses how many terms a germ will have lost by the last step. A
// wrong guess only costs time.
func (c *Counter) expectedLoss(g *germ) int {
	const fewestToExtrapolate = 12
	losses := c.losses[g.kind]
	seen := len(losses)
	life := max(c.target-g.born, 1)
	switch {
	case seen == 0:
		return 0
	case seen >= life || seen < fewestToExtrapolate:
		return losses[min(seen, life)-1]
	}
	half := seen / 2
	lately := max(losses[seen-1]-losses[seen-1-half], 0)
	return losses[seen-1] + lately*(life-seen+half)/half
}
