"""Training bands of blank forms, with targets on a 4-pixel grid."""

import math
import random
from dataclasses import dataclass

import numpy as np

from recipes.synth.arrays import Pixels
from recipes.synth.forms.layout import compose
from recipes.synth.pages.canvas import Box
from recipes.synth.pages.page_data import STRIDE, scanned_page

# As wide as an upright page whose longer side is 1,000 pixels.
SHAPE = (256, 704)
IN_FIELD, IN_LABEL, SIDE, WEIGHT = range(4)
NO_SIDE = 255
# A field is marked without so many pixels of its edge, which keeps neighbours apart.
FIELD_MARGIN = 3
# What a cell counts for on that edge.
EDGE_WEIGHT = 3


@dataclass(frozen=True)
class Band:
    grey: Pixels
    targets: Pixels


def _cells(box: Box) -> tuple[slice, slice]:
    """Those whose middles lie in the box."""
    left, top, right, bottom = (max(0, math.ceil(edge / STRIDE - 0.5)) for edge in box)
    return slice(top, bottom), slice(left, right)


def random_band() -> Band:
    em = random.triangular(6, 15.5, 9.5)
    sheet = compose(SHAPE, em)
    targets = np.zeros((4, SHAPE[0] // STRIDE, SHAPE[1] // STRIDE), np.uint8)
    targets[SIDE], targets[WEIGHT] = NO_SIDE, 1
    for box, _ in sheet.fields:
        targets[WEIGHT][_cells(box.inset(-1))] = EDGE_WEIGHT
    for box, side in sheet.fields:
        core = _cells(box.inset(FIELD_MARGIN))
        targets[IN_FIELD][core], targets[SIDE][core] = 1, side
        targets[WEIGHT][_cells(box.inset(FIELD_MARGIN + STRIDE))] = 1
    for box in sheet.labels:
        targets[IN_LABEL][_cells(box)] = 1
    # A copier would lose pale rules altogether.
    return Band(scanned_page(sheet.grey, em, 0.25 if sheet.rule_tone < 0.4 else 0), targets)
