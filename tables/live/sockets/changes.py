"""Finds what has changed in a table's view, for the sockets that asked for brief frames."""

import msgspec

from tables.live.jobs import Frame

_decoder = msgspec.json.Decoder(dict[str, msgspec.Raw])


class Changes:
    """Compares each of a table's views with the one before, by its top-level keys.

    Most of a view, such as its paytables and roads, stays the same from one frame to the next.
    """

    def __init__(self) -> None:
        self._version = 0
        self._parts: dict[str, msgspec.Raw] = {}

    def step(self, frame: Frame) -> tuple[int, str] | None:
        """Take the next frame. Return the previous one's version, and the changed parts as JSON.

        Return None for the first frame, or if the keys differ: the whole view must be sent then.
        """
        since, before = self._version, self._parts
        self._version, self._parts = frame.version, _decoder.decode(frame.view)
        if before.keys() != self._parts.keys():
            return None
        changed = {name: part for name, part in self._parts.items() if part != before[name]}
        return since, msgspec.json.encode(changed).decode()
