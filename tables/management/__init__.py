"""The `thirdcard` subcommands (in `commands`), and what they share for reading and printing."""
