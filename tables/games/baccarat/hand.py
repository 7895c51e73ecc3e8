"""The two hands of a coup: their totals, who draws, and who wins."""

from typing import Literal, NamedTuple

from msgspec import Struct

from tables.games.cards import Card, Cards, pips

Side = Literal["player", "banker"]
Winner = Literal["player", "banker", "tie"]
SIDES: tuple[Side, Side] = ("player", "banker")

#: For each Banker total that depends on it: the third cards of Player's that Banker draws to.
_BANKER_DRAWS_TO = {
    3: ((0, 1, 2, 3, 4, 5, 6, 7, 9), "anything but 8"),
    4: ((2, 3, 4, 5, 6, 7), "2 to 7"),
    5: ((4, 5, 6, 7), "4 to 7"),
    6: ((6, 7), "6 or 7"),
}


def drawing_table() -> list[tuple[str, str]]:
    """The rows of Banker's drawing table, in words: its total, and the third cards it draws to."""
    middle = ((str(count), words) for count, (_, words) in _BANKER_DRAWS_TO.items())
    return [("0, 1, 2", "anything"), *middle, ("7", "never")]


def points(card: Card) -> int:
    return pips(card) % 10


def total(cards: Cards) -> int:
    return sum(map(points, cards)) % 10


def other(side: Side) -> Side:
    return "banker" if side == "player" else "player"


class Ruling(NamedTuple):
    """Whether a side takes a third card, and the reason in a sentence."""

    draws: bool
    why: str


class Coup(Struct, frozen=True):
    """One hand of baccarat: Player's cards and Banker's.

    >>> coup = Coup(player=("KS", "4H"), banker=("2D", "4C"))
    >>> coup.ruling("player").why
    'Player has 4, so Player draws: it draws on 0 to 5.'
    >>> coup.dealing("player", "5S").result
    'Player wins, 9 over 6'
    """

    player: Cards = ()
    banker: Cards = ()

    def cards(self, side: Side) -> Cards:
        return self.player if side == "player" else self.banker

    def total(self, side: Side) -> int:
        return total(self.cards(side))

    def values(self, side: Side) -> tuple[int, ...]:
        """The point values of a side's cards, lowest first."""
        return tuple(sorted(map(points, self.cards(side))))

    def dealing(self, side: Side, card: Card) -> "Coup":
        """This coup with one more card for a side."""
        if side == "player":
            return Coup((*self.player, card), self.banker)
        return Coup(self.player, (*self.banker, card))

    @property
    def winner(self) -> Winner:
        player, banker = total(self.player), total(self.banker)
        return "tie" if player == banker else "player" if player > banker else "banker"

    @property
    def totals(self) -> tuple[int, int]:
        """The two totals as the dealer calls them, the higher first."""
        low, high = sorted(map(self.total, SIDES))
        return high, low

    @property
    def result(self) -> str:
        """The result as the dealer calls it."""
        high, low = self.totals
        return f"Tie at {high}" if low == high else f"{self.winner.title()} wins, {high} over {low}"

    @property
    def natural(self) -> Side | None:
        """A side whose first two cards make 8 or 9."""
        return next((side for side in SIDES if total(self.cards(side)[:2]) >= 8), None)

    def ruling(self, side: Side) -> Ruling:
        """Whether a side takes a third card. Banker's ruling needs Player's hand complete."""
        if natural := self.natural:
            has = f"{natural.title()} has a natural {self.total(natural)}"
            return Ruling(False, f"{has}, so nobody draws.")
        count = total(self.cards(side)[:2])
        has = f"{side.title()} has {count}"
        if side == "player" or len(self.player) == 2:
            has += "" if side == "player" else " and Player stood"
            return _ruling(side, count <= 5, has, "it draws on 0 to 5")
        if count not in _BANKER_DRAWS_TO:
            return _ruling(side, count < 3, has, "Player's third card makes no difference")
        third = points(self.player[2])
        thirds, in_words = _BANKER_DRAWS_TO[count]
        has += f" and Player's third card is {third}"
        return _ruling(side, third in thirds, has, f"on {count} it draws to {in_words}")


def _ruling(side: Side, draws: bool, facts: str, rule: str) -> Ruling:
    return Ruling(draws, f"{facts}, so {side.title()} {'draws' if draws else 'stands'}: {rule}.")
