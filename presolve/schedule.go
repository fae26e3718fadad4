package presolve

// A rule is a kind of reduction.
type rule uint8

const (
	redundantRows rule = iota
	singletonRows
	forcingRows
	fixedCols
	dualFixing
	doubletonEquations
	freeSingletons
	slackCols
	bindingRows
	substitutions
	impliedBounds
	dominatedCols
	parallelRows
	parallelCols
	sparsifying
	dependentRows
	ruleCount
)

var ruleNames = [ruleCount]string{
	redundantRows:      "empty and redundant rows",
	singletonRows:      "singleton rows",
	forcingRows:        "forcing rows",
	fixedCols:          "fixed columns",
	dualFixing:         "empty columns and dual fixing",
	doubletonEquations: "doubleton equations",
	freeSingletons:     "free column singletons",
	slackCols:          "slack columns",
	bindingRows:        "binding rows",
	substitutions:      "substituted columns",
	impliedBounds:      "implied bounds",
	dominatedCols:      "dominated columns",
	parallelRows:       "parallel rows",
	parallelCols:       "parallel columns",
	sparsifying:        "sparsified rows",
	dependentRows:      "dependent equalities",
}

// A ruleSet has one bit for each rule.
type ruleSet uint32

const (
	basicRules   ruleSet = 1<<(dualFixing+1) - 1
	allRules     ruleSet = 1<<ruleCount - 1
	withoutBasis ruleSet = 1 << sparsifying
)

func (s ruleSet) has(r rule) bool { return s&(1<<r) != 0 }

func (cfg Config) rules() ruleSet {
	switch {
	case cfg.Level == Basic:
		return basicRules
	case cfg.Basis:
		return allRules &^ withoutBasis
	}
	return allRules
}

// run applies the rules until they stop paying.
func (w *workspace) run() {
	w.examineChanged()
	if w.enabled&^basicRules == 0 {
		return
	}
	w.repeat((*workspace).mergeParallelRows, (*workspace).mergeParallelCols, (*workspace).substituteFree, (*workspace).fixDominated)
	w.apply((*workspace).sparsify, (*workspace).dropDependent)
	w.repeat((*workspace).removeSlacks, (*workspace).dropImpliedBounds, (*workspace).fixDominated,
		(*workspace).mergeParallelRows, (*workspace).mergeParallelCols, (*workspace).substituteFree, (*workspace).sparsify)
}

// apply runs each pass over the whole problem, and follows up what it changed.
func (w *workspace) apply(passes ...func(*workspace)) {
	for _, pass := range passes {
		if !w.stopped {
			pass(w)
			w.examineChanged()
		}
	}
}

// repeat applies the passes for as long as that is worthwhile.
func (w *workspace) repeat(passes ...func(*workspace)) {
	for again := true; again; {
		before := w.extent()
		w.apply(passes...)
		again = w.worthwhile(before)
	}
}

// worthwhile reports whether the problem has shrunk by a hundredth since it had this extent.
func (w *workspace) worthwhile(before int) bool {
	return !w.stopped && before-w.extent() > before/100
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
	if !w.rowCanHold(i, sum) || w.dropRedundant(i, sum) || w.force(i, sum) {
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
