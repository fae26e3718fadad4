// Package names keeps the names of a model's rows or columns while a file is read or written.
package names

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"
)

// A Table numbers names in the order of their arrival. It keeps them in one
// arena and finds them by open addressing. Names are not empty and hold no zero byte.
//
// A look-up costs what its cache misses cost, and three things spare them. A slot
// holds some bits of the hash, so a collision seldom reads further. A name of up to
// 8 bytes is its own key, so the arena is seldom read. And the last byte is added
// to the hash of the others, so x120 to x129 lie side by side; they collide and
// step on together, by double hashing.
//
// Any number of goroutines may call Find while none calls Add.
type Table struct {
	slots []uint32 // a tag and, within the mask, a name's number plus 1; under half are taken
	mask  uint32   // the number of slots less 1
	keys  []uint64
	ends  []int // name k is arena[ends[k]:ends[k+1]]
	arena []byte

	// The seeds are random so that no file can be made to collide. The numbering does not depend on them.
	seed maphash.Seed
	salt uint64
}

// NewTable returns an empty table.
func NewTable() *Table {
	const slots = 64
	seed := maphash.MakeSeed()
	return &Table{slots: make([]uint32, slots), mask: slots - 1, ends: []int{0}, seed: seed, salt: maphash.String(seed, "salt")}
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
	if len(t.keys) == cap(t.keys) {
		t.keys, t.ends = slices.Grow(t.keys, len(t.keys)+1), slices.Grow(t.ends, len(t.ends)+1)
	}
	t.arena = append(t.arena, name...)
	t.keys, t.ends = append(t.keys, key), append(t.ends, len(t.arena))
	_, _, tag := t.route(key)
	t.slots[slot] = tag | uint32(len(t.keys))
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

// key has the last byte of the name on top. The rest is the other bytes of a short
// name and then zeros, or a hash that ends as no short name can.
func (t *Table) key(name []byte) uint64 {
	n := len(name)
	if n > 8 {
		return uint64(name[n-1])<<56 | maphash.Bytes(t.seed, name[:n-1])>>24<<16 | 1
	}
	if cap(name) < 8 {
		name = append(make([]byte, 0, 8), name...)
	}
	return binary.LittleEndian.Uint64(name[:8]) << (uint(64-8*n) & 63)
}

func (t *Table) matches(k int, name []byte, key uint64) bool {
	return t.keys[k] == key && (len(name) <= 8 || bytes.Equal(t.Name(k), name))
}

// route returns the first slot to try for a key, the step to the next, and its tag.
func (t *Table) route(key uint64) (slot, step, tag uint32) {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	high, low := bits.Mul64(key<<8^t.salt, golden)
	high, low = bits.Mul64(high^low, golden)
	hash, last := high^low, uint32(key>>56)
	return uint32(hash>>32) + last, uint32(hash) | 1, uint32(hash) &^ t.mask
}

// probe returns the slot that holds the name, or else the empty one where it belongs.
func (t *Table) probe(name []byte, key uint64) (slot uint32, k int) {
	slot, step, tag := t.route(key)
	for ; ; slot += step {
		entry := t.slots[slot&t.mask]
		if entry == 0 {
			return slot & t.mask, -1
		}
		if k := int(entry&t.mask) - 1; entry&^t.mask == tag && t.matches(k, name, key) {
			return slot & t.mask, k
		}
	}
}

// grow quadruples the slots, so that few names are ever placed twice.
func (t *Table) grow() {
	t.slots, t.mask = make([]uint32, 4*len(t.slots)), t.mask<<2|3
	for k, key := range t.keys {
		slot, step, tag := t.route(key)
		for t.slots[slot&t.mask] != 0 {
			slot += step
		}
		t.slots[slot&t.mask] = tag | uint32(k+1)
	}
}
