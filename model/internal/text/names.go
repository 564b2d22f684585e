package text

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"unicode/utf8"
)

// Names numbers distinct names in the order of their arrival. The names lie in
// one arena, under an open-addressing table. No name is empty or has a zero byte.
type Names struct {
	arena []byte
	items []item       // name i is arena[items[i].end:items[i+1].end]
	slots []int32      // 1 + the number of a name, or 0
	seed  maphash.Seed // random, so that no file is slow on purpose
	salt  uint64
}

// An item's key is the name itself if that fits, and otherwise a hash with a zero first byte.
type item struct {
	key uint64
	end int
}

// NewNames returns an empty table.
func NewNames() *Names {
	seed := maphash.MakeSeed()
	return &Names{arena: make([]byte, 0, 512), items: make([]item, 1, 64), slots: make([]int32, 512),
		seed: seed, salt: maphash.String(seed, "salt")}
}

// Len returns the number of names.
func (n *Names) Len() int { return len(n.items) - 1 }

// Name returns name i.
func (n *Names) Name(i int) []byte { return n.arena[n.items[i].end:n.items[i+1].end] }

// Find returns the number of a name, or -1.
func (n *Names) Find(name []byte) int { return int(*n.slot(name, n.key(name))) - 1 }

// Add returns the number of a name, and whether the name is new.
func (n *Names) Add(name []byte) (index int, added bool) {
	key := n.key(name)
	s := n.slot(name, key)
	if *s != 0 {
		return int(*s) - 1, false
	}
	index = n.Len()
	*s = int32(index + 1)
	n.arena = append(Room(n.arena, len(name)), name...)
	n.items = append(Room(n.items, 1), item{key, len(n.arena)})
	if 4*index >= len(n.slots) {
		n.grow()
	}
	return index, true
}

func (n *Names) key(name []byte) uint64 {
	if len(name) > 8 {
		return maphash.Bytes(n.seed, name)<<8 | 1<<63
	}
	if cap(name) >= 8 {
		return binary.LittleEndian.Uint64(name[:8]) & (1<<(8*uint(len(name))) - 1)
	}
	var word [8]byte
	copy(word[:], name)
	return binary.LittleEndian.Uint64(word[:])
}

// mix hashes a word to 31 bits.
func mix(word uint64) int {
	const golden = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(word, golden)
	return int((high ^ low) * golden >> 33)
}

// slot returns the slot that holds the name, or the empty one where it belongs.
func (n *Names) slot(name []byte, key uint64) *int32 {
	for at := mix(key ^ n.salt); ; at++ {
		s := &n.slots[at&(len(n.slots)-1)]
		if *s == 0 || n.items[*s].key == key && (len(name) <= 8 || bytes.Equal(n.Name(int(*s)-1), name)) {
			return s
		}
	}
}

// grow keeps the table at most a quarter full, so that few searches meet another name.
func (n *Names) grow() {
	const quickly = 1 << 14 // slots, below which copying costs more than the memory
	size := 2 * len(n.slots)
	if size < quickly {
		size *= 2
	}
	n.slots = make([]int32, size)
	clear(n.slots) // a fresh page that is read before it is written faults twice
	for i := 1; i < len(n.items); i++ {
		at := mix(n.items[i].key ^ n.salt)
		for n.slots[at&(size-1)] != 0 {
			at++
		}
		n.slots[at&(size-1)] = int32(i)
	}
}

// Strings returns all names in UTF-8. They share one allocation.
func (n *Names) Strings() []string {
	all, names := string(n.arena), make([]string, n.Len())
	for i := range names {
		names[i] = all[n.items[i].end:n.items[i+1].end]
		if !utf8.ValidString(names[i]) {
			names[i] = String(n.Name(i))
		}
	}
	return names
}
