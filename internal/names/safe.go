package names

import (
	"strconv"
	"strings"
)

// AddUnique adds a name, with a number after it if it is taken, and returns its number in the table.
func (t *Table) AddUnique(name string) int {
	k, added := t.Add([]byte(name))
	// Counting from the size of the table finds a free name at once, however many are alike.
	for suffix := t.Len(); !added; suffix++ {
		k, added = t.Add([]byte(name + "_" + strconv.Itoa(suffix)))
	}
	return k
}

// Rules say which names a format can hold.
type Rules struct {
	MaxLength int
	// Allows reports whether a character may stand in a name. It must allow "_" and digits.
	Allows func(c rune) bool
	// Reserved reports whether a name of allowed characters would be misread. It must
	// not hold for a name that starts with "_".
	Reserved func(name string) bool
}

func (r *Rules) holds(name string) bool {
	return name != "" && len(name) <= r.MaxLength && !strings.ContainsFunc(name, r.refuses) && !r.Reserved(name)
}

func (r *Rules) refuses(c rune) bool { return !r.Allows(c) }

// Replace returns the character if it is allowed, and else "_".
func (r *Rules) Replace(c rune) rune {
	if r.Allows(c) {
		return c
	}
	return '_'
}

// repair returns a name that the format can hold, as like the given one as may be.
func (r *Rules) repair(name string) string {
	const suffixRoom = 16
	name = strings.Map(r.Replace, name)
	if len(name) > r.MaxLength-suffixRoom {
		name = strings.ToValidUTF8(name[:r.MaxLength-suffixRoom], "")
	}
	if name == "" || r.Reserved(name) {
		name = "_" + name
	}
	return name
}

// Safe returns count distinct names that keep to the rules. Each of the wanted
// names that does so stays, on its first use. It tells of each other one.
func (r *Rules) Safe(count int, wanted func(k int) string, replaced func(old, safe string)) []string {
	taken, all := NewTable(), make([]string, count)
	for k := range all {
		if name := wanted(k); r.holds(name) {
			if _, added := taken.Add([]byte(name)); added {
				all[k] = name
			}
		}
	}
	for k := range all {
		if all[k] == "" {
			all[k] = string(taken.Name(taken.AddUnique(r.repair(wanted(k)))))
			replaced(wanted(k), all[k])
		}
	}
	return all
}
