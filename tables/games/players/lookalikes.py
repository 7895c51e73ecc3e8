"""Text reduced to how it looks, so that names which a reader could confuse compare equal."""

import re
import unicodedata
from functools import lru_cache

#: For each Latin letter: the digits, signs, and Cyrillic and Greek letters that pass for it.
#: `I` passes for `l`, and case is ignored, so the two are one letter here.
_PASS_FOR = {
    "a": "\u0410\u0430\u0391\u03b1\u0251",
    "b": "\u0412\u0432\u042c\u044c\u0392",
    "c": "\u0421\u0441",
    "d": "\u0501",
    "e": "\u0415\u0435\u0395",
    "g": "\u0261",
    "h": "\u041d\u043d\u04ba\u04bb\u0397",
    "j": "\u0408\u0458\u03f3",
    "k": "\u041a\u043a\u039a\u03ba",
    "l": "Ii1|\u0131\u01c0\u0406\u0456\u04c0\u04cf\u0399\u03b9",
    "m": "\u041c\u043c\u039c",
    "n": "\u043f\u039d\u03b7",
    "o": "0\u041e\u043e\u039f\u03bf",
    "p": "\u0420\u0440\u03a1\u03c1",
    "q": "\u051a\u051b",
    "r": "\u0433",
    "s": "\u0405\u0455",
    "t": "\u0422\u0442\u03a4\u03c4",
    "u": "\u03c5",
    "v": "\u0474\u0475\u03bd",
    "w": "\u051c\u051d",
    "x": "\u0425\u0445\u03a7\u03c7",
    "y": "\u0423\u0443\u04ae\u04af\u03a5\u03b3",
    "z": "\u0396",
}
_TO_LATIN = {ord(other): latin for latin, others in _PASS_FOR.items() for other in others}
_SMALL_CAPITAL = re.compile(r"LATIN LETTER SMALL CAPITAL (\w)")
#: Accents, and the marks, letters and symbols that are drawn as nothing.
_UNSEEN = re.compile(
    "[\u0300-\u036f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2800\ufe00-\ufe0f\U000e0100-\U000e01ef]"
)


@lru_cache(maxsize=4096)
def looks(text: str) -> frozenset[str]:
    """Reduce text to the forms that it looks like. Two texts that share a form look alike.

    There may be two, because a letter and its capital may pass for different Latin letters.
    """
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKD", text))
    return frozenset({_reduced(plain), _reduced(plain.casefold())})


def _reduced(text: str) -> str:
    latin = "".join(map(_full_size, text)).translate(_TO_LATIN).casefold()
    # Symbols count only in a name that has no letters, such as an emoji.
    kept = _only(latin, "LMN") or _only(latin, "SP")
    return kept.replace("rn", "m").replace("vv", "w")


def _full_size(character: str) -> str:
    small = _SMALL_CAPITAL.fullmatch(unicodedata.name(character, ""))
    return small[1] if small else character


def _only(text: str, categories: str) -> str:
    return "".join(c for c in text if unicodedata.category(c)[0] in categories)
