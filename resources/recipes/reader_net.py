"""The reader: a trunk shared by both directions, a spotter for each, and one classifier.

The spotter says where along a strip characters are centred. Only there does the costly classifier look.
"""

import random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

import charset
from layers import Residual, convolution
from reader_data import ACROSS, GEOMETRY_CHANNELS, STRIDE, Strip

FEATURES, CONTEXT, EMBEDDING = 64, 96, 256
WINDOW = ACROSS // STRIDE


class Spotter(nn.Module):
    """Takes features with the line along x; gives context and spots, one row a strip."""

    def __init__(self) -> None:
        super().__init__()
        self.collapse = nn.Conv2d(FEATURES, CONTEXT, (WINDOW, 1), bias=False)
        along = (Residual(convolution(CONTEXT, CONTEXT, (1, 3), padding=(0, d), dilation=(1, d)))
                 for d in (1, 2, 4, 8, 1))
        self.context = nn.Sequential(nn.BatchNorm2d(CONTEXT), nn.ReLU(inplace=True), *along)
        self.spots = nn.Conv2d(CONTEXT, 1 + GEOMETRY_CHANNELS, 1)

    def forward(self, features: Tensor) -> tuple[Tensor, Tensor]:
        rows = self.collapse(features)
        if self.training:
            rows = rows.transpose(0, 2).contiguous(memory_format=torch.channels_last)
        context = self.context(rows)
        return context, self.spots(context)


class Classifier(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.shape = nn.Sequential(convolution(FEATURES, 128, 3, stride=2), convolution(128, 128, 3),
                                   convolution(128, 192, 3, padding=0))
        self.embedding = convolution(192 * 9 + CONTEXT, EMBEDDING, 1, padding=0, activation=False)
        self.classes = nn.Conv2d(EMBEDDING, len(charset.network_labels()) + 1, 1)

    def forward(self, windows: Tensor, context: Tensor) -> Tensor:
        joined = torch.cat([self.shape(windows).permute(0, 2, 3, 1).flatten(1), context], 1)
        embedded = self.embedding[1](functional.linear(joined, self.embedding[0].weight.flatten(1))[..., None, None])
        return functional.linear(embedded.flatten(1), self.classes.weight.flatten(1), self.classes.bias)


class Reader(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.trunk = nn.Sequential(convolution(2, 16, 5, stride=2, padding=2), convolution(16, 32, 3),
                                   convolution(32, FEATURES, 3, stride=2), convolution(FEATURES, FEATURES, 3),
                                   Residual(convolution(FEATURES, FEATURES, 3)))
        self.spotters = nn.ModuleList([Spotter(), Spotter()])
        self.classifier = Classifier()

    def losses(self, groups: list[list[Strip]]) -> dict[str, Tensor]:
        """`groups` holds the horizontal strips, then the vertical ones."""
        parts = [self._spot(strips, vertical) for vertical, strips in enumerate(groups)]
        spots, classes, geometry, windows, context, labels = (torch.cat(part) for part in zip(*parts))
        scores = self.classifier(windows, context).float()
        known, centred = classes >= 0, classes > 0
        error = functional.smooth_l1_loss(spots[centred][:, 1:6], geometry[centred][:, :5], beta=0.05, reduction="none")
        return {
            "class": (scores.logsumexp(1) - scores.gather(1, labels[:, None])[:, 0]).mean(),
            "centre": 4 * functional.binary_cross_entropy_with_logits(spots[known][:, 0], centred[known].float()),
            "geometry": (error.mean(0) * torch.tensor([0.3, 1, 0.4, 2, 1])).sum(),
            "space": functional.binary_cross_entropy_with_logits(spots[centred][:, 6], geometry[centred][:, 5]),
            "wrong": (scores.argmax(1) != labels).float().mean(),
        }

    def _spot(self, strips: list[Strip], vertical: int) -> tuple[Tensor, ...]:
        planes = torch.from_numpy(np.stack([strip.planes for strip in strips])).float()
        planes *= torch.randint(2, (len(strips), 2, 1, 1)) * 2 - 1
        classes = torch.from_numpy(np.stack([strip.classes for strip in strips]))
        geometry = torch.from_numpy(np.stack([strip.geometry for strip in strips])).transpose(1, 2)
        features = self.trunk(planes.contiguous(memory_format=torch.channels_last))
        if vertical:
            features = features.transpose(2, 3).contiguous(memory_format=torch.channels_last)
        context, spots = (output.permute(0, 2, 3, 1).flatten(0, 1) for output in self.spotters[vertical](features))
        spots = spots.float()
        rows, columns = _columns_to_classify(classes, spots[..., 0].detach())

        by_column = features.permute(0, 3, 2, 1)
        padded = functional.pad(by_column, (0, 0, 0, 0, WINDOW // 2, WINDOW // 2))
        taken = (rows * padded.shape[1] + columns)[:, None] + torch.arange(1, WINDOW + 1)
        windows = padded.flatten(0, 1).index_select(0, taken.flatten()).view(-1, WINDOW, WINDOW, FEATURES)
        windows = windows.permute(0, 3, 1, 2) if vertical else windows.permute(0, 3, 2, 1)
        windows = windows.contiguous(memory_format=torch.channels_last)
        return spots, classes, geometry, windows, context[rows, columns], classes[rows, columns]


def _columns_to_classify(classes: Tensor, centre_scores: Tensor) -> tuple[Tensor, Tensor]:
    """One column of each character, and the empty columns that fool the spotter most.

    Their number is fixed, because oneDNN compiles its kernels anew for every batch size.
    """
    flat = classes.flatten().numpy()
    starts = np.flatnonzero((flat > 0) & (flat != np.roll(flat, 1)))
    ends = np.flatnonzero((flat > 0) & (flat != np.roll(flat, -1)))
    chosen = [random.randint(start, end) for start, end in zip(starts, ends) if start <= end]
    chosen = random.sample(chosen, min(len(chosen), 9 * len(classes)))
    fooling = (centre_scores + torch.randn_like(centre_scores)).masked_fill(classes != 0, -1e9).flatten()
    picked = torch.cat([torch.tensor(chosen, dtype=torch.long), fooling.topk(10 * len(classes) - len(chosen)).indices])
    return torch.div(picked, classes.shape[1], rounding_mode="floor"), picked % classes.shape[1]
