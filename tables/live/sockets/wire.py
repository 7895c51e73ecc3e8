"""Reads and writes the JSON text of a socket's messages, which `docs/interface.md` describes.

A frame's view and events are JSON already, so outgoing messages are put together as strings.
"""

import json
from typing import Any

from tables.games.refusal import Refusal
from tables.live.jobs import Answer, BankrollUpdate, Frame
from tables.live.sockets.limits import DEEPEST_NESTING, LONGEST_MESSAGE

LONGEST_ID = 128


def read_message(text: str | None) -> dict[str, Any]:
    """Parse a client's message, or refuse it as malformed. None stands for a binary message."""
    if text is None:
        raise Refusal("malformed", "Send JSON as text frames, not binary ones.")
    if len(text) > LONGEST_MESSAGE:
        raise Refusal("malformed", f"A message is at most {LONGEST_MESSAGE:,} characters.")
    try:
        fields = _decoder.decode(text)
    except (ValueError, RecursionError):
        raise Refusal("malformed", "That is not valid JSON.") from None
    if not isinstance(fields, dict):
        raise Refusal("malformed", "A command is a JSON object.")
    if text.count("{") + text.count("[") > DEEPEST_NESTING and _nested_deeper(
        fields, DEEPEST_NESTING
    ):
        raise Refusal("malformed", f"A message is nested at most {DEEPEST_NESTING} deep.")
    return fields


def _nested_deeper(value: object, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    inside = value.values() if isinstance(value, dict) else value
    return not levels or any(_nested_deeper(one, levels - 1) for one in inside)


def _integer(digits: str) -> int:
    """Read up to forty digits. Python refuses thousands, and forty are past every limit too."""
    return int(digits[:40])


_decoder = json.JSONDecoder(parse_int=_integer)


def read_id(fields: dict[str, Any]) -> str:
    """Return the command's id as JSON text, or refuse a command that has no valid one."""
    chosen = fields.get("id")
    if type(chosen) is int and abs(chosen) < 2**63:
        return str(chosen)
    if isinstance(chosen, str) and 0 < len(chosen) <= LONGEST_ID:
        return json.dumps(chosen)
    raise Refusal(
        "bad_id", f'A command needs an "id": an integer, or text of 1 to {LONGEST_ID} characters.'
    )


def answer(command_id: str, given: Answer) -> str:
    """The `ack` or `refused` message for a command, whose id is given as JSON text."""
    if isinstance(given, Refusal):
        code, message = json.dumps(given.code), json.dumps(given.message)
        return f'{{"type":"refused","id":{command_id},"code":{code},"message":{message}}}'
    return f'{{"type":"ack","id":{command_id},"version":{given}}}'


def table(frame: Frame, now: int, changed: str | None = None) -> str:
    """The `table` message for a frame. `changed`, if given, is sent in place of the whole view."""
    head = f'"type":"table","version":{frame.version},"now":{now}'
    view = f'"view":{frame.view}' if changed is None else f'"changed":{changed}'
    return f'{{{head},{view},"events":{frame.events}}}'


def coaching(version: int, advice: str) -> str:
    """The `coaching` message for a trainee. `advice` is JSON text."""
    return f'{{"type":"coaching","version":{version},"advice":{advice}}}'


def pong(version: int) -> str:
    return f'{{"type":"pong","version":{version}}}'


def bankroll(news: BankrollUpdate) -> str:
    return f'{{"type":"bankroll","bankroll":{news.bankroll},"in_play":{news.in_play}}}'
