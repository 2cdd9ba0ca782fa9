//go:build slow

package singularity

import (
	"testing"

	"github.com/algent/algent/internal/ratmap"
)

func TestSlowRandomSystems(t *testing.T) {
	eachRandomSystem(t, 150, 9, func(text string, in *ratmap.Instance) {
		checkDegrees(t, text, counterOf(t, in, ample), plainDegrees(t, in, 500))
		checkPoles(t, text, in, 200)
	})
}
