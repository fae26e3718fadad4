package lu

// Solve replaces v, given by rows, with B⁻¹v, by positions.
func (f *Factor) Solve(v *Vector) { f.solve(v, false) }

// SolveEntering is Solve for the column that the next Update brings into the basis.
func (f *Factor) SolveEntering(v *Vector) { f.solve(v, true) }

// SolveTransposed replaces v, given by positions, with B⁻ᵀv, by rows.
func (f *Factor) SolveTransposed(v *Vector) { f.solveTransposed(v, false) }

// SolveLeaving sets v to the row of B⁻¹ at the position that the next Update replaces.
func (f *Factor) SolveLeaving(v *Vector, position int32) {
	v.Clear()
	v.Set(position, 1)
	f.solveTransposed(v, true)
}

func (f *Factor) solve(v *Vector, entering bool) {
	w, slots := &f.workspace, len(f.position)
	w.load(v, f.rowSlot)
	w.ascend(&f.lower, f.eliminated)
	f.applyEtas(w)
	if entering {
		f.spike = w.collect(f.spike, slots)
	}
	w.descend(&f.upper, span{f.units, int32(slots)})
	w.unload(v, f.position)
	f.charge(w)
}

func (f *Factor) solveTransposed(v *Vector, leaving bool) {
	w, slots := &f.workspace, len(f.position)
	first := int32(0)
	if leaving {
		first = f.slot[v.Index[0]]
	}
	w.load(v, f.slot)
	w.ascend(&f.upperRows, span{first, int32(slots)})
	if leaving {
		f.partialRow = w.collect(f.partialRow, slots)
	}
	f.applyEtasTransposed(w)
	w.descend(&f.lowerRows, f.eliminated)
	w.unload(v, f.slotRow)
	f.charge(w)
}

// charge counts the work of a solve, and the share of it that the growth of U caused.
func (f *Factor) charge(w *workspace) {
	f.work += w.work
	if added := f.nonzeros - f.freshNonzeros; added > 0 {
		f.updateWork += w.work * int64(added) / int64(f.nonzeros+len(f.lower.entries))
	}
}

// applyEtas carries out the row operations of the updates.
func (f *Factor) applyEtas(w *workspace) {
	x, to := w.x, int32(f.a.Rows)
	for k, r := range f.etas {
		sum := x[r.from]
		x[r.from] = 0
		for _, e := range f.etaEntries[r.start:r.end] {
			sum -= e.value * x[e.index]
		}
		if sum != 0 {
			w.set(to+int32(k), sum)
		}
	}
	work := int64(len(f.etaEntries) + 3*len(f.etas))
	f.work, f.updateWork = f.work+work, f.updateWork+work
}

func (f *Factor) applyEtasTransposed(w *workspace) {
	x, work := w.x, int64(len(f.etas))
	moved := x[f.a.Rows:][:len(f.etas)]
	for k := len(moved) - 1; k >= 0; k-- {
		v := moved[k]
		if v == 0 {
			continue
		}
		r := f.etas[k]
		moved[k] = 0
		w.set(r.from, v)
		if entries := f.etaEntries[r.start:r.end]; w.sparse {
			for _, e := range entries {
				w.set(e.index, x[e.index]-v*e.value)
			}
		} else {
			for _, e := range entries {
				x[e.index] -= v * e.value
			}
		}
		work += int64(r.end - r.start + lineWork)
	}
	f.work, f.updateWork = f.work+work, f.updateWork+work
}
