"""Stacked hands, dealt as scenarios, and the words in which tests speak of them."""

from collections import Counter
from contextlib import contextmanager

import pytest

from tables.games.records import scenario
from tables.games.refusal import Refusal
from tables.games.state.events import WagerSettled

BACCARAT = ("tie-max", "baccarat-world", "lucky-8")


def coup(player, banker):
    """Two baccarat hands, in the order in which their cards leave the shoe."""
    player, banker = player.split(), banker.split()
    return " ".join([player[0], banker[0], player[1], banker[1], *player[2:], *banker[2:]]) + " "


def blackjack(*hands, dealer, draws=""):
    """Each seat's first two cards, the dealer's up and hole cards, and the cards that follow."""
    firsts, seconds = zip(*(hand.split() for hand in (*hands, dealer)), strict=True)
    return " ".join([*firsts, *seconds, *draws.split()]) + " "


PLAYER_WINS = coup("9S KD", "KH 7C")
BANKER_WINS = coup("KS 7D", "9H KC")
TIE = coup("KS 7D", "7H KC")


def bet(seat, spot, amount, **more):
    return {"seat": seat, "type": "bet", "spot": spot, "amount": amount, **more}


def remove(seat, spot, **more):
    return {"seat": seat, "type": "remove", "spot": spot, **more}


def act(seat, action, **more):
    return {"seat": seat, "type": "act", "action": action, **more}


def step(name, **more):
    return {"type": "dealer", "step": name, **more}


def deal(game, cards, *rounds, dealer="house", **rules):
    fields = {"game": game, "cards": cards, "rounds": list(rounds), "rules": rules}
    return scenario.deal(scenario.read_scenario(fields | {"dealer": dealer}))


def deal_one(game, cards, *commands, **rules):
    """A round that uses exactly these cards, so that a draw too few fails as one too many does."""
    [dealt] = deal(game, cards, list(commands), **rules)
    assert dealt.table.shoe.left == 0, "Cards were left in the shoe."
    return dealt


def events_of(dealt, kind):
    return [event for event in dealt.history if isinstance(event, kind)]


def settled(dealt):
    """(seat, spot, net), in the dealer's order."""
    return [(event.seat, event.spot, event.net) for event in events_of(dealt, WagerSettled)]


def nets(dealt):
    """Each spot's results added up, at all seats."""
    total = Counter()
    for _, spot, net in settled(dealt):
        total[spot] += net
    return dict(total)


def refusals(dealt):
    return [(refused.index, refused.code) for refused in events_of(dealt, scenario.Refused)]


def riding(dealt):
    return [(wager.spot, wager.stage, wager.amount) for wager in dealt.table.wagers]


@contextmanager
def refused(code, saying=""):
    with pytest.raises(Refusal) as caught:
        yield
    assert caught.value.code == code
    assert saying in caught.value.message
