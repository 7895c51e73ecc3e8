"""Whatever a socket is sent, the answer is an ack or a refusal, and the table is never paused."""

import json
from typing import get_args

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from tables import models
from tables.games.actions.player_commands import Command, read_command
from tables.games.actions.steps import Step
from tables.games.refusal import Refusal
from tables.live.audit.balances import audit
from tables.live.jobs import RunPlayerCommand
from tables.live.sockets import wire
from tests.support.tables import open_stacked

STEADY = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
WORDS = "banker player tie main dealer world_banker high_tie hit stand double insure guided test"
text = st.text(st.characters(), max_size=12) | st.sampled_from(["\0", "\ud800", "a\udfffb"])
scalar = st.none() | st.booleans() | st.integers() | st.floats() | text
anything = st.recursive(
    scalar, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(text, inner, max_size=3)
)
LIKELY = st.sampled_from([*WORDS.split(), 0, 1, 2, 500, 2**63, -1])


@st.composite
def messages(draw):
    """A real command, whose fields are often right, sometimes anything, and sometimes missing."""
    fields = {"id": draw(st.integers(0, 10**9) | text)}
    kinds = [draw(st.sampled_from(get_args(union))) for union in (Step, Command)]
    for kind in kinds:
        for name in sorted(set(kind.__struct_fields__) - {"round", "step"}):
            fields[name] = draw(LIKELY)
        fields[kind.__struct_config__.tag_field] = kind.__struct_config__.tag
    for name in draw(st.sets(st.sampled_from([*sorted(fields), "round"]), max_size=2)):
        fields[name] = draw(anything)
    for name in draw(st.sets(st.sampled_from(sorted(fields)), max_size=1)):
        del fields[name]
    return json.dumps(fields)


def decode(message):
    fields = wire.read_message(message)
    return wire.read_id(fields), read_command(fields)


def sendable(command_id, answer):
    return json.loads(wire.answer(command_id, answer).encode())["type"] in ("ack", "refused")


@settings(STEADY, max_examples=300)
@given(st.text() | anything.map(json.dumps) | messages())
def test_any_text_is_a_command_or_a_refusal(message):
    try:
        command_id, command = decode(message)
    except Refusal as refusal:
        command_id, command = "null", refusal
    assert isinstance(command, Command | Refusal)
    assert sendable(command_id, command if isinstance(command, Refusal) else 1)


@pytest.mark.parametrize("game", ["baccarat-world", "high-tie"])
def test_whatever_decodes_is_done_or_refused_by_the_write_path(pit, game):
    table = open_stacked("fuzz", game, training=True)
    people = [pit.seated(table), pit.guest("Dee")]
    pit.do(table, people[1], "take_dealer_place")
    reached = []

    @settings(STEADY, max_examples=150)
    @example(people[0], '{"id": "done", "type": "ready"}')
    @example(people[0], '{"id": "refused", "type": "hint"}')
    @given(st.sampled_from(people), messages())
    def send(who, message):
        try:
            command_id, command = decode(message)
        except Refusal:
            return
        [answer] = pit.commit(
            RunPlayerCommand(table.pk, who.pk, who.name, command_id, command)
        ).answers
        reached.append(answer)
        assert sendable(command_id, answer)
        assert not models.Table.objects.get(pk=table.pk).paused

    send()
    assert {isinstance(answer, Refusal) for answer in reached} == {True, False}
    assert audit().faults == []
