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
	w := &f.workspace
	w.begin(v)
	for _, i := range v.Index {
		w.set(f.rowSlot[i], v.Value[i])
	}
	v.Clear()
	w.expect(f.halfwayDensity(v, entering, f.spike))
	w.ascend(&f.lower, f.eliminated)
	f.applyEtas(w, v.density)
	if entering {
		f.spike = w.collect(f.spike, span{0, int32(len(f.position))})
	}
	w.expect(v.density)
	w.descend(&f.upper, f.units, v, f.position)
	f.charge(w.work)
}

func (f *Factor) solveTransposed(v *Vector, leaving bool) {
	w, slots := &f.workspace, span{int32(len(f.position)), int32(len(f.position))}
	w.begin(v)
	for _, p := range v.Index {
		s := f.slot[p]
		w.set(s, v.Value[p]*f.upper.lines[s].scale)
		slots.start = min(slots.start, s)
	}
	v.Clear()
	w.expect(f.halfwayDensity(v, leaving, f.partialRow))
	w.ascend(&f.upperRows, slots)
	if leaving {
		f.partialRow = w.collect(f.partialRow, slots)
	}
	w.expect(v.density)
	f.applyEtasTransposed(w)
	w.descend(&f.lowerRows, f.eliminated.start, v, f.slotRow)
	f.charge(w.work)
}

// halfwayDensity guesses how full the first triangle will leave v, from the last time if that was kept.
func (f *Factor) halfwayDensity(v *Vector, kept bool, last []entry) float64 {
	if kept {
		return min(v.density, 2*float64(len(last))/float64(len(f.position)+1))
	}
	return v.density
}

// charge counts the work of a solve, and the share of it that the growth of U caused.
func (f *Factor) charge(work int64) {
	f.work += work
	if added := f.nonzeros - f.freshNonzeros; added > 0 {
		f.updateWork += work * int64(added) / int64(f.nonzeros+len(f.lower.entries))
	}
}
