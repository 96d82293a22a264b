"""What happens to small Latin type in particular: worn newsprint, microfilm, thermal and dot-matrix printers."""

import random

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, ramp, smooth_noise
from recipes.synth.lines.degradation import downscale_2x, simulate_camera
from recipes.synth.sampling import chance


def _photographed(page: FloatArray, em: float, source_em: float) -> Pixels:
    """`page` is ink coverage at the strip's resolution."""
    light = 1 + ramp(page.shape) * random.uniform(0, 0.25) + smooth_noise(page.shape, 60) * random.uniform(0, 0.04)
    picture = (1 - page * random.uniform(0.35, 0.95)) * light * random.uniform(0.5, 0.9)
    return simulate_camera(picture.astype(np.float32)[..., None], em / 2, source_em)


def worn_newsprint(ink: Pixels, em: float) -> Pixels:
    """Counters fill in, hairlines drop out, and the film blurs what is left."""
    page = cv2.GaussianBlur(ink.astype(np.float32) / 255, (0, 0), em * random.uniform(0.014, 0.036))
    pressure = smooth_noise(page.shape, em * random.uniform(0.25, 1.2)) * random.uniform(0.03, 0.2)
    grain = smooth_noise(page.shape, max(1.5, em * random.uniform(0.04, 0.14))) * random.uniform(0.05, 0.25)
    level = random.uniform(0.18, 0.6) * float(np.percentile(page[::2, ::4], 99)) + 0.02
    inked = np.clip((page * (1 + pressure + grain) - level) * random.uniform(2, 8) + 0.5, 0, 1)
    page = inked * np.minimum(page * 12, 1)
    if chance(0.4):
        # Rough paper takes the ink unevenly.
        mottle = smooth_noise(page.shape, em * random.uniform(0.06, 0.3)) * random.uniform(0.1, 0.3)
        page *= np.clip(0.8 + mottle, 0.1, 1)
    if chance(0.35):
        specks = smooth_noise(page.shape, max(1.5, em * random.uniform(0.03, 0.08))) - random.uniform(1.6, 2.9)
        page = np.maximum(page, np.clip(specks * 3, 0, random.uniform(0.4, 1)))
    page = downscale_2x(page)
    if chance(0.5):
        page = cv2.GaussianBlur(page, (0, 0), random.uniform(0.4, 1.1))
    page += smooth_noise(page.shape, random.uniform(1.2, 3)) * random.uniform(0, 0.08)
    return _photographed(page, em, random.uniform(10, 30))


def stained(ink: Pixels, em: float) -> Pixels:
    """Rag paper with foxing and the print of its other side, which a threshold turns into clouds of specks."""
    page = cv2.GaussianBlur(ink.astype(np.float32) / 255, (0, 0), em * random.uniform(0.012, 0.028))
    shape = page.shape
    verso = np.roll(page[:, ::-1], (random.randrange(shape[0]), random.randrange(shape[1])), (0, 1))
    dirt = cv2.GaussianBlur(verso, (0, 0), em * 0.03) * random.uniform(0, 0.33)
    dirt += np.clip(smooth_noise(shape, em * random.uniform(0.6, 3)), 0, 2) * random.uniform(0, 0.13)
    grain = smooth_noise(shape, max(1.5, em * random.uniform(0.025, 0.07))) * random.uniform(0.04, 0.11)
    page = page * (1 + smooth_noise(shape, em * random.uniform(0.2, 0.8)) * random.uniform(0.05, 0.25))
    page = np.maximum(page, dirt) + grain
    if chance(0.6):
        page = (page - random.uniform(0.3, 0.45)) * 8 + 0.5
    return _photographed(downscale_2x(np.clip(page, 0, 1)), em, random.uniform(16, 48))


def receipt(ink: Pixels, em: float) -> Pixels:
    """A coarse grid of dots, some of whose rows or columns print faintly."""
    height, width = ink.shape
    across = min(1, random.uniform(11, 26) / em)
    along = min(1, across * random.uniform(0.8, 1.4))
    dots = cv2.resize(ink, None, fx=along, fy=across, interpolation=cv2.INTER_AREA) > random.uniform(70, 125)
    strength = 1 - np.abs(noise(dots.shape)) * random.uniform(0, 0.25)
    if chance(0.4):
        strength = strength * np.where(np.random.random(dots.shape[1]) < 0.06, random.uniform(0, 0.6), 1)
    page = cv2.resize((dots * strength).astype(np.float32), (width, height), interpolation=cv2.INTER_NEAREST)
    if chance(0.25):
        page *= (np.arange(height) * across % 1 < 0.65)[:, None]
    page = downscale_2x(cv2.GaussianBlur(page, (0, 0), random.uniform(0.5, 1.4)))
    page *= np.clip(0.85 + random.uniform(0, 0.22) * smooth_noise(page.shape, em * random.uniform(0.2, 1)), 0.3, 1)
    return _photographed(page, em, random.uniform(14, 40))
