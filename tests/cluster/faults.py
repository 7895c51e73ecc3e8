"""The faults. Each returns when it has ended.

Where it owes players a fresh clock, it returns the earliest time at which that may have started.
"""

import asyncio
import resource
import signal
import time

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


def prepare(site):
    if site.postgres:
        sql(site.database_url, _DISK_FULL)


async def spring(run, hook):
    """Arm one of the victim's hooks, and wait for play to reach it."""
    trigger = run.victim.data_dir / hook
    trigger.touch()
    await run.soon(lambda: not trigger.exists(), "no command reached the server")


async def _down_and_up(run):
    await asyncio.sleep(run.luck.uniform(0, 0.5))
    await asyncio.to_thread(run.victim.start)


async def kill(run):
    began = time.time()
    run.victim.kill()
    await _down_and_up(run)
    return began


async def stop(run):
    began = time.time()
    status = await asyncio.to_thread(run.victim.stop)
    run.require(status == 0, f"the server stopped with status {status}")
    await _down_and_up(run)
    return began


async def freeze(run):
    """In turn for more, and for less, than PostgreSQL takes to end the frozen transaction."""
    await spring(run, "freeze")
    seconds = 3.2 if len(run.recoveries["freeze"]) % 2 else 6
    began = time.time()
    try:
        await asyncio.sleep(seconds)
    finally:
        run.victim.signal(signal.SIGCONT)
    return began


async def restart_redis(run):
    await asyncio.to_thread(run.site.redis.stop)
    try:
        await run.play_goes_on("with Redis down")
    finally:
        await asyncio.to_thread(run.site.redis.start)


async def restart_postgres(run):
    """Cleanly, or as a crash."""
    how = run.luck.choice([signal.SIGINT, signal.SIGQUIT])
    await asyncio.to_thread(run.site.postgres.stop, how)
    await asyncio.sleep(run.luck.uniform(0, 0.5))
    ending = time.time()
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
            resource.prlimit(run.victim.pid, resource.RLIMIT_FSIZE, most)

    before = run.tally["not_stored"]
    set_full(True)
    try:
        await run.soon(lambda: run.tally["not_stored"] > before, "no command was refused")
        # For over a second, so that no clock from before the fault can pass for a fresh one.
        await asyncio.sleep(run.luck.uniform(1.1, 1.5))
    finally:
        ending = time.time()
        set_full(False)
    # A clock that was set in a transaction that began just before the end counts too.
    return ending - 1


async def lose_commits_reply(run):
    began = time.time()
    await spring(run, "lose-reply")
    return began


async def cut_off(run):
    for bot in run.luck.sample(run.bots, run.luck.randint(1, len(run.bots))):
        bot.cut_off()
        await asyncio.sleep(run.luck.uniform(0, 0.03))


async def resend(run):
    async def again(bot):
        async with bot.playing:
            await bot.resend()

    await run.in_time(asyncio.gather(*map(again, run.bots)), "a resent command got no answer")


ALONE = (kill, stop, freeze, fill_disk, cut_off, resend)
ALL = (*ALONE, restart_redis, restart_postgres, lose_commits_reply)
