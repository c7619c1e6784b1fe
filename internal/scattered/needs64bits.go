//go:build 386 || arm || mips || mipsle

package scattered

// An int must hold 64 bits throughout the project. Nearly all of it depends on this package, so the
// compiler stops here and quotes the reason.
var _ int = "netdecomp builds only for 64-bit systems"
