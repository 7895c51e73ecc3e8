#!/usr/bin/env python
"""Django's entry point. `thirdcard` is the same program."""

from casino.cli import main

if __name__ == "__main__":
    main()
