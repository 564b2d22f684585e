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
	ends  []int // name i is arena[ends[i]:ends[i+1]]
	slots []slot
	seed  maphash.Seed // random, so that no file is slow on purpose
	salt  uint64
}

// A slot's key is 0 if it is empty, the name itself if that fits, and otherwise
// a hash with a zero first byte.
type slot struct {
	key   uint64
	index int32
}

// NewNames returns an empty table.
func NewNames() *Names {
	seed := maphash.MakeSeed()
	return &Names{arena: make([]byte, 0, 512), ends: make([]int, 1, 64), slots: make([]slot, 128),
		seed: seed, salt: maphash.String(seed, "salt")}
}

// Len returns the number of names.
func (n *Names) Len() int { return len(n.ends) - 1 }

// Name returns name i.
func (n *Names) Name(i int) []byte { return n.arena[n.ends[i]:n.ends[i+1]] }

// Find returns the number of a name, or -1.
func (n *Names) Find(name []byte) int {
	if s := n.slot(name, n.key(name)); s.key != 0 {
		return int(s.index)
	}
	return -1
}

// Add returns the number of a name, and whether the name is new.
func (n *Names) Add(name []byte) (index int, added bool) {
	key := n.key(name)
	s := n.slot(name, key)
	if s.key != 0 {
		return int(s.index), false
	}
	index = n.Len()
	*s = slot{key, int32(index)}
	n.arena = append(Room(n.arena, len(name)), name...)
	n.ends = append(Room(n.ends, 1), len(n.arena))
	if 2*index >= len(n.slots) {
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
func (n *Names) slot(name []byte, key uint64) *slot {
	for at := mix(key ^ n.salt); ; at++ {
		s := &n.slots[at&(len(n.slots)-1)]
		if s.key == 0 || s.key == key && (len(name) <= 8 || bytes.Equal(n.Name(int(s.index)), name)) {
			return s
		}
	}
}

func (n *Names) grow() {
	old := n.slots
	const quickly = 1 << 13 // slots, below which copying costs more than the memory
	size := 2 * len(old)
	if size < quickly {
		size *= 2
	}
	n.slots = make([]slot, size)
	clear(n.slots) // a fresh page that is read before it is written faults twice
	for _, s := range old {
		if s.key != 0 {
			at := mix(s.key ^ n.salt)
			for n.slots[at&(len(n.slots)-1)].key != 0 {
				at++
			}
			n.slots[at&(len(n.slots)-1)] = s
		}
	}
}

// Strings returns all names in UTF-8. They share one allocation.
func (n *Names) Strings() []string {
	all, names := string(n.arena), make([]string, n.Len())
	for i := range names {
		names[i] = all[n.ends[i]:n.ends[i+1]]
		if !utf8.ValidString(names[i]) {
			names[i] = String(n.Name(i))
		}
	}
	return names
}
