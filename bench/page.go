package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// writeSection puts a section's text in the page, and the conditions of the run after it.
func (b *bench) writeSection(name, text string) error {
	page, err := os.ReadFile(b.page)
	if err != nil {
		return err
	}
	replaced, err := replaceMarked(string(page), name, text+"\n<sub>"+b.conditions()+"</sub>\n\n")
	if err != nil {
		return err
	}
	return os.WriteFile(b.page, []byte(replaced), 0o644)
}

// replaceMarked replaces what lies between a section's two marker comments.
func replaceMarked(page, name, text string) (string, error) {
	begin, end := "<!-- begin "+name+" -->\n", "<!-- end "+name+" -->"
	before, rest, _ := strings.Cut(page, begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return "", fmt.Errorf("the page needs the line %s, and later %s", strings.TrimSpace(begin), end)
	}
	return before + begin + text + end + after, nil
}

// conditions names the day and the machine.
func (b *bench) conditions() string {
	processor := "an unknown processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if match := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	verb := "Measured"
	if b.quick {
		verb = "Measured with -quick"
	}
	return fmt.Sprintf("%s on %s, on %d cores of %s, with %s for %s/%s.",
		verb, time.Now().Format(time.DateOnly), runtime.GOMAXPROCS(0), processor, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
