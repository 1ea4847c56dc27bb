package main

import (
	"io"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"
)

// version is set by the linker in a release.
var version string

// currentVersion falls back on what the go command recorded of the checkout.
func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

const appHelp = `morc turns a large linear circuit into a small one that behaves the same at its pins.

Usage:
  morc COMMAND [flags] FILE...

Commands:{{range .Commands}}
  {{.Name}}{{"\t"}}{{.Usage}}{{end}}

Example:
  morc reduce bus.sp -o bus.red.sp --fmax 10G --tol 1e-3

'morc COMMAND --help' describes a command, and 'morc --version' prints the version.
Exit status: 0 done; 1 tolerance not met or solver not converged; 2 bad input or usage.
`

// A command's UsageText holds its examples, one a line.
const commandHelp = `morc {{.Name}}: {{.Usage}}

Usage:
  morc {{.Name}} {{.ArgsUsage}}{{if .Flags}} [flags]{{end}}
{{if .Description}}
{{.Description}}
{{end}}{{if .Flags}}
Flags:{{range .VisibleFlags}}
  {{.}}{{end}}
{{end}}
Examples:
{{indent 2 .UsageText}}
`

func printHelp(w io.Writer, app *cli.App) { cli.HelpPrinter(w, appHelp, app) }

func printCommandHelp(w io.Writer, cmd *cli.Command) { cli.HelpPrinter(w, commandHelp, cmd) }
