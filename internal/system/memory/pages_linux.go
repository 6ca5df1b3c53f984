package memory

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// adviseHugePages spares the scattered accesses to a long vector most of their TLB misses.
func adviseHugePages(floats []float64) {
	const worthwhile = 1 << 19 // numbers in two huge pages
	if len(floats) < worthwhile {
		return
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&floats[0])), 8*len(floats))
	page := uintptr(os.Getpagesize())
	toBoundary := -uintptr(unsafe.Pointer(&floats[0])) % page
	_ = unix.Madvise(bytes[toBoundary:], unix.MADV_HUGEPAGE) // only advice: a refusal costs speed alone
}
