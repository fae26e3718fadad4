package reuse_test

import (
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/reuse"
)

func TestContentsAndStorage(t *testing.T) {
	for _, test := range []struct {
		name string
		size func(s []int, n int) []int
		want []int // how the result begins
	}{
		{"Resize", reuse.Resize[int], []int{1, 2}},
		{"Scratch", reuse.Scratch[int], nil},
		{"Zeros", reuse.Zeros[int], []int{0, 0, 0}},
		{"Filled", func(s []int, n int) []int { return reuse.Filled(s, n, 7) }, []int{7, 7, 7}},
	} {
		for _, n := range []int{3, 4, 9} {
			storage := []int{1, 2, 3, 4}
			got := test.size(storage[:2], n)
			if len(got) != n || !slices.Equal(got[:len(test.want)], test.want) {
				t.Errorf("%s to %d gives %v, want it to begin with %v", test.name, n, got, test.want)
			}
			if kept := &got[0] == &storage[0]; kept != (n <= len(storage)) {
				t.Errorf("%s to %d: the storage of %d is kept: %t", test.name, n, len(storage), kept)
			}
		}
		if got := test.size(nil, 2); len(got) != 2 {
			t.Errorf("%s of nil to 2 gives %v", test.name, got)
		}
	}
}
