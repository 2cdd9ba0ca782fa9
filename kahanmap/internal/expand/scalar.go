package expand

import (
	"math/big"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

type tree = syntax.Expr

// The limits count nodes of trees, so that a text is refused everywhere or nowhere.
const (
	maxWritten = syntax.MaxTokens // in the system as it is written out
	maxWork    = 4 * maxWritten   // made or visited on the way
	maxDepth   = 10_000           // of formulas, through the definitions and boundary conditions that they use
)

// builder makes trees of the kinds that the parser makes. They share their parts, so it
// keeps the size that each has when it is written out.
type builder struct {
	at    syntax.Span // the place of what is made next
	sizes map[*tree]int
	work  int
}

// reserve refuses work that would pass the limit, before it is begun.
func (b *builder) reserve(work int) {
	if work > maxWork-b.work {
		failSize(b.at)
	}
}

func (b *builder) charge(work int) {
	b.reserve(work)
	b.work += work
}

func failSize(at syntax.Span) {
	at.Failf("this is too large when written out: the limit is %d names, numbers and signs", maxWritten)
}

func (b *builder) length(e *tree) int { return max(b.sizes[e], 1) }

// build returns a new node like e, which has no sign or bracket tied to it yet.
func (b *builder) build(e tree) *tree {
	b.charge(1)
	made := &e
	made.Inverse = false
	made.Joint = syntax.Plain
	made.Applied = nil
	size := 1
	for _, arg := range e.Args {
		size += b.length(arg)
	}
	if size > maxWritten {
		failSize(b.at)
	}
	if size > 1 {
		b.sizes[made] = size
	}
	return made
}

// operand returns e as a term or a factor, which is subtracted or divides if inverse is set.
func (b *builder) operand(e *tree, inverse bool) *tree {
	made := b.build(*e)
	made.Inverse = inverse
	made.Applied = e.Applied
	return made
}

func (b *builder) node(kind syntax.Kind, args ...*tree) *tree {
	return b.build(tree{Span: b.at, Kind: kind, Args: args})
}

func (b *builder) name(name string) *tree {
	return b.build(tree{Span: b.at, Kind: syntax.Name, Name: name})
}

func (b *builder) call(function string, args ...*tree) *tree {
	return b.build(tree{Span: b.at, Kind: syntax.Call, Name: function, Args: args})
}

func (b *builder) number(k int) *tree {
	if k < 0 {
		return b.negative(b.number(-k))
	}
	return b.build(tree{Span: b.at, Kind: syntax.Number, Value: big.NewRat(int64(k), 1)})
}

func isNumber(e *tree, k int64) bool {
	return e.Kind == syntax.Number && e.Value.Cmp(big.NewRat(k, 1)) == 0
}

// unsigned takes a minus sign off e. As in the parser, -e is the product of -1 and e.
func unsigned(e *tree) (_ *tree, isNegative bool) {
	if e.Kind == syntax.Product && len(e.Args) == 2 && isNumber(e.Args[0], -1) {
		return e.Args[1], true
	}
	return e, false
}

func (b *builder) negative(e *tree) *tree {
	bare, isNegative := unsigned(e)
	if isNegative || isNumber(e, 0) {
		return bare
	}
	minusOne := b.build(tree{Span: b.at, Kind: syntax.Number, Value: big.NewRat(-1, 1)})
	return b.node(syntax.Product, minusOne, e)
}

func (b *builder) signed(e *tree, isNegative bool) *tree {
	if isNegative {
		return b.negative(e)
	}
	return e
}

// sum adds terms, and leaves out those that are plainly 0.
func (b *builder) sum(terms ...*tree) *tree {
	terms = slices.DeleteFunc(slices.Clone(terms), func(term *tree) bool { return isNumber(term, 0) })
	switch len(terms) {
	case 0:
		return b.number(0)
	case 1:
		return terms[0]
	}
	for i, term := range terms[1:] {
		terms[1+i] = b.operand(unsigned(term))
	}
	return b.node(syntax.Sum, terms...)
}

func (b *builder) difference(x, y *tree) *tree { return b.sum(x, b.negative(y)) }

// product multiplies factors. It draws out their signs, and leaves out those that are plainly 1.
func (b *builder) product(factors ...*tree) *tree {
	const mostMerged = 4 // a short product needs no brackets as a factor
	var kept []*tree
	isNegative := false
	for _, factor := range factors {
		bare, flips := unsigned(factor)
		isNegative = isNegative != flips
		divides := slices.ContainsFunc(bare.Args, func(e *tree) bool { return e.Inverse })
		switch {
		case isNumber(bare, 0):
			return bare
		case bare.Kind == syntax.Product && !divides && len(bare.Args) <= mostMerged:
			kept = append(kept, bare.Args...)
		case !isNumber(bare, 1):
			kept = append(kept, bare)
		}
	}
	switch len(kept) {
	case 0:
		return b.signed(b.number(1), isNegative)
	case 1:
		return b.signed(kept[0], isNegative)
	}
	return b.signed(b.node(syntax.Product, kept...), isNegative)
}

func (b *builder) quotient(x, y *tree) *tree { return b.node(syntax.Product, x, b.operand(y, true)) }

func (b *builder) power(base *tree, k int) *tree {
	if k == 1 {
		return base
	}
	return b.node(syntax.Power, base, b.number(k))
}
