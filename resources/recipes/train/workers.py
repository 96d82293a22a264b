"""Generates samples in other processes, for a GPU that trains faster than one core generates."""

import mmap
import multiprocessing
import os
import pickle
import random
import time
from collections.abc import Callable
from typing import Generic

from recipes.train.loop import seed_single_threaded
from recipes.train.replay import Sample

# The share of a ring that is not read, because its worker is about to overwrite it.
WRITE_MARGIN = 0.25
# Training waits until the rings hold this many batches.
FIRST_BATCHES = 20


class _Ring(Generic[Sample]):
    """One worker's latest samples, in shared memory."""

    def __init__(self, make: Callable[[], Sample], slots: int, slot_bytes: int) -> None:
        self._slots, self._slot_bytes = slots, slot_bytes
        self._memory = mmap.mmap(-1, slots * slot_bytes)
        self._written = multiprocessing.RawValue("q")
        self.worker = multiprocessing.get_context("fork").Process(target=self._fill, args=(make,), daemon=True)
        self.worker.start()

    def _fill(self, make: Callable[[], Sample]) -> None:
        os.nice(10)
        seed_single_threaded(os.urandom(8).hex())
        while True:
            pickled = pickle.dumps(make(), 5)
            self._slot(self._written.value)[:len(pickled)] = pickled
            self._written.value += 1

    def _slot(self, number: int) -> memoryview:
        return memoryview(self._memory)[number % self._slots * self._slot_bytes:][:self._slot_bytes]

    def __len__(self) -> int:
        return min(int(self._written.value), int(self._slots * (1 - WRITE_MARGIN)))

    def draw(self) -> Sample:
        age = random.randrange(len(self))
        sample: Sample = pickle.loads(self._slot(self._written.value - 1 - age))
        return sample


class WorkerBuffer(Generic[Sample]):
    """Gives random ones of the latest samples, which must all be of one size."""

    def __init__(self, make: Callable[[], Sample], capacity: int, workers: int) -> None:
        slot_bytes = len(pickle.dumps(make(), 5)) + 1024
        self._rings = [_Ring(make, capacity // workers, slot_bytes) for _ in range(workers)]
        self._capacity = capacity

    def batch(self, size: int) -> list[Sample]:
        while all(ring.worker.is_alive() for ring in self._rings):
            counts = [len(ring) for ring in self._rings]
            if sum(counts) >= min(FIRST_BATCHES * size, self._capacity // 2):
                return [ring.draw() for ring in random.choices(self._rings, counts, k=size)]
            time.sleep(0.1)
        raise RuntimeError("a process that generates samples has ended")

    def close(self) -> None:
        for ring in self._rings:
            ring.worker.terminate()
            ring.worker.join()
