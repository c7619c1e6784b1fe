package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const checkout = "../../.."

var (
	// fencedBlock matches any line that leads into a block, the block's language and its text.
	fencedBlock = regexp.MustCompile("(?m)^(?:(.*)\n\n)?```(\\w+)\n((?s:.*?))```$")
	savedAs     = regexp.MustCompile("Save .*as `([\\w.]+)`:$")
	duration    = regexp.MustCompile(` in \d+\.\d+ s`)
)

// TestTutorial takes the steps of four pages in order: a command sees only the files saved above it,
// and a block of output must come from the block of commands before it.
func TestTutorial(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program at each step")
	}
	mine := newTutorialModule(t)
	var output, everything string
	var pages strings.Builder
	for _, name := range []string{"tutorial.md", "steps.md", "watching.md", "counterexample.md"} {
		pages.WriteString(textAt(t, checkout, "docs/"+name))
	}
	for _, block := range fencedBlock.FindAllStringSubmatch(pages.String(), -1) {
		lead, language, text := block[1], block[2], block[3]
		file := savedAs.FindStringSubmatch(lead)
		switch {
		case file != nil:
			mine.save(t, file[1], text)
		case lead == "Replace the last line of `main.go` with:":
			above, _, _ := strings.Cut(textAt(t, mine.folder, "main.go"), "func main()")
			mine.save(t, "main.go", above+text)
		case language == "sh":
			output = mine.run(t, text)
			everything += output
		case language == "text":
			if !strings.Contains(duration.ReplaceAllString(output, ""), duration.ReplaceAllString(text, "")) {
				t.Errorf("the tutorial shows\n%s\nbut the step prints\n%s", text, output)
			}
		default:
			t.Fatalf("the tutorial does not say what to do with\n%s", text)
		}
	}
	for _, want := range []string{"ok  \texample.com/mine", "10 runs made", "Every run was valid"} {
		if !strings.Contains(everything, want) {
			t.Errorf("%q is missing from\n%s", want, everything)
		}
	}
	if textAt(t, mine.folder, "testdata/path.txt") == "" {
		t.Error("the transcript is empty")
	}
}

func TestReadmeShowsTheTutorialsCode(t *testing.T) {
	_, rest, _ := strings.Cut(textAt(t, checkout, "README.md"), "```go\n")
	code, _, _ := strings.Cut(rest, "```")
	if code == "" || !strings.Contains(textAt(t, checkout, "docs/tutorial.md"), code) {
		t.Errorf("the README's code is not in the tutorial:\n%s", code)
	}
}

// tutorialModule is the module that a reader of the tutorial builds.
type tutorialModule struct{ folder string }

// newTutorialModule starts from this checkout's requirements, so that nothing is downloaded.
func newTutorialModule(t *testing.T) tutorialModule {
	t.Helper()
	const module = "github.com/netdecomp/netdecomp"
	root, err := filepath.Abs(checkout)
	if err != nil {
		t.Fatal(err)
	}
	m := tutorialModule{folder: t.TempDir()}
	m.save(t, "go.sum", textAt(t, root, "go.sum"))
	m.save(t, "go.mod", strings.Replace(textAt(t, root, "go.mod"), module, "example.com/mine", 1)+
		"\nrequire "+module+" v0.0.0\nreplace "+module+` => "`+filepath.ToSlash(root)+"\"\n")
	return m
}

func (m tutorialModule) save(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(m.folder, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// run runs a block of commands, but for those that set the module up, and returns what they print.
func (m tutorialModule) run(t *testing.T, commands string) string {
	t.Helper()
	var output strings.Builder
	for line := range strings.Lines(commands) {
		if strings.HasPrefix(line, "mkdir ") || strings.HasPrefix(line, "go mod ") {
			continue
		}
		command, fails := strings.CutSuffix(line, " # exits with 1\n")
		words := strings.Fields(command)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir, cmd.Env = m.folder, append(os.Environ(), "GOWORK=off")
		cmd.Stdout, cmd.Stderr = &output, &output
		if err := cmd.Run(); (err != nil) != fails {
			t.Fatalf("%s: %v\n%s", command, err, &output)
		}
	}
	return output.String()
}

func textAt(t *testing.T, folder, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
