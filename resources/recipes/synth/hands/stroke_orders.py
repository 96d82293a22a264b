"""Characters as a pen writes them, stroke by stroke, from three collections."""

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
from recipes.synth.arrays import Field

POINTS_A_STROKE = 20
TOMOE = ("tegaki-zinnia-japanese", "tegaki-zinnia-japanese_0.3.orig.tar.gz",
         "d177614a5229cffb0b231a48201be67f9e1968884c0ad18895686d803f79ea23")
HANZI_WRITER = "hanzi-writer-data@2.0.1"
SVG = "{http://www.w3.org/2000/svg}"


@dataclass(frozen=True)
class StrokeOrder:
    # By stroke and point, x then y, in ems from the middle of the cell.
    strokes: Field
    # For each stroke, the number of its component, and of the part of that component.
    components: NDArray[np.int8]
    parts: NDArray[np.int8]


def _evenly(points: object) -> Field:
    corners = np.array(points, np.float32)
    way = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1))])
    stops = np.linspace(0, way[-1], POINTS_A_STROKE)
    return np.stack([np.interp(stops, way, corners[:, axis]) for axis in (0, 1)], 1).astype(np.float32)


def _along(path: str) -> Field:
    curves = [segment for segment in svgelements.Path(path) if not isinstance(segment, svgelements.Move)]
    return _evenly(np.concatenate([curve.npoint(np.linspace(0, 1, 8)) for curve in curves]))


def _kanjivg(character: str) -> StrokeOrder | None:
    file = Path(str(distribution("kanjivg").locate_file(f"kanji/{ord(character):05x}.svg")))
    if not file.exists():
        return None
    rows = [(_along(path.attrib["d"]), number, 8 * number + min(index, 7))
            for number, component in enumerate(ElementTree.parse(file).getroot()[0][0])
            for index, part in enumerate(list(component) or [component]) for path in part.iter(f"{SVG}path")]
    strokes = np.stack([row[0] for row in rows])
    components, parts = (np.array([row[column] for row in rows]) for column in (1, 2))
    return StrokeOrder(((strokes - 54.5) / 100).astype(np.float32), components.astype(np.int8),
                       np.unique(parts, return_inverse=True)[1].astype(np.int8))


def _tomoe() -> Iterator[tuple[str, Field]]:
    with tarfile.open(debian_source(*TOMOE)) as archive:
        file = archive.extractfile(next(member for member in archive if member.name.endswith(".xml")))
        assert file
        for entry in ElementTree.parse(file).getroot():
            strokes = [[(point.attrib["x"], point.attrib["y"]) for point in stroke] for stroke in entry.iter("stroke")]
            if strokes and all(strokes):
                yield entry.findtext("utf8", ""), np.stack([_evenly(stroke) for stroke in strokes])


def _hanzi_writer() -> Iterator[tuple[str, Field]]:
    with tarfile.open(npm_archive(HANZI_WRITER)) as archive:
        for member in archive:
            named = re.fullmatch(r"package/(.)\.json", member.name)
            # The Chinese shapes of these are the Japanese old forms.
            if named and named[1] not in charset.NEAR_NEW_FORMS and (file := archive.extractfile(member)):
                yield named[1], np.stack([_evenly(np.multiply(line, [1, -1])) for line in json.load(file)["medians"]])


def _placed_like(model: StrokeOrder, strokes: Field) -> StrokeOrder:
    """The other collections have boxes of their own, and know no components."""
    def middle_and_side(shape: Field) -> tuple[Field, float]:
        return (shape.min((0, 1)) + shape.max((0, 1))) / 2, float(np.ptp(shape, (0, 1)).max()) + 1e-3

    (middle, side), (model_middle, model_side) = middle_and_side(strokes), middle_and_side(model.strokes)
    placed = (strokes - middle) * np.float32(model_side / side) + model_middle
    if len(strokes) == len(model.strokes):
        return StrokeOrder(placed, model.components, model.parts)
    return StrokeOrder(placed, *np.zeros((2, len(strokes)), np.int8))


@cache
def stroke_orders() -> dict[str, list[StrokeOrder]]:
    """KanjiVG's comes first. Parsing takes a minute, so the result is kept."""
    kept = CACHE / "stroke-arrays.pickle"
    if not kept.exists():
        orders = {label: [order] for label in charset.network_labels() if (order := _kanjivg(label))}
        for label, strokes in (*_tomoe(), *_hanzi_writer()):
            if label in orders:
                orders[label].append(_placed_like(orders[label][0], strokes))
        # Plain tuples, since a pickled class cannot be loaded once it has been moved or renamed.
        arrays = {label: [astuple(order) for order in variants] for label, variants in orders.items()}
        draft = kept.with_suffix(f".{os.getpid()}.part")
        draft.write_bytes(pickle.dumps(arrays))
        draft.replace(kept)
    return {label: [StrokeOrder(*order) for order in variants]
            for label, variants in pickle.loads(kept.read_bytes()).items()}
