package handle

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// names are those of the variables or of the rows.
type names struct {
	list []string // may end early, and "" is no name
	lent bool     // a Result may share the list, so it can grow but not change

	index   map[string]int // of list[:indexed], built only when a name is looked up
	indexed int
	repeats bool // some name is there twice, as it may be in a model that was loaded
}

// fewNames is the length up to which searching the list beats hashing it.
const fewNames = 16

// given returns the first position that was given this name, or -1.
func (n *names) given(name string) int {
	if name == "" {
		return -1
	}
	if len(n.list) <= fewNames {
		return slices.Index(n.list, name)
	}
	if n.index == nil {
		n.index = make(map[string]int, len(n.list))
	}
	for ; n.indexed < len(n.list); n.indexed++ {
		n.enter(n.indexed)
	}
	if k, found := n.index[name]; found {
		return k
	}
	return -1
}

func (n *names) enter(k int) {
	if _, taken := n.index[n.list[k]]; taken {
		n.repeats = true
	} else if n.list[k] != "" {
		n.index[n.list[k]] = k
	}
}

// find is like given, but also knows the unnamed among the first count by the
// names that the model shows for them: C1 is variable 0.
func (n *names) find(s side, name string, count int) int {
	if k := n.given(name); k >= 0 {
		return k
	}
	digits, _ := strings.CutPrefix(name, s.prefix)
	if k, err := strconv.Atoi(digits); err == nil && 1 <= k && k <= count && n.at(s, k-1) == name {
		return k - 1
	}
	return -1
}

func (n *names) at(s side, k int) string {
	if k < len(n.list) && n.list[k] != "" {
		return n.list[k]
	}
	return s.prefix + strconv.Itoa(k+1)
}

func (n *names) checkUnused(s side, name string) error {
	if k := n.given(name); k >= 0 {
		return fmt.Errorf("%s %d already has that name", s.noun, k)
	}
	return nil
}

// set names position k, or with "" takes its name away.
func (n *names) set(k int, name string) {
	if k >= len(n.list) {
		if name != "" {
			n.list = append(extended(roomy(n.list), k), name)
		}
		return
	}
	if n.lent {
		n.list, n.lent = slices.Clone(n.list), false
	}
	old := n.list[k]
	n.list[k] = name
	if n.repeats && old != "" {
		*n = names{list: n.list} // the old name may now lead elsewhere
	} else if k < n.indexed {
		delete(n.index, old)
		n.enter(k)
	}
}

// lend returns count names, or nil if none was given.
func (n *names) lend(count int) []string {
	if len(n.list) == 0 {
		return nil
	}
	n.list, n.lent = extended(n.list, count), true
	return n.list
}
