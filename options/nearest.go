package options

import (
	"math"
	"strings"
)

// longestCompared is longer than any keyword, and bounds the work on a huge line.
const longestCompared = 80

// nearest returns the keyword that an unknown one most likely stands for.
func nearest(unknown string) string {
	typed := []rune(fold(unknown))
	typed = typed[:min(len(typed), longestCompared)]
	best, least := "", math.MaxInt
	for _, g := range table {
		for _, row := range g.rows {
			// People leave out the first words of a keyword: "Scaling", "Stop Tolerance".
			words := strings.Fields(row.name)
			for dropped := range words {
				tail := fold(strings.Join(words[dropped:], ""))
				if cost := 2*editDistance(typed, []rune(tail)) + dropped; cost < least {
					best, least = row.name, cost
				}
			}
		}
	}
	return best
}

// editDistance counts the fewest insertions and deletions that turn a into b.
func editDistance(a, b []rune) int {
	common := make([]int, len(b)+1) // the longest subsequence that a so far shares with each prefix of b
	for _, r := range a {
		diagonal := 0
		for j := range b {
			above := common[j+1]
			if r == b[j] {
				common[j+1] = diagonal + 1
			} else {
				common[j+1] = max(above, common[j])
			}
			diagonal = above
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}
