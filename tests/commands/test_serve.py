"""The `thirdcard` command itself, in a process of its own."""

import json
import socket

import pytest

from tables.games.catalog import GAMES
from tests.support.clients import Guest, close_sockets, fetch
from tests.support.server import Server


def one_line(done):
    assert (done.returncode != 0, done.stdout) == (True, "")
    [line] = done.stderr.splitlines()
    return line


def test_an_empty_folder_gets_every_game_once_and_a_table_may_be_opened_while_serving(tmp_path):
    def listed():
        return json.loads(fetch(server, "/api/v1/tables")[1])

    with Server(tmp_path / "new" / "folder", first_run=True) as server:
        assert fetch(server, "/healthz")[0] == 200
        first = listed()
        assert {t["game"] for t in first} == set(GAMES)
        bonuses = [t["rules"]["paytable"] for t in first if t["game"] == "high-tie"]
        assert bonuses == ["v1-recommended", "v2", "v3"]
        assert server.run("open_table", "late", "--game", "lucky-8").returncode == 0
        assert Guest(server).sit("late").view["game"] == "lucky-8"
        server.restart()
        close_sockets()
        assert [table["slug"] for table in listed()] == [*(t["slug"] for t in first), "late"]
        assert server.log == ""


def test_a_port_in_use_gets_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        line = one_line(Server(tmp_path).run("serve", "--port", port))
    assert f"Port {port} is in use. Choose another with --port." in line


@pytest.mark.parametrize("folder", ["file", "file/below"])
def test_a_data_folder_that_cannot_be_written_gets_one_line(tmp_path, folder):
    (tmp_path / "file").touch()
    line = one_line(Server(tmp_path / folder).run("serve", "--port", 0))
    assert f"Cannot write to the data folder {tmp_path / folder}" in line
    assert "THIRDCARD_DATA_DIR" in line


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "is empty"),
        (bytes(67), "is empty"),
        (b"\xff\xfe\x81", "is not text"),
        (b"k" * 4097, "is over 4,096 characters, the limit"),
        (None, "is not a file"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_secret_key_that_cannot_be_used_gets_one_line_and_is_kept(tmp_path, content, cause):
    key = tmp_path / "secret-key"
    if content is None:
        key.mkdir()
    else:
        key.write_bytes(content)
    assert f"{key} {cause}." in one_line(Server(tmp_path).run("serve", "--port", 0))
    assert content == (key.read_bytes() if key.is_file() else None)


def test_a_database_that_is_not_one_gets_one_line(tmp_path):
    (tmp_path / "thirdcard.sqlite3").write_text("Not a database. " * 100)
    assert "Cannot use the database" in one_line(Server(tmp_path).run("audit"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("deal", 'There is no command "deal". Choose audit, '),
        ("serve --port 65536", "not a whole number from 0 to 65535"),
        ("play -", "The file holds no scenario."),
    ],
)
def test_bad_input_gets_one_line(tmp_path, arguments, cause):
    assert cause in one_line(Server(tmp_path).run(*arguments.split()))


def test_a_second_server_on_one_sqlite_database_is_refused(tmp_path):
    server = Server(tmp_path)
    server.port = 0  # It then says which it took.
    with server:
        assert "set DATABASE_URL to PostgreSQL" in one_line(server.run("serve", "--port", 0))
        assert fetch(server, "/metrics", headers={"Authorization": "Bearer "})[0] == 404
        assert server.stop() == 0


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("REDIS_URL", "secret@redis", "REDIS_URL is not an address"),
        ("DATABASE_URL", "mysql://me:secret@localhost/casino", "must name PostgreSQL or SQLite"),
        ("THIRDCARD_HTTPS", "yes", "must be a whole number from 0 to 1"),
        ("THIRDCARD_HTTPS", "1", "needs a proxy in front"),
    ],
)
def test_a_setting_that_cannot_work_gets_one_line(tmp_path, name, value, cause):
    line = one_line(Server(tmp_path, env={name: value}).run("serve", "--port", 0))
    assert cause in line
    assert "secret" not in line
