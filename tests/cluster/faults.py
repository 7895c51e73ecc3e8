"""The faults. Each returns when it has ended.

Where it owes players a fresh clock, it returns the earliest time at which that may have started.
"""

import asyncio
import resource
import signal
import time
from contextlib import contextmanager, suppress

import psycopg

from tests.cluster import machine_clock
from tests.support.clients import fetch
from tests.support.services import sql

_DISK_FULL = """
CREATE OR REPLACE FUNCTION disk_full() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF EXISTS (SELECT FROM full_disk) THEN
        RAISE 'No space left on device' USING ERRCODE = 'disk_full';
    END IF;
    RETURN NULL;
END $$;
CREATE TABLE full_disk ();
CREATE CONSTRAINT TRIGGER disk_full AFTER UPDATE ON tables_table
    INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION disk_full()
"""


#: PostgreSQL's clock, with a shift that can be set. It comes before the real one on the path.
_SETTABLE_CLOCK = """
CREATE TABLE clock_shift AS SELECT 0 AS seconds;
CREATE FUNCTION public.clock_timestamp() RETURNS timestamptz LANGUAGE sql AS
    'SELECT pg_catalog.clock_timestamp() + make_interval(secs => seconds) FROM clock_shift';
DO $$ BEGIN
    EXECUTE format('ALTER DATABASE %I SET search_path = public, pg_catalog', current_database());
END $$
"""


def prepare(site):
    """Give PostgreSQL the fault hooks, and restart the servers to take up the search path."""
    if site.postgres:
        sql(site.database_url, _DISK_FULL)
        sql(site.database_url, _SETTABLE_CLOCK)
        for server in site.servers:
            server.restart()


async def trigger_hook(run, hook):
    """Arm one of the target's hooks, and wait for play to reach it."""
    trigger = run.target.data_dir / hook
    trigger.touch()
    await run.soon(lambda: not trigger.exists(), "no command reached the server")


async def _down_and_up(run):
    await asyncio.sleep(run.chance.uniform(0, 0.5))
    await asyncio.to_thread(run.target.start)


async def kill(run):
    began = run.site.now()
    run.target.kill()
    await _down_and_up(run)
    return began


async def stop(run):
    began = run.site.now()
    status = await asyncio.to_thread(run.target.stop)
    run.require(status == 0, f"the server stopped with status {status}")
    await _down_and_up(run)
    return began


async def freeze(run):
    """Freeze a server, in turn for more and for less than PostgreSQL's limit on that."""
    await trigger_hook(run, "freeze")
    seconds = 3.2 if len(run.recoveries["freeze"]) % 2 else 6
    began = run.site.now()
    try:
        await asyncio.sleep(seconds)
    finally:
        run.target.signal(signal.SIGCONT)
    return began


async def restart_redis(run):
    await asyncio.to_thread(run.site.redis.stop)
    try:
        await run.play_goes_on("with Redis down")
    finally:
        await asyncio.to_thread(run.site.redis.start)


async def restart_postgres(run):
    """Restart PostgreSQL, cleanly or as after a crash."""
    how = run.chance.choice([signal.SIGINT, signal.SIGQUIT])
    await asyncio.to_thread(run.site.postgres.stop, how)
    await asyncio.sleep(run.chance.uniform(0, 0.5))
    ending = run.site.now()
    await asyncio.to_thread(run.site.postgres.start)
    return ending


async def fill_disk(run):
    """PostgreSQL fails each COMMIT. SQLite's server may write to no file."""

    def set_full(full):
        if run.site.postgres:
            change = "INSERT INTO full_disk DEFAULT VALUES" if full else "DELETE FROM full_disk"
            sql(run.site.database_url, change)
        else:
            most = (0 if full else resource.RLIM_INFINITY, resource.RLIM_INFINITY)
            resource.prlimit(run.target.pid, resource.RLIMIT_FSIZE, most)

    before = run.tally["not_stored"]
    set_full(True)
    try:
        await run.soon(lambda: run.tally["not_stored"] > before, "no command was refused")
        # For over a second, so that no clock from before the fault can pass for a fresh one.
        await asyncio.sleep(run.chance.uniform(1.1, 1.5))
    finally:
        ending = run.site.now()
        set_full(False)
    # A clock that was set in a transaction that began just before the end counts too.
    return ending - 1


async def lose_commits_reply(run):
    began = run.site.now()
    await trigger_hook(run, "lose-reply")
    return began


async def stall_database(run):
    """Lock the tables while more pages are abandoned than the pool has connections.

    It lasts longer than daphne lets a request outlive its client.
    """

    async def abandon_page():
        reader, writer = await asyncio.open_connection("127.0.0.1", run.target.port)
        writer.write(b"GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n")
        with suppress(TimeoutError):
            await asyncio.wait_for(reader.read(1), 0.3)
        writer.close()

    async with await psycopg.AsyncConnection.connect(run.site.database_url) as holder:
        await holder.execute("LOCK TABLE tables_table")
        await asyncio.gather(asyncio.sleep(14), *(abandon_page() for _ in range(24)))
        return run.site.now()


async def partition_postgres(run):
    """The target's packets are swallowed: in turn for more, and for less, than any time limit."""
    seconds = run.chance.uniform(0.5, 2) if len(run.recoveries["partition_postgres"]) % 2 else 7
    began = run.site.now()
    with _cut(run, run.site.postgres):
        # A page's connection is caught in it too.
        page = asyncio.create_task(asyncio.to_thread(fetch, run.target, "/"))
        await asyncio.sleep(seconds)
    run.pending.append(page)
    return began if seconds == 7 else None


async def partition_redis(run):
    with _cut(run, run.site.redis):
        await asyncio.sleep(run.chance.uniform(0, 4))
        await run.play_goes_on("with Redis out of reach")


@contextmanager
def _cut(run, service):
    link = run.site.links[run.target, service]
    link.close_silent()
    link.cut = True
    try:
        yield
    finally:
        link.cut = False


async def jump_clock(run):
    """Set the database's clock, in turn back and forward. On SQLite that is the server's own."""
    site = run.site
    back = len(run.recoveries["jump_clock"]) % 2 == 0
    site.ahead += run.chance.choice([600, 7200]) * (-1 if back else 1)
    began = site.now()
    if site.postgres:
        sql(site.database_url, "UPDATE clock_shift SET seconds = %s", site.ahead)
    else:
        machine_clock.set_ahead(run.target, site.ahead)
    return began


async def jump_servers_clock(run):
    """Set one server's own clock, which then disagrees with the other's and the database's."""
    machine_clock.set_ahead(run.target, run.chance.choice([-7200, -600, 600, 7200]))
    began, turn = time.monotonic(), run.slow_player.turn
    await asyncio.sleep(1.5)  # So that a sweep sees it.
    hurried = run.slow_player.turn != turn and time.monotonic() - began < 3
    run.require(not hurried, "whoever was to act lost the rest of their time")


async def cut_off(run):
    for bot in run.chance.sample(run.bots, run.chance.randint(1, len(run.bots))):
        bot.cut_off()
        await asyncio.sleep(run.chance.uniform(0, 0.03))


async def resend(run):
    async def again(bot):
        async with bot.playing:
            await bot.resend()

    await run.in_time(asyncio.gather(*map(again, run.bots)), "a resent command got no answer")


ALONE = (kill, stop, freeze, fill_disk, cut_off, resend, jump_clock)
ALL = (
    *ALONE,
    restart_redis,
    restart_postgres,
    lose_commits_reply,
    stall_database,
    partition_postgres,
    partition_redis,
    jump_servers_clock,
)
