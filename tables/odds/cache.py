"""A cache for things that take a while to build."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

T = TypeVar("T")


class BuildCache(Generic[T]):
    """The values that were used last, up to a total size.

    A room full of players who ask for one value at once wait for one build, and do not start one
    each. Nobody who asks for another value waits for it.
    """

    def __init__(self, most: int, size: Callable[[T], int] = lambda _: 1) -> None:
        self._most, self._size = most, size
        self._values: OrderedDict[Hashable, T] = OrderedDict()
        self._building: dict[Hashable, Lock] = {}
        self._lock = Lock()

    def get(self, key: Hashable, build: Callable[[], T]) -> T:
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
            building = self._building.setdefault(key, Lock())
        with building:
            with self._lock:
                if key in self._values:
                    return self._values[key]
            try:
                value = build()
                self._keep(key, value)
            finally:
                with self._lock:
                    self._building.pop(key, None)
        return value

    def _keep(self, key: Hashable, value: T) -> None:
        with self._lock:
            self._values[key] = value
            total = sum(map(self._size, self._values.values()))
            while total > self._most and len(self._values) > 1:
                total -= self._size(self._values.popitem(last=False)[1])
