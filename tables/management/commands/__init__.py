"""One module for each `thirdcard` subcommand."""
