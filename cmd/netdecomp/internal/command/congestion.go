package command

import (
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/internal/launch"
)

// suggestShortMessages adds to the error of a spanner whose messages were too long the method whose are not.
func (r *runner) suggestShortMessages(err error) error {
	_, congested := errors.AsType[*launch.CongestionError](err)
	if !congested || r.protocol.Name != "spanner" || r.options.Args["method"] == "greedy" {
		return err
	}
	return fmt.Errorf("%w; --method greedy --rounds R sends short messages", err)
}
