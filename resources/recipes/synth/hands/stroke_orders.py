"""The pen trajectories of characters, stroke by stroke, from KanjiVG, Tomoe and Make Me a Hanzi."""

import json
import os
import pickle
import re
import tarfile
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import svgelements
from numpy.typing import NDArray

from recipes.language import charset
from recipes.sources import CACHE, debian_source, npm_archive
from recipes.synth.arrays import FloatArray

POINTS_PER_STROKE = 20
TOMOE = ("tegaki-zinnia-japanese", "tegaki-zinnia-japanese_0.3.orig.tar.gz",
         "d177614a5229cffb0b231a48201be67f9e1968884c0ad18895686d803f79ea23")
HANZI_WRITER = "hanzi-writer-data@2.0.1"
SVG = "{http://www.w3.org/2000/svg}"


@dataclass(frozen=True)
class StrokeOrder:
    # By stroke and point, x then y, in ems from the middle of the cell.
    strokes: FloatArray
    # For each stroke, the number of its component, and of the part of that component.
    components: NDArray[np.int8]
    parts: NDArray[np.int8]


def _resample(points: object) -> FloatArray:
    corners = np.array(points, np.float32)
    arc_length = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1))])
    stops = np.linspace(0, arc_length[-1], POINTS_PER_STROKE)
    return np.stack([np.interp(stops, arc_length, corners[:, axis]) for axis in (0, 1)], 1).astype(np.float32)


def _sample_path(path: str) -> FloatArray:
    curves = [segment for segment in svgelements.Path(path) if not isinstance(segment, svgelements.Move)]
    return _resample(np.concatenate([curve.npoint(np.linspace(0, 1, 8)) for curve in curves]))


def _kanjivg(character: str) -> StrokeOrder | None:
    file = Path(str(distribution("kanjivg").locate_file(f"kanji/{ord(character):05x}.svg")))
    if not file.exists():
        return None
    rows = [(_sample_path(path.attrib["d"]), number, 8 * number + min(index, 7))
            for number, component in enumerate(ElementTree.parse(file).getroot()[0][0])
            for index, part in enumerate(list(component) or [component]) for path in part.iter(f"{SVG}path")]
    strokes = np.stack([row[0] for row in rows])
    components, parts = (np.array([row[column] for row in rows]) for column in (1, 2))
    return StrokeOrder(((strokes - 54.5) / 100).astype(np.float32), components.astype(np.int8),
                       np.unique(parts, return_inverse=True)[1].astype(np.int8))


def _tomoe() -> Iterator[tuple[str, FloatArray]]:
    with tarfile.open(debian_source(*TOMOE)) as archive:
        file = archive.extractfile(next(member for member in archive if member.name.endswith(".xml")))
        assert file
        for entry in ElementTree.parse(file).getroot():
            strokes = [[(point.attrib["x"], point.attrib["y"]) for point in stroke] for stroke in entry.iter("stroke")]
            if strokes and all(strokes):
                yield entry.findtext("utf8", ""), np.stack([_resample(stroke) for stroke in strokes])


def _hanzi_writer() -> Iterator[tuple[str, FloatArray]]:
    with tarfile.open(npm_archive(HANZI_WRITER)) as archive:
        for member in archive:
            named = re.fullmatch(r"package/(.)\.json", member.name)
            # The Chinese shapes of these are the Japanese old forms.
            if named and named[1] not in charset.NEAR_NEW_FORMS and (file := archive.extractfile(member)):
                yield named[1], np.stack([_resample(np.multiply(line, [1, -1])) for line in json.load(file)["medians"]])


def _align_to(reference: StrokeOrder, strokes: FloatArray) -> StrokeOrder:
    """The other collections have their own coordinates, and no components."""
    def middle_and_side(shape: FloatArray) -> tuple[FloatArray, float]:
        return (shape.min((0, 1)) + shape.max((0, 1))) / 2, float(np.ptp(shape, (0, 1)).max()) + 1e-3

    (middle, side), (reference_middle, reference_side) = middle_and_side(strokes), middle_and_side(reference.strokes)
    placed = (strokes - middle) * np.float32(reference_side / side) + reference_middle
    if len(strokes) == len(reference.strokes):
        return StrokeOrder(placed, reference.components, reference.parts)
    return StrokeOrder(placed, *np.zeros((2, len(strokes)), np.int8))


@cache
def stroke_orders() -> dict[str, list[StrokeOrder]]:
    """KanjiVG's comes first. Parsing takes a minute, so the result is cached."""
    cached = CACHE / "stroke-arrays.pickle"
    if not cached.exists():
        orders = {label: [order] for label in charset.network_labels() if (order := _kanjivg(label))}
        for label, strokes in (*_tomoe(), *_hanzi_writer()):
            if label in orders:
                orders[label].append(_align_to(orders[label][0], strokes))
        # Plain tuples, since a pickled class cannot be loaded once it has been moved or renamed.
        arrays = {label: [astuple(order) for order in variants] for label, variants in orders.items()}
        temporary = cached.with_suffix(f".{os.getpid()}.part")
        temporary.write_bytes(pickle.dumps(arrays))
        temporary.replace(cached)
    return {label: [StrokeOrder(*order) for order in variants]
            for label, variants in pickle.loads(cached.read_bytes()).items()}
