package present

import (
	"testing"

	"github.com/algent/algent/entropy/scan"
)

func TestDecimalOf(t *testing.T) {
	for value, want := range map[string]string{
		"3/2": "1.5", "-1/3": "-0.333333333333333", "7": "7", "0": "0", "0.25": "0.25", "1e-7": "1e-07", "1 / 4": "0.25",
		"sqrt(2)": "", "2/h^2": "", "generic": "", "inf": "", "1/0": "", "e": "", "1/2/3": "", "1e999": "",
	} {
		grid, err := scan.NewGrid([]string{"a=" + value}, 0, 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := decimalOf(grid, 0, 0); got != want {
			t.Errorf("%s gives %q, want %q", value, got, want)
		}
	}
}
