package engine

import (
	"fmt"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"

	"github.com/netdecomp/netdecomp/node"
)

var module = path.Dir(reflect.TypeFor[node.Context]().PkgPath())

// panicSource returns the file and line of the handler's code that is panicking, or "". It must be called
// from a deferred function.
func panicSource() string {
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	unwinding := false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		switch {
		case frame.Function == "runtime.gopanic" || frame.Function == "runtime.Goexit":
			unwinding = true
		case unwinding && !isLibrary(frame.Function):
			return fmt.Sprintf("%s:%d", filepath.Base(frame.File), frame.Line)
		}
	}
	return ""
}

// isLibrary reports whether a function is of package node or what lies behind it, or of a part of the standard library that
// handlers commonly fail in.
func isLibrary(function string) bool {
	for _, prefix := range []string{module + "/node.", module + "/internal/", "runtime.", "internal/", "slices.", "maps.", "sort.", "strings.", "math/", "container/", "sync."} {
		if strings.HasPrefix(function, prefix) {
			return true
		}
	}
	return false
}
