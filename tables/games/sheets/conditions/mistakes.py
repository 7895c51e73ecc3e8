"""The refusal of a sheet, and the advice that goes with a word that the language lacks."""

from collections.abc import Iterable
from difflib import get_close_matches

from tables.games.refusal import Refusal, either, quoted

_NOT_IN_FORMAT_1 = {
    ("progressive", "meter", "jackpot", "%"): "progressive meters",
    ("envy",): "envy prizes",
    ("fixed", "dollar", "prize", "$"): "fixed-dollar prizes",
    ("mid_hand", "mid-hand", "midhand", "placed", "offered", "after_deal", "timing"): (
        "wagers made in mid-hand"
    ),
}


def bad(message: str) -> Refusal:
    return Refusal("bad_sheet", message)


def require_in_format(word: str) -> None:
    """Refuse by name a feature that this key, word or pay seems to want, and that sheets lack."""
    for signs, feature in _NOT_IN_FORMAT_1.items():
        if any(sign in word.lower() for sign in signs):
            raise bad(f"{quoted(word)} cannot be dealt: format 1 has no {feature}.")


def unknown(what: str, word: str, known: Iterable[str]) -> Refusal:
    """The refusal of a word, with the known one that was probably meant, or else all of them."""
    require_in_format(word)
    known = list(known)
    if close := get_close_matches(word[:40].lower(), known, 1):
        return bad(f"There is no {what} {quoted(word)}. Type {close[0]}.")
    return bad(f"There is no {what} {quoted(word)}. Choose {either(known)}.")
