"""The odds' speed and memory, against their targets: `python -m tests.benchmarks.odds`.

`--blackjack ROUNDS` sets basic strategy against published edges instead.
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

from tests.support.server import CHECKOUT, THIRDCARD, environment

GAMES = ("tie-max", "baccarat-world", "lucky-8", "high-tie")
#: Six decks, a fresh shoe, 3:2, double after split, late surrender; by `dealer_hits_soft_17`.
PUBLISHED = {True: 0.0053, False: 0.0033}
REPEATS = 5


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def judge(what, figure, met, target):
    print(f"{what:52}{figure:>22}   {'ok  ' if met else 'MISS'} ({target})")
    return met


def cold_starts():
    """Before any import of NumPy here: a child's peak memory starts from its parent's."""
    for game in GAMES:
        times, peaks = [], []
        for _ in range(REPEATS):
            with TemporaryDirectory() as folder:
                start = time.perf_counter()
                child = subprocess.Popen(
                    [*THIRDCARD, "odds", game],
                    stdout=subprocess.DEVNULL,
                    cwd=CHECKOUT,
                    env=environment(folder),
                )
                _, child.returncode, usage = os.wait4(child.pid, 0)
            if child.returncode:
                sys.exit(f"thirdcard odds {game} failed.")
            times.append(time.perf_counter() - start)
            peaks.append(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
        took, peak = median(times), max(peaks)
        yield judge(
            f"thirdcard odds {game}, from cold",
            f"{took:.2f} s, {peak:.0f} MB",
            took < 1.25 and peak < 200,
            "about 1 s, under 200 MB",
        )


def new_shoes():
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
    print(f"{'A plain Python walk over every hand':52}{walk * 1000:19.3f} ms")
    for game, taken in each.items():
        print(f"{f'Every wager of {game}, for a new shoe':52}{taken * 1000:19.3f} ms")
    gain, suits = walk / each["tie-max"], each["lucky-8"] / each["tie-max"]
    yield judge("Tie Max against the walk", f"{gain:,.0f} times faster", gain >= 3000, "3,000")
    yield judge("Lucky 8 against Tie Max", f"{suits:.1f} times slower", suits <= 10, "10")


def plain_rounds(hits_soft_17, number, rounds):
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
    from tables.odds.simulation.cores import in_batches
    from tables.odds.simulation.sample import Sample

    for hits, published in PUBLISHED.items():
        takings = Sample()
        for batch in in_batches(partial(plain_rounds, hits), rounds, 1_000_000):
            takings.merge(batch)
        yield judge(
            f"Basic strategy, dealer {'hits' if hits else 'stands on'} soft 17",
            f"{takings.mean:.3%} ± {takings.standard_error:.3%}",
            abs(takings.mean - published) < 3 * takings.standard_error,
            f"{published:.2%}",
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blackjack", type=int, metavar="ROUNDS")
    rounds = parser.parse_args().blackjack
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    met = list(blackjack(rounds)) if rounds else [*cold_starts(), *new_shoes()]
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
