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
	impliedRows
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
	impliedRows:        "implied rows",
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
	rules := allRules
	if cfg.Level == Basic {
		rules = basicRules
	}
	if cfg.Basis {
		rules &^= withoutBasis
	}
	if cfg.KeepDependent {
		rules &^= 1 << dependentRows
	}
	return rules
}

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
// one if the pass has ever been fruitful, and else a large one.
const (
	fruitfulShare = 100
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
