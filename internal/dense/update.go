package dense

import "context"

// Diagonal is the part of D that belongs to a panel.
type Diagonal struct {
	Pivots []float64
	// Couplings[k] is D[k+1][k], which is zero unless a 2×2 pivot begins at k.
	// It is nil for a factor made without pivoting.
	Couplings []float64
}

// couple adds the terms of the 2×2 pivots to a row of L D. The entries of that
// row lie step apart, and those of the row of L lie lanes apart.
func (d *Diagonal) couple(dst []float64, step int, row []float64, lanes int) {
	for k, e := range d.Couplings {
		if e != 0 {
			dst[k*step] += e * row[(k+1)*lanes]
			dst[(k+1)*step] += e * row[k*lanes]
		}
	}
}

// Target is a panel that stands for some columns of a sparse matrix.
type Target struct {
	Panel
	First    int32   // the number of its first column in that matrix
	Position []int32 // where each of the matrix's rows begins in Data
}

// Update is the product A D Bᵀ, where A is the rows of a factorised panel from
// row From on, and B is the first Count of those.
type Update struct {
	Panel
	Diagonal
	Labels      []int32 // the panel's rows in the sparse matrix, ascending
	From, Count int
}

// FewColumns is the most columns of an update that are not worth a tile. They
// are done one by one, and write nothing but their own entries.
const FewColumns = 2

// Subtract takes an update from its target, which must have all the rows of A,
// and those of B as columns. It may spoil the target above the diagonal, and
// gives up when the context is cancelled.
func (w *Workspace) Subtract(ctx context.Context, t *Target, u *Update) {
	switch {
	case u.Count <= FewColumns:
		for i := u.From; i < u.From+u.Count; i++ {
			w.subtractColumn(t, u, i)
		}
	case u.Cols == 1:
		w.subtractOuter(t, u)
	case u.Rows-u.From == t.Rows && u.From == w.Pad(u.From):
		w.subtractAligned(ctx, t, u)
	default:
		w.subtractScattered(ctx, t, u)
	}
}

// subtractAligned serves an update whose strips are those of its target.
func (w *Workspace) subtractAligned(ctx context.Context, t *Target, u *Update) {
	w.scaleRows(u)
	lanes, stride, tStride := w.Lanes(), w.Stride(u.Cols), w.Stride(t.Cols)
	a, total, chunk := u.Data[w.Strips(u.From)*stride:], w.Strips(t.Rows), w.Strips(chunkRows)
	for top := 0; top < total && ctx.Err() == nil; top += chunk {
		end := min(top+chunk, total)
		for j, ahead := 0, end*stride; j < min(u.Count, end*lanes); j += lanes {
			s := max(top, w.Strips(j))
			w.subtract(t.Data[s*tStride+j*lanes:], a[s*stride:], w.scaled[j*u.Cols:],
				tStride, stride, end-s, u.Cols, min(lanes, u.Count-j), ahead-s*stride)
			ahead = min(ahead+fetched(chunk, u.Cols), (end+chunk)*stride)
		}
	}
}

// fetched is how many numbers the kernel subtract fetches ahead: a line for every
// four columns of a tile.
func fetched(strips, depth int) int { return strips / tileStrips * (depth / 4) * lineFloats }

// subtractScattered forms the product a chunk at a time, and scatters it.
func (w *Workspace) subtractScattered(ctx context.Context, t *Target, u *Update) {
	w.scaleRows(u)
	offsets, lanes, stride := w.columnOffsets(t, u), w.Lanes(), w.Stride(u.Cols)
	height := scatterTiles * tileStrips * lanes
	for top := u.From &^ (lanes - 1); top < u.Rows && ctx.Err() == nil; top += height {
		from, end := max(top, u.From), min(top+height, u.Rows)
		cols := min(u.Count, end-u.From)
		w.product(w.buffer, u.Data[w.Strips(top)*stride:], w.scaled, height, stride, w.Strips(end-top), u.Cols, cols)
		w.scatter(t.Data, w.buffer[from-top:], w.segment(t.Position, u.Labels[from:end]), offsets[:cols], height)
	}
}

