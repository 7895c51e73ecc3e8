"""The columns that `rows` is given as strings agree with the models."""

from pathlib import Path

import pytest
from django.core.exceptions import FieldError
from django.core.management import call_command

import tables
from tables.live.write import rows
from tables.models import Bankroll, Player, Wager

#: The columns that an insert leaves to the database on purpose, besides an automatic id.
LEFT_OUT = {Player: {"user_id", "sign_outs", "link_revoked", "watching_until"}}


def test_every_insert_names_every_column_of_its_model(pit, monkeypatch, tmp_path):
    def recording(model, columns, values, **options):
        inserts.add((model, columns, options.get("unique")))
        return insert(model, columns, values, **options)

    inserts, insert = set(), rows.insert
    monkeypatch.setattr(rows, "insert", recording)
    pit.commit()  # A batch calls each of its inserts, even with no rows.
    (tmp_path / "roster.csv").write_text("Name\nAnn Lee\n")
    call_command("import_roster", tmp_path / "roster.csv", "--class", "Spring")

    for model, columns, _ in inserts:
        meta = model._meta
        wanted = {field.column for field in meta.concrete_fields if field is not meta.auto_field}
        forgotten = wanted - set(columns.split()) - LEFT_OUT.get(model, set())
        assert not forgotten, (
            f"`rows.insert` into {model.__name__} leaves out {', '.join(sorted(forgotten))}. "
            "Give it a value there, or list it in LEFT_OUT if the database is to fill it."
        )
    sources = (path.read_text("utf-8") for path in Path(tables.__file__).parent.rglob("*.py"))
    written = sum(source.count("rows.insert(") for source in sources)
    assert len(inserts) == written, "Make this test reach every call of `rows.insert`."


@pytest.mark.parametrize(
    "statement",
    [
        lambda: rows.insert(Bankroll, "player_id balance in_play chips", []),
        lambda: rows.insert(Bankroll, "player_id balance in_play", [], unique="chips"),
        lambda: rows.insert(Bankroll, "player_id balance in_play", [], update="chips"),
        lambda: rows.insert(Bankroll, "player_id balance in_play", [], add="chips"),
        lambda: rows.insert(Bankroll, "player_id balance in_play", [], returning="player_id chips"),
        lambda: rows.change(Bankroll, "chips", []),
        lambda: list(rows.lock(Bankroll, "chips", [])),
        lambda: list(rows.matching(Bankroll, "chips", "player_id", [])),
        lambda: list(rows.matching(Bankroll, "balance", "chips", [])),
    ],
)
def test_a_column_that_the_model_lacks_is_refused(statement):
    with pytest.raises(
        FieldError, match=r"Bankroll has no column chips\. It has: player_id balance"
    ):
        statement()


def test_an_insert_may_leave_out_a_nullable_column_but_not_one_with_only_a_python_default():
    required = "table_id number player_id round seat spot amount placed"
    assert rows.insert(Wager, f"{required} status", []) == []
    with pytest.raises(FieldError, match="An insert into Wager must name status"):
        rows.insert(Wager, required, [])


def test_a_statement_is_checked_only_the_first_time(pit, monkeypatch):
    pit.commit()
    checked = []
    monkeypatch.setattr(rows, "_require_known", lambda *statement: checked.append(statement))
    monkeypatch.setattr(rows, "_require_complete", lambda *statement: checked.append(statement))
    pit.commit()
    assert checked == []
