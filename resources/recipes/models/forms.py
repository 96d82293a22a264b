"""The form network. It segments a blank form's fields and labels, and predicts on which side a field's label is."""

import random

import numpy as np
from torch import Tensor
from torch.nn import functional

from recipes.models.batches import pictures, stacked
from recipes.models.layers import Convolution, Residual
from recipes.models.pyramid import Pyramid
from recipes.synth.arrays import FloatArray
from recipes.synth.forms.canvas import Side
from recipes.synth.forms.form_data import IN_FIELD, IN_LABEL, NO_SIDE, SIDE, WEIGHT, FormSample


class FormNet(Pyramid):
    def __init__(self) -> None:
        super().__init__(SIDE + len(Side))
        # Only its label, which may be a page's width away, tells a field from a margin.
        self.down32.extend(Residual(Convolution(96, 96, (1, 3), padding=(0, step), dilation=(1, step)))
                           for step in (4, 8, 2))

    def losses(self, samples: list[FormSample]) -> dict[str, Tensor]:
        maps = self(pictures(stacked(map(_plane, samples)))).permute(0, 2, 3, 1).flatten(0, 2).float()
        targets = stacked(sample.targets for sample in samples).permute(0, 2, 3, 1).flatten(0, 2)
        marks, with_side = targets.float(), (targets[:, SIDE] != NO_SIDE).nonzero()[:, 0]
        sides = functional.cross_entropy(maps[with_side][:, SIDE:], targets[with_side][:, SIDE].long(), reduction="sum")
        return {
            "field": 2 * functional.binary_cross_entropy_with_logits(maps[:, IN_FIELD], marks[:, IN_FIELD],
                                                                     marks[:, WEIGHT]),
            "label": 8 * functional.binary_cross_entropy_with_logits(maps[:, IN_LABEL], marks[:, IN_LABEL]),
            "side": 0.5 * sides / (len(with_side) + 100),
        }


def _plane(sample: FormSample) -> FloatArray:
    """Standardised as the whole page would be, more or less."""
    deviation = float(np.hypot(sample.grey[::3, ::3].std(), 12)) * random.uniform(0.75, 1.4) + 4
    centred = sample.grey - np.float32(sample.grey[::3, ::3].mean() + deviation * random.gauss(0, 0.2))
    plane: FloatArray = (centred / np.float32(deviation))[None].clip(-8, 8)
    return plane
