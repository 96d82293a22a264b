"""Each network with the batches that it learns from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path

from torch import Tensor, nn

from recipes.language import charset, corpus
from recipes.models.body import BodyNet
from recipes.models.finder import Finder
from recipes.models.forms import FormNet
from recipes.models.model_file import SHIPPED, SHIPPED_HANDS
from recipes.models.numerals import NumeralNet
from recipes.models.pages import PageNet
from recipes.models.reader import Reader
from recipes.synth.forms.form_data import random_band
from recipes.synth.hands.hand_data import random_hand_scene, random_hand_strip
from recipes.synth.hands.hand_text import hand_drill, hand_labels
from recipes.synth.hands.numeral_data import random_field
from recipes.synth.lines.body_data import random_lettering
from recipes.synth.lines.finder_data import SHAPES, Scene, random_scene
from recipes.synth.lines.reader_data import Strip, random_strip
from recipes.synth.pages.page_data import random_page
from recipes.train.replay import Replay

READER_PARTS = ("trunk", "spotters.0", "spotters.1", "shape", "labelling")


@dataclass(frozen=True)
class Lesson:
    network: nn.Module
    # What the program runs, by the names of model_file.PARTS.
    parts: dict[str, nn.Module]
    # Runs the network on a batch of so many times the usual size.
    losses: Callable[[int], dict[str, Tensor]]
    file: Path = SHIPPED


def _reader_of(labels: str, strip: Callable[[bool], Strip], drill: corpus.Drill, sizes: tuple[int, int],
               file: Path) -> Lesson:
    """A batch has `sizes` horizontal and vertical strips."""
    reader, steps = Reader(labels), count()
    sources = [Replay(partial(strip, vertical), fresh_share=0.5) for vertical in (False, True)]

    def losses(times: int) -> dict[str, Tensor]:
        if next(steps) % 50 == 0:
            drill.favour(dict(zip(labels, reader.error_rates[1:].tolist())))
        return reader.losses([source.batch(size * times) for source, size in zip(sources, sizes)])
    return Lesson(reader, {name: reader.get_submodule(name) for name in READER_PARTS}, losses, file)


def _reader() -> Lesson:
    return _reader_of(charset.network_labels(), random_strip, corpus.drill(), (24, 18), SHIPPED)


def _hand_reader() -> Lesson:
    return _reader_of(hand_labels(), random_hand_strip, hand_drill(), (26, 8), SHIPPED_HANDS)


def _finder_of(scene: Callable[[tuple[int, int]], Scene], sizes: tuple[int, ...], file: Path) -> Lesson:
    finder = Finder()
    sources = [Replay(partial(scene, shape), fresh_share=0.34, capacity=10000) for shape in SHAPES]
    return Lesson(finder, {"finder": finder},
                  lambda times: finder.losses([s.batch(n * times) for s, n in zip(sources, sizes)]), file)


def _pages() -> Lesson:
    network, pages = PageNet(), Replay(random_page, fresh_share=0.34, capacity=5000)
    return Lesson(network, {"pages": network}, lambda times: network.losses(pages.batch(6 * times)))


def _forms() -> Lesson:
    network, bands = FormNet(), Replay(random_band, fresh_share=0.5, capacity=4000)
    return Lesson(network, {"forms": network}, lambda times: network.losses(bands.batch(4 * times)))


def _numerals() -> Lesson:
    network, fields = NumeralNet(), Replay(random_field, fresh_share=0.4)
    return Lesson(network, {"numerals": network}, lambda times: network.losses(fields.batch(32 * times)))


def _body() -> Lesson:
    network, letterings = BodyNet(), Replay(random_lettering, fresh_share=0.34)
    return Lesson(network, {"body": network}, lambda times: network.losses(letterings.batch(24 * times)))


LESSONS: dict[str, Callable[[], Lesson]] = {
    "reader": _reader,
    "finder": partial(_finder_of, random_scene, (12, 9, 9), SHIPPED),
    "hand-reader": _hand_reader,
    "hand-finder": partial(_finder_of, random_hand_scene, (15, 6, 9), SHIPPED_HANDS),
    "numerals": _numerals,
    "body": _body,
    "pages": _pages,
    "forms": _forms,
}