// subtractOuter serves an update from a single column, which needs no buffer.
func (w *Workspace) subtractOuter(t *Target, u *Update) {
	offsets, b := w.columnOffsets(t, u), w.row[:u.Count]
	for j, v := range u.Data[u.From:][:len(b)] {
		b[j] = v * u.Pivots[0]
	}
	for from := u.From; from < u.Rows; from += chunkRows {
		end := min(from+chunkRows, u.Rows)
		w.scatterOuter(t.Data, u.Data[from:], w.segment(t.Position, u.Labels[from:end]), offsets[:min(u.Count, end-u.From)], b)
	}
}

// subtractColumn takes away the column of the update that row i gives.
func (w *Workspace) subtractColumn(t *Target, u *Update, i int) {
	lanes, stride := w.Lanes(), w.Stride(u.Cols)
	row, x := u.Data[w.Index(i, 0, stride):], w.row[:u.Cols]
	for k, d := range u.Pivots[:len(x)] {
		x[k] = row[k*lanes] * d
	}
	u.couple(x, 1, row, lanes)
	column, position := t.Data[int(u.Labels[i]-t.First)*lanes:], t.Position
	if u.Cols == 1 {
		SubtractSparse(column, position, u.Labels[i:u.Rows], row, x[0])
		return
	}
	height := len(w.buffer) &^ (lanes - 1)
	for top := i &^ (lanes - 1); top < u.Rows; top += height {
		from, end := max(top, i), min(top+height, u.Rows)
		y := w.buffer[:w.Pad(end-top)]
		clear(y)
		w.mulVec(y, u.Data[w.Strips(top)*stride:], x, stride, w.Strips(len(y)))
		SubtractSparse(column, position, u.Labels[from:end], y[from-top:], -1)
	}
}

// SubtractSparse takes factor times values[k] from dst[position[labels[k]]].
func SubtractSparse(dst []float64, position, labels []int32, values []float64, factor float64) {
	values = values[:len(labels)]
	for k, label := range labels {
		dst[position[label]] -= factor * values[k]
	}
}

// scaleRows puts B D in w.scaled.
func (w *Workspace) scaleRows(u *Update) {
	lanes, stride := w.Lanes(), w.Stride(u.Cols)
	shift := u.From & (lanes - 1)
	a := u.Data[w.Strips(u.From-shift)*stride:]
	for j := 0; j < u.Count; j, a = j+lanes, a[min(stride, len(a)):] {
		next := stride - lanes
		if shift+u.Count-j <= lanes {
			next = 0 // the next strip is not needed, and may not exist
		}
		w.scale(w.scaled[j*u.Cols:], a, u.Pivots, next, shift)
	}
	if u.Couplings != nil {
		for j := range u.Count {
			u.couple(w.scaled[w.Index(j, 0, u.Cols*lanes):], lanes, u.Data[w.Index(u.From+j, 0, stride):], lanes)
		}
	}
}

// columnOffsets returns where each column of the update lies in a strip of t.
func (w *Workspace) columnOffsets(t *Target, u *Update) []int32 {
	offsets, lanes := w.offsets[:u.Count], int32(w.Lanes())
	for j, label := range u.Labels[u.From:][:len(offsets)] {
		offsets[j] = (label - t.First) * lanes
	}
	return offsets
}

// segment groups rows by the strip that they go to. It has no branch on that,
// for none could be predicted: a segment is written again for each of its rows,
// from the last to the first.
func (w *Workspace) segment(position, labels []int32) []segment {
	segments, lane := w.segments, int32(w.Lanes()-1)
	n, previous, mask := 0, int32(1), int32(0) // no strip begins at 1
	for i := len(labels) - 1; i >= 0; i-- {
		place := position[labels[i]]
		strip := place &^ lane
		same := ((strip ^ previous) - 1) >> 31 // all ones or zero
		n += int(1 + same)
		mask = mask&same | 1<<(place&lane&7)
		s := &segments[n]
		s[0], s[1], s[2] = strip, int32(i), mask
		previous = strip
	}
	return segments[1 : n+1]
}
