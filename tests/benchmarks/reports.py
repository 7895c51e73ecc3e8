"""Pages and exports with a million wagers stored, against a small database in the same run.

The small one is real play through the write path. The large one is that play copied over 90 days.
"""

import json
import os
import shutil
import sqlite3
import sys
import time
import zlib
from argparse import ArgumentParser
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from threading import Event, Thread

import django

from tests.support.clients import Guest, close_sockets, fetch
from tests.support.server import PATIENCE, Server, environment

DAYS, REGULARS, ROUNDS = 90, 30, 25
#: How long the reader who stops reading stays connected.
STALL_SECONDS = 20


def play(folder):
    """Two people and three bots at each default table. Gives the cookies of all who sign in."""
    kept = environment(folder) | {"DJANGO_SETTINGS_MODULE": "casino.settings"}
    os.environ.clear()
    os.environ.update(kept)
    django.setup()
    from django.core.management import call_command
    from django.db import connection
    from django.test import Client

    from tables.live.opening import DEFAULT_TABLES
    from tests.support.operators import make_operator, sign_in
    from tests.support.pit import Pit
    from tests.support.tables import open_stacked

    call_command("migrate", verbosity=0)
    pit, whim, cookies = Pit(), Random(1), {}
    pit.now = int(time.time() * 1000)
    people = {1: make_operator("Ada"), 2: make_operator("Bo")}
    for person in (*people.values(), make_operator("Olive")):
        client = Client()
        sign_in(client, person)
        cookies[person.name] = {
            "Cookie": f"thirdcard_session={client.cookies['thirdcard_session'].value}"
        }
    for number in range(REGULARS - 1):
        pit.guest(f"Regular {number}")
    for seed, (slug, _, game, rules) in enumerate(DEFAULT_TABLES):
        _sit_through(pit, open_stacked(slug, game, rules, bots=3, seed=seed), people, whim)
    connection.close()
    return cookies


def _sit_through(pit, table, people, whim):
    from tables.games.refusal import Refusal

    for seat, person in people.items():
        pit.do(table, person, "sit", seat=seat)
    while (view := pit.view(table))["round"] <= ROUNDS:
        if view["turn"]:
            asked = view["turn"]["decisions"][0]
            action = "decline" if "decline" in asked["actions"] else "stand"
            pit.do(table, people[asked["seat"]], "act", action=action)
            continue
        for person in people.values():
            for spot in (view["spots"][0], whim.choice(view["spots"])):
                with suppress(Refusal):
                    pit.do(table, person, "bet", spot=spot["spot"], amount=whim.choice([500, 900]))
        pit.commit(*(pit.order(table, person, "ready") for person in people.values()))
    for person in people.values():
        pit.do(table, person, "leave")


