"""The Latin reader: one fully convolutional network that detects and classifies characters along a strip.

With a few hundred classes it can classify everywhere, and with about twelve ems of the line as context.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import principal_planes, stacked
from recipes.models.layers import Convolution, Residual, head
from recipes.models.pyramid import residuals
from recipes.synth.latin.latin_data import ACROSS, CENTRE
from recipes.synth.lines.reader_data import Strip

FEATURES, CONTEXT = 80, 256
# The network's columns are four pixels apart, and each answers for two positions.
POSITIONS = 2
# The centre's logit, five values of geometry, and the logit of a space; then the classes.
SPOT_CHANNELS = 7


class LatinReader(nn.Module):
    def __init__(self, labels: str) -> None:
        super().__init__()
        self.labels = labels
        self.trunk = nn.Sequential(Convolution(2, 32, 5, stride=2, padding=2), Convolution(32, 32, 3),
                                   Convolution(32, FEATURES, 3, stride=2), *residuals(FEATURES, 1, 1, 1))
        self.collapse = Convolution(FEATURES, CONTEXT, (ACROSS // 4, 1), padding=0)
        self.context = nn.Sequential(*(Residual(Convolution(CONTEXT, CONTEXT, (1, 3), padding=(0, d), dilation=(1, d)))
                                       for d in (1, 2, 1, 4, 8, 16, 3, 1, 2)))
        self.outputs = head(CONTEXT, POSITIONS * (SPOT_CHANNELS + len(labels)))

    def forward(self, planes: Tensor) -> Tensor:
        outputs: Tensor = self.outputs(self.context(self.collapse(self.trunk(planes))))
        return outputs

    def losses(self, strips: list[Strip]) -> dict[str, Tensor]:
        classes = stacked(strip.classes for strip in strips).flatten()
        geometry = stacked(strip.geometry for strip in strips).transpose(1, 2).flatten(0, 1)
        outputs = self(principal_planes(strip.planes for strip in strips))
        outputs = outputs.permute(0, 2, 3, 1).reshape(len(classes), -1)
        near, centre = (classes > 0).nonzero()[:, 0], geometry[:, CENTRE]
        seen, expected = outputs.index_select(0, near).float(), geometry[near]
        scores, labels = seen[:, SPOT_CHANNELS:], classes[near] - 1
        error = functional.smooth_l1_loss(seen[:, 1:6], expected[:, :5], beta=0.05, reduction="none")
        return {
            "class": functional.cross_entropy(scores, labels),
            "centre": 3 * functional.binary_cross_entropy_with_logits(outputs[:, 0].float(), centre.clamp_min(0),
                                                                      (centre >= 0).float()),
            "geometry": (error.mean(0) * torch.tensor([0.12, 0.4, 0.08, 0.8, 0.25])).sum(),
            "space": functional.binary_cross_entropy_with_logits(seen[:, 6], expected[:, 5]),
            "wrong": (scores.detach().argmax(1) != labels).float().mean(),
        }
