package singularity

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
)

// Budget limits a counter. It holds estimates and no measurements, so results repeat.
type Budget struct {
	Work   int64 // operations, each of about a nanosecond
	Memory int64 // bytes
}

// ErrMemory is the reason for stopping when the memory of a Budget does not suffice.
var ErrMemory = errors.New("it needs more memory than is allowed")

// cost is what a piece of work takes. It is in floating point, where the estimate
// of something far out of reach cannot overflow.
type cost struct {
	work    float64
	scratch float64 // bytes, needed while it runs
	kept    float64 // bytes, needed from then on
}

func (c cost) times(n int) cost {
	c.work *= float64(n)
	c.kept *= float64(n)
	return c
}

func (c cost) plus(other cost) cost {
	return cost{work: c.work + other.work, scratch: c.scratch + other.scratch, kept: c.kept + other.kept}
}

// charge comes before the work, which is not to be done if there is an error.
func (c *Counter) charge(price cost) error {
	// The garbage collector lets the heap grow to twice what is in use.
	const heapGrowth = 2
	switch {
	case !c.affords(price):
		return meter.ErrSpent
	case heapGrowth*(c.kept+price.kept+price.scratch) > float64(c.budget.Memory):
		return ErrMemory
	}
	c.kept += price.kept
	return c.meter.Spend(int(price.work))
}

func (c *Counter) affords(price cost) bool { return price.work <= float64(c.meter.Left()) }

// The costs below are rough. BenchmarkCount prints them beside the time that they estimate.

const elemBytes = 4

// seriesCost is for evaluating forms on series of so many terms, over a field of the given degree.
func seriesCost(s size, terms, width int) cost {
	places := terms * (2*width - 1)
	each := 110 + places*(bits.Len(uint(places))+2*width)
	return cost{work: float64(s.instructions) * float64(each), scratch: float64(s.registers) * float64(places*elemBytes)}
}

// germCost is for keeping a germ.
func germCost(coordinates, terms, width int) cost {
	const sharedBlocks = 8 << 10
	return cost{kept: float64(sharedBlocks + 2*coordinates*terms*width*elemBytes)}
}

// valueCost is for instructions on elements of F_p.
func valueCost(instructions int) cost { return cost{work: float64(50 + 12*instructions)} }

// lineCost is for restricting a part of the Jacobian to a line.
func lineCost(s size) cost {
	points := polyring.TransformLength(s.degree + 1)
	work := s.instructions*(12+points/4) + s.degree*(300+s.degree) + 1000
	return cost{work: float64(work), scratch: float64(s.registers * points * elemBytes)}
}

// coneCost is for the lines through a curve of the given degree, and for lifting
// factors over them. The distinct factors of the part have so high a degree together.
func coneCost(s size, distinct, curveDegree int) cost {
	lines := float64(distinct*curveDegree + 1)
	n := float64(distinct)
	algebra := cost{work: lines * lines * (100 + 2*n), scratch: 4 * lines * n * elemBytes}
	return lineCost(s).times(int(lines)).plus(algebra)
}

// factoringCost is for factoring a part, beyond the lines that it asks for.
func factoringCost(distinct int) cost {
	n := float64(distinct)
	return cost{work: n * (4000 + n*(900+2*n)), kept: 1000 + n*n*elemBytes}
}

// expansionCost is for writing out factors of a degree, in so many coordinates.
func expansionCost(s size, distinct, degree, coordinates int) cost {
	const termBytes = 150
	planes := binomial(degree+max(coordinates-3, 0), degree)
	terms := binomial(degree+coordinates-1, degree)
	plane := coneCost(s, distinct, 1)
	return cost{
		work:    planes*plane.work + 400*terms*float64(coordinates),
		scratch: plane.scratch + planes*float64((degree+1)*(degree+1)*elemBytes) + terms*termBytes,
	}
}

func binomial(n, k int) float64 {
	product := 1.0
	for i := 1; i <= k; i++ {
		product *= float64(n-k+i) / float64(i)
	}
	return math.Round(product)
}

// cohortCost is for looking up what a step does to a cohort.
var cohortCost = cost{work: 30}

// productCost is for adding the size of a cohort times an order to a tally.
func productCost(size *big.Int, order series.Order) cost {
	return cost{work: float64(40 + len(size.Bits())*len(order.Big().Bits()))}
}

// integerCost is for keeping so many integers like this one.
func integerCost(count int, a *big.Int) cost {
	const overhead = 100
	return cost{kept: float64(count * (overhead + a.BitLen()/8))}
}
