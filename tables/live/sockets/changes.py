"""What has changed in a table's view from one frame to the next."""

import msgspec

from tables.live.jobs import Frame

_decoder = msgspec.json.Decoder(dict[str, msgspec.Raw])


class Changes:
    """Most of a view, such as its paytables and roads, is the same as in the frame before."""

    def __init__(self) -> None:
        self._version = 0
        self._parts: dict[str, msgspec.Raw] = {}

    def step(self, frame: Frame) -> tuple[int, str] | None:
        """The version that was given last, and the JSON of the parts that differ from it."""
        since, before = self._version, self._parts
        self._version, self._parts = frame.version, _decoder.decode(frame.view)
        if before.keys() != self._parts.keys():
            return None
        changed = {name: part for name, part in self._parts.items() if part != before[name]}
        return since, msgspec.json.encode(changed).decode()
