"""The form network. It segments a blank form's fields and labels, and scores which label names which field."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import pictures, stacked
from recipes.models.layers import Convolution, Residual, head, upsample
from recipes.models.pyramid import residuals
from recipes.synth.forms.form_data import IN_FIELD, IN_LABEL, NO_SIDE, SIDE, UNKNOWN_LABEL, WEIGHT, FormSample, Side
from recipes.synth.pages.page_data import STRIDE

WIDTH = 144
# The maps end with an embedding, whose means over a field and a label go into the score of their link.
EMBEDDING, FIRST_EMBEDDING = 18, SIDE + len(Side)
GEOMETRY = 14
# In pixels, as in core/network/form_network.cpp.
UNIT = 10


class FormMapper(nn.Module):
    """A feature pyramid of five levels."""

    def __init__(self) -> None:
        super().__init__()
        self.down4 = nn.Sequential(Convolution(1, 32, 5, stride=2, padding=2), Convolution(32, 48, 3, stride=2),
                                   *residuals(48, 1))
        self.down8 = nn.Sequential(Convolution(48, 96, 3, stride=2), *residuals(96, 1, 2))
        self.down16 = nn.Sequential(Convolution(96, WIDTH, 3, stride=2), *residuals(WIDTH, 1, 2))
        # Only its label, which may be a page's width away, tells a field from a margin.
        self.down32 = nn.Sequential(Convolution(WIDTH, WIDTH, 3, stride=2), *residuals(WIDTH, 1), *(
            Residual(Convolution(WIDTH, WIDTH, (1, 3), padding=(0, step), dilation=(1, step))) for step in (2, 4, 8)))
        self.down64 = nn.Sequential(Convolution(WIDTH, WIDTH, 3, stride=2), *residuals(WIDTH, 1, 2))
        self.up32 = nn.Sequential(*residuals(WIDTH, 2), Convolution(WIDTH, WIDTH, 3))
        self.up16 = nn.Sequential(*residuals(WIDTH, 1), Convolution(WIDTH, 96, 3))
        self.up8 = nn.Sequential(*residuals(96, 1), Convolution(96, 48, 3))
        self.up4 = nn.Sequential(Convolution(48, 48, 3), head(48, FIRST_EMBEDDING + EMBEDDING))

    def forward(self, planes: Tensor) -> Tensor:
        at4 = self.down4(planes)
        at8 = self.down8(at4)
        at16 = self.down16(at8)
        at32 = self.down32(at16)
        at32 = self.up32(at32 + upsample(self.down64(at32)))
        at16 = self.up16(at16 + upsample(at32))
        at8 = self.up8(at8 + upsample(at16))
        maps: Tensor = self.up4(at4 + upsample(at8))
        return maps


def _means(maps: Tensor, boxes: Tensor) -> Tensor:
    """Of each picture's maps, over the cells that each of its boxes touches."""
    def covered(count: int, first: Tensor, last: Tensor) -> Tensor:
        starts = torch.arange(count) * STRIDE
        inside = ((starts + STRIDE > first[..., None]) & (starts < last[..., None])).float()
        return inside / inside.sum(2, keepdim=True).clamp_min(1)
    columns, rows = (covered(maps.shape[3 - axis], boxes[..., axis], boxes[..., axis + 2]) for axis in (0, 1))
    return torch.einsum("nbcx,nbx->nbc", torch.einsum("ncyx,nby->nbcx", maps, rows), columns)


def link_geometry(fields: Tensor, labels: Tensor) -> Tensor:
    """The gaps either way, the offsets of the edges, the sizes, and the overlap on each axis."""
    fields, labels = torch.broadcast_tensors(fields, labels)
    sizes = [boxes[..., 2:] - boxes[..., :2] for boxes in (fields, labels)]
    lengths = torch.cat([labels[..., :2] - fields[..., 2:], fields[..., :2] - labels[..., 2:], labels - fields,
                         *sizes], -1) / UNIT
    overlap = torch.minimum(fields[..., 2:], labels[..., 2:]) - torch.maximum(fields[..., :2], labels[..., :2])
    shares = overlap.relu() / (torch.minimum(*sizes).relu() + 1)
    return torch.cat([lengths.sign() * lengths.abs().log1p() / 2, shares], -1)


class FormNet(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.mapper = FormMapper()
        self.linker = nn.Sequential(Convolution(2 * EMBEDDING + GEOMETRY, 96, 1, padding=0),
                                    Convolution(96, 64, 1, padding=0), head(64, 1))

    def losses(self, samples: list[FormSample]) -> dict[str, Tensor]:
        maps = self.mapper(pictures(_standardised(stacked(sample.grey[None] for sample in samples).float()))).float()
        targets = stacked(sample.targets for sample in samples)
        marks, sides = targets.float(), targets[:, SIDE].long()
        side_losses = functional.cross_entropy(maps[:, SIDE:FIRST_EMBEDDING], sides, ignore_index=NO_SIDE,
                                               reduction="sum")
        return {
            "field": 2 * functional.binary_cross_entropy_with_logits(maps[:, IN_FIELD], marks[:, IN_FIELD],
                                                                     marks[:, WEIGHT]),
            "label": 8 * functional.binary_cross_entropy_with_logits(maps[:, IN_LABEL], marks[:, IN_LABEL]),
            "side": 0.2 * side_losses / ((sides != NO_SIDE).sum() + 100),
            "link": 0.3 * self._link_loss(maps[:, FIRST_EMBEDDING:], samples),
        }

    def _link_loss(self, embeddings: Tensor, samples: list[FormSample]) -> Tensor:
        """Each field chooses among all labels and none, whose logit is 0."""
        fields, labels, links = (stacked(getattr(sample, name) for sample in samples)
                                 for name in ("fields", "labels", "links"))
        means = torch.broadcast_tensors(_means(embeddings, fields)[:, :, None], _means(embeddings, labels)[:, None])
        features = torch.cat([*means, link_geometry(fields[:, :, None], labels[:, None])], 3)
        logits = self.linker(features.permute(0, 3, 1, 2))[:, 0].float()
        logits = functional.pad(logits.masked_fill(labels[:, None, :, 2] == 0, -1e4), (0, 1))
        losses = functional.cross_entropy(logits.flatten(0, 1), links.flatten(), ignore_index=UNKNOWN_LABEL,
                                          reduction="sum")
        loss: Tensor = losses / ((links != UNKNOWN_LABEL).sum() + 1)
        return loss


def _standardised(grey: Tensor) -> Tensor:
    """As the whole page would be, more or less."""
    deviations, means = torch.std_mean(grey, (2, 3), keepdim=True)
    deviations = (deviations ** 2 + 144).sqrt() * (0.7 + 0.65 * torch.rand_like(means)) + 4
    return ((grey - means) / deviations + 0.15 * torch.randn_like(means)).clamp(-8, 8)
