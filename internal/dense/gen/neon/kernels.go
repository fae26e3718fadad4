package main

// A tile of three strips takes 24 of the 32 vector registers. The rest hold a
// column of A and one of B.
const (
	tileStrips = 3
	factors    = column(30)
	streams    = 4 // strips in a product with a vector
)

func sum(s, c int) column { return column(2 * (c*tileStrips + s)) }
func spare(s int) column  { return column(2 * (lanes*tileStrips + s)) }

// multiplyTile sets the tile to A Bᵀ, and moves the pointers past what it used.
func (w *writer) multiplyTile(height int) {
	for s := range height {
		for c := range lanes {
			w.op("VMOVI $0, V%d.B16", int(sum(s, c)))
			w.op("VMOVI $0, V%d.B16", int(sum(s, c))+1)
		}
	}
	w.parameter("depth", depth)
	w.while(depth, 1, func() {
		w.load(b, factors)
		for s := range height {
			w.load(strip(s), spare(s))
			for c := range lanes {
				w.byLane(addTimesLane, sum(s, c), spare(s), c)
			}
		}
	})
}

// overColumns emits the body for each column of the tile, of which the first
// cols are run.
func (w *writer) overColumns(body func(c int)) {
	done := w.label()
	w.parameter("cols", cols)
	for c := range lanes {
		if c > 0 {
			w.op("CMP $%d, %s", c, cols)
			w.op("BEQ %s", done)
		}
		body(c)
	}
	w.place(done)
}

func (w *writer) subtract() {
	w.function("subtract", "c a b", "cStride stride strips depth cols ahead", func() {
		w.parameter("c_base", out)
		w.byteStride("cStride", step)
		w.overStrips(tileStrips, func(height int) {
			w.parameter("b_base", b)
			w.multiplyTile(height)
			for s := range height {
				w.op("MOVD %s, %s", out, strip(s))
				w.op("ADD %s, %s", step, out)
			}
			w.overColumns(func(c int) {
				for s := range height {
					w.peek(strip(s), spare(s))
					w.takeFrom(spare(s), sum(s, c))
					w.store(spare(s), strip(s))
				}
			})
		})
	})
}

func (w *writer) product() {
	w.function("product", "c a b", "cStride stride strips depth cols", func() {
		w.parameter("c_base", out)
		w.byteStride("cStride", step)
		w.overStrips(tileStrips, func(height int) {
			w.parameter("b_base", b)
			w.parameter("cols", cols)
			w.op("ADD $%d, %s", lanes-1, cols)
			w.op("MOVD %s, %s", out, target)
			w.while(cols, lanes, func() {
				w.multiplyTile(height)
				for c := range lanes {
					w.op("MOVD %s, %s", target, cursor)
					for s := range height {
						w.store(sum(s, c), cursor)
					}
					w.op("ADD %s, %s", step, target)
				}
				w.parameter("depth", depth)
				for s := range height {
					w.op("SUB %s<<%d, %s", depth, columnShift, strip(s))
				}
			})
			w.op("ADD $%d, %s", height*columnBytes, out)
		})
	})
}

func (w *writer) solve() {
	w.function("solve", "a b", "stride strips depth cols", func() {
		w.overStrips(tileStrips, func(height int) {
			w.parameter("b_base", b)
			w.multiplyTile(height)
			w.overColumns(func(c int) {
				w.load(b, factors)
				for s := range height {
					w.peek(strip(s), spare(s))
					w.takeFrom(spare(s), sum(s, c))
					w.byLane(timesLane, spare(s), spare(s), c)
					w.store(spare(s), strip(s))
					for later := c + 1; later < lanes; later++ {
						w.byLane(addTimesLane, sum(s, later), spare(s), later)
					}
				}
			})
		})
	})
}

// vectorPart and matrixPart are the registers for a strip in a product with a vector.
func vectorPart(s int) column { return column(2 * s) }
func matrixPart(s int) column { return column(2 * (streams + s)) }

func (w *writer) mulVec() {
	w.function("mulVec", "y a x", "stride strips", func() {
		w.parameter("y_base", out)
		w.overStrips(streams, func(height int) {
			w.op("MOVD %s, %s", out, cursor)
			for s := range height {
				w.load(cursor, vectorPart(s))
			}
			w.parameter("x_base", b)
			w.parameter("x_len", depth)
			w.while(depth, 1, func() {
				w.op("FMOVD.P 8(%s), F%d", b, int(factors))
				for s := range height {
					w.load(strip(s), matrixPart(s))
					w.byLane(subtractTimesLane, vectorPart(s), matrixPart(s), 0)
				}
			})
			for s := range height {
				w.store(vectorPart(s), out)
			}
		})
	})
}

func (w *writer) mulTrans() {
	const total = factors
	w.function("mulTrans", "sums a y", "stride strips depth", func() {
		w.parameter("y_base", out)
		w.overStrips(streams, func(height int) {
			for s := range height {
				w.load(out, vectorPart(s))
			}
			w.parameter("sums_base", b)
			w.parameter("depth", depth)
			w.while(depth, 1, func() {
				w.peek(b, total)
				for s := range height {
					w.load(strip(s), matrixPart(s))
					for half := range 2 {
						w.op("VFMLA V%d.D2, V%d.D2, V%d.D2", int(matrixPart(s))+half, int(vectorPart(s))+half, int(total)+half)
					}
				}
				w.store(total, b)
			})
		})
	})
}
