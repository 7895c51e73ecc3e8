"""Measures pages and exports with a million wagers stored, against a small database.

The small one is real play through the write path. The large one is that play copied over 90 days.
"""

import csv
import json
import os
import shutil
import sqlite3
import time
import zlib
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from math import ceil
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from threading import Event

import django

from tests.benchmarks.ratios import Ratios
from tests.support.clients import Guest, close_sockets, fetch
from tests.support.server import PATIENCE, Server, environment

DAYS, REGULARS, ROUNDS = 90, 30, 25
#: How long the reader who stops reading stays connected.
STALL_SECONDS = 20
#: What a report would have to do at the least, if there were no daily totals.
PLAIN_QUERY = (
    "SELECT date(placed), count(*), sum(amount), sum(net) FROM tables_wager "
    "WHERE status = 'settled' GROUP BY 1"
)
#: Each export's row in the ratios, its file, and the table that a plain dump of it reads.
EXPORTS = [
    ("Wagers", "wagers.csv", "tables_wager"),
    ("Rounds", "rounds.csv", "tables_round"),
    ("Ledger", "ledger.csv", "tables_ledgerentry"),
]


def play(folder):
    """Play each default table with two people and three bots. Gives the people's cookies."""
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
    pit, random, cookies = Pit(), Random(1), {}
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
        _sit_through(pit, open_stacked(slug, game, rules, bots=3, seed=seed), people, random)
    connection.close()
    return cookies


def _sit_through(pit, table, people, random):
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
            for spot in (view["spots"][0], random.choice(view["spots"])):
                with suppress(Refusal):
                    pit.do(
                        table, person, "bet", spot=spot["spot"], amount=random.choice([500, 900])
                    )
        pit.commit(*(pit.order(table, person, "ready") for person in people.values()))
    for person in people.values():
        pit.do(table, person, "leave")


def multiply(folder, wagers):
    """Copy the stored play back over `DAYS` until there are that many wagers. Gives row counts.

    Copies of the people's play go to Ada and the other regulars in turn, and never to Bo.
    """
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
        copies = ceil(wagers / one("SELECT count(*) FROM tables_wager")) - 1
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
    adding = "ON CONFLICT (table_id, day, spot, bots, terms_digest) DO UPDATE SET " + ", ".join(
        f"{name} = {name} + excluded.{name}" for name in sums
    )
    db.execute(
        f"INSERT INTO tables_{kind} SELECT {', '.join(changed.get(n, n) for n in names)} "
        f"FROM real_{kind} WHERE true {adding if kind == 'takings' else ''}"
    )


def time_page(small, large, path, cookie):
    """Print and give a page's median seconds on the small server and on the large one.

    It is fetched from each in turn, so that any other load falls on both.
    """
    times = {small: [], large: []}
    for _ in range(10):
        for server, taken in times.items():
            began = time.perf_counter()
            status = fetch(server, path, headers=cookie)[0]
            taken.append(time.perf_counter() - began)
            assert status == 200, f"{path} answered {status}."
    on_small, on_large = (median(taken[1:]) for taken in times.values())
    print(f"{path:<52}{1000 * on_small:8.1f}{1000 * on_large:8.1f}")
    return on_small, on_large


def time_pages(ratios, small, large, cookies, ever):
    """Compare each page on the large database with the same page on the small one."""
    for who in "Bo", "Ada":
        counts = [
            json.loads(fetch(server, "/api/v1/me/wagers", headers=cookies[who])[1])["count"]
            for server in (small, large)
        ]
        print(f"{who} has {counts[0]:,} wagers in the small one and {counts[1]:,} in the large.")
    print(f"\n{'Median of 9, in ms':<52}{'small':>8}{'large':>8}")

    def compare(row, who, *paths, at_most=None):
        times = [time_page(small, large, path, cookies[who]) for path in paths]
        worst = max(on_large / on_small for on_small, on_large in times)
        ratios.add(row, "Time", worst, at_most=at_most)

    ada = json.loads(fetch(small, "/api/v1/me", headers=cookies["Ada"])[1])["id"]
    pit = ["tables/tie-max/", "tables/tie-max/edit/", "open/", "log/", "players/"]
    pit += ["rounds/?number=7", f"players/{ada}/", "operators/", "classes/", "lessons/"]
    today, by_day = datetime.now(UTC).date(), f"/pit/reports/?{ever}&by=day"
    compare("The report of one day", "Olive", f"/pit/reports/?from={today}", at_most=2)
    # These show more days on the large database, so they have no pass mark against the small.
    compare("The report of 30 days", "Olive", "/pit/reports/")
    compare("The report of 30 days, by wager", "Olive", "/pit/reports/?by=wager")
    compare("The chart of the hold so far", "Olive", "/pit/reports/running.svg")
    compare("The report of 90 days, by day", "Olive", by_day)
    compare("The floor", "Olive", "/pit/", at_most=2)
    compare("The worst of ten other pit pages", "Olive", *(f"/pit/{p}" for p in pit), at_most=2)
    compare("The lobby", "Bo", "/", at_most=2)
    compare("A player's history, with the same wagers", "Bo", "/me/", at_most=2)
    compare("A player's history, with many more wagers", "Ada", "/me/")
    compare("The API's list of wagers, with the same wagers", "Bo", "/api/v1/me/wagers", at_most=2)
    compare("The API's list of wagers, with many more wagers", "Ada", "/api/v1/me/wagers")

    _, report = time_page(small, large, by_day, cookies["Olive"])
    plain = median(time_plain_query(large, PLAIN_QUERY) for _ in range(3))
    print(f"A plain query over the wagers: {1000 * plain:.0f} ms")
    ratios.add(
        "The report of 90 days", "Times as fast as a plain query", plain / report, at_least=2
    )


