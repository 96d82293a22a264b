"""Training images of parts of blank forms, with targets on a 4-pixel grid and the links from fields to labels."""

import math
import random
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.forms.canvas import Field, FormCanvas
from recipes.synth.forms.layout import compose
from recipes.synth.pages.page_data import STRIDE, simulate_page_scan
from recipes.synth.pages.plan import Box

# As wide as an upright page whose longer side is 1,000 pixels.
SHAPE = (448, 704)
IN_FIELD, IN_LABEL, SIDE, WEIGHT = range(4)
NO_SIDE = 255
# A field is marked without this many pixels of its edge, which keeps neighbours apart.
FIELD_MARGIN = 3
# The loss weight of a cell on that edge.
EDGE_WEIGHT = 3
MAX_FIELDS, MAX_LABELS = 48, 64
# In place of a label's index: for a field without one, and for one whose label is not in the picture.
NO_LABEL, UNKNOWN_LABEL = MAX_LABELS, -1


class Side(IntEnum):
    """Where a field's label is, in the order of FormMaps::sides in core/network/outputs.h."""

    LEFT = 0
    ABOVE = 1
    INSIDE = 2
    ELSEWHERE = 3


@dataclass(frozen=True)
class FormSample:
    grey: Pixels
    targets: Pixels
    # Boxes, filled up with zeros.
    fields: FloatArray
    labels: FloatArray
    links: NDArray[np.int64]


def _cells(box: Box) -> tuple[slice, slice]:
    """The grid cells whose centres lie in the box."""
    left, top, right, bottom = (max(0, math.ceil(edge / STRIDE - 0.5)) for edge in box)
    return slice(top, bottom), slice(left, right)


def _side(field: Field) -> Side:
    if field.label is None:
        return Side.ELSEWHERE
    x, y, box = (field.label.left + field.label.right) / 2, (field.label.top + field.label.bottom) / 2, field.box
    if y < box.top:
        return Side.ABOVE
    return Side.ELSEWHERE if y > box.bottom or x > box.right else Side.LEFT if x < box.left else Side.INSIDE


def _targets(canvas: FormCanvas) -> Pixels:
    targets = np.zeros((4, SHAPE[0] // STRIDE, SHAPE[1] // STRIDE), np.uint8)
    targets[SIDE], targets[WEIGHT] = NO_SIDE, 1
    for box, _ in canvas.fields:
        targets[WEIGHT][_cells(box.inset(-1))] = EDGE_WEIGHT
    for field in canvas.fields:
        core = _cells(field.box.inset(FIELD_MARGIN))
        targets[IN_FIELD][core], targets[SIDE][core] = 1, _side(field)
        targets[WEIGHT][_cells(field.box.inset(FIELD_MARGIN + STRIDE))] = 1
    for box in canvas.labels:
        # Labels on successive lines must stay apart too.
        margin = min(1.0, (box.size(False)[1] - STRIDE) / 2)
        targets[IN_LABEL][_cells(box._replace(top=box.top + margin, bottom=box.bottom - margin))] = 1
    return targets


def _visible(box: Box) -> bool:
    return min(box.bottom, SHAPE[0]) - max(box.top, 0) > 1.5 * STRIDE


def _as_detected(boxes: list[Box], count: int) -> FloatArray:
    detected = np.zeros((count, 4), np.float32)
    detected[:len(boxes)] = np.reshape(boxes, (-1, 4)) + np.random.normal(0, 1.3, (len(boxes), 4))
    return detected.clip(0, np.array(SHAPE[::-1] * 2, np.float32))


def random_form_sample() -> FormSample:
    em = random.triangular(6.5, 18, 10)
    canvas = compose(SHAPE, em)
    fields = [field for field in canvas.fields if _visible(field.box)]
    fields = random.sample(fields, min(len(fields), MAX_FIELDS))
    labels = list(filter(_visible, canvas.labels))[:MAX_LABELS]
    links = np.full(MAX_FIELDS, UNKNOWN_LABEL, np.int64)
    links[:len(fields)] = [labels.index(label) if label in labels else UNKNOWN_LABEL if label else NO_LABEL
                           for _, label in fields]
    # A copier would lose pale rules altogether.
    scan = simulate_page_scan(canvas.grey, em, 0.2 if canvas.rule_tone < 0.4 else 0)
    return FormSample(scan, _targets(canvas), _as_detected([box for box, _ in fields], MAX_FIELDS),
                      _as_detected(labels, MAX_LABELS), links)
