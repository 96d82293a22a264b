"""The page network: a feature pyramid that marks the lines of a page with their sizes and roles, and its rules."""

import random

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from recipes.models.pyramid import Pyramid
from recipes.synth.arrays import FloatArray
from recipes.synth.pages.canvas import Role
from recipes.synth.pages.page_data import LOG_ASPECT, NO_ROLE, OFFSET, ROLE, RULE, SIDE, STRIDE, WEIGHT, PageSample

WINDOW = 416
# Body type is most of every page.
ROLE_WEIGHTS = (1.2, 0.5, 3.5, 2.0, 2.2)


class PageNet(Pyramid):
    def __init__(self) -> None:
        super().__init__(ROLE + len(Role))

    def losses(self, pages: list[PageSample]) -> dict[str, Tensor]:
        planes, labels = (torch.from_numpy(np.stack(part)).float() for part in zip(*map(_random_crop, pages)))
        maps = self(planes.contiguous(memory_format=torch.channels_last)).permute(0, 2, 3, 1).flatten(0, 2).float()
        targets = labels.permute(0, 2, 3, 1).flatten(0, 2)
        on_line = (targets[:, 0] + targets[:, 1]).nonzero()[:, 0]
        predicted, expected = maps[on_line], targets[on_line]
        shape = slice(OFFSET, LOG_ASPECT + 1)
        # A batch may hold no line at all.
        count = len(on_line) + 100
        errors = functional.smooth_l1_loss(predicted[:, shape], expected[:, shape], beta=0.03, reduction="none")
        errors = errors.sum(0) / count
        roles = functional.cross_entropy(predicted[:, ROLE:], expected[:, ROLE].long(), torch.tensor(ROLE_WEIGHTS),
                                         ignore_index=NO_ROLE, reduction="sum")
        return {
            "line": 8 * functional.binary_cross_entropy_with_logits(maps[:, :2], targets[:, :2], targets[:, WEIGHT:]),
            "offset": 2 * errors[0],
            "size": errors[1] + 0.4 * errors[2],
            "rule": functional.binary_cross_entropy_with_logits(maps[:, RULE], targets[:, RULE]),
            "role": 0.4 * roles / count,
        }


def _random_crop(page: PageSample) -> tuple[FloatArray, NDArray[np.float16]]:
    """A part of the page, standardised as the whole is, more or less."""
    cells = WINDOW // STRIDE
    spare = SIDE // STRIDE - cells
    top, left = (random.choice([0, spare, random.randint(0, spare)]) for _ in range(2))
    grey = page.grey[top * STRIDE:, left * STRIDE:][:WINDOW, :WINDOW]
    mean, deviation = page.grey[::3, ::3].mean(), page.grey[::3, ::3].std() + 4
    centred = grey - np.float32(mean + deviation * random.gauss(0, 0.25))
    plane = centred / np.float32(deviation * random.uniform(0.75, 1.4))
    return plane[None].clip(-8, 8), page.targets[:, top:top + cells, left:left + cells]
