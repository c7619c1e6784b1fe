//go:build !linux

package scattered

func useHugePages([]byte) {}
