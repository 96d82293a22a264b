"""The reader: a trunk shared by both directions, a spotter for each, and one classifier.

The spotter detects the centres of characters along a strip. The costly classifier runs only at those.
"""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import principal_planes, stacked
from recipes.models.layers import Convolution, Residual, head
from recipes.synth.lines.reader_data import ACROSS, GEOMETRY_CHANNELS, STRIDE, Strip

FEATURES, SHAPE, EMBEDDING = 64, 192, 256
WINDOW = ACROSS // STRIDE
WINDOWS_PER_STRIP = 9


class Spotter(nn.Module):
    """Takes a row for each column of a strip, with that column's features as its channels."""

    def __init__(self, context: int) -> None:
        super().__init__()
        self.collapse = Convolution(WINDOW * FEATURES, context, 1, padding=0)
        self.context = nn.Sequential(*(Residual(Convolution(context, context, (3, 1), padding=(d, 0), dilation=(d, 1)))
                                       for d in (1, 2, 4, 8, 1, 16, 1)))
        self.spots = head(context, 1 + GEOMETRY_CHANNELS)

    def forward(self, columns: Tensor) -> tuple[Tensor, Tensor]:
        context = self.context(self.collapse(columns))
        return context, self.spots(context)


class ClassifierHead(nn.Module):
    """From a window's shape features, cell by cell, and then its context, to the classes' logits."""

    def __init__(self, classes: int, context: int) -> None:
        super().__init__()
        self.embedding = Convolution(9 * SHAPE + context, EMBEDDING, 1, padding=0, relu=False)
        self.classes = head(EMBEDDING, classes)

    def forward(self, joined: Tensor) -> Tensor:
        scores: Tensor = self.classes(self.embedding(joined))
        return scores


class Reader(nn.Module):
    def __init__(self, labels: str, context: int = 96, detail: int = 160) -> None:
        """`context` is the width of the spotters, and `detail` that of the classifier's convolutions."""
        super().__init__()
        self.labels = labels
        self.trunk = nn.Sequential(Convolution(2, 16, 5, stride=2, padding=2), Convolution(16, 32, 3),
                                   Convolution(32, FEATURES, 3, stride=2), Convolution(FEATURES, FEATURES, 3),
                                   Residual(Convolution(FEATURES, FEATURES, 3)))
        self.spotters = nn.ModuleList([Spotter(context), Spotter(context)])
        self.shape = nn.Sequential(Convolution(FEATURES, detail, 3, stride=2), Convolution(detail, detail, 3),
                                   Residual(Convolution(detail, detail, 3)), Convolution(detail, SHAPE, 3, padding=0))
        self.labelling = ClassifierHead(len(self.labels) + 1, context)
        # A moving average of each class's error rate.
        self.register_buffer("error_rates", torch.full((len(self.labels) + 1,), 0.2))

    def losses(self, groups: list[list[Strip]]) -> dict[str, Tensor]:
        """`groups` holds the horizontal strips, then the vertical ones."""
        parts = [self._spot(strips, vertical) for vertical, strips in enumerate(groups)]
        spots, classes, geometry, windows, context, labels = (torch.cat(part) for part in zip(*parts))
        joined = torch.cat([self.shape(windows).permute(0, 2, 3, 1).flatten(1), context], 1)
        scores = self.labelling(joined[..., None, None]).flatten(1).float()
        class_losses = functional.cross_entropy(scores, labels, reduction="none")
        wrong = (class_losses.detach() > 0.7).float()
        self.error_rates[labels] += 0.08 * (wrong - self.error_rates[labels])
        known, centred = classes >= 0, classes > 0
        seen, expected = spots[centred], geometry[centred]
        error = functional.smooth_l1_loss(seen[:, 1:6], expected[:, :5], beta=0.05, reduction="none")
        return {
            "class": class_losses.mean(),
            "centre": 4 * functional.binary_cross_entropy_with_logits(spots[..., 0], centred.float(), known.float()),
            "geometry": (error.mean(0) * torch.tensor([0.3, 1, 0.4, 2, 1])).sum(),
            "space": 2 * functional.binary_cross_entropy_with_logits(seen[:, 6], expected[:, 5]),
            "ink": 0.5 * functional.binary_cross_entropy_with_logits(spots[..., 7], geometry[..., 6]),
            "hand": 0.2 * functional.binary_cross_entropy_with_logits(seen[:, 8], expected[:, 7]),
            "low_confidence": wrong.mean(),
        }

    def _spot(self, strips: list[Strip], vertical: int) -> tuple[Tensor, ...]:
        classes = stacked(strip.classes for strip in strips)
        geometry = stacked(strip.geometry for strip in strips).transpose(1, 2)
        features = self.trunk(principal_planes(strip.planes for strip in strips))
        # Strip, along, across, channel.
        cells = (features.permute(0, 2, 3, 1) if vertical else features.permute(0, 3, 2, 1)).contiguous()
        # The strips stand side by side as one picture, which is quicker than a batch of narrow ones.
        outputs = self.spotters[vertical](cells.flatten(2).permute(2, 1, 0)[None])
        context, spots = (output[0].permute(2, 1, 0) for output in outputs)
        spots = spots.float()
        rows, columns = _columns_to_classify(classes, spots[..., 0].detach(), geometry)

        padded = functional.pad(cells, (0, 0, 0, 0, WINDOW // 2, WINDOW // 2))
        taken = (rows * padded.shape[1] + columns)[:, None] + torch.arange(1, WINDOW + 1)
        windows = padded.flatten(0, 1).index_select(0, taken.flatten()).unflatten(0, (-1, WINDOW))
        windows = windows.permute(0, 3, 1, 2) if vertical else windows.permute(0, 3, 2, 1)
        windows = windows.contiguous(memory_format=torch.channels_last)
        return spots, classes, geometry, windows, context[rows, columns], classes[rows, columns]


def _columns_to_classify(classes: Tensor, centre_scores: Tensor, geometry: Tensor) -> tuple[Tensor, Tensor]:
    """One column of each character, and hard negatives: the empty columns that the spotter scores highest.

    Their number is fixed, because oneDNN compiles its kernels anew for every batch size.
    """
    flat, count = classes.flatten().cpu().numpy(), WINDOWS_PER_STRIP * len(classes)
    starts = np.flatnonzero((flat > 0) & (flat != np.roll(flat, 1)))
    ends = np.flatnonzero((flat > 0) & (flat != np.roll(flat, -1)))
    # The program cuts a line out again before it classifies characters that fit their strip badly.
    misaligned = ((geometry[..., 2].abs() > 1) | (geometry[..., 3].abs() > 0.25)).flatten().cpu().numpy()
    chosen = np.random.randint(starts[starts <= ends], ends[starts <= ends] + 1)
    chosen = chosen[np.argsort(np.random.random(len(chosen)) + 0.5 * misaligned[chosen])][:count * 9 // 10]
    # Telling a centre from the column beside it is the spotter's job.
    near = functional.max_pool1d((classes > 0).float(), 3, 1, 1) > 0
    noisy_scores = centre_scores + torch.randn_like(centre_scores)
    negative_scores = noisy_scores.masked_fill(near | (classes < 0), -1e9).flatten()
    picked = torch.cat([torch.as_tensor(chosen), negative_scores.topk(count - len(chosen)).indices])
    return picked // classes.shape[1], picked % classes.shape[1]
