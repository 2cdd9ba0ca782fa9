package dialect

import "github.com/algent/algent/kahanmap/internal/syntax"

// maxWork bounds the tokens that a run may handle, since calls can multiply them.
const maxWork = 4 * syntax.MaxTokens

// effort bounds the writing out of a program's calls or of a worksheet's names.
type effort struct {
	what, parts string // as "program" and "calls"
	work, depth int
}

func (e *effort) spend(work int, at span) {
	e.work += work
	if e.work > maxWork {
		at.Failf("the %s is too long when its %s are written out: the limit is %d names, numbers and signs", e.what, e.parts, maxWork)
	}
}

// deepen counts one level of nesting until the function that it returns is called.
func (e *effort) deepen(at span) (leave func()) {
	if e.depth >= syntax.MaxNesting {
		at.FailNesting()
	}
	e.depth++
	return func() { e.depth-- }
}
