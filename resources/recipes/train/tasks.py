"""The training tasks: each network with its data generator and batch sizes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

from torch import Tensor, nn

from recipes.language import charset, corpus, latin
from recipes.models.body import BodyNet
from recipes.models.finder import Finder
from recipes.models.forms import FormNet
from recipes.models.graph import GraphNet
from recipes.models.latin import LatinReader
from recipes.models.model_file import SHIPPED, SHIPPED_FORMS, SHIPPED_HANDS, SHIPPED_LATIN, SHIPPED_TITLES
from recipes.models.numerals import NumeralNet
from recipes.models.pages import PageNet
from recipes.models.reader import Reader
from recipes.synth.forms.form_data import random_form_sample
from recipes.synth.hands.hand_data import random_hand_finder_sample, random_hand_strip, random_mixed_strip
from recipes.synth.hands.hand_text import hand_class_sampler, hand_labels
from recipes.synth.hands.numeral_data import random_numeral_sample
from recipes.synth.latin.latin_data import random_latin_strip
from recipes.synth.lines.body_data import random_body_sample
from recipes.synth.lines.finder_data import SHAPES, FinderSample, random_finder_sample
from recipes.synth.lines.reader_data import Strip
from recipes.synth.pages.graph_sample import GraphSample
from recipes.synth.pages.order_data import random_order_sample
from recipes.synth.pages.order_features import BLOCK_FEATURES, PAIR_FEATURES
from recipes.synth.pages.page_data import random_page
from recipes.synth.pages.plan import Kind
from recipes.synth.pages.table_data import random_table_sample
from recipes.synth.pages.table_features import ENTRY_FEATURES, ENTRY_PAIR_FEATURES
from recipes.synth.titles.title_data import random_title_sample
from recipes.synth.titles.title_features import CUES, ROW_FEATURES, ROW_PAIR_FEATURES
from recipes.train.replay import ReplayBuffer, Sample
from recipes.train.workers import WorkerBuffer

READER_PARTS = ("trunk", "spotters.0", "spotters.1", "shape", "labelling")
# Workers keep this many times as many samples, since each is used more often.
WORKER_CAPACITY = 5


@dataclass(frozen=True)
class TrainingTask:
    network: nn.Module
    # The modules that are exported, by their names in the model file.
    parts: dict[str, nn.Module]
    # Runs the network on a new batch. The argument multiplies the usual batch size.
    losses: Callable[[int], dict[str, Tensor]]
    model_file: Path = SHIPPED
    # The parts that are not quantised.
    float_parts: tuple[str, ...] = ()
    # Stored in the model file, where the network has no labels of its own.
    labels: str = ""


def _source(make: Callable[[], Sample], workers: int, fresh_share: float,
            capacity: int = 25000) -> ReplayBuffer[Sample] | WorkerBuffer[Sample]:
    if workers:
        return WorkerBuffer(make, WORKER_CAPACITY * capacity, workers)
    return ReplayBuffer(make, fresh_share, capacity)


def _reader_task(reader: Reader, make_strip: Callable[[bool], Strip], sampler: corpus.ClassSampler,
                 sizes: tuple[int, int], file: Path, workers: int) -> TrainingTask:
    """A batch has `sizes` horizontal and vertical strips."""
    labels, steps = reader.labels, count()
    sources = [_source(partial(make_strip, vertical), math.ceil(workers * size / sum(sizes)), fresh_share=0.5)
               for vertical, size in zip((False, True), sizes)]

    def losses(scale: int) -> dict[str, Tensor]:
        if next(steps) % 50 == 0:
            sampler.reweight(dict(zip(labels, reader.error_rates[1:].tolist())))
        return reader.losses([source.batch(size * scale) for source, size in zip(sources, sizes)])
    return TrainingTask(reader, {name: reader.get_submodule(name) for name in READER_PARTS}, losses, file)


def _reader(workers: int = 0) -> TrainingTask:
    return _reader_task(Reader(charset.network_labels()), random_mixed_strip, corpus.class_sampler(),
                        (24, 18), SHIPPED, workers)


def _hand_reader(workers: int = 0) -> TrainingTask:
    reader = Reader(hand_labels(), context=192, detail=192)
    return _reader_task(reader, random_hand_strip, hand_class_sampler(), (26, 8), SHIPPED_HANDS, workers)


def _latin(workers: int = 0) -> TrainingTask:
    network, strips = LatinReader(latin.LABELS), _source(random_latin_strip, workers, fresh_share=0.7)
    return TrainingTask(network, {"latin": network}, lambda scale: network.losses(strips.batch(20 * scale)),
                        SHIPPED_LATIN)


def _finder_task(make_sample: Callable[[tuple[int, int]], FinderSample], sizes: tuple[int, ...],
                 file: Path, workers: int = 0) -> TrainingTask:
    finder = Finder()
    sources = [_source(partial(make_sample, shape), math.ceil(workers / len(SHAPES)), fresh_share=0.34, capacity=10000)
               for shape in SHAPES]
    return TrainingTask(finder, {"finder": finder},
                        lambda scale: finder.losses([s.batch(n * scale) for s, n in zip(sources, sizes)]), file)


def _pages(workers: int = 0) -> TrainingTask:
    network, pages = PageNet(), _source(random_page, workers, fresh_share=0.34, capacity=3000)
    return TrainingTask(network, {"pages": network}, lambda scale: network.losses(pages.batch(3 * scale)))


def _graph_task(name: str, network: GraphNet, make_sample: Callable[[], GraphSample], size: int) -> TrainingTask:
    samples = ReplayBuffer(make_sample, fresh_share=0.25, capacity=12000)
    parts: dict[str, nn.Module] = {f"{name}.{key}": part for key, part in network.parts.items()}
    return TrainingTask(network, parts, lambda scale: network.losses(samples.batch(size * scale)),
                        float_parts=tuple(parts))


def _order(name: str) -> TrainingTask:
    # Text that is wrongly left out of its article is missed. An advertisement that is taken for one does less harm.
    kinds = [{Kind.OTHER: 0.25, Kind.HEADING: 1.2, Kind.RUNNING_HEAD: 1.4}.get(kind, 1) for kind in Kind]
    network = GraphNet(BLOCK_FEATURES, PAIR_FEATURES, kinds, {"follows": 1, "same": 0.3, "later": 0.2})
    return _graph_task(name, network, random_order_sample, 16)


def _tables() -> TrainingTask:
    network = GraphNet(ENTRY_FEATURES, ENTRY_PAIR_FEATURES, [1.0, 1.0], {"cell": 1, "row": 0.4, "column": 0.4})
    return _graph_task("tables", network, random_table_sample, 8)


def _titles() -> TrainingTask:
    network = GraphNet(ROW_FEATURES, ROW_PAIR_FEATURES, [1.0, 3, 3, 1.5, 0.5, 1.5], {"same": 0.05})
    return replace(_graph_task("titles", network, random_title_sample, 8), model_file=SHIPPED_TITLES, labels=CUES)


def _forms(workers: int = 0) -> TrainingTask:
    network, samples = FormNet(), _source(random_form_sample, workers, fresh_share=0.5, capacity=4000)
    return TrainingTask(network, {"forms": network.mapper, "links": network.linker},
                        lambda scale: network.losses(samples.batch(3 * scale)), SHIPPED_FORMS, ("links",))


def _numerals(workers: int = 0) -> TrainingTask:
    network, fields = NumeralNet(), _source(random_numeral_sample, workers, fresh_share=0.4)
    return TrainingTask(network, {"numerals": network}, lambda scale: network.losses(fields.batch(32 * scale)))


def _body(workers: int = 0) -> TrainingTask:
    network, samples = BodyNet(), _source(random_body_sample, workers, fresh_share=0.34)
    return TrainingTask(network, {"body": network}, lambda scale: network.losses(samples.batch(24 * scale)))


# The argument is the number of processes that generate samples, or 0 for none.
TASKS: dict[str, Callable[..., TrainingTask]] = {
    "reader": _reader,
    "finder": partial(_finder_task, random_finder_sample, (12, 9, 9), SHIPPED),
    "latin": _latin,
    "hand-reader": _hand_reader,
    "hand-finder": partial(_finder_task, random_hand_finder_sample, (15, 6, 9), SHIPPED_HANDS),
    "numerals": _numerals,
    "body": _body,
    "pages": _pages,
    "order": partial(_order, "order"),
    "second-order": partial(_order, "second-order"),
    "tables": _tables,
    "titles": _titles,
    "forms": _forms,
}
# Their samples vary in size, and they train in minutes.
ONE_CORE_ONLY = ("order", "second-order", "tables", "titles")
