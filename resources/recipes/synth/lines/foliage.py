"""The ornament around a woodcut initial: vines, flowers and figures, solid or in outline. 255 is ink."""

import math
import random
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import screen, smooth_noise
from recipes.synth.fonts import random_face_of
from recipes.synth.sampling import chance

# As complex numbers, x + iy.
Points = NDArray[Any]

# Fleurons, plants, animals and people.
FIGURES = "".join(map(chr, [*range(0x273B, 0x2744), 0x2766, 0x2767, 0x2619, 0x269C, *range(0x1F330, 0x1F345),
                            *range(0x1F400, 0x1F43C), *range(0x1F466, 0x1F484), *range(0x1F650, 0x1F668)]))


class _OrnamentPainter:
    """Draws each shape over those before it, with an outline of the other colour."""

    def __init__(self, background: Pixels, side: float, colour: int) -> None:
        self.block, self._side, self._colour = background, side, colour
        self._rim = max(1, round(side * random.uniform(0.006, 0.02)))
        self._weight = side * random.uniform(0.008, 0.035)
        self._leaf = side * random.uniform(0.07, 0.18)

    def _shape(self, outline: Points) -> None:
        points = [np.stack([outline.real, outline.imag], 1).astype(np.int32)]
        cv2.polylines(self.block, points, True, 255 - self._colour, 2 * self._rim)
        cv2.fillPoly(self.block, points, self._colour)

    def _stroke(self, middle: Points, half_widths: NDArray[Any]) -> None:
        tangents = np.gradient(middle)
        aside = 1j * tangents / (np.abs(tangents) + 1e-6) * half_widths
        self._shape(np.concatenate([middle + aside, (middle - aside)[::-1]]))

    def leaf(self, foot: complex, direction: complex) -> None:
        t = np.linspace(0, 1, 14)
        length = self._leaf * random.uniform(0.6, 1.5)
        middle = foot + direction * length * t * np.exp(1j * random.gauss(0, 0.7) * t)
        lobes = 1 + random.choice([0, 0, 0.45]) * np.sin(t * random.uniform(14, 24))
        self._stroke(middle, length * random.uniform(0.12, 0.3) * np.sin(np.pi * t ** random.uniform(0.6, 1.6)) * lobes)
        if chance(0.4):
            rib = np.stack([middle.real, middle.imag], 1)[2:-3].astype(np.int32)
            cv2.polylines(self.block, [rib], False, 255 - self._colour, self._rim)

    def flower(self, middle: complex) -> None:
        angles = np.linspace(0, 2 * np.pi, 36)
        petals = 1 + random.choice([0, 0.3]) * np.cos(angles * random.randint(4, 7))
        self._shape(middle + self._leaf * random.uniform(0.2, 0.55) * petals * np.exp(1j * angles))
        if chance(0.6):
            cv2.circle(self.block, (round(middle.real), round(middle.imag)), self._rim + 1, 255 - self._colour, -1)

    def scroll(self, centre: complex) -> None:
        t = np.linspace(0, 1, 40)
        turns = random.choice([-1, 1]) * random.uniform(0.4, 1.7)
        radii = self._side * random.uniform(0.08, 0.27) * (0.18 + t ** 1.4)
        stem = centre + radii * np.exp(2j * np.pi * (turns * t ** 0.75 + random.random()))
        swelling = 1 + random.uniform(0, 0.8) * np.sin(t * random.uniform(6, 14) + random.uniform(0, 6))
        self._stroke(stem, self._weight * 0.6 * swelling)
        for index in random.sample(range(10, 39), random.randint(1, 5)):
            way = stem[index + 1] - stem[index]
            self.leaf(stem[index], way / abs(way) * np.exp(1j * random.gauss(0, 1.1)))
        if chance(0.6):
            self.flower(stem[0])

    def figure(self, middle: complex) -> None:
        glyph = random_face_of("signs").glyph(random.choice(FIGURES))
        if glyph is None:
            return
        height, width = glyph.ink.shape
        scale = self._side * random.uniform(0.35, 1.1) / max(height, width)
        transform = cv2.getRotationMatrix2D((width / 2, height / 2), random.gauss(0, 25), scale)
        transform[:, 2] += [middle.real - width / 2, middle.imag - height / 2]
        lines = cv2.compare(cv2.warpAffine(glyph.ink, transform, self.block.shape[::-1]), 90, cv2.CMP_GT)
        cv2.drawContours(self.block, cv2.findContours(lines, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0], -1, 0, -1)
        self.block |= lines


def _background(shape: tuple[int, int], side: float, kind: str) -> Pixels:
    coverage: FloatArray = np.full(shape, kind != "white", np.float32)
    if kind == "hatched":
        coverage = screen(shape, max(3, side * random.uniform(0.022, 0.05)), random.uniform(0.3, 0.6))
    elif kind == "dotted":
        coverage = (smooth_noise(shape, max(2, side * 0.025)) < random.uniform(0.6, 1.3)).astype(np.float32)
    return (coverage * 255).astype(np.uint8)


def foliage(shape: tuple[int, int], side: float) -> tuple[Pixels, str]:
    """Ornament for a block of this side in the middle of the picture, and the kind of its background."""
    kind = random.choice(["white"] * 5 + ["hatched", "hatched", "dotted", "black"])
    painter = _OrnamentPainter(_background(shape, side, kind), side, 255 if kind == "white" and chance(0.6) else 0)
    reach, mirrored = min(side, *shape) / 2, chance(0.55)

    def random_point() -> complex:
        x = random.uniform(-1, 0.1 if mirrored else 1)
        return complex(shape[1] / 2 + reach * x, shape[0] / 2 + reach * random.uniform(-1, 1))

    share = (2 * reach / side) ** 2 * (0.55 if mirrored else 1)
    for _ in range(math.ceil(random.uniform(7, 20) * share)):
        painter.scroll(random_point())
    for _ in range(round(random.uniform(0, 14) * share)):
        painter.leaf(random_point(), np.exp(1j * random.uniform(0, 7)))
    for _ in range(random.randint(1, 3) if chance(0.35) else 0):
        painter.figure(random_point())
    block = painter.block
    if chance(0.3):
        shaded = smooth_noise(shape, side * 0.12) > random.uniform(0, 0.8)
        block[shaded & (screen(shape, max(3, side * 0.03), 0.4) > 0.5)] = 255
    if mirrored:
        block[:, shape[1] // 2:] = block[:, :shape[1] // 2][:, ::-1]
        if chance(0.3):
            block[shape[0] // 2:] = block[:shape[0] // 2][::-1]
    return block, kind
