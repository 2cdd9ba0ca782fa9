package scan

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
)

// A size, such as the length of a chain, cannot be generic: each value gives another family.
// So each choice of the sizes has a scanner of its own, and all screen to one depth.

// maxSizes bounds the number of those choices.
const maxSizes = 1000

// onlySizes reports whether each sample is the generic member of its family, and needs no screen.
func (s *Scanner) onlySizes() bool {
	return len(s.plan.Sizes) == len(s.grid.axes) && s.plan.Solve == ""
}

func (s *Scanner) isSize(axis int) bool { return slices.Contains(s.plan.Sizes, s.grid.axes[axis].name) }

// sizeChoices returns the settings for each choice.
func (s *Scanner) sizeChoices() ([][]string, error) {
	choices := [][]string{nil}
	for i, a := range s.grid.axes {
		if !s.isSize(i) {
			continue
		}
		if int64(len(choices))*a.size > maxSizes {
			return nil, fmt.Errorf("too many values of %s: the limit is %d choices of the sizes", a.name, maxSizes)
		}
		var longer [][]string
		for _, choice := range choices {
			for place := range a.size {
				longer = append(longer, append(slices.Clip(choice), a.setting(a.at(place))))
			}
		}
		choices = longer
	}
	return choices, nil
}

// prepareSizes reads the system at every size before it analyzes any, so that a fault shows at once.
func (s *Scanner) prepareSizes(ctx context.Context, options entropy.Options) error {
	choices, err := s.sizeChoices()
	if err != nil {
		return err
	}
	if s.onlySizes() {
		s.plan.Steps = 0
	}
	s.generic = Outcome{Degrees: []*big.Int{}, Verdict: entropy.Inconclusive, Screened: true}
	s.bySize = map[string]*Scanner{}
	for _, choice := range choices {
		sized := *s
		sized.bySize = nil
		sized.family, err = s.family.With(choice...)
		if _, isOutcome := outcomeOfFailure(err); isOutcome && s.onlySizes() {
			sized.family = s.family // the sample will meet the failure
		} else if err != nil {
			return fmt.Errorf("at %s: %w", strings.Join(choice, ", "), err)
		}
		s.bySize[strings.Join(choice, "\n")] = &sized
	}
	if s.onlySizes() {
		return nil
	}
	steps := MaxSteps
	for _, choice := range choices {
		sized := s.bySize[strings.Join(choice, "\n")]
		if err := sized.prepare(ctx, options); err != nil {
			return fmt.Errorf("at %s: %w", strings.Join(choice, ", "), err)
		}
		steps = min(steps, sized.plan.Steps)
	}
	s.plan.Steps = steps
	for _, sized := range s.bySize {
		sized.limitDepth(steps)
	}
	return nil
}
