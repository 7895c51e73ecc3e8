"""The site's own subcommands."""
