"""What lies over or under print and is not to be read: seals and watermarks."""

import random

import cv2
import numpy as np

from recipes.language import corpus
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import smooth_noise
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, random_line, render_line
from recipes.synth.sampling import chance


def _placed(ink: Pixels, shape: tuple[int, ...], scale: float, degrees: float) -> FloatArray:
    """Coverage, with the ink's middle somewhere in a picture of this shape or just beside it."""
    height, width = ink.shape
    transform = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, scale)
    reach = 0.4 * scale * min(height, width)
    transform[:, 2] += [random.uniform(-reach, side + reach) - own / 2
                        for side, own in ((shape[1], width), (shape[0], height))]
    coverage: FloatArray = cv2.warpAffine(ink, transform, (shape[1], shape[0])) / np.float32(255)
    return coverage


def _seal(shape: tuple[int, ...], em: float) -> FloatArray:
    side, rows = 192, random.choice([1, 2, 2, 3, 3])
    lines = [render_line(corpus.class_sampler().draw(rows), TextStyle(False, latin=False)).ink for _ in range(rows)]
    margin = LINE_HEIGHT // 6
    ink = np.pad(np.vstack([cv2.resize(line[margin:-margin], (side - 24, (side - 24) // rows)) for line in lines]), 12)
    frame = np.zeros_like(ink)
    if chance(0.5):
        cv2.circle(frame, (side // 2, side // 2), side // 2 - 2, 255, -1)
    else:
        frame[2:-2, 2:-2] = 255
    ink = ink & frame | cv2.morphologyEx(frame, cv2.MORPH_GRADIENT, np.ones((random.randint(3, 9),) * 2))
    coverage = _placed(ink, shape, em * random.uniform(1.8, 5.5) / side, random.gauss(0, 8) + 90 * random.randrange(4))
    uneven: FloatArray = coverage * np.clip(0.9 + smooth_noise(shape[:2], em / 3) * random.uniform(0, 0.3), 0, 1)
    return uneven


def _watermark(shape: tuple[int, ...], em: float) -> FloatArray:
    ink = random_line(random.randint(3, 8), TextStyle(False, latin=chance(0.3), on_screen=True)).ink
    bold = cv2.dilate(ink, np.ones((random.randint(1, 4),) * 2))
    return _placed(bold, shape, em * random.uniform(2.5, 9) / 64, random.uniform(-50, 50) + 90 * chance(0.3))


def overprinted(picture: Pixels, em: float) -> Pixels:
    """`picture` has one channel or three. A seal may turn it into colour."""
    if chance(0.45):
        coverage, colour = _watermark(picture.shape, em), np.full(1, random.uniform(0.55, 0.9))
    else:
        coverage = _seal(picture.shape, em)
        colour = np.array([random.uniform(0.1, 0.45), random.uniform(0.1, 0.45), random.uniform(0.7, 1)])
        colour = colour if chance(0.6) else np.full(1, random.uniform(0.4, 0.7))
    multiplied: Pixels = (picture * (1 - coverage[..., None] * (1 - colour))).astype(np.uint8)
    return multiplied
