"""The ratios that a benchmark ends with, and their pass marks.

A rate depends on the machine, so it is printed but never judged. Each pass mark is a ratio against
a baseline from the same run. The labels are the rows and columns of `docs/performance.md`.
"""

import sys


class Ratios:
    """Collects one run's ratios, to print them together at its end."""

    def __init__(self):
        self._lines = []
        self._missed = []

    def add(self, row, column, ratio, *, at_least=None, at_most=None):
        """Record a ratio. Without a pass mark, it is only reported."""
        label, verdict = f"{row}: {column}", ""
        if at_least is not None:
            verdict = self._judge(label, ratio >= at_least, f"at least {at_least:,}")
        elif at_most is not None:
            verdict = self._judge(label, ratio <= at_most, f"at most {at_most:,}")
        figure = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"
        self._lines.append(f"{label:72}{figure:>9}  {verdict}".rstrip())

    def require(self, holds, fault):
        """Fail the run at its end unless something that is not a speed holds, such as a size."""
        if not holds:
            self._missed.append(fault)

    def finish(self):
        """Print the ratios, and exit with an error if any pass mark was missed."""
        print("\nRatios against this run's baselines:", *self._lines, sep="\n", flush=True)
        if self._missed:
            sys.exit("\n".join(f"MISSED: {fault}" for fault in self._missed))

    def _judge(self, label, met, mark):
        self.require(met, f"{label} must be {mark}.")
        return f"{'ok' if met else 'MISS'} ({mark})"
