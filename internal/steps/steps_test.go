package steps

import (
	"context"
	"errors"
	"testing"
)

func TestRunStopsBetweenSteps(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if err := Run(ctx, cancel, func() { t.Error("a step ran after the end") }); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestLoopsEndWithinAnInterval(t *testing.T) {
	const n, cancelAt = 10 * interval, 3*interval + 5
	loops := map[string]func(ctx context.Context, body func(int)){
		"Upto": func(ctx context.Context, body func(int)) {
			for k := range Upto(ctx, n) {
				body(k)
			}
		},
		"Watch": func(ctx context.Context, body func(int)) {
			for k, watch := 0, Watching(ctx); k < n && !watch.Cancelled(0); k++ {
				body(k)
			}
		},
	}
	for name, loop := range loops {
		ctx, cancel := context.WithCancel(t.Context())
		whole, cut := 0, 0
		loop(ctx, func(int) { whole++ })
		loop(ctx, func(k int) {
			if cut++; k == cancelAt {
				cancel()
			}
		})
		cancel()
		if whole != n || cut <= cancelAt || cut > cancelAt+interval+1 {
			t.Errorf("%s made %d of %d rounds, and %d when cancelled after %d", name, whole, n, cut, cancelAt)
		}
	}
}
