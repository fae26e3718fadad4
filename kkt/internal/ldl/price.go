package ldl

// What the steps cost, in processor cycles. These are round figures from profiles
// of a machine with 256-bit vectors; they need only rank the alternatives.
const (
	denseMultiplyAdd = 0.15 // in a product of panels
	denseScatter     = 0.8  // moving an entry of such a product to its target
	sparseScatter    = 1.2  // forming and moving an entry of a column's update
	updateOverhead   = 30.0 // beginning an update
	loadOverhead     = 60.0 // taking a column from the source, and its pivot
	loadEntry        = 3.0  // an entry of that column

	denseEntry     = 0.4  // in one sweep of a solve, an entry of a panel
	sparseEntry    = 1.3  // an entry of a single column, or a row of a panel
	columnOverhead = 10.0 // a column of either kind
	panelOverhead  = 70.0 // beginning a panel

	// A factor with more than cachedEntries comes from memory in every sweep, and
	// then each entry that a panel stores, zero or not, costs streamedEntry more.
	cachedEntries = 1 << 20
	streamedEntry = 1.0

	// An interior-point iteration makes about six solves, of two sweeps each.
	sweeps = 12
	// Of a node's rows, about this share begin an update.
	updatesPerRow = 0.3
)

// shape is the size of a supernode.
type shape struct {
	width  int32
	height int32 // its rows, those of its own columns included
}

// sweepPrice is the cost of a forward or a backward solve.
func (s shape) sweepPrice() float64 {
	if s.width == 1 {
		return columnOverhead + sparseEntry*float64(s.height-1)
	}
	return s.panelSweepPrice()
}

func (s shape) panelSweepPrice() float64 {
	w, h := float64(s.width), float64(s.height)
	return panelOverhead + columnOverhead*w + sparseEntry*(h-w) + denseEntry*w*(h-w/2)
}

// multiplyAdds counts those of the supernode's factorisation and of its updates.
func (s shape) multiplyAdds() float64 {
	h, below := float64(s.height), float64(s.height-s.width)
	return (h*h*h - below*below*below) / 6
}

// panelPrice is what the supernode costs in an iteration, as a panel.
func (s shape) panelPrice(streamed bool) float64 {
	below, sweep := float64(s.height-s.width), s.panelSweepPrice()
	if streamed {
		sweep += streamedEntry * float64(s.width) * float64(s.height)
	}
	return denseMultiplyAdd*s.multiplyAdds() + denseScatter*below*below/2 +
		(updateOverhead+panelOverhead)*updatesPerRow*below + (sweeps+2)*sweep
}

// columnPrice is what a single column costs in an iteration.
func columnPrice(height int32) float64 {
	below := float64(height - 1)
	return sparseScatter*below*below/2 + updateOverhead*below + (sweeps+2)*shape{1, height}.sweepPrice()
}
