"""Holding a bot's record against the database, by SQL that shares nothing with the product."""

from collections import Counter

from tests.cluster.site import from_json


class Accountant:
    """Checks one bot's record against the database, going on from where it last checked."""

    def __init__(self, bot):
        self._bot = bot
        self._entry = 0
        self._closed = {}

    def check(self, rows):
        """Yield each disagreement.

        The bot must have no command waiting, and have heard nothing since the snapshot began.
        """
        bot = self._bot
        [(table,)] = rows(f"SELECT id FROM tables_table WHERE slug = '{bot.slug}'")
        yield from bot.complaints
        yield from self._chips(rows)
        yield from self._rounds(rows, table)
        shoes = rows(f"SELECT number, fingerprint FROM tables_shoe WHERE table_id = {table}")
        if changed := bot.shoes - set(shoes):
            yield f"it saw a shoe that is not stored: {changed}"

    def _chips(self, rows):
        bot = self._bot
        entries = rows(
            "SELECT e.id, e.kind, e.amount, w.number, w.round FROM tables_ledgerentry e "
            "JOIN tables_wager w ON w.id = e.wager_id "
            f"WHERE e.bankroll_id = {bot.player} AND e.id > {self._entry} ORDER BY e.id"
        )
        staked = [(number, -amount) for _, kind, amount, _, number in entries if kind == "stake"]
        if staked != bot.stakes:
            yield f"its acknowledged stakes were {bot.stakes}, but the ledger has {staked}"
        bot.bankroll -= sum(amount for _, amount in bot.stakes)
        for self._entry, kind, amount, wager, _ in entries:
            if kind == "tip":
                if -amount != (paid := self._closed.get(wager)):
                    yield f"wager {wager} paid the dealer {paid}, but the tip is {-amount}"
                bot.bankroll += amount
            elif kind != "stake":
                if wager in self._closed:
                    yield f"wager {wager} is in the ledger as settled twice"
                self._closed[wager] = amount
                # For a payout that came while it was cut off, it takes the ledger's word.
                bot.bankroll += bot.payouts.get(wager, amount)
        for wager, heard in bot.payouts.items():
            if (entered := self._closed.get(wager)) != heard:
                yield f"it was told that wager {wager} paid {heard}, but the ledger has {entered}"
        [(balance, ledger)] = rows(
            "SELECT balance, (SELECT SUM(amount) FROM tables_ledgerentry "
            f"WHERE bankroll_id = player_id) FROM tables_bankroll WHERE player_id = {bot.player}"
        )
        if not bot.bankroll == balance == ledger:
            yield f"it counts {bot.bankroll}, but its bankroll is {balance} and its ledger {ledger}"
        bot.tally["stakes"] += len(staked)
        bot.tally["settled"] = len(self._closed)
        bot.stakes = []

    def _rounds(self, rows, table):
        bot = self._bot
        first = min([*bot.cards, *bot.decisions, bot.view["round"]]) - 1
        stored = rows(
            "SELECT number, events FROM tables_round "
            f"WHERE table_id = {table} AND number >= {max(first, 0)}"
        )
        stored = {number: from_json(events) for number, events in stored}
        for number, seen in bot.cards.items():
            dealt = Counter((e["to"], e["card"]) for e in stored.get(number, ()) if "card" in e)
            if not seen <= dealt:
                yield f"in round {number} it saw cards that are not stored: {list(seen - dealt)}"
        for number in {*stored, *bot.decisions} - {first}:
            made = [
                event["action"]
                for event in stored.get(number, ())
                if (event["type"], event.get("seat"), event.get("by"))
                == ("decided", bot.seat, "player")
            ]
            if made != (meant := bot.decisions.get(number, [])):
                yield f"in round {number} it decided {meant}, but the record has {made}"
        for record in (bot.cards, bot.decisions):
            for number in [number for number in record if number < bot.view["round"]]:
                del record[number]
