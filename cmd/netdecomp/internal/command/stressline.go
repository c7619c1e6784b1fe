package command

import (
	"os"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
)

// commandFor returns the run command that shows a failure, given the path of its scenario.
func (s *stresser) commandFor(f *stress.Failure, source, scenario string) string {
	if strings.HasPrefix(source, "-") && source != "-" {
		source = "./" + source
	}
	words := []string{s.program(), "run", shellWord(s.protocol.Name), shellWord(source)}
	add := func(name, value string, isSwitch bool) {
		switch {
		case isSwitch && value == "true":
			words = append(words, "--"+name)
		case isSwitch:
			words = append(words, "--"+name+"="+shellWord(value))
		default:
			words = append(words, "--"+name, shellWord(value))
		}
	}
	for _, param := range s.protocol.AllParams() {
		value, given := f.Args[param.Name]
		if param.Name == scenarioParam && !hasParam(s.protocol, scenarioParam) {
			value = scenario
		}
		if given {
			add(param.Name, value, param.Type == node.BoolParam)
		}
	}
	for _, shared := range s.taken {
		if shared.again == nil {
			continue
		}
		shared.flags.VisitAll(func(flag *pflag.Flag) {
			for _, value := range shared.again(flag, f) {
				add(flag.Name, value, flag.NoOptDefVal != "")
			}
		})
	}
	return strings.Join(words, " ")
}

// program returns what to type for a program that has the protocol.
func (s *stresser) program() string {
	switch {
	case s.protocol.Family != "":
		return "netdecomp"
	case builtByGoRun.MatchString(os.Args[0]):
		return "go run ."
	default:
		return shellWord(os.Args[0])
	}
}

// builtByGoRun matches where go run puts a program: a temporary folder, or an entry of any build cache.
var builtByGoRun = regexp.MustCompile(`go-build|[0-9a-f]{64}-d[/\\]`)

var plainWord = regexp.MustCompile(`^[\w@%+:,./-][\w@%+=:,./-]*$`)

// shellWord quotes text for a POSIX shell, if it needs that.
func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
