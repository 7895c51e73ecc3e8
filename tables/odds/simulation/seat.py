"""One seat at a real table, dealt to as fast as the rules will go."""

import sys
from collections.abc import Iterable

import numpy as np
from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.actions.steps import Advance, Clear, CloseBetting, Pay, Take
from tables.games.cards import Cards
from tables.games.catalog import GAMES
from tables.games.dealing import dealer, turns
from tables.games.rules import Rules
from tables.games.state.events import WagerSettled
from tables.games.state.shoe import Shoe, Shuffled
from tables.games.table import AnyTable, Change, Table
from tables.games.wagering import chips, settlement

_SEAT = 1


class SimulatedSeat:
    """A table with one player and unlimited chips, dealt with seeded shuffles and no clock.

    The seat plays by basic strategy, but always insures, so that insurance is measured too.
    """

    def __init__(self, rules: Rules, seed: Iterable[int], behind_cut: int | None = None) -> None:
        self.table: AnyTable = Table(rules)
        self._procedure = GAMES[rules.game].procedure
        self._random = np.random.default_rng(list(seed))
        self._behind_cut = behind_cut

    @property
    def shoe_is_over(self) -> bool:
        return self.table.phase == "shuffling"

    @property
    def seen(self) -> Cards:
        """The cards of this shoe that have been shown. That leaves out those burned face down."""
        shoe = self.table.shoe
        first = self._procedure.turned_up(shoe)
        dealt = shoe.cards[shoe.burned : shoe.dealt]
        return (first, *dealt) if first else dealt

    def shuffle(self) -> None:
        """Start a shoe, and burn."""
        table = replace(self.table, phase="shuffling", shoe=Shoe(self.table.shoe.number))
        table = dealer.load_shoe(table, self._shuffled).table
        if self._behind_cut is not None:
            cut = len(table.shoe.cards) - self._behind_cut
            table = replace(table, shoe=replace(table.shoe, cut=cut))
        self.table = dealer.perform(table, dealer.due(table)[0].step).table

    def play(self, spots: Iterable[str]) -> list[WagerSettled]:
        """Deal a round with the minimum on each of these spots, and return its settlements.

        The table's limit on the number of spots is ignored.
        """
        change = Change(self.table)
        for spot in spots:
            least, _ = self.table.rules.limits(self.table.rules.spots[spot])
            wager = chips.new_wager(change.table, _SEAT, spot)
            change = change.then(chips.stake, wager, least, sys.maxsize)
        change = change.then(dealer.perform, CloseBetting())
        table, events = change.table, list(change.events)
        while table.round == self.table.round:
            table, more = self._next(table)
            events += more
        self.table = table
        return [event for event in events if isinstance(event, WagerSettled)]

    def _next(self, table: AnyTable) -> Change:
        if dues := dealer.due(table):
            # `dealer.perform` would work out a second time that the step is due.
            match step := dues[0].step:
                case Clear():
                    return dealer.perform(table, step)
                case Take() | Pay() | Advance():
                    return settlement.perform(table, step)
                case _:
                    return self._procedure.perform(table, table.play, step)
        if dealer.wants_cards(table):
            return dealer.load_shoe(table, self._shuffled)
        [decision] = turns.waiting(table)
        action = "insure"
        if action not in decision.costs:
            action = self._procedure.advice(table, table.play, decision)
        return self._procedure.act(table, table.play, decision, Act(action), sys.maxsize)

    def _shuffled(self, cards: Cards) -> Shuffled:
        order = self._random.permutation(len(cards)).tolist()
        return Shuffled(tuple(map(cards.__getitem__, order)), "")
