"""Turns samples into tensors on the default device."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

# The share of pictures that each kind of perturbation is applied to.
PERTURBED = 0.4


def stacked(arrays: Iterable[NDArray[Any]]) -> Tensor:
    return torch.as_tensor(np.stack(list(arrays)))


def _amounts(planes: Tensor, limit: float) -> Tensor:
    """One for each picture, within ±limit."""
    shape = (len(planes), 1, 1, 1)
    return (torch.rand(shape) * 2 - 1) * limit * (torch.rand(shape) < PERTURBED)


def _smooth_noise(planes: Tensor, channels: int, grain: int) -> Tensor:
    count, _, height, width = planes.shape
    coarse = torch.randn(count, channels, height // grain + 2, width // grain + 2)
    field: Tensor = functional.interpolate(coarse, (height, width), mode="bilinear")
    return field


def perturbed(planes: Tensor) -> Tensor:
    """Warped by a fraction of a pixel, sharper or softer, and with other tones and noise. The targets still hold."""
    _, channels, height, width = planes.shape
    ys, xs = torch.meshgrid(torch.linspace(-1, 1, height), torch.linspace(-1, 1, width), indexing="ij")
    shift = (_smooth_noise(planes, 2, 7) * _amounts(planes, 0.7)).permute(0, 2, 3, 1)
    grid = torch.stack([xs + shift[..., 0] * 2 / width, ys + shift[..., 1] * 2 / height], 3)
    planes = functional.grid_sample(planes, grid, "bicubic", "border", align_corners=True)
    blurred = functional.avg_pool2d(planes, 3, 1, 1, count_include_pad=False)
    planes = planes + (planes - blurred) * _amounts(planes, 0.6)
    planes = planes + planes.abs() * _amounts(planes, 0.3)
    planes = planes * (1 + _amounts(planes, 0.25) + _smooth_noise(planes, 1, 12) * _amounts(planes, 0.15))
    planes = planes + _smooth_noise(planes, channels, 3) * _amounts(planes, 0.12)
    return planes + torch.randn_like(planes) * _amounts(planes, 0.1) + _amounts(planes, 0.2)


def pictures(planes: Tensor) -> Tensor:
    """A network's input. A GPU sees each sample about ten times, so there it is perturbed anew for every use."""
    planes = perturbed(planes.float()) if planes.is_cuda else planes.float()
    return planes.contiguous(memory_format=torch.channels_last)


def principal_planes(arrays: Iterable[NDArray[Any]]) -> Tensor:
    """The input for pairs of principal components, whose signs are arbitrary."""
    planes = stacked(arrays)
    return pictures(planes * (torch.randint(2, (len(planes), 2, 1, 1)) * 2 - 1))
