"""The exception with which the rules refuse input, and helpers for wording its message."""

from collections.abc import Iterable


class Refusal(Exception):
    """Input that was turned down, with a stable code and a message fit to show a person.

    Tables are immutable, so a refusal leaves the table exactly as it was. At a live table,
    `tables.live` catches it and sends the code and the message to the sender alone.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


def quoted(value: object, longest: int = 40) -> str:
    """Someone's input, made short and printable enough to repeat in a one-line message."""
    text = "".join(c if c.isprintable() else "?" for c in spelled(value)[: longest + 1])
    return f'"{text[:longest]}…"' if len(text) > longest else f'"{text}"'


def spelled(value: object) -> str:
    """A value as it is typed on a command line: `true`, `null`, `9` rather than `9.0`."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return str(value)


def either(choices: Iterable[object]) -> str:
    """Join choices for use in a sentence: "a, b or c"."""
    *others, last = (spelled(choice) for choice in choices)
    return f"{', '.join(others)} or {last}" if others else last
