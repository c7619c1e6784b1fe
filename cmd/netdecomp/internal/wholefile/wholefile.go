// Package wholefile writes files that appear whole or not at all.
package wholefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// unfinished holds the temporary files that exist now.
var unfinished sync.Map

// Observe is given a temporary file with true before it is made, and with false once it is gone.
// Set it before any write.
var Observe = func(string, bool) {}

// Write calls write with a temporary file beside path, and renames it to path if all went well.
// A path that is a device or a pipe is written in place.
func Write(path string, write func(io.Writer) error) error {
	if err := replace(path, write, true); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// Check reports what would keep Write from starting, and leaves nothing behind.
func Check(path string) error {
	if err := replace(path, nil, false); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func replace(path string, write func(io.Writer) error, commit bool) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if info.IsDir() {
			return errors.New("it is a folder")
		}
		mode = info.Mode().Perm()
		if !info.Mode().IsRegular() {
			return inPlace(path, write)
		}
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".netdecomp-%016x.tmp", rand.Uint64()))
	unfinished.Store(temporary, nil)
	Observe(temporary, true)
	defer discard(temporary)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return cause(err)
	}
	if !commit {
		return cause(file.Close())
	}
	if err := cmp.Or(write(file), file.Sync(), file.Close()); err != nil {
		return cause(err)
	}
	return os.Rename(temporary, path)
}

func inPlace(path string, write func(io.Writer) error) error {
	if write == nil {
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return cause(err)
	}
	return cause(cmp.Or(write(file), file.Close()))
}

// cause drops the name of the temporary file from an error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func discard(temporary string) {
	_ = os.Remove(temporary) // gone already, if it was renamed
	unfinished.Delete(temporary)
	Observe(temporary, false)
}

// Abandon removes the temporary files of writes that are under way, before the process exits.
func Abandon() {
	for temporary := range unfinished.Range {
		discard(temporary.(string))
	}
}
