"""Turns ink at twice a reader's resolution into its input planes, each time a little otherwise."""

import math

import torch
from torch import Tensor
from torch.nn import functional

from recipes.fine_tune.network import Grid


def _normal(ink: Tensor, deviation: float, share: float = 1) -> Tensor:
    """One amount for each picture; 0 for all but this share of them."""
    shape = (len(ink), 1, 1, 1)
    return torch.randn(shape, device=ink.device) * deviation * (torch.rand(shape, device=ink.device) < share)


def _some(ink: Tensor, share: float) -> Tensor:
    return torch.rand((len(ink), 1, 1, 1), device=ink.device) < share


def _noise(ink: Tensor, grain: int) -> Tensor:
    count, _, height, width = ink.shape
    coarse = torch.randn(count, 1, height // grain + 2, width // grain + 2, device=ink.device)
    field: Tensor = functional.interpolate(coarse, (height, width), mode="bilinear")
    return field


def _blurred(ink: Tensor) -> Tensor:
    padded = functional.pad(ink, (1, 1, 1, 1), "replicate")
    rows = padded[..., :-2] + padded[..., 1:-1] + padded[..., 2:]
    return (rows[:, :, :-2] + rows[:, :, 1:-1] + rows[:, :, 2:]) / 9


def warped(ink: Tensor, grid: Grid, spread: float) -> tuple[Tensor, Tensor]:
    """Scaled, moved, slanted and bent. Also returns how many pixels of `ink` go to each along the reader's strip."""
    _, _, height, width = ink.shape
    across = (_normal(ink, 0.06 * spread)).exp()[:, 0]
    along = (across * _normal(ink, 0.06 * spread).exp()[:, 0]).clamp_max(width / (2 * grid.length))
    ys = torch.arange(2 * grid.breadth, device=ink.device)[:, None] + 0.5 - grid.breadth
    xs = torch.arange(2 * grid.length, device=ink.device) + 0.5
    x = along * xs + _normal(ink, 0.03 * spread)[:, 0] * ys
    y = height / 2 + across * ys + _normal(ink, 2.2 * spread)[:, 0] + 0 * xs
    x, y = (axis + (_noise(axis[:, None], 16) * _normal(ink, 0.7, 0.6))[:, 0] for axis in (x, y))
    places = torch.stack([2 * x / width - 1, 2 * y / height - 1], 3)
    return functional.grid_sample(ink, places, padding_mode="border", align_corners=False), 2 * along.flatten()


def worn(ink: Tensor, strength: float) -> Tensor:
    """With thicker or thinner strokes, ragged edges and gaps; sometimes blurred."""
    soft = _blurred(_blurred(ink))
    level = 0.45 + _normal(ink, 0.1 * strength).clamp(-0.28, 0.22)
    rough = soft + _noise(ink, 3) * _normal(ink, 0.1 * strength) + _noise(ink, 12) * _normal(ink, 0.07 * strength)
    ink = torch.where(_some(ink, 0.4 * strength), torch.sigmoid((rough - level) * 12), ink)
    return torch.where(_some(ink, 0.15), _blurred(_blurred(ink)), ink)


def designed(ink: Tensor) -> Tensor:
    """Some pictures on or in a screen, in outline, or on a mottled ground, as headlines are."""
    ys, xs = (torch.arange(side, device=ink.device) for side in ink.shape[2:])
    angle, frequency = _normal(ink, 2), 2 * math.pi / (7 * _normal(ink, 0.35).exp())
    first, second = (((xs * turn.cos() + ys[:, None] * turn.sin()) * frequency).cos() for turn in (angle, angle + 1.57))
    screen = (first + second * _some(ink, 0.5) > 0.3 + _normal(ink, 0.3)).float()
    outline = (_blurred(_blurred(_blurred(ink))) > 0.08) * (1 - ink)
    for design in (torch.maximum(ink, screen), ink * (1 - screen * (1 - outline)), outline,
                   ink + _noise(ink, 20) * 0.25):
        ink = torch.where(_some(ink, 0.06), design, ink)
    return ink


def planes_of(ink: Tensor) -> Tensor:
    """As core/network/planes.cpp makes them. The signs of principal components are arbitrary."""
    grey = functional.avg_pool2d(ink, 2)
    grey = grey + torch.randn_like(grey) * _normal(grey, 0.05, 0.5) + _noise(grey, 16) * _normal(grey, 0.08, 0.4)
    deviation, mean = torch.std_mean(grey, (2, 3), keepdim=True)
    first = (grey - mean) / (deviation + 0.025) * (1 + _normal(grey, 0.1))
    second = (_noise(grey, 6) + 0.5 * torch.randn_like(grey)) * _normal(grey, 0.06, 0.5)
    return torch.cat([torch.where(_some(grey, 0.5), first, -first), second], 1)
