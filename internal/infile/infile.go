// Package infile ties an error to the file that caused it.
package infile

// Error is what is wrong with a file.
type Error struct {
	Name string
	Err  error
}

func (e *Error) Error() string { return e.Name + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }
