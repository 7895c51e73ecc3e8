"""One module for each subcommand that needs the servers."""
