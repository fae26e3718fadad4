package memory

import (
	"math"
	"runtime"
	"testing"
)

func TestTotalIsPlausible(t *testing.T) {
	if got := Total(); got < 16<<20 || runtime.GOOS == "linux" && got == math.MaxInt64 {
		t.Errorf("the machine has %d bytes", got)
	}
}
