package command

import (
	"os"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
)

// pathWord keeps a path from being taken for a flag.
func pathWord(path string) string {
	if strings.HasPrefix(path, "-") && path != "-" {
		return "./" + path
	}
	return path
}

// commandFor returns the run command that shows a failure, given where its graph and its scenario are.
func (s *stresser) commandFor(f *stress.Failure, at place, scenario string) string {
	var words []string
	if at.piped != "" {
		words = []string{`printf '%s\n'`, shellWord(at.piped), "|"}
	}
	words = append(words, s.program(), "run", shellWord(s.protocol.Name), shellWord(pathWord(at.source)))
	words = append(words, at.flags...)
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
		if isTableParam(s.protocol, param.Name) {
			value = map[string]string{scenarioParam: scenario, contactsParam: s.contacts}[param.Name]
			given = given && (param.Name == scenarioParam || s.contacts != "") // --time is among the shared flags
		}
		if given {
			add(param.Name, value, param.Type == node.BoolParam)
		}
	}
	for _, shared := range s.taken {
		if shared.again == nil || at.anew && shared.group == fileFlags {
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
