"""Training images of horizontal bands of blank forms, with targets on a 4-pixel grid."""

import math
import random
from dataclasses import dataclass

import numpy as np

from recipes.synth.arrays import Pixels
from recipes.synth.forms.layout import compose
from recipes.synth.pages.plan import Box
from recipes.synth.pages.page_data import STRIDE, simulate_page_scan

# As wide as an upright page whose longer side is 1,000 pixels.
SHAPE = (256, 704)
IN_FIELD, IN_LABEL, SIDE, WEIGHT = range(4)
NO_SIDE = 255
# A field is marked without this many pixels of its edge, which keeps neighbours apart.
FIELD_MARGIN = 3
# The loss weight of a cell on that edge.
EDGE_WEIGHT = 3


@dataclass(frozen=True)
class FormSample:
    grey: Pixels
    targets: Pixels


def _cells(box: Box) -> tuple[slice, slice]:
    """The grid cells whose centres lie in the box."""
    left, top, right, bottom = (max(0, math.ceil(edge / STRIDE - 0.5)) for edge in box)
    return slice(top, bottom), slice(left, right)


def random_form_sample() -> FormSample:
    em = random.triangular(6, 15.5, 9.5)
    canvas = compose(SHAPE, em)
    targets = np.zeros((4, SHAPE[0] // STRIDE, SHAPE[1] // STRIDE), np.uint8)
    targets[SIDE], targets[WEIGHT] = NO_SIDE, 1
    for box, _ in canvas.fields:
        targets[WEIGHT][_cells(box.inset(-1))] = EDGE_WEIGHT
    for box, side in canvas.fields:
        core = _cells(box.inset(FIELD_MARGIN))
        targets[IN_FIELD][core], targets[SIDE][core] = 1, side
        targets[WEIGHT][_cells(box.inset(FIELD_MARGIN + STRIDE))] = 1
    for box in canvas.labels:
        targets[IN_LABEL][_cells(box)] = 1
    # A copier would lose pale rules altogether.
    return FormSample(simulate_page_scan(canvas.grey, em, 0.25 if canvas.rule_tone < 0.4 else 0), targets)
