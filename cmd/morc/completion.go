package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

var shells = []string{"bash", "zsh", "fish", "powershell"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes morc's commands and flags in a shell",
		ArgsUsage: strings.Join(shells, "|"),
		UsageText: "source <(morc completion bash)\nmorc completion fish > ~/.config/fish/completions/morc.fish",
		Action: action(1, 1, func(c *call) error {
			all := completions(c.App.Commands)
			switch shell := strings.ToLower(c.files[0]); shell {
			case "bash":
				writeShellCases(c.stdout, all, bashCompletion)
			case "zsh":
				writeShellCases(c.stdout, all, zshCompletion)
			case "fish":
				writeFish(c.stdout, all)
			case "powershell":
				writePowerShell(c.stdout, all)
			default:
				return didYouMean(usagef("the shell %q is not one of %s", shell, strings.Join(shells, ", ")), shell, shells)
			}
			return nil
		}),
	}
}

// A completion lists the words that may stand at one place of a command line.
// The place is "" for the command, "COMMAND" for its flags, and "COMMAND WORD"
// for what follows that word. Anywhere else a shell offers files.
type completion struct{ place, words string }

func completions(commands []*cli.Command) []completion {
	var all []completion
	var names []string
	for _, cmd := range commands {
		names = append(names, cmd.Name)
		flags := []string{"--help"}
		for _, flag := range cmd.Flags {
			for _, name := range flag.Names() {
				flags = append(flags, dashed(name))
			}
			if generic, ok := flag.(*cli.GenericFlag); ok {
				if value, ok := generic.Value.(*flagValue[string]); ok && value.choices != nil {
					all = append(all, completion{cmd.Name + " " + dashed(generic.Name), strings.Join(value.choices, " ")})
				}
			}
		}
		all = append(all, completion{cmd.Name, strings.Join(flags, " ")})
	}
	return append(all,
		completion{"completion completion", strings.Join(shells, " ")},
		completion{"help help", strings.Join(names, " ")},
		completion{"", strings.Join(append(names, "help"), " ")})
}

const bashCompletion = `# bash completion for morc
_morc() {
    local word=${COMP_WORDS[COMP_CWORD]} place="${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD - 1]}" offers=
    if ((COMP_CWORD == 1)); then place=; elif [[ $word == -* ]]; then place=${COMP_WORDS[1]}; fi
    case $place in
%s    esac
    # shellcheck disable=SC2207 # the bash of macOS has no mapfile
    COMPREPLY=($(compgen -W "$offers" -- "$word"))
}
complete -o default -F _morc morc
`

const zshCompletion = `#compdef morc
_morc() {
    local place="$words[2] $words[CURRENT-1]" offers=
    if ((CURRENT == 2)); then place=; elif [[ $PREFIX == -* ]]; then place=$words[2]; fi
    case $place in
%s    esac
    if [[ -n $offers ]]; then compadd -- ${=offers}; else _files; fi
}
if [[ $funcstack[1] == _morc ]]; then _morc "$@"; else compdef _morc morc; fi
`

func writeShellCases(w io.Writer, all []completion, script string) {
	var cases strings.Builder
	for _, c := range all {
		fmt.Fprintf(&cases, "        '%s') offers='%s' ;;\n", c.place, c.words)
	}
	fmt.Fprintf(w, script, cases.String())
}

func writeFish(w io.Writer, all []completion) {
	fmt.Fprint(w, `# fish completion for morc
function __morc_at
    set -l before (commandline -opc)
    if test (count $before) -eq 1
        test -z "$argv"
    else if string match -q -- '-*' (commandline -ct)
        test "$argv" = "$before[2]"
    else
        test "$argv" = "$before[2] $before[-1]"
    end
end
`)
	for _, c := range all {
		fmt.Fprintf(w, "complete -c morc -f -n '__morc_at %s' -a '%s'\n", c.place, c.words)
	}
}

func writePowerShell(w io.Writer, all []completion) {
	fmt.Fprint(w, `# PowerShell completion for morc
Register-ArgumentCompleter -Native -CommandName morc -ScriptBlock {
    param([string]$word, [System.Management.Automation.Language.CommandAst]$line, [int]$cursor)
    $offers = @{
`)
	for _, c := range all {
		fmt.Fprintf(w, "        '%s' = '%s'\n", c.place, c.words)
	}
	fmt.Fprint(w, `    }
    $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
    $place = if ($before.Count -le 1) { '' } elseif ($word -like '-*') { $before[1] } else { $before[1] + ' ' + $before[-1] }
    if ($offers.ContainsKey($place)) { $offers[$place].Split(' ') | Where-Object { $_.StartsWith($word) } }
}
`)
}
