package main

import "github.com/urfave/cli/v2"

func spefFlags() []cli.Flag              { return nil }
func (r *reduction) spef() error         { return nil }
func (r *reduction) deckOrDesign() error { return nil }
