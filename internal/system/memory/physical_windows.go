package memory

import (
	"math"
	"unsafe"

	"golang.org/x/sys/windows"
)

func physicalMemory() float64 {
	var kibibytes uint64
	installed := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if installed.Find() != nil {
		return math.Inf(1)
	}
	if ok, _, _ := installed.Call(uintptr(unsafe.Pointer(&kibibytes))); ok == 0 {
		return math.Inf(1)
	}
	return 1024 * float64(kibibytes)
}
