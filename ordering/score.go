package ordering

import "math"

// A score ranks the variables of an elimination. It gets a variable's degree, its weight, and
// the weight of those neighbours that are known to form a clique, and grows with the degree.
type score func(degree, weight, clique int32) (key int32)

func degreeScore(degree, _, _ int32) int32 { return degree }

// fillScore estimates the flops that eliminating a variable adds. With degree d, weight w and
// clique c it is
//
//	(d(d-1) - c(c-1))/2 · √((d+1)/w).
//
// The first factor bounds the fill: see Rothberg and Eisenstat, "Node selection strategies for
// bottom-up sparse matrix ordering" (1998), who also share it among the w vertices. The factor
// √(d+1) is there because fill costs more in a long column.
func fillScore(degree, weight, clique int32) int32 {
	d, c := float32(degree), float32(clique)
	fill := (d - c) * (d + c - 1) / 2
	return logarithmicKey(fill * float32(math.Sqrt(float64((d+1)/float32(weight)))))
}

// logarithmicKey maps x ≥ 0 to about 64·log₂(1+x), so scores within 1% or so share a bucket.
func logarithmicKey(x float32) int32 {
	const droppedBits = 23 - 6
	return int32((math.Float32bits(1+x) - math.Float32bits(1)) >> droppedBits)
}
