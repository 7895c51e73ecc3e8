"""A sample of results, kept as sums so that batches can be added together."""

from dataclasses import dataclass
from math import sqrt


@dataclass
class Sample:
    """The count, sum and sum of squares of some results, which give their mean and its error."""

    size: int = 0
    total: float = 0
    squares: float = 0

    def add(self, result: float) -> None:
        self.size += 1
        self.total += result
        self.squares += result * result

    def merge(self, other: "Sample") -> None:
        self.size += other.size
        self.total += other.total
        self.squares += other.squares

    @property
    def mean(self) -> float | None:
        return self.total / self.size if self.size else None

    @property
    def standard_error(self) -> float | None:
        if self.size < 2:
            return None
        variance = (self.squares - self.total**2 / self.size) / (self.size - 1)
        return sqrt(max(variance, 0) / self.size)
