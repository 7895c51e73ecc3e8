"""In the worst states of every felt, all that must be read can be."""

import pytest

from tests.browser.table.crowded import Staged, crowded_frames, overlaps
from tests.games.shift.working import MARKED
from tests.support.sheets import sheet

SIZES = (1440, 900), (1024, 768), (390, 844), (390, 664), (844, 390)

#: Banker wins 8 over 7 with a pair of aces, and both hands draw.
SIX_CARDS = "2S AH 2D AC 3H 6S "
PLAYER_NINE = "KS 7H 9S KC "
#: Both end seats split eights four ways under an ace, and the others hold pairs or blackjacks.
SPLITS = "8C 8D " + "2S 2H 2D 3C 4S 3D TC " * 2
FOUR_WAYS = (
    f"8H AS 9H 5H AC 8S AD 8H KS TH 6H KC 8S 5D {SPLITS.replace('TC', '2C')} "
    f"2S 2H KH {SPLITS} TS KD"
)
RIDERS = [
    {"sheet": sheet("banker.wins", spot=f"rider_{n}", wager="in_a_row = 6")} for n in range(6)
]

#: Each felt's game, rules, cards and rounds.
FELTS = {
    "tie-max": ("tie-max", {}, SIX_CARDS, 1),
    "tie-max-tie": ("tie-max", {"max_spots": None}, "AS AH 2D 2C 2H 2S", 1),
    "world": ("baccarat-world", {}, SIX_CARDS * 3, 3),
    "tray": ("baccarat-world", MARKED, SIX_CARDS * 3, 3),
    "lucky-8": ("lucky-8", {"aggregate_limit": 500_000, "last_spot_limit": 9900}, SIX_CARDS, 1),
    "high-tie": ("high-tie", {}, FOUR_WAYS, 1),
    "six-sided": ("baccarat", {"bonuses": "dragon-bonus,majestic-match,big-small"}, PLAYER_NINE, 1),
    "six-sheets": (
        "baccarat",
        {"bonuses": "dragon-7,panda-8,lucky-6,either-pair,perfect-pair,three-giving-8"},
        SIX_CARDS,
        1,
    ),
    "six-riders": ("baccarat", {"bonuses": RIDERS}, SIX_CARDS * 6, 6),
    "three-circles": ("high-tie", {"bonuses": "lucky-lucky,buster"}, FOUR_WAYS, 1),
}


def worst(frames):
    """Of the last round: the bets, the last decision or else the last card, and the last payout."""
    last = [frame for frame in frames if frame["view"]["round"] == frames[-2]["view"]["round"]]
    betting = [frame for frame in last if frame["view"]["phase"] == "betting"]
    playing = [frame for frame in last if frame["view"]["turn"]]
    dealt = [frame for frame in last if frame["view"]["phase"] == "dealing"]
    return betting[-1], (playing or dealt)[-1], last[-1]


def faults_at(server, visitor, felt, seat, look=lambda name: None):
    """What is wrong at each size and in each state. `look` is called with a name for each."""
    game, rules, cards, rounds = FELTS[felt]
    slug = f"{felt}-at-{seat}".lower()
    server.open_table(slug, game, rules, training=seat == "dealer")
    staged = Staged(visitor)
    viewer = staged.open(f"{'/school' if seat == 'dealer' else ''}/tables/{slug}/")
    faults = {}
    for state, frame in enumerate(worst(crowded_frames(game, rules, cards, rounds, viewer, seat))):
        staged.show(frame)
        if state == 2:
            staged.page.locator(".tag.won").first.wait_for()
        for width, height in SIZES:
            staged.resize(width, height)
            look(name := f"{slug}-{width}x{height}-{state}")
            found = overlaps(staged.page) + ["Scrolls sideways"] * visitor.scrolls_sideways()
            if felt == "six-riders":
                # Its 39 spots are too many for a phone's screen at a size that can be pressed.
                found = [fault for fault in found if fault != "The felt scrolls" or width > 900]
            if found:
                faults[name] = found
    return faults


@pytest.mark.parametrize("seat", [1, None, "dealer"])
@pytest.mark.parametrize("felt", FELTS)
def test_nothing_is_covered_off_the_felt_or_too_small(server, visit, felt, seat):
    assert faults_at(server, visit("Ann", reduced_motion="reduce"), felt, seat) == {}


def test_the_worst_blackjack_round_has_four_hands_at_each_end_seat():
    settled = worst(crowded_frames(*FELTS["high-tie"], viewer=1, seat=None))[-1]["view"]["settled"]
    seats = [wager["seat"] for wager in settled if wager["spot"] == "main"]
    assert (seats.count(1), seats.count(6)) == (4, 4)


def test_the_check_finds_each_kind_of_fault(server, visit):
    server.open_table("spoilt", "tie-max")
    ann = visit("Ann", reduced_motion="reduce").sit("spoilt", 3)
    ann.bet("banker", 25)
    assert overlaps(ann.page) == []
    ann.page.evaluate("""() => {
        const [chips, tag] = ["wager", "stake"].map((name) =>
            document.querySelector(`[data-piece^=${name}]`));
        tag.after(chips);
        chips.style.transform = `${tag.style.transform} translateY(10px)`;
        document.querySelector(".pays .outcome").setAttribute("font-size", 11);
        document.querySelector(".pays .odds").setAttribute("x", -900);
    }""")
    found = " ".join(overlaps(ann.page))
    for fault in "is covered by", "is 11.0 px", "leaves the cloth":
        assert fault in found
