// Maxtsp orders items so that similar ones stand side by side, or so that the
// total weight between neighbours is greatest or least, and proves how near the
// best it is.
//
// Usage:
//
//	maxtsp [flags] [FILE]
//
// FILE, or standard input, holds a table of features, a matrix, an edge list or
// points. Run maxtsp -h for the flags and some examples, and see docs/command.md
// and docs/formats.md for the rest.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

const (
	exitOK       = 0
	exitBadInput = 1
	exitBadUsage = 2
)

// console is all that the command knows of its process.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// Each width is that of the terminal, or 0 if the stream is not one.
	stdoutWidth, stderrWidth int
	stdinIsTerminal          bool
	// catchInterrupt returns a context that the next Ctrl-C cancels.
	catchInterrupt func() (context.Context, context.CancelFunc)
}

func main() {
	tuneCollector()
	os.Exit(run(os.Args[1:], console{
		stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr,
		stdoutWidth: terminalWidth(os.Stdout), stderrWidth: terminalWidth(os.Stderr),
		stdinIsTerminal: term.IsTerminal(int(os.Stdin.Fd())),
		catchInterrupt:  catchInterrupt,
	}))
}

func terminalWidth(file *os.File) int {
	if !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return lineWidth
}

func catchInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process
	return ctx, stop
}

// usageError is a fault in the arguments rather than in a file.
type usageError struct{ error }

func usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// run is the whole command, and returns its exit code.
func run(args []string, c console) int {
	s, err := parseFlags(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = io.WriteString(c.stdout, help)
	case err != nil:
	case s.version:
		_, err = fmt.Fprintln(c.stdout, version())
	default:
		err = solveFile(s, c)
	}
	switch {
	case err == nil:
		return exitOK
	case errors.As(err, &usageError{}):
		c.warn(err.Error() + " (see maxtsp -h)")
		return exitBadUsage
	default:
		c.warn(err.Error())
		return exitBadInput
	}
}

// warn writes a line to standard error, where a failure has nowhere to be reported.
func (c console) warn(message string) {
	_, _ = fmt.Fprintln(c.stderr, "maxtsp:", textio.Printable(message))
}

// note tells of the guesses that were made about a file or a flag.
func (c console) note(subject string, notes []string) {
	for _, text := range notes {
		c.warn("note: " + subject + ": " + text)
	}
}
