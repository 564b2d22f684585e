// Package heap fits Go's garbage collector to a solver's process. By default it
// runs at 4 MB, which costs a small solve more than its arithmetic, and lets
// garbage grow as large as the live data, which doubles a large solve's memory.
package heap

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/symcone/symcone/cmd/internal/memory"
)

const (
	// leastGarbage is how many bytes may always gather before a collection.
	leastGarbage = 32 << 20
	// leastPercent is the share of a large heap that may be garbage. Collections
	// are cheap, since matrices hold no pointers.
	leastPercent = 10
	// tidyFrom bytes repay a collection ahead of its time. No reading
	// shorter than tidyAfter takes so many, and to ask costs a small solve dearly.
	tidyFrom, tidyAfter = 6 << 20, 5 * time.Millisecond
	// mostPercent delays the first collection, which at 100% comes at 4 MB.
	mostPercent = 100 * leastGarbage / (4 << 20)
)

// Tune sets the collector's pace, and after each collection sets it again and
// asks for huge pages. It does nothing if the environment sets GOGC.
func Tune() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(mostPercent)
		runtime.SetFinalizer(new(sentinel), adjust)
	}
}

// Unknown, for [Expect], is more than fits anywhere.
const Unknown = math.MaxUint64

// room is what is left of the huge pages that the process starts with.
var room = memory.AtFirst()

var mapFirst, touchFirst sync.Once

// Expect asks for more huge pages, unless so many bytes fit on those that the
// process starts with, and has an idle processor fetch most of them. It too does
// nothing if the environment sets GOGC.
func Expect(bytes uint64) {
	if os.Getenv("GOGC") != "" {
		return
	}
	if bytes <= room {
		room -= bytes
	} else {
		mapFirst.Do(func() { mapAhead(bytes) })
	}
	if most := min(bytes/8*7, leastGarbage); bytes != Unknown && most > memory.HugePage && runtime.GOMAXPROCS(0) > 1 {
		touchFirst.Do(func() { go touch(most) })
	}
}

// touch fetches the heap's pages as far as it is mapped. In a virtual machine
// one that the host has taken back costs milliseconds.
func touch(bytes uint64) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _ = recover() }()
	memory.Touch(bytes)
}

// mapping keeps the finalizer's goroutine and the caller's apart.
var mapping sync.Mutex

func mapAhead(bytes uint64) {
	mapping.Lock()
	defer mapping.Unlock()
	memory.MapAhead(bytes)
}

// Tidy collects the garbage of a long reading, so that the solve uses that memory
// again. It too does nothing if the environment sets GOGC.
func Tidy(reading time.Duration) {
	if reading < tidyAfter || os.Getenv("GOGC") != "" {
		return
	}
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.NumGC == 0 && stats.HeapAlloc > tidyFrom {
		runtime.GC()
	}
}

// A sentinel is garbage, so that its finalizer runs after the next collection.
// Its pointer keeps it from sharing an allocation.
type sentinel struct{ _ *sentinel }

func adjust(s *sentinel) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.HeapIdle < memory.Ahead/2 {
		mapAhead(Unknown)
	}
	memory.Advise(stats.HeapSys)
	debug.SetGCPercent(percent(stats.HeapAlloc))
	runtime.SetFinalizer(s, adjust)
}

// percent returns the pace for a heap with so many live bytes.
func percent(live uint64) int {
	return int(min(max(100*leastGarbage/max(live, 1), leastPercent), mostPercent))
}
