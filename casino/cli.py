"""The `thirdcard` command. Each subcommand is a Django management command."""

import os
import sys
from importlib.metadata import version

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class

from tables.games.refusal import either, quoted


def main() -> None:
    """Run the subcommand named in `sys.argv`. A bad setting ends it with a one-line message."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "casino.settings")
    try:
        django.setup()
        _run_command()  # The secret key is read only when a command needs it.
    except ImproperlyConfigured as error:
        sys.exit(str(error))


def _run_command() -> None:
    name = sys.argv[1] if len(sys.argv) > 1 else "--help"
    own = {name: app for name, app in get_commands().items() if app in ("casino", "tables")}
    if name in ("-h", "--help"):
        print("usage: thirdcard COMMAND [--help]\n")
        for command, app in sorted(own.items()):
            print(f"  {command:12}{load_command_class(app, command).help}")
        print("\n`thirdcard help` lists Django's own commands too.")
    elif name == "--version":
        print(version("thirdcard"))
    elif name == "help" or name in get_commands():
        execute_from_command_line()
    else:
        sys.exit(f"There is no command {quoted(name)}. Choose {either(sorted(own))}.")
