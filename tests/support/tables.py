"""Opening a table with a stacked shoe. As a script, it does so in a server's data folder."""

import json
import sys

import django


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
    for arguments in json.load(sys.stdin):
        open_stacked(**arguments)