def time_plain_query(server, query):
    """A baseline: the seconds to run a query and write its rows as CSV, with no server between."""
    with (
        closing(sqlite3.connect(server.data_dir / "thirdcard.sqlite3")) as db,
        Path(os.devnull).open("w", encoding="utf-8") as nowhere,
    ):
        began = time.perf_counter()
        csv.writer(nowhere).writerows(db.execute(query))
        return time.perf_counter() - began


def memory(server):
    """The server's resident memory in MB, or NaN on any system but Linux."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{server.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6
    return float("nan")


def time_export(server, cookie, path, stall=False):
    """Download an export, and give the seconds to its first byte and to its last.

    With `stall`, stop reading after the first part instead, and print only the memory.
    """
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
            return None
        while part:
            text = unzip.decompress(part)
            lines, size = lines + text.count(b"\n"), size + len(text)
            peak = max(peak, memory(server))
            part = response.read1(1 << 16)
    whole = time.perf_counter() - began
    print(
        f"{path}: first byte in {first_byte * 1000:.0f} ms; {lines - 1:,} rows, "
        f"{size / 1e6:.0f} MB, in {whole:.1f} s; "
        f"memory from {before:.0f} MB to at most {peak:.0f} MB"
    )
    return first_byte, whole


def time_bets(socket, done):
    """Bet until `done` is set. Gives the median and the longest wait for an ack, in ms."""
    taken = []
    while not done.is_set():
        began = time.perf_counter()
        socket.do("bet", spot="player", amount=500 + len(taken) % 2 * 100)
        taken.append(1000 * (time.perf_counter() - began))
        done.wait(0.1)
    print(f"  {len(taken)} bets: median {median(taken):.0f} ms, longest {max(taken):.0f} ms")
    return median(taken), max(taken)


def time_bets_during(socket, work):
    done = Event()
    with ThreadPoolExecutor(1) as thread:
        betting = thread.submit(time_bets, socket, done)
        try:
            work()
        finally:
            done.set()
    return betting.result()


def time_exports(ratios, server, cookie, ever):
    """Compare each export with a plain dump of its table, and bets during one with bets before."""

    def compare(row, file, table):
        first_byte, whole = time_export(server, cookie, f"{file}?{ever}")
        plain = time_plain_query(server, f"SELECT * FROM {table}")
        print(f"A plain dump of {table}: {plain:.1f} s")
        ratios.add(row, "Time against a plain dump", whole / plain)
        ratios.add(row, "First byte against the whole file", first_byte / whole, at_most=0.05)

    print()
    for export in EXPORTS:
        compare(*export)
    time_export(server, cookie, f"ledger.csv?from={datetime.now(UTC).date()}&table=tie-max")

    server.open_table("beside", "tie-max", betting_seconds=3600)
    socket = Guest(server).sit("beside")
    print("\nBets with no export, and then during one:")
    before = time_bets_during(socket, lambda: time.sleep(3))
    during = time_bets_during(socket, lambda: time_export(server, cookie, f"wagers.csv?{ever}"))
    close_sockets()
    ratios.add("A bet during an export", "Median wait", during[0] / before[0], at_most=10)
    ratios.add("A bet during an export", "Longest wait", during[1] / before[1])

    # A new process, because memory that was freed earlier would hide the growth.
    server.restart()
    fetch(server, "/pit/reports/", headers=cookie)
    time_export(server, cookie, f"wagers.csv?{ever}", stall=True)


def measure(wagers):
    ratios = Ratios()
    ever = f"from={datetime.now(UTC).date() - timedelta(DAYS)}"
    with TemporaryDirectory() as one, TemporaryDirectory() as other:
        cookies = play(one)
        shutil.copytree(one, other, dirs_exist_ok=True)
        print("Small:", multiply(Path(one), 1))
        print("Large:", multiply(Path(other), wagers))
        with Server(one) as small, Server(other) as large:
            time_pages(ratios, small, large, cookies, ever)
            time_exports(ratios, large, cookies["Olive"], ever)
            if hasattr(os, "getloadavg"):
                print(f"Load: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
            logged = small.log + large.log
    ratios.require(not logged, f"The servers logged:\n{logged}")
    ratios.finish()


def cover(days):
    """Print how often the band covers a day of 100 rounds, by wager and for the whole table."""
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
