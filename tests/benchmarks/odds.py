"""Measures the odds' speed and memory: `python -m tests.benchmarks.odds`.

`--blackjack ROUNDS` compares basic strategy's edge with the published ones instead.
"""

import argparse
import os
import subprocess
import sys
import time
from functools import partial
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from tests.benchmarks.ratios import Ratios
from tests.support.server import CHECKOUT, THIRDCARD, environment

GAMES = ("tie-max", "baccarat-world", "lucky-8", "high-tie")
#: Six decks, a fresh shoe, 3:2, double after split, late surrender; by `dealer_hits_soft_17`.
PUBLISHED = {True: 0.0053, False: 0.0033}
REPEATS = 5
#: The baseline for a cold start: a Python that only imports the two largest libraries.
BARE_START = (sys.executable, "-c", "import django.db.models, numpy")
MOST_MEGABYTES = 200


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run(command):
    """Run a command in a new process. Gives its seconds, and its peak memory in MB."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, cwd=CHECKOUT, env=environment(folder)
        )
        _, child.returncode, usage = os.wait4(child.pid, 0)
        took = time.perf_counter() - start
    if child.returncode:
        sys.exit(f"This failed: {' '.join(command)}")
    return took, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def cold_starts(ratios):
    """Time `thirdcard odds` in a new process, in turns with a bare start.

    Call this before NumPy is imported here: a child's peak memory starts from its parent's.
    """
    for game in GAMES:
        bare_times, times, peaks = [], [], []
        for _ in range(REPEATS):
            bare_times.append(run(BARE_START)[0])
            took, peak = run([*THIRDCARD, "odds", game])
            times.append(took)
            peaks.append(peak)
        bare, took, peak = median(bare_times), median(times), max(peaks)
        print(f"thirdcard odds {game}: {took:.2f} s and {peak:.0f} MB; a bare start: {bare:.2f} s")
        ratios.add(game, "Cold start", took / bare, at_most=5)
        ratios.require(peak < MOST_MEGABYTES, f"{game} needs {MOST_MEGABYTES} MB or more.")


def new_shoes(ratios):
    """Time the pricing of every wager for a part-dealt shoe, in turns with a plain walk."""
    from tables.games.cards import DECK
    from tables.games.catalog import read_rules
    from tables.odds.exact.pricing import Pricer
    from tests.odds import plain
    from tests.odds.shoes import holding

    random, pricers = Random(1), {game: Pricer(read_rules(game, {})) for game in GAMES}
    rules = pricers["tie-max"].rules
    walks, times = [], {game: [] for game in GAMES}
    # Taking turns, so that a busy moment slows the walk and the fast path alike.
    for _ in range(REPEATS):
        left = [random.sample(DECK * 6, random.randint(150, 312)) for _ in range(300)]
        shoes = [holding(rules, cards) for cards in left]
        if pricers["tie-max"].counts(shoes[0]) != plain.walk_values(left[0]):
            sys.exit("The fast path and the plain walk disagree.")
        walks.append(seconds(partial(plain.walk_values, left[0])))
        for game, pricer in pricers.items():
            times[game] += [seconds(partial(pricer.edges, shoe)) for shoe in shoes]
    walk, each = median(walks), {game: median(taken) for game, taken in times.items()}
    print(f"A plain Python walk over every Tie Max hand: {walk * 1000:.0f} ms")
    for game, taken in each.items():
        print(f"Every wager of {game}, for a new shoe: {taken * 1000:.3f} ms")
        if game != "tie-max":
            ratios.add(game, "New shoe", taken / each["tie-max"], at_most=10)
    ratios.add("tie-max", "Times as fast as a plain walk", walk / each["tie-max"], at_least=3000)


def plain_rounds(hits_soft_17, number, rounds):
    """Play one batch of blackjack in a plain loop, seeded by the batch's number."""
    import numpy as np

    from tables.games.cards import DECK, pips
    from tables.games.catalog import read_rules
    from tables.odds.simulation.sample import Sample
    from tests.odds import plain

    rules = read_rules("high-tie", {"surrender": True, "dealer_hits_soft_17": hits_soft_17})
    play, takings = plain.blackjack_player(rules), Sample()
    random, shoe = np.random.default_rng(number), [pips(card) for card in DECK * rules.decks]
    for start in range(0, rounds, 1000):
        shoes = random.permuted(np.tile(shoe, (min(1000, rounds - start), 1)), axis=1)
        for values in shoes[:, :60].tolist():
            takings.add(-play(values))
    return takings


def blackjack(rounds):
    """Print each edge, and yield whether it is within three standard errors of the published."""
    from tables.odds.simulation.cores import in_batches
    from tables.odds.simulation.sample import Sample

    for hits, published in PUBLISHED.items():
        takings = Sample()
        for batch in in_batches(partial(plain_rounds, hits), rounds, 1_000_000):
            takings.merge(batch)
        agrees = abs(takings.mean - published) < 3 * takings.standard_error
        print(
            f"Basic strategy, dealer {'hits' if hits else 'stands on'} soft 17: "
            f"{takings.mean:.3%} ± {takings.standard_error:.3%}  "
            f"{'ok' if agrees else 'MISS'} (published: {published:.2%})"
        )
        yield agrees


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blackjack", type=int, metavar="ROUNDS")
    rounds = parser.parse_args().blackjack
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    if rounds:
        agreed = list(blackjack(rounds))
        sys.exit(0 if all(agreed) else 1)
    ratios = Ratios()
    cold_starts(ratios)
    new_shoes(ratios)
    ratios.finish()


if __name__ == "__main__":
    main()
