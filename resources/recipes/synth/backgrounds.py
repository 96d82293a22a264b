"""Backgrounds and fill textures: noise, halftone screens, gradients and photograph-like clutter."""

import random
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.sampling import chance

Shape = tuple[int, ...]

_NOISE = np.random.default_rng(0).standard_normal(1 << 21, np.float32)


def noise(shape: Shape) -> FloatArray:
    """Unit Gaussian noise, cut from a fixed pool because generating it would dominate the run time."""
    count = int(np.prod(shape))
    start = random.randrange(_NOISE.size - count)
    return _NOISE[start:start + count].reshape(shape)


def smooth_noise(shape: Shape, grain: float) -> FloatArray:
    coarse = noise((int(shape[0] / grain) + 2, int(shape[1] / grain) + 2, *shape[2:]))
    field: FloatArray = cv2.resize(coarse, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC)
    return field


def ramp(shape: Shape) -> FloatArray:
    """Runs from -1 to 1 along x or y."""
    sign = random.choice([-1, 1])
    if chance(0.65):
        return np.linspace(-sign, sign, shape[1], dtype=np.float32)[None, :]
    return np.linspace(-sign, sign, shape[0], dtype=np.float32)[:, None]


def _triangle(phase: FloatArray) -> FloatArray:
    wave: FloatArray = 2 * np.abs(phase - np.floor(phase) - 0.5)
    return wave


def screen(shape: Shape, period: float, density: float) -> FloatArray:
    """Ink coverage of a random screen that covers about `density` of the paper."""
    y = np.arange(shape[0], dtype=np.float32)[:, None] / period + random.random()
    x = np.arange(shape[1], dtype=np.float32)[None, :] / period + random.random()
    angle = random.choice([0, 0, 90, 90, 45, 135, random.uniform(0, 180)]) + random.gauss(0, 0.7)
    cos, sin = float(np.cos(np.radians(angle))), float(np.sin(np.radians(angle)))
    u, v = x * cos + y * sin, y * cos - x * sin
    kind = random.choice(["stripes", "stripes", "dots", "hatch", "checker", "waves", "waves", "sand", "sand", "sand",
                          "rings"])
    level: NDArray[Any]
    if kind == "stripes":
        level = _triangle(u)
    elif kind == "dots":
        level = (_triangle(u) + _triangle(v)) * 0.7 - 0.2
    elif kind == "hatch":
        level = 1 - np.maximum(_triangle(u), _triangle(v)) ** 2
    elif kind == "checker":
        level = 0.5 + 2 * (_triangle(u * 0.7) - 0.5) * (_triangle(v * 0.7) - 0.5)
    elif kind == "waves":
        level = _triangle(u + random.uniform(0.2, 0.7) * np.sin(v * random.uniform(1, 3)))
    elif kind == "rings":
        level = _triangle(smooth_noise(shape, period * random.uniform(1.5, 3.5)))
    else:
        level = 0.5 + 0.33 * smooth_noise(shape, period * random.uniform(0.25, 0.7))
    if chance(0.3):
        level = level + ramp(shape) * random.uniform(0.05, 0.3)
    coverage: FloatArray = np.clip((density - level) * (period / 2) + 0.5, 0, 1)
    return coverage


def random_colour() -> FloatArray:
    if chance(0.4):
        grey = random.choice([0.05, 0.95, random.random()])
        return np.array([grey + random.gauss(0, 0.03) for _ in range(3)], np.float32)
    return np.random.beta(0.6, 0.6, 3).astype(np.float32)


def photograph(shape: Shape, em: float) -> FloatArray:
    """Blotches, edges and strokes of many sizes: what makes a photograph hard to read on."""
    picture = random_colour() * 0.5 + 0.25 + 0.2 * smooth_noise((*shape, 3), em * random.uniform(0.7, 3))
    for _ in range(random.randint(0, 25)):
        centre = (random.randrange(shape[1]), random.randrange(shape[0]))
        axes = (int(em * random.uniform(0.05, 1.5)), int(em * random.uniform(0.05, 0.7)))
        cv2.ellipse(picture, centre, axes, random.uniform(0, 180), 0, random.choice([120, 360]),
                    random_colour().tolist(), random.choice([-1, -1, 1, 2]))
    picture += random.uniform(0, 0.12) * smooth_noise(shape, random.uniform(1.5, 8))[..., None]
    blurred: FloatArray = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.5, 2))
    return blurred
