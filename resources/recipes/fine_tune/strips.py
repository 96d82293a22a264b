"""The lines that the program has cut out and composed (see core/training/training_strips.h), and samples of them."""

import base64
import json
import random
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ink = NDArray[np.float32]


class Placed(NamedTuple):
    label: str
    centre: float
    length: float
    # None at a joint of two pieces, whose gap is not that of the print.
    after_space: bool | None
    read_as: str


@dataclass
class Strip:
    breadth: int
    packed: bytes
    vertical: bool
    runs: list[list[Placed]]

    def ink(self) -> Ink:
        """0 for paper and about 1 for print, whichever is darker."""
        pixels = np.frombuffer(zlib.decompress(self.packed), np.uint8).reshape(self.breadth, -1).astype(np.float32)
        low, paper, high = np.quantile(pixels[self.breadth // 6:-self.breadth // 6:3, ::3], (0.02, 0.5, 0.98))
        contrast = high - paper if high - paper > paper - low else low - paper
        ink: Ink = (pixels - np.float32(paper)) / np.float32(contrast if abs(contrast) > 8 else 255)
        return ink


def read_strips(path: Path) -> list[Strip]:
    with path.open(encoding="utf-8") as lines:
        return [Strip(row["breadth"], base64.b64decode(row["pixels"]), row["vertical"],
                      [[Placed(*character) for character in run] for run in row["runs"]])
                for row in map(json.loads, lines)]


def new_classes(strips: list[Strip], labels: str) -> dict[str, str]:
    """The characters that have no class, each with what it is most often taken for."""
    taken_for: dict[str, Counter[str]] = {}
    for character in (character for strip in strips for run in strip.runs for character in run):
        if character.label not in labels:
            taken_for.setdefault(character.label, Counter())[character.read_as] += 1
    return {label: counts.most_common(1)[0][0] for label, counts in sorted(taken_for.items())}


def _edge(run: list[Placed], index: int, margin: float) -> float:
    """Where to cut before the character at `index`, or after the last."""
    if index == 0:
        return run[0].centre - run[0].length / 2 - margin
    before = run[index - 1].centre + run[index - 1].length / 2
    return before + margin if index == len(run) else (before + run[index].centre - run[index].length / 2) / 2


class Splicer:
    """Joins short pieces of different lines, so that a reader cannot learn the few lines by heart.

    Pieces with a misread or a rare character come up more often.
    """

    def __init__(self, strips: list[Strip], em: float) -> None:
        self._em = em
        self._places = [(ink, run, index) for strip in strips for ink in [strip.ink().astype(np.float16)]
                        for run in strip.runs for index in range(len(run))]
        counts = Counter(run[index].label for _, run, index in self._places)
        weights = [(1 if run[index].read_as == run[index].label else 6) / counts[run[index].label] ** 0.4
                   for _, run, index in self._places]
        self._cumulated = np.cumsum(weights).tolist()

    def __len__(self) -> int:
        return len(self._places)

    def sample(self, length: int) -> tuple[Ink, list[Placed]]:
        ink = np.zeros((len(self._places[0][0]), length), np.float32)
        characters: list[Placed] = []
        pen = 0
        while pen < length:
            pen += round(random.uniform(0, 2) * self._em) if random.random() < 0.12 else 0
            source, run, index = random.choices(self._places, cum_weights=self._cumulated)[0]
            first, last = max(0, index - random.randint(0, 4)), min(len(run), index + random.randint(1, 6))
            left, right = (max(0, round(_edge(run, at, 0.05 * self._em))) for at in (first, last))
            piece = source[:, left:right][:, :max(0, length - pen)]
            ink[:, pen:pen + piece.shape[1]] = piece
            characters += [character._replace(centre=character.centre - left + pen,
                                              after_space=character.after_space if at > first else None)
                           for at, character in enumerate(run[first:last], first)]
            pen += max(right - left, 1)
        return ink, characters


def stretch_of(strip: Strip, length: int) -> Ink:
    """A random stretch of a composed line, at times with its beginning."""
    ink = np.pad(strip.ink(), ((0, 0), (length // 8, length)))
    start = random.randrange(max(1, ink.shape[1] - 2 * length))
    return ink[:, start:start + length]