def multiply(folder, wagers):
    """Copies of the people's play go to Ada and the other regulars in turn, and never to Bo."""
    with closing(sqlite3.connect(folder / "thirdcard.sqlite3")) as db:
        db.execute("PRAGMA synchronous=OFF")
        db.execute("PRAGMA cache_size=-200000")

        def one(query):
            return db.execute(query).fetchone()[0]

        regulars = "SELECT id FROM tables_player WHERE NOT bot AND name NOT IN ('Bo', 'Olive')"
        regulars = [row[0] for row in db.execute(regulars)]
        kinds = ("wager", "round", "ledgerentry", "result", "takings")
        last = {kind: one(f"SELECT max(id) FROM tables_{kind}") for kind in kinds}
        ada, bo = (one(f"SELECT id FROM tables_player WHERE name = '{n}'") for n in ("Ada", "Bo"))
        copies = -(-wagers // one("SELECT count(*) FROM tables_wager")) - 1
        for copy in range(1, copies + 1):
            back = f"'-{(copies - copy) * DAYS // copies} days'"
            first, second = (regulars[(2 * copy + place) % REGULARS] for place in (0, 1))
            forms = {
                f"{{0}} + {copy * 1000}": "number round closed_round",
                f"{{0}} + {copy * max(last.values())}": "id wager_id",
                f"datetime({{0}}, {back})": "placed created started ended",
                f"date({{0}}, {back})": "day",
                f"CASE {{0}} WHEN {ada} THEN {first} WHEN {bo} THEN {second} ELSE {{0}} END": (
                    "player_id bankroll_id"
                ),
            }
            changed = {
                name: form.format(name) for form, names in forms.items() for name in names.split()
            }
            for kind in kinds:
                _copy(db, kind, changed, last[kind], first_copy=copy == 1)
        db.commit()
        return {kind: one(f"SELECT count(*) FROM tables_{kind}") for kind in kinds}


def _copy(db, kind, changed, last, first_copy):
    if first_copy:
        db.execute(
            f"CREATE TEMP TABLE real_{kind} AS SELECT * FROM tables_{kind} WHERE id <= {last}"
        )
    names = [row[1] for row in db.execute(f"PRAGMA table_info(tables_{kind})")]
    sums = ("wagers", "wagered", "net", "wager_squares", "round_squares")
    adding = "ON CONFLICT (table_id, day, spot, bots, terms) DO UPDATE SET " + ", ".join(
        f"{name} = {name} + excluded.{name}" for name in sums
    )
    db.execute(
        f"INSERT INTO tables_{kind} SELECT {', '.join(changed.get(n, n) for n in names)} "
        f"FROM real_{kind} WHERE true {adding if kind == 'takings' else ''}"
    )


def time_pages(small, large, cookies, ever):
    """Each is fetched from one server and then the other, so that any load falls on both."""
    ada = json.loads(fetch(small, "/api/v1/me", headers=cookies["Ada"])[1])["id"]
    today = f"from={datetime.now(UTC).date()}"
    reports = [f"?{today}", "", "?by=wager", f"?{ever}&by=day", "running.svg"]
    pit = ["", "tables/tie-max/", "tables/tie-max/edit/", "open/", "log/", "players/"]
    pit += ["rounds/?number=7", f"players/{ada}/", "operators/", "classes/", "lessons/"]
    pages = [
        *(("Olive", f"/pit/reports/{rest}") for rest in reports),
        *(("Olive", f"/pit/{rest}") for rest in pit),
        ("Bo", "/"),
        *((who, path) for path in ("/me/", "/api/v1/me/wagers") for who in ("Bo", "Ada")),
    ]
    for who in "Bo", "Ada":
        counts = [
            json.loads(fetch(server, "/api/v1/me/wagers", headers=cookies[who])[1])["count"]
            for server in (small, large)
        ]
        print(f"{who} has {counts[0]:,} wagers in the small one and {counts[1]:,} in the large.")
    print(f"\n{'Median of 9, in ms':<52}{'small':>8}{'large':>8}")
    for who, path in pages:
        times = {small: [], large: []}
        for _ in range(10):
            for server, taken in times.items():
                began = time.perf_counter()
                status = fetch(server, path, headers=cookies[who])[0]
                taken.append(1000 * (time.perf_counter() - began))
        medians = "".join(f"{median(taken[1:]):8.1f}" for taken in times.values())
        print(f"{f'{path} ({who})':<52}{medians if status == 200 else f'  status {status}'}")


def memory(server):
    """Resident, in MB. Only Linux says so here."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{server._process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6
    return float("nan")


def time_export(server, cookie, path, stall=False):
    before = peak = memory(server)
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)) as connection:
        began = time.perf_counter()
        connection.request(
            "GET",
            f"/pit/reports/{path}",
            None,
            cookie | {"Accept-Encoding": "identity" if stall else "gzip"},
        )
        response, unzip = connection.getresponse(), zlib.decompressobj(31)
        part = response.read1()
        first_byte, lines, size = time.perf_counter() - began, 0, 0
        if stall:
            time.sleep(STALL_SECONDS)
            grown = memory(server) - before
            print(
                f"{path}, not zipped, unread for {STALL_SECONDS} s: memory grew by {grown:.0f} MB"
            )
            return
        while part:
            text = unzip.decompress(part)
            lines, size = lines + text.count(b"\n"), size + len(text)
            peak = max(peak, memory(server))
            part = response.read1(1 << 16)
    print(
        f"{path}: first byte in {first_byte * 1000:.0f} ms; {lines - 1:,} rows, "
        f"{size / 1e6:.0f} MB, in {time.perf_counter() - began:.1f} s; "
        f"memory from {before:.0f} MB to at most {peak:.0f} MB"
    )


def time_bets(socket, done):
    """Until `done` is set: how long a bet waits for its acknowledgement."""
    taken = []
    while not done.wait(0.1):
        began = time.perf_counter()
        socket.do("bet", spot="player", amount=500 + len(taken) % 2 * 100)
        taken.append(1000 * (time.perf_counter() - began))
    print(f"  {len(taken)} bets: median {median(taken):.0f} ms, longest {max(taken):.0f} ms")


def time_exports(server, cookie, ever):
    server.open_table("beside", "tie-max", betting_seconds=3600)
    socket = Guest(server).sit("beside")
    for export in None, f"wagers.csv?{ever}":
        done = Event()
        betting = Thread(target=time_bets, args=(socket, done))
        betting.start()
        if export:
            time_export(server, cookie, export)
        else:
            print("\nWith no export:")
            time.sleep(3)
        done.set()
        betting.join()
    close_sockets()
    today = f"from={datetime.now(UTC).date()}"
    for export in f"rounds.csv?{ever}", f"ledger.csv?{ever}", f"ledger.csv?{today}&table=tie-max":
        time_export(server, cookie, export)
    # Afresh, or memory that was freed earlier would hide the growth.
    server.restart()
    fetch(server, "/pit/reports/", headers=cookie)
    time_export(server, cookie, f"wagers.csv?{ever}", stall=True)


def measure(wagers):
    ever = f"from={datetime.now(UTC).date() - timedelta(DAYS)}"
    with TemporaryDirectory() as one, TemporaryDirectory() as other:
        cookies = play(one)
        shutil.copytree(one, other, dirs_exist_ok=True)
        print("Small:", multiply(Path(one), 1))
        print("Large:", multiply(Path(other), wagers))
        with Server(one) as small, Server(other) as large:
            time_pages(small, large, cookies, ever)
            time_exports(large, cookies["Olive"], ever)
            if hasattr(os, "getloadavg"):
                print(f"Load: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
            sys.exit(small.log + large.log or 0)


def cover(days):
    """How often the band covers a day of 100 rounds, by wager and for the whole table."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.pit.reports.test_band import Counted, coverage

    for game, spots in {
        "baccarat-world": ["banker", "tie", "world_banker"],
        "lucky-8": ["player", "lucky_8_player"],
        "tie-max": ["player", "banker_max"],
        "high-tie": ["main", "high_tie"],
    }.items():
        house = Counted(game, spots, seed=1, bots=3)
        dealt = [house.day(100) for _ in range(days)]
        found = {
            spot: coverage(dealt, lambda line, spot=spot: line.spot == spot and not line.bots)
            for spot in (["high_tie", "insurance"] if game == "high-tie" else spots)
        }
        found[f"{spots[-1]}, with bots"] = coverage(dealt, lambda line, s=spots: line.spot == s[-1])
        for name, (covered, spread) in (found | {"whole table": coverage(dealt)}).items():
            print(f"{game}, {name}: covers {covered:.1%}; spread is {spread:.2f} of the claimed")


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--wagers", type=int, default=1_000_000, help="a million take 2 GB of disk")
    parser.add_argument("--coverage", type=int, metavar="DAYS", help="test the band instead")
    given = parser.parse_args()
    if given.coverage:
        cover(given.coverage)
    else:
        measure(given.wagers)


if __name__ == "__main__":
    main()
