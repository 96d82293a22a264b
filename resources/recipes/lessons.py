"""Each network with the batches that it learns from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count

from torch import Tensor, nn

import corpus
from body_data import random_lettering
from body_net import BodyNet
from finder_data import SHAPES, random_scene
from finder_net import Finder
from numeral_data import random_field
from numeral_net import NumeralNet
from page_data import random_page
from page_net import PageNet
from reader_data import random_strip
from reader_net import Reader
from replay import Replay

READER_PARTS = ("trunk", "spotters.0", "spotters.1", "shape", "labelling")


@dataclass(frozen=True)
class Lesson:
    network: nn.Module
    # What the program runs, by the names of model_file.PARTS.
    parts: dict[str, nn.Module]
    # Runs the network on a batch of so many times the usual size.
    losses: Callable[[int], dict[str, Tensor]]
    # Rounding changes the answer for about one numeral field in a hundred, and saves only a millisecond there.
    quantised: bool = True


def _reader() -> Lesson:
    reader, steps = Reader(), count()
    horizontal, vertical = (Replay(partial(random_strip, vertical), fresh_share=0.5) for vertical in (False, True))

    def losses(times: int) -> dict[str, Tensor]:
        if next(steps) % 50 == 0:
            corpus.drill().favour(reader.error_rates[2:].tolist())
        return reader.losses([horizontal.batch(24 * times), vertical.batch(18 * times)])
    return Lesson(reader, {name: reader.get_submodule(name) for name in READER_PARTS}, losses)


def _finder() -> Lesson:
    finder = Finder()
    sources = [Replay(partial(random_scene, shape), fresh_share=0.34, capacity=10000) for shape in SHAPES]
    return Lesson(finder, {"finder": finder},
                  lambda times: finder.losses([s.batch(n * times) for s, n in zip(sources, (12, 9, 9))]))


def _pages() -> Lesson:
    network, pages = PageNet(), Replay(random_page, fresh_share=0.34, capacity=5000)
    return Lesson(network, {"pages": network}, lambda times: network.losses(pages.batch(6 * times)))


def _numerals() -> Lesson:
    network, fields = NumeralNet(), Replay(random_field, fresh_share=0.5)
    return Lesson(network, {"numerals": network}, lambda times: network.losses(fields.batch(32 * times)), False)


def _body() -> Lesson:
    network, letterings = BodyNet(), Replay(random_lettering, fresh_share=0.34)
    return Lesson(network, {"body": network}, lambda times: network.losses(letterings.batch(24 * times)), False)


LESSONS = {"reader": _reader, "finder": _finder, "numerals": _numerals, "body": _body, "pages": _pages}
