package scattered

import "syscall"

// useHugePages takes whole huge pages of zeros. The allocator may have used them before, so the small
// pages that they have are given back: they return as huge ones, and still as zeros.
func useHugePages(zeros []byte) {
	if syscall.Madvise(zeros, syscall.MADV_HUGEPAGE) == nil {
		_ = syscall.Madvise(zeros, syscall.MADV_DONTNEED) // a refusal costs only speed
	}
}
