"""The body network. It segments the plain letter (the body) out of ornamental lettering."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.batches import principal_planes, stacked
from recipes.models.layers import Convolution, Residual, head, upsample
from recipes.synth.lines.body_data import CAPITALS, UNKNOWN, BodySample


class BodyNet(nn.Module):
    """Gives, for each cell of 2x2 pixels, their four logits, and then those of the capital that they are part of."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(Convolution(2, 16, 5, stride=2, padding=2), Convolution(16, 32, 3))
        self.middle = nn.Sequential(Convolution(32, 48, 3, stride=2), Residual(Convolution(48, 48, 3)))
        self.coarse = nn.Sequential(Convolution(48, 128, 3, stride=2), Residual(Convolution(128, 128, 3)),
                                    Residual(Convolution(128, 128, 3, padding=2, dilation=2)),
                                    Residual(Convolution(128, 128, 3)), Residual(Convolution(128, 128, 3)),
                                    Convolution(128, 48, 1, padding=0))
        self.merge_middle = nn.Sequential(Residual(Convolution(48, 48, 3)), Convolution(48, 32, 3))
        self.merge_fine = nn.Sequential(Convolution(32, 32, 3), head(32, 4 + 1 + len(CAPITALS), 3))

    def forward(self, planes: Tensor) -> Tensor:
        fine = self.fine(planes)
        middle = self.middle(fine)
        middle = self.merge_middle(middle + upsample(self.coarse(middle)))
        maps: Tensor = self.merge_fine(fine + upsample(middle))
        return maps

    def losses(self, samples: list[BodySample]) -> dict[str, Tensor]:
        body = functional.pixel_unshuffle(stacked(sample.body for sample in samples)[:, None] / 255, 2)
        maps = self(principal_planes(sample.planes for sample in samples)).float()
        logits, letters = maps[:, :4], torch.tensor([sample.letter for sample in samples])
        # As in the program, the class logits are averaged over the predicted mask.
        mask = logits.detach().sigmoid().mean(1, keepdim=True) + 1e-4
        letter_logits = (maps[:, 4:] * mask).sum((2, 3)) / mask.sum((2, 3))
        return {
            "body": 4 * functional.binary_cross_entropy_with_logits(logits, body),
            "letter": 0.3 * functional.cross_entropy(letter_logits, letters, ignore_index=UNKNOWN,
                                                     label_smoothing=0.02),
            "pixel_error": ((logits > 0) != (body > 0.5)).float().mean(),
            "letter_error": (letter_logits.argmax(1) != letters)[letters != UNKNOWN].float().mean(),
        }
