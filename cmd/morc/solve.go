package main

import "github.com/urfave/cli/v2"

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "solve a sparse linear system",
		ArgsUsage: "A.mtx [B.mtx]",
		UsageText: "morc solve A.mtx -o x.mtx",
		Flags:     withCommonFlags(),
		Action:    action(1, 2, runSolve),
	}
}

func runSolve(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
