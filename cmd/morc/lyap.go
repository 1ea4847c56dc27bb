package main

import "github.com/urfave/cli/v2"

func lyapCommand() *cli.Command {
	return &cli.Command{
		Name:      "lyap",
		Usage:     "solve the Lyapunov equation of a model",
		ArgsUsage: "MODEL",
		UsageText: "morc lyap rail.mat -o Z.mtx",
		Flags:     withCommonFlags(),
		Action:    action(1, 1, runLyap),
	}
}

func runLyap(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
