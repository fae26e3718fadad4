// Package steps lets a context stop a run of passes over a model. On a large one
// each pass takes some tens of milliseconds, and all together too long to wait for.
package steps

import "context"

// Run does each step in turn while ctx lasts. It returns nil only if ctx outlasted
// them all, so a step that watches ctx itself may stop short.
func Run(ctx context.Context, steps ...func()) error {
	for _, step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		step()
	}
	return ctx.Err()
}
