"""Reuses each synthetic sample a few times, since generating one costs about as much as training on it."""

import random
from collections.abc import Callable
from typing import Generic, TypeVar

Sample = TypeVar("Sample")


class ReplayBuffer(Generic[Sample]):
    def __init__(self, make: Callable[[], Sample], fresh_share: float, capacity: int = 25000) -> None:
        self._make = make
        self._fresh_share = fresh_share
        self._capacity = capacity
        self._buffer: list[Sample] = []

    def batch(self, size: int) -> list[Sample]:
        warmed_up = len(self._buffer) > self._capacity // 12
        fresh = [self._make() for _ in range(round(size * self._fresh_share) if warmed_up else size)]
        batch = fresh + random.sample(self._buffer, size - len(fresh))
        self._buffer += fresh
        del self._buffer[:-self._capacity]
        return batch
