"""The numeral network. For every cell of a field it predicts ink, the character's class, and where that character
begins and ends. A fragment or a touching pair is recognised by predicted ends that differ from its own.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import pictures, stacked
from recipes.models.layers import Convolution, Residual, head, upsample
from recipes.models.pyramid import residuals
from recipes.synth.hands.numeral_data import LABELS, NumeralSample


class NumeralNet(nn.Module):
    """Gives, for each cell of 2x2 pixels: their four ink logits, the two ends, and the class logits."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(Convolution(1, 32, 5, stride=2, padding=2), Convolution(32, 48, 3))
        self.middle = nn.Sequential(Convolution(48, 80, 3, stride=2), *residuals(80, 1, 1))
        self.coarse = nn.Sequential(Convolution(80, 176, 3, stride=2), *residuals(176, 1, 2, 1), *(
            Residual(Convolution(176, 176, (1, 3), padding=(0, step), dilation=(1, step))) for step in (3, 6)),
            Convolution(176, 80, 1, padding=0))
        self.merge_middle = nn.Sequential(Convolution(80, 96, 3), Convolution(96, 48, 1, padding=0))
        self.merge_fine = nn.Sequential(Convolution(48, 48, 3), head(48, 4 + 2 + len(LABELS)))

    def forward(self, picture: Tensor) -> Tensor:
        fine = self.fine(picture)
        middle = self.middle(fine)
        middle = self.merge_middle(middle + upsample(self.coarse(middle)))
        maps: Tensor = self.merge_fine(fine + upsample(middle))
        return maps

    def losses(self, samples: list[NumeralSample]) -> dict[str, Tensor]:
        def field(name: str) -> Tensor:
            return stacked(getattr(sample, name) for sample in samples)

        maps = self(pictures(field("picture"))).permute(0, 2, 3, 1).flatten(0, 2).float()
        ink = functional.pixel_unshuffle(field("ink")[:, None] / 255, 2).permute(0, 2, 3, 1).flatten(0, 2)
        classes = field("classes").flatten().long()
        labelled = torch.nonzero(classes >= 0)[:, 0]
        predicted, classes = maps.index_select(0, labelled), classes[labelled]
        weights = field("weights").flatten()[labelled].float()
        weights /= weights.sum()
        ends = field("extents").flatten(0, 2)[labelled].float()
        return {
            "ink": 4 * functional.binary_cross_entropy_with_logits(maps[:, :4], ink),
            "ends": weights @ functional.smooth_l1_loss(predicted[:, 4:6], ends, beta=0.05, reduction="none").sum(1),
            "class": weights @ functional.cross_entropy(predicted[:, 6:], classes, reduction="none"),
            "class_error": (predicted[:, 6:].argmax(1) != classes).float().mean(),
        }
