package ldl

import (
	"cmp"
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
)

// plan says how threads share the work. It does not depend on their number.
//
// The nodes begin with groups of whole subtrees, which need nothing from each
// other. The rest is the top of the tree.
type plan struct {
	groups []span
	top    int32 // the first node in no group

	tasks        []span  // the groups, and then the top in pieces
	taskOrder    []int32 // a task follows all that it waits for
	groupOrder   []int32 // the longest to solve first
	parallel     bool    // a factorisation gains from threads
	cycles       float64 // that a factorisation takes
	criticalPath float64
	loadsApart   bool // the source is read in a parallel pass of its own
}

// span is the nodes from first up to end.
type span struct{ first, end int32 }

const (
	// A subtree with more than this share of the work is split.
	subtreeShare = 1.0 / 8
	// Subtrees are grouped until they have this share of the work.
	groupShare = 1.0 / 32
	// A task should take many more cycles than handing it to another thread.
	leastTask = 15e3
	// A chain gains nothing by changing threads, so it is cut more rarely.
	leastChainTask = 60e3
	// In a forward solve each group has its own copy of the top's part of the
	// vector. A group should take this many cycles for each entry of that.
	cyclesPerTopColumn = 20
	// Threads are not worth waking if the critical path has more of the work.
	longestPathShare = 0.85
)

// load is the work in some supernodes.
type load struct{ sweep, multiplyAdds float64 }

func (l *load) add(other load) {
	l.sweep += other.sweep
	l.multiplyAdds += other.multiplyAdds
}

// partition returns a sequence for the supernodes, with the groups first, and
// where in it each group ends.
func (f *forest) partition() (sequence, groupEnds []int32) {
	subtree, total := make([]load, len(f.shapes)), load{}
	for s, shape := range f.shapes {
		subtree[s].add(load{shape.sweepPrice(), shape.multiplyAdds()})
		if up := f.parent[s]; up != none {
			subtree[up].add(subtree[s])
		} else {
			total.add(subtree[s])
		}
	}
	sequence = f.postorder()
	if total.sweep < 2*leastTask {
		return sequence, nil
	}
	inTop := func(s int32) bool {
		return s == none || subtree[s].sweep > subtreeShare*total.sweep || subtree[s].multiplyAdds > subtreeShare*total.multiplyAdds
	}
	var top []int32
	topColumns := 0.0
	for _, s := range sequence {
		if inTop(s) {
			top = append(top, s)
			topColumns += float64(f.shapes[s].width)
		}
	}
	sequence = slices.DeleteFunc(sequence, inTop)
	least, group := max(leastTask, cyclesPerTopColumn*topColumns), load{}
	for k, s := range sequence {
		if !inTop(f.parent[s]) {
			continue
		}
		group.add(subtree[s])
		hasShare := group.sweep >= groupShare*total.sweep || group.multiplyAdds >= groupShare*total.multiplyAdds
		if hasShare && group.sweep >= least || k+1 == len(sequence) {
			groupEnds, group = append(groupEnds, int32(k+1)), load{}
		}
	}
	return append(sequence, top...), groupEnds
}

// effort is some work of a factorisation, by two measures.
type effort struct{ cycles, flops float64 }

func (e effort) plus(other effort) effort {
	return effort{e.cycles + other.cycles, e.flops + other.flops}
}

// after is the time at which two things have both ended.
func (e effort) after(other effort) effort {
	if other.cycles > e.cycles {
		e.cycles = other.cycles
	}
	if other.flops > e.flops {
		e.flops = other.flops
	}
	return e
}

func (s *Symbolic) updateEffort(target *node, u update) effort {
	source := &s.nodes[u.source]
	cols := 1.0
	if target.width > 1 {
		cols = float64(target.reach(s.rowsOf(source)[u.row:]))
	}
	entries := cols * (float64(source.height-u.row) - (cols-1)/2)
	multiplyAdds := entries * float64(source.width)
	return effort{updateOverhead + denseScatter*entries + denseMultiplyAdd*multiplyAdds, 2 * multiplyAdds}
}

// ownEffort is that of loading a node and factorising it.
func (n *node) ownEffort() effort {
	w, h := float64(n.width), float64(n.height)
	multiplyAdds := w * w * (h/2 - w/3)
	return effort{w*(loadOverhead+loadEntry*h) + denseMultiplyAdd*multiplyAdds, 2 * multiplyAdds}
}

// schedule cuts the top into tasks and puts all tasks in order. On its way it
// plays the factorisation with a thread for each task, for the critical path.
func (s *Symbolic) schedule(ctx context.Context) error {
	s.tasks = slices.Clone(s.groups)
	work, clock := make([]float64, len(s.groups)), make([]effort, len(s.groups))
	watch, task := steps.Watching(ctx), 0
	var total, end effort
	for k := range int32(len(s.nodes)) {
		n, updates := &s.nodes[k], s.updatesOf(int(k))
		chained := len(updates) > 0 && updates[len(updates)-1].source == k-1
		switch {
		case k < s.top:
			if k == s.tasks[task].end {
				task++
			}
		case k == s.top || work[task] >= leastChainTask || work[task] >= leastTask && !chained:
			task = len(s.tasks)
			s.tasks, work, clock = append(s.tasks, span{k, k + 1}), append(work, 0), append(clock, effort{})
		default:
			s.tasks[task].end++
		}
		n.task = int32(task)
		now, spent := clock[task], n.ownEffort()
		for _, u := range updates {
			e := s.updateEffort(n, u)
			now, spent = now.after(clock[s.nodes[u.source].task]).plus(e), spent.plus(e)
		}
		clock[task] = now.plus(n.ownEffort())
		work[task] += spent.cycles
		total, end = total.plus(spent), end.after(clock[task])
		if watch.Cancelled(len(updates)) {
			return watch.Err
		}
	}
	s.orderTasks(work)
	s.cycles = total.cycles
	s.parallel = total.cycles > 2*leastChainTask && end.cycles < longestPathShare*total.cycles
	if s.criticalPath = 1; total.flops > 0 {
		s.criticalPath = min(end.flops/total.flops, 1)
	}
	return ctx.Err()
}

// orderTasks puts the groups first, the longest leading, and then the top by its
// distance from the end, which interleaves its branches.
func (s *Symbolic) orderTasks(work []float64) {
	distance := make([]float64, len(s.tasks))
	for k := len(s.nodes) - 1; k >= int(s.top); k-- {
		n := &s.nodes[k]
		distance[n.task] = max(distance[n.task], work[n.task])
		for _, u := range s.updatesOf(k) {
			if earlier := s.nodes[u.source].task; earlier != n.task {
				distance[earlier] = max(distance[earlier], distance[n.task]+work[earlier])
			}
		}
	}
	groups := len(s.groups)
	sweep := make([]float64, groups)
	for _, n := range s.nodes[:s.top] {
		sweep[n.task] += n.sweepPrice()
	}
	s.groupOrder = descending(sweep, 0)
	s.taskOrder = append(descending(work[:groups], 0), descending(distance, groups)...)
}

// descending lists the indices of key, from first on, by decreasing key.
func descending(key []float64, first int) []int32 {
	list := make([]int32, len(key)-first)
	for k := range list {
		list[k] = int32(first + k)
	}
	slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(key[b], key[a]) })
	return list
}

// CriticalPath is the time that a factorisation would take with any number of
// threads, as a share of the time with one, if only flops took time.
func (s *Symbolic) CriticalPath() float64 { return s.criticalPath }
