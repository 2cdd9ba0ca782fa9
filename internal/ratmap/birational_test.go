package ratmap_test

import (
	"context"
	"errors"
	"testing"

	"github.com/algent/algent/internal/ratmap"
)

func TestCheckBirational(t *testing.T) {
	const changing = "x[n+1] = y[n]\ny[n+1] = x[n] + n*x[n]^2\nstart: 0"
	for _, c := range []struct {
		text string
		step int
		want error
	}{
		{text: "x[n+1] = (a*x[n] + 1)/(x[n] + b)"},
		{text: "x[n+1] + x[n-1] = x[n] + a/x[n]^2"},
		{text: "x[n+1] + x[n-1] = x[n]^40"},
		{text: "x[n+1] = x[n]^2*y[n]\ny[n+1] = x[n]*y[n]"},
		{text: "x[n+1] = (x[n]^2 - 1)/(x[n] - 1)\ny[n+1] = y[n]*x[n]"},
		{text: "x[n+5]*x[n] = x[n+1]*x[n+4] + x[n+2]*x[n+3]"},
		{text: "x' = y*z\ny' = z*x\nz' = x*y"},
		{text: changing},
		{text: changing, step: 1, want: ratmap.ErrNotBirational},
		{text: "x[n+1] = x[n]^2 + a", want: ratmap.ErrNotBirational},
		{text: "x[n+1] = x[n]*y[n]\ny[n+1] = x[n]/y[n]", want: ratmap.ErrNotBirational},
		{text: "x[n+1] = x[n] + y[n]\ny[n+1] = x[n]*y[n]", want: ratmap.ErrNotBirational},
		{text: "x[n+1] = x[n]\ny[n+1] = y[n] + x[n]/y[n]", want: ratmap.ErrNotBirational},
		{text: "x[n+1] = y[n]\ny[n+1] = (n - 2)*x[n] + y[n]\nstart: 0", step: 2, want: ratmap.ErrNotDominant},
	} {
		if err := instanceOf(t, c.text).CheckBirational(t.Context(), c.step); !errors.Is(err, c.want) {
			t.Errorf("%s\nat step %d: got %v, want %v", c.text, c.step, err, c.want)
		}
	}
}

func TestBirationalityCanStayOpen(t *testing.T) {
	in := instanceOf(t, "x[n+1] + x[n-1] = x[n]^600")
	if err := in.CheckBirational(t.Context(), 0); err == nil || errors.Is(err, ratmap.ErrNotBirational) {
		t.Errorf("an inverse of degree 600 gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := in.CheckBirational(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}
