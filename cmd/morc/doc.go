// Morc turns a large linear circuit into a small one that behaves the same at
// its pins.
//
// Usage:
//
//	morc COMMAND [flags] FILE...
//
// Run "morc help" for the commands, or see docs/commands.md.
package main
