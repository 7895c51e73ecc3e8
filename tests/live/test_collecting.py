"""How often a server pauses for a full collection."""

import asyncio
from types import SimpleNamespace

import pytest

from casino.servers import process


@pytest.mark.parametrize(("pause", "rest"), [(0.002, 60), (0.1, 300)])
def test_the_longer_the_pause_the_later_the_next(monkeypatch, pause, rest):
    booked = []
    loop = SimpleNamespace(call_later=lambda *booking: booked.append(booking))
    monkeypatch.setattr(asyncio, "get_running_loop", lambda: loop)
    monkeypatch.setattr(process, "time", SimpleNamespace(thread_time=iter([0, pause]).__next__))
    process.keep_collecting()
    assert booked == [(pytest.approx(rest), process.keep_collecting)]
