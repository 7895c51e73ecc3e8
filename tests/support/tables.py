"""Opening a table with a stacked shoe.

As a script, it does so in a server's database. It reads a JSON list of tables from each line of
input, and answers with a line of JSON: null, or the traceback.
"""

import json
import sys
import traceback

import django
from django.db import connection


def open_stacked(
    slug, game, rules=None, cards=None, pace="instant", bots=0, seed=0, training=False, **timing
):
    # As a script, these can be imported only once Django is set up.
    from tables.games.catalog import read_rules
    from tables.games.state.trainee import Training
    from tables.games.table import Timing
    from tables.live.opening import open_table
    from tests.support.shoes import stacked

    return open_table(
        slug,
        read_rules(game, rules or {}),
        Timing(pace, **timing),
        bots=bots,
        training=Training() if training else None,
        shuffle=stacked(game, cards or "", seed),
    )


if __name__ == "__main__":
    django.setup()
    for line in sys.stdin:
        error = None
        try:
            for arguments in json.loads(line):
                open_stacked(**arguments)
        except Exception:
            error = traceback.format_exc()
        connection.close()  # A test may go on to stop the database, or to look at its files.
        print(json.dumps(error), flush=True)
