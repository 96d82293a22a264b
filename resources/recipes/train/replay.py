"""Shows each made-up sample a few times, far apart, since making one costs about as much as learning from it."""

import random
from collections.abc import Callable
from typing import Generic, TypeVar

Sample = TypeVar("Sample")


class Replay(Generic[Sample]):
    def __init__(self, make: Callable[[], Sample], fresh_share: float, capacity: int = 25000) -> None:
        self._make = make
        self._fresh_share = fresh_share
        self._capacity = capacity
        self._kept: list[Sample] = []

    def batch(self, size: int) -> list[Sample]:
        stocked = len(self._kept) > self._capacity // 12
        fresh = [self._make() for _ in range(round(size * self._fresh_share) if stocked else size)]
        batch = fresh + random.sample(self._kept, size - len(fresh))
        self._kept += fresh
        del self._kept[:-self._capacity]
        return batch
