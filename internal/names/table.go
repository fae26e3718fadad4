// Package names keeps the names of a model's rows or columns while a file is read or written.
package names

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"slices"
)

// A Table numbers names in the order of their arrival. It keeps them in one
// arena and finds them by open addressing. Names are not empty and hold no zero byte.
//
// Each name has a 64-bit key. That of a name of up to 8 bytes is the name itself,
// so most look-ups never touch the arena. That of a longer one is a hash whose
// first byte is zero.
//
// Any number of goroutines may call Find while none calls Add.
type Table struct {
	slots []int32 // a name's number plus 1, or 0; under half are taken
	shift uint    // leaves as many bits as index the slots
	keys  []uint64
	ends  []int // name k is arena[ends[k]:ends[k+1]]
	arena []byte

	// The seeds are random so that no file can be made to collide. The numbering does not depend on them.
	seed maphash.Seed
	salt uint64
}

// NewTable returns an empty table.
func NewTable() *Table {
	const bits = 6
	seed := maphash.MakeSeed()
	return &Table{slots: make([]int32, 1<<bits), shift: 64 - bits, ends: []int{0}, seed: seed, salt: maphash.String(seed, "salt") | 1}
}

// Len returns the number of names.
func (t *Table) Len() int { return len(t.keys) }

// Name returns name k, in the table's storage.
func (t *Table) Name(k int) []byte { return t.arena[t.ends[k]:t.ends[k+1]] }

// Find returns the number of a name, or −1.
func (t *Table) Find(name []byte) int {
	_, k := t.probe(name, t.key(name))
	return k
}

// FindNear is Find for a name that is likely to be number guess or the next.
func (t *Table) FindNear(name []byte, guess int) int {
	key := t.key(name)
	for k := max(guess, 0); k < min(guess+2, len(t.keys)); k++ {
		if t.matches(k, name, key) {
			return k
		}
	}
	_, k := t.probe(name, key)
	return k
}

// Add returns the number of a name, and whether it is new.
func (t *Table) Add(name []byte) (k int, added bool) {
	key := t.key(name)
	slot, k := t.probe(name, key)
	if k >= 0 {
		return k, false
	}
	if cap(t.arena)-len(t.arena) < len(name) {
		t.arena = slices.Grow(t.arena, len(t.arena)+len(name))
	}
	t.arena = append(t.arena, name...)
	t.keys, t.ends = append(t.keys, key), append(t.ends, len(t.arena))
	t.slots[slot] = int32(len(t.keys))
	if 2*len(t.keys) >= len(t.slots) {
		t.grow()
	}
	return len(t.keys) - 1, true
}

// Strings returns all the names. They share one allocation.
func (t *Table) Strings() []string {
	all, arena := make([]string, t.Len()), string(t.arena)
	for k := range all {
		all[k] = arena[t.ends[k]:t.ends[k+1]]
	}
	return all
}

func (t *Table) key(name []byte) uint64 {
	if len(name) > 8 {
		return maphash.Bytes(t.seed, name) << 8
	}
	if cap(name) >= 8 {
		return binary.LittleEndian.Uint64(name[:8]) & (1<<(8*uint(len(name))) - 1)
	}
	var padded [8]byte
	copy(padded[:], name)
	return binary.LittleEndian.Uint64(padded[:])
}

func (t *Table) matches(k int, name []byte, key uint64) bool {
	return t.keys[k] == key && (len(name) <= 8 || bytes.Equal(t.Name(k), name))
}

func (t *Table) home(key uint64) int {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	key *= t.salt
	return int((key ^ key>>32) * golden >> (t.shift & 63))
}

// probe returns the slot that holds the name, or else the empty one where it belongs.
func (t *Table) probe(name []byte, key uint64) (slot, k int) {
	for slot = t.home(key); ; slot = (slot + 1) & (len(t.slots) - 1) {
		k = int(t.slots[slot]) - 1
		if k < 0 || t.matches(k, name, key) {
			return slot, k
		}
	}
}

// grow quadruples the slots, so that few names are ever placed twice.
func (t *Table) grow() {
	t.slots, t.shift = make([]int32, 4*len(t.slots)), t.shift-2
	room := len(t.slots)/2 - len(t.keys)
	t.keys, t.ends = slices.Grow(t.keys, room), slices.Grow(t.ends, room)
	for k, key := range t.keys {
		slot := t.home(key)
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (len(t.slots) - 1)
		}
		t.slots[slot] = int32(k + 1)
	}
}
