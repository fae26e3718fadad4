package ending

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/dikin-lp/dikin/model"
)

func TestACauseSurvivesInTheError(t *testing.T) {
	for cause, want := range map[error]model.Status{
		context.Canceled:         model.Interrupted,
		context.DeadlineExceeded: model.TimeLimit,
		model.ErrStopped:         model.Stopped,
		model.ErrIterationLimit:  model.IterationLimit,
		fmt.Errorf("2 GB needed: %w", model.ErrMemoryLimit): model.MemoryLimit,
	} {
		status := Status(cause)
		if err := Error(status, cause); status != want || !errors.Is(err, cause) || !errors.Is(err, want.Err()) {
			t.Errorf("%v gives %v and %q, want %v", cause, status, err, want)
		}
	}
}

func TestOnlyThePointAskedForHasNoError(t *testing.T) {
	for status := model.Unsolved; status <= model.MemoryLimit+1; status++ {
		if err := Error(status, nil); (err == nil) != (status == model.Optimal || status == model.Feasible) {
			t.Errorf("%v gives %v", status, err)
		}
	}
}
