"""Ruled paper, ink and scanning noise for handwriting."""

import random

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, ramp, smooth_noise
from recipes.synth.lines.degradation import downscale_2x, simulate_camera, simulate_fax
from recipes.synth.sampling import chance


def add_rule(rules: Pixels, start: tuple[float, float], end: tuple[float, float], pen: int, dash: float = 0) -> None:
    """Dashed if `dash`, the length of a dash with its gap, is given."""
    first, last = np.array(start), np.array(end)
    count = max(1, round(float(np.linalg.norm(last - first)) / dash)) if dash else 1
    shares = (np.arange(count)[:, None] + [0, 0.4 if dash else 1]) / count
    cv2.polylines(rules, list((first + shares[..., None] * (last - first)).astype(np.int32)), False, 255, pen)


def random_dash() -> float:
    return random.uniform(6, 20) if chance(0.25) else 0


def _ink_colour() -> FloatArray:
    if chance(0.6):
        return np.full(3, random.uniform(0, 0.45), np.float32)
    channels = [random.uniform(0.4, 1), random.uniform(0, 0.7), random.uniform(0, 0.4)]
    colour: FloatArray = np.random.permutation(channels).astype(np.float32)
    return colour


def simulate_scan(ink: Pixels, rules: Pixels, em: float) -> Pixels:
    """At half the size, with one channel or three."""
    writing, printed = ink.astype(np.float32) / 255, rules.astype(np.float32) / 255
    if chance(0.5):
        variation = smooth_noise(ink.shape, em * random.uniform(0.08, 0.6))
        writing *= np.clip(0.95 + variation * random.uniform(0, 0.25), 0.2, 1)
    if chance(0.2):
        writing *= np.clip(0.8 + smooth_noise(ink.shape, 2) * random.uniform(0.1, 0.35), 0, 1)
    if chance(0.14):
        bold = cv2.GaussianBlur(np.maximum(writing, printed), (0, 0), 0.9) * random.uniform(1.6, 3)
        return simulate_camera(simulate_fax(np.minimum(bold, 1), em), em / 2, em)
    writing, printed = downscale_2x(writing)[..., None], downscale_2x(printed)[..., None]
    # A thin, light pen would be lost in the noise.
    writing /= max(float(writing.max()), 0.1) ** random.uniform(0.6, 1)
    if chance(0.25):
        paper = np.array([random.uniform(0.8, 1) for _ in range(3)], np.float32)
        picture = paper * (1 - printed * (1 - _ink_colour()) * random.uniform(0.3, 1))
        picture *= 1 - writing * (1 - _ink_colour())
    else:
        pressure = random.uniform(0.35, 1)
        picture = (1 - printed * min(1, pressure * random.uniform(0.2, 1.5))) * (1 - writing * pressure)
        picture *= random.choice([1, random.uniform(0.6, 1)])
    if chance(0.3):
        picture *= (0.94 + ramp(picture.shape) * random.uniform(0, 0.06))[..., None]
    if chance(0.08):
        picture[noise(picture.shape[:2]) > random.uniform(2.7, 3.4)] *= 0.3
    return simulate_camera(picture, em / 2, random.uniform(17, 30) if chance(0.25) else em)
