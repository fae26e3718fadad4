//go:build !noasm

package vector

import "testing"

func TestKernelsDoNothingOnAnOlderProcessor(t *testing.T) {
	defer func(was bool) { enabled = was }(enabled)
	enabled = false
	v := operands(32)
	if done, sum := dotBlocks(v[0], v[1]); done != 0 || sum != 0 {
		t.Errorf("the kernel did %d elements, with the sum %g", done, sum)
	}
}
