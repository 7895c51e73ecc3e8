"""Writes a small database with rounds in progress: python -m tests.stored.make

Every later release must open each file in this folder and play on, so a file is never made again.
Add one when the stored format changes. Each player's token is their name.
"""

import lzma
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import django


def play():
    from tables.live.jobs import Attend
    from tests.support.hands import BANKER_WINS, blackjack
    from tests.support.pit import Pit
    from tests.support.tables import open_stacked

    pit, clocks = Pit(), {"betting_seconds": 3600, "decision_seconds": 3600, "hold_seconds": 3600}
    ada, ben, dee = pit.guest("Ada"), pit.guest("Ben"), pit.guest("Dee")

    # A World wager has won once, and rides on a second hand of which two cards are out.
    world = open_stacked("world", "baccarat-world", cards=BANKER_WINS * 3, pace="fast", **clocks)
    pit.do(world, ada, "sit", seat=1)
    pit.play(world, ada, world_banker=500)
    pit.wait(30)
    pit.play(world, ada, banker=1000)
    while not pit.view(world)["hands"]["banker"]["cards"]:
        pit.wait(0.1)

    # Eights are split against seventeen, with the hole card down.
    cards = blackjack("8S 8D", dealer="KH 7C", draws="KS QS")
    split = open_stacked("split", "high-tie", cards=cards, **clocks)
    pit.commit(Attend(split.pk, ada.pk, True, server=1))
    pit.do(split, ada, "sit", seat=1)
    pit.play(split, ada, "split", main=1000)

    # A trainee has dealt one card.
    school = open_stacked("school", "tie-max", cards=BANKER_WINS, training=True, **clocks)
    pit.do(school, dee, "take_dealer_place", level="guided")
    pit.do(school, ben, "sit", seat=2)
    pit.bet(school, ben, banker=2000)
    pit.do(school, dee, "dealer", step="close_betting")
    pit.do(school, dee, "dealer", step="deal", to="player")

    # Commission is marked, and a trainee has cut out a buy-in's chips but not yet pushed them.
    rules = {"tray": True, "dealer_bets": True, "commission_collected": "marked"}
    tray = open_stacked("tray", "baccarat", rules, BANKER_WINS, training=True, **clocks)
    pit.do(tray, ben, "sit", seat=2)
    pit.play(tray, ben, banker=3500)
    pit.do(tray, dee, "take_dealer_place", level="guided")
    pit.do(tray, dee, "dealer", step="pass_on", amount=175)
    pit.do(tray, ben, "buy_in", amount=6000)
    pit.do(tray, dee, "dealer", step="spread_cash")
    pit.do(tray, dee, "dealer", step="cut_chips", chips={"500": 12})


def main():
    with TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(THIRDCARD_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="casino.settings")
        django.setup()
        from django.core.management import call_command

        from tables.live.state import FORMAT

        path = Path(__file__).with_name(f"format-{FORMAT}.sqlite3.xz")
        if path.exists():
            sys.exit(f"{path.name} is there already, and must stay as it is.")
        call_command("migrate", verbosity=0)
        play()
        call_command("backup", f"{folder}/copy")
        path.write_bytes(lzma.compress(Path(folder, "copy").read_bytes()))


if __name__ == "__main__":
    main()
