"""What is learnt: the transcription on the user's lines, and on composed lines the answers from before training."""

import random
from collections.abc import Sequence, Sized

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from recipes.fine_tune import augmentation
from recipes.fine_tune.network import Outputs, TunableReader
from recipes.fine_tune.strips import Placed, Splicer, Strip, stretch_of

CENTRE, OFFSET, LENGTH, SPACE = 0, 1, 2, 6
UNKNOWN = -1
# The pieces of a strip are this many times its length, in pixels at twice the resolution, to leave room for scaling.
SOURCE_LENGTH = 2.5
# How much keeping the old answers counts against learning the user's lines.
KEEPING_WEIGHT = 2


def targets_of(characters: list[Placed], scale: float, reader: TunableReader) -> Tensor:
    """By position: whether a centre is here, the class, the offset, the log length, and whether a space precedes."""
    grid = reader.grid
    positions = (np.arange(grid.length // grid.stride) + 0.5) * grid.stride
    targets = np.full((5, len(positions)), UNKNOWN, np.float32)
    targets[0] = 0
    for character in characters:
        centre, length = character.centre / scale, max(2, character.length / scale)
        distances = np.abs(positions - centre)
        if centre + 0.4 * length > grid.length:
            targets[0, distances < length / 2 + 1] = UNKNOWN
            continue
        reach = min(max(grid.reach_share * length, grid.stride / 2), grid.most_reach)
        # The places are the reader's own estimates, so the margin of doubt is wider than for composed lines.
        targets[0, (distances < reach + 1 + 0.08 * length) & (targets[0] == 0)] = UNKNOWN
        near = distances <= reach
        space = UNKNOWN if character.after_space is None else character.after_space
        label = reader.labels.index(character.label) + reader.first_class
        targets[:, near] = np.array([[1, label, 0, np.log(length / grid.em), space]]).T
        targets[2, near] = (centre - positions[near]) / grid.stride
    return torch.from_numpy(targets.T)


def _mean(values: Tensor, weights: Tensor) -> Tensor:
    return (values * weights).sum() / weights.sum().clamp_min(1e-6)


def _cross_entropy(logits: Tensor, probabilities: Tensor) -> Tensor:
    return functional.binary_cross_entropy_with_logits(logits, probabilities.clamp_min(0), reduction="none")


def _distance(first: Tensor, second: Tensor) -> Tensor:
    return functional.smooth_l1_loss(first, second, beta=0.2, reduction="none")


def _sampled(weights: Tensor, per_strip: int) -> tuple[Tensor, Tensor]:
    """Strips and positions. Their number is fixed, because oneDNN compiles its kernels anew for every shape."""
    picked = torch.multinomial(weights.flatten() + 1e-9, per_strip * len(weights))
    return torch.div(picked, weights.shape[1], rounding_mode="floor"), picked % weights.shape[1]


class Objective:
    def __init__(self, reader: TunableReader, teacher: TunableReader, own: list[Strip], composed: list[Strip],
                 device: torch.device) -> None:
        self._reader, self._teacher, self._device = reader, teacher, device
        self._own = [Splicer([strip for strip in own if strip.vertical == vertical], 2 * reader.grid.em)
                     for vertical in (False, True)]
        self._composed = [[strip for strip in composed if strip.vertical == vertical] for vertical in (False, True)]
        self._length = round(SOURCE_LENGTH * reader.grid.length)

    def loss(self, strips: int, directions: tuple[bool, bool] | None = None) -> Tensor:
        """Of so many strips of the user's, and as many composed ones. `directions` says which of them are vertical."""
        def direction_of(kinds: Sequence[Sized]) -> bool:
            return random.choices([False, True], [len(kind) for kind in kinds])[0]

        own, composed = directions or (
            direction_of(self._own), direction_of(self._composed) if any(self._composed) else direction_of(self._own))
        loss = self._learning(strips, own) if self._own[own] else torch.zeros((), device=self._device)
        return loss + KEEPING_WEIGHT * self._keeping(strips, composed) if self._composed[composed] else loss

    def _answers(self, planes: Tensor, vertical: bool) -> tuple[Outputs, Outputs]:
        with torch.no_grad():
            before = self._teacher(planes, vertical)
        return self._reader(planes, vertical), before

    def _learning(self, strips: int, vertical: bool) -> Tensor:
        reader = self._reader
        inks, characters = zip(*(self._own[vertical].sample(self._length) for _ in range(strips)))
        ink, scales = augmentation.warped(torch.from_numpy(np.stack(inks))[:, None].to(self._device), reader.grid, 1)
        now, before = self._answers(augmentation.planes_of(augmentation.worn(ink, 0.8)), vertical)
        targets = torch.stack([targets_of(*each, reader) for each in zip(characters, scales.tolist())])
        centre, label, offset, length, space = targets.to(self._device).unbind(2)
        spots, present = now.spots, (centre > 0).float()
        # Where the reader can say that no character is here, it also sees the places that it wrongly takes for one.
        false = reader.first_class * (centre == 0) * spots[..., CENTRE].detach().sigmoid()
        rows, columns = _sampled(present + false, reader.classified)
        classes = functional.cross_entropy(now.classify(rows, columns), label[rows, columns].clamp_min(0).long(),
                                           reduction="none")
        place = 0.2 * _distance(spots[..., OFFSET], offset) + _distance(spots[..., LENGTH], length)
        # Transcriptions of Japanese seldom keep its spaces.
        spaces = before.spots[..., SPACE].sigmoid() if reader.first_class else space
        return (_mean(classes, ((present + false)[rows, columns] > 1e-3).float())
                + 3 * _mean(_cross_entropy(spots[..., CENTRE], centre), (centre >= 0).float())
                + _mean(0.5 * place + _distance(spots, before.spots)[..., LENGTH + 1:SPACE].sum(2), present)
                + _mean(_cross_entropy(spots[..., SPACE], spaces), present * (space >= 0)))

    def _keeping(self, strips: int, vertical: bool) -> Tensor:
        inks = [stretch_of(strip, self._length) for strip in random.choices(self._composed[vertical], k=strips)]
        ink, _ = augmentation.warped(torch.from_numpy(np.stack(inks))[:, None].to(self._device), self._reader.grid, 1.8)
        picture = augmentation.designed(augmentation.worn(ink, 1.3))
        now, before = self._answers(augmentation.planes_of(picture), vertical)
        present = before.spots[..., CENTRE].sigmoid()
        rows, columns = _sampled(present + 0.02, self._reader.classified)
        with torch.no_grad():
            # Softened, so that the order of the alternatives is kept too.
            expected = (before.classify(rows, columns) / 2).softmax(1)
        classes = functional.cross_entropy(now.classify(rows, columns) / 2, expected)
        logits = _cross_entropy(now.spots, before.spots.sigmoid())
        return (2 * classes + 3 * logits[..., CENTRE].mean() + _mean(logits[..., SPACE:].sum(2), present)
                + _mean(_distance(now.spots, before.spots)[..., OFFSET:SPACE].sum(2), present))
