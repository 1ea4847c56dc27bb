package main

import "github.com/urfave/cli/v2"

func simCommand() *cli.Command {
	return &cli.Command{
		Name:      "sim",
		Usage:     "run the transient of a linear deck",
		ArgsUsage: "DECK -o OUT.csv",
		UsageText: "morc sim grid.sp -o grid.csv",
		Flags:     withCommonFlags(),
		Action:    action(1, 1, runSim),
	}
}

func runSim(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
