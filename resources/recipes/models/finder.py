"""The line finder: a small feature pyramid that marks the middle of each text line and gives its size."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import principal_planes, stacked
from recipes.models.layers import Convolution, Residual, head, upsample
from recipes.synth.lines.finder_data import FinderSample


class Finder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(Convolution(2, 16, 5, stride=2, padding=2), Convolution(16, 32, 3, stride=2),
                                  Convolution(32, 32, 3))
        self.middle = nn.Sequential(Convolution(32, 48, 3, stride=2), Convolution(48, 48, 3))
        self.coarse = nn.Sequential(Convolution(48, 64, 3, stride=2), Residual(Convolution(64, 64, 3)),
                                    Residual(Convolution(64, 64, 3, padding=2, dilation=2)),
                                    Residual(Convolution(64, 64, 3)), Convolution(64, 48, 1, padding=0))
        self.merge_middle = Convolution(48, 32, 3)
        self.merge_fine = nn.Sequential(Convolution(32, 32, 3), head(32, 4))

    def forward(self, planes: Tensor) -> Tensor:
        fine = self.fine(planes)
        middle = self.middle(fine)
        middle = self.merge_middle(middle + upsample(self.coarse(middle)))
        maps: Tensor = self.merge_fine(fine + upsample(middle))
        return maps

    def losses(self, groups: list[list[FinderSample]]) -> dict[str, Tensor]:
        """Each group holds scenes of one shape."""
        maps = torch.cat([self(principal_planes(s.planes for s in samples)).float().permute(0, 2, 3, 1).flatten(0, 2)
                          for samples in groups])
        targets = torch.cat([stacked(s.targets for s in samples).permute(0, 2, 3, 1).flatten(0, 2)
                             for samples in groups])
        on_line = targets[:, :2].sum(1) > 0
        error = functional.smooth_l1_loss(maps[on_line][:, 2:], targets[on_line][:, 2:4], beta=0.03, reduction="none")
        return {
            "line": 4 * functional.binary_cross_entropy_with_logits(maps[:, :2], targets[:, :2], targets[:, 4:]),
            "offset": 2 * error[:, 0].mean(),
            "size": error[:, 1].mean(),
        }
