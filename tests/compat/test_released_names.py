"""A program written against a release finds every module, name, member and argument."""

import importlib
import inspect
import re
from pathlib import Path

import pytest

RELEASED = [
    line.split()
    for line in Path(__file__).with_name("released-names.txt").read_text("utf-8").splitlines()
]


def missing(module_name, names):
    module = importlib.import_module(module_name)
    for listed in names:
        path, *arguments = re.findall(r"[\w.]+", listed)
        owner, _, name = path.rpartition(".")
        holder = getattr(module, owner, None) if owner else module
        if not hasattr(holder, name):
            # A field with no default is only annotated.
            if not (owner and name in getattr(holder, "__annotations__", {})):
                yield path
        elif arguments:
            accepted = inspect.signature(getattr(holder, name)).parameters
            yield from (f"{path}({argument})" for argument in arguments if argument not in accepted)


def test_every_released_name_is_still_there():
    lost = [f"{module}:{name}" for module, *names in RELEASED for name in missing(module, names)]
    assert lost == []


def test_an_old_path_is_the_same_module_as_the_new_one():
    import tables.games.bots

    from tables.games.players import bots

    assert tables.games.bots is bots
    assert bots.__name__ == bots.__spec__.name == "tables.games.players.bots"
    assert tables.games.bots.fancy is bots.choose_bets


def test_old_members_and_keywords_reach_the_new_ones():
    from tables.games.directives import Close
    from tables.live.roll import Roll
    from tables.school.staging import Wish

    from tables.live.jobs import Direct

    assert Wish(story=any).history is Wish(history=any).story is any
    assert Wish()._replace(story=all).history is all
    assert Direct(1, 2, directive=Close(), what="", why="").command == Close()
    roll = Roll()
    roll.had_company = True
    assert (roll.had_peers, roll.had_company) == (True, True)


def test_a_module_that_became_a_package_can_still_be_patched(monkeypatch):
    from tables.odds import simulation
    from tables.odds.simulation import measuring

    monkeypatch.setattr(simulation, "Sitting", list)
    monkeypatch.setattr(simulation, "simulate", print)
    assert measuring.simulate is print


def test_a_path_that_was_never_released_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("tables.games.glimpse")
