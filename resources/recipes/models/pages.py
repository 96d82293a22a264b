"""The page network: a feature pyramid that marks a page's lines with their sizes and kinds, and its regions."""

import random

import torch
from torch import Tensor, fx, nn
from torch.nn import functional

from recipes.models.batches import pictures, stacked
from recipes.models.layers import Convolution, upsample
from recipes.models.pyramid import Pyramid, residuals
from recipes.synth.pages.page_data import (KIND, LOG_ASPECT, NO_KIND, OFFSET, PICTURE, RULE, SIDE, STRIDE, TABLE, TEXT,
                                           WEIGHT, PageSample)
from recipes.synth.pages.plan import Kind

WINDOW = 512
WIDTH = 128
# For the kinds of lines. Body type is most of every page.
KIND_WEIGHTS = (1.4, 0.5, 2.5, 2.0, 1.5, 3.0, 6.0, 2.5, 2.0, 1.0)
# The outputs are those of the targets up to the kinds' logits, and then those from PICTURE on.
REGIONS = KIND + Kind.PICTURE

# Export finds it by itself only in a module that defines forward().
fx.wrap("upsample")


class PageNet(Pyramid):
    """One level deeper than the pyramid, so that it sees about sixty ems of body type."""

    def __init__(self) -> None:
        super().__init__(REGIONS + TEXT + 1 - PICTURE, WIDTH, 48)
        self.down8.extend(residuals(64, 2))
        self.down64 = nn.Sequential(Convolution(WIDTH, WIDTH, 3, stride=2), *residuals(WIDTH, 1, 2),
                                    Convolution(WIDTH, WIDTH, 3))
        self.up32 = nn.Sequential(*residuals(WIDTH, 1))

    def coarsest(self, at16: Tensor) -> Tensor:
        at32 = self.down32(at16)
        merged: Tensor = self.up32(at32 + upsample(self.down64(at32)))
        return merged

    def losses(self, pages: list[PageSample]) -> dict[str, Tensor]:
        planes, labels = _random_crops(pages)
        maps = self(pictures(planes)).permute(0, 2, 3, 1).flatten(0, 2).float()
        targets = labels.permute(0, 2, 3, 1).flatten(0, 2)
        on_line = (targets[:, 0] + targets[:, 1]).nonzero()[:, 0]
        predicted, expected = maps.index_select(0, on_line), targets[on_line]
        shape = slice(OFFSET, LOG_ASPECT + 1)
        # A batch may hold no line at all.
        count = len(on_line) + 100
        errors = functional.smooth_l1_loss(predicted[:, shape], expected[:, shape], beta=0.03, reduction="none")
        errors = errors.sum(0) / count
        kinds = functional.cross_entropy(predicted[:, KIND:REGIONS], expected[:, KIND].long(),
                                         torch.tensor(KIND_WEIGHTS), ignore_index=NO_KIND, reduction="sum")
        marked = [0, 1, RULE, PICTURE, TABLE, TEXT]
        weights = torch.cat([targets[:, [WEIGHT, WEIGHT]], torch.ones(len(maps), 4)], 1)
        logits = maps.index_select(1, torch.tensor([0, 1, RULE, *range(REGIONS, maps.shape[1])]))
        marks = functional.binary_cross_entropy_with_logits(logits, targets[:, marked], weights, reduction="none")
        marks = marks.mean(0)
        return {
            "line": 4 * marks[:2].sum(),
            "offset": 2 * errors[0],
            "size": errors[1] + 0.4 * errors[2],
            "kind": 0.4 * kinds / count,
            "rule": 1.5 * marks[2],
            "picture": 0.4 * marks[3],
            "table": marks[4],
            "text": 0.7 * marks[5],
        }


def _random_crops(pages: list[PageSample]) -> tuple[Tensor, Tensor]:
    """A part of each page, standardised as the whole is, more or less; and its targets."""
    cells = WINDOW // STRIDE
    spare = SIDE // STRIDE - cells
    top, left = (random.choice([0, spare, random.randint(0, spare)]) for _ in range(2))
    grey = stacked(page.grey[None] for page in pages).float()
    deviations, means = torch.std_mean(grey, (2, 3), keepdim=True)
    planes = ((grey - means) / (deviations + 4) + 0.25 * torch.randn_like(means)) / (0.7 + 0.8 * torch.rand_like(means))
    return (planes[..., top * STRIDE:, left * STRIDE:][..., :WINDOW, :WINDOW].clamp(-8, 8),
            stacked(page.targets[:, top:top + cells, left:left + cells] for page in pages).float())
