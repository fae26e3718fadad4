package presolve

// passes are the rules that look at the whole problem.
var passes = [ruleCount]func(*workspace){
	parallelRows:  (*workspace).mergeParallelRows,
	parallelCols:  (*workspace).mergeParallelCols,
	substitutions: (*workspace).substituteFree,
	dominatedCols: (*workspace).fixDominated,
	impliedRows:   (*workspace).dropImpliedRows,
	sparsifying:   (*workspace).sparsify,
	dependentRows: (*workspace).dropDependent,
	slackCols:     (*workspace).removeSlacks,
	impliedBounds: (*workspace).dropImpliedBounds,
}

// run applies the rules until they stop paying. Substitution comes before bounds are
// dropped, because it makes use of them. Slacks go last, because their rows stop
// being equations.
func (w *workspace) run() {
	w.examineChanged()
	w.repeat(parallelRows, substitutions)
	w.apply(impliedRows, impliedBounds, parallelCols, dependentRows, dominatedCols, sparsifying)
	w.repeat(parallelRows, substitutions, parallelCols, dominatedCols, sparsifying)
	w.repeat(slackCols, parallelRows, substitutions, parallelCols, dominatedCols, impliedBounds)
}

// A pass is due again when a share of the problem has gone since it began: a small
// one if the pass has ever been fruitful, and else a large one. Each is one in so many.
const (
	fruitfulShare = 100 // what a fruitful pass removes
	eagerShare    = 400
	idleShare     = 10
)

// repeat applies some passes until none is due.
func (w *workspace) repeat(rules ...rule) {
	for w.apply(rules...) {
	}
}

// apply runs each of the passes that is due, and follows up what it changed. It
// reports whether there were any.
func (w *workspace) apply(rules ...rule) (applied bool) {
	for _, r := range rules {
		if w.stopped || w.progress < w.due[r] || !w.use(r) {
			continue
		}
		before, extent := w.progress, w.extent()
		passes[r](w)
		w.examineChanged()
		if w.progress-before > extent/fruitfulShare {
			w.fruitful |= 1 << r
		}
		share := idleShare
		if w.fruitful.has(r) {
			share = eagerShare
		}
		w.due[r], applied = before+w.extent()/share+1, true
	}
	return applied
}

// worthwhile reports whether the problem has shrunk by a fruitful share since it had this extent.
func (w *workspace) worthwhile(before int) bool {
	return !w.stopped && before-w.extent() > before/fruitfulShare
}

// examineChanged applies the rules that look at one row or one column, to those
// that have changed.
func (w *workspace) examineChanged() {
	for again := true; again; {
		before := w.extent()
		w.announceMoves()
		w.rows.enqueueChanged()
		w.cols.enqueueChanged()
		for len(w.rows.queue)+len(w.cols.queue) > 0 && !w.stopped {
			w.drain(&w.rows, (*workspace).examineRow)
			w.drain(&w.cols, (*workspace).examineCol)
			w.announceMoves()
		}
		again = w.worthwhile(before)
	}
}

// drain examines the lines that are queued now.
func (w *workspace) drain(s *lines, examine func(*workspace, int32)) {
	batch := s.queue
	s.queue, s.spare = s.spare[:0], batch
	for _, k := range batch {
		l := &s.at[k]
		l.queued, l.changes = false, 0
		if !l.gone && !w.stopped {
			examine(w, k)
		}
	}
}

func (w *workspace) examineRow(i int32) {
	sum := w.sumRow(i)
	if !w.rowCanHold(i, sum) || w.use(redundantRows) && w.dropRedundant(i, sum) || w.force(i, sum) {
		return
	}
	switch row := &w.rows.at[i]; {
	case len(row.entries) == 1:
		w.singletonRow(i)
	case len(row.entries) == 2 && row.fixed():
		w.doubletonEquation(i)
	}
}

func (w *workspace) examineCol(j int32) {
	if w.removeFixed(j) || w.fixByCost(j) {
		return
	}
	w.bindOnlyObstacle(j)
	if len(w.cols.at[j].entries) == 1 {
		w.freeSingleton(j)
	}
}
