"""Training fields for the numeral network: handwritten digits on cheques, on forms and in faxed cells."""

import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, ramp, screen, smooth_noise
from recipes.synth.hands.numeral_writing import CANVAS, Writer, Writing, random_amount, random_writer, write_field
from recipes.synth.lines.degradation import crop_and_pad, network_input
from recipes.synth.sampling import chance

LABELS = "0123456789.,-/"
# Classes and extents are given at half this size.
HEIGHT, WIDTH = CANVAS[0] // 2, CANVAS[1] // 2
EXTENT_UNIT = 16
# The number of cells that a digit covers.
TYPICAL_CELLS = 75


@dataclass(frozen=True)
class NumeralSample:
    """For each cell of 2x2 pixels: its character's class or -1, and the offsets to that character's two ends."""

    picture: NDArray[np.float16]
    ink: Pixels
    classes: NDArray[np.int8]
    extents: NDArray[np.float16]
    # Every character has the same total loss weight, or else a thin 1 is merged into its neighbour.
    weights: NDArray[np.float16]


def _rules(writer: Writer, characters: list[tuple[str, int, int]]) -> FloatArray:
    """Underlines, frames, combs and specks: dark, but not ink."""
    rules = np.zeros(CANVAS, np.uint8)
    thickness, tilt = random.choice([1, 2, 2, 3, 3, 5]), round(random.gauss(0, 2))
    foot = round(writer.baseline + writer.height * (random.uniform(-0.1, 0.35)
                                                    if chance(0.85) else random.uniform(-0.6, 0)))
    head = round(writer.baseline - writer.height * random.uniform(1, 1.4))
    for y, probability in ((foot, 0.6), (foot + random.randint(4, 12), 0.1), (head, 0.15)):
        if chance(probability):
            cv2.line(rules, (0, y), (CANVAS[1], y + tilt), 255, thickness)
    if chance(0.08):
        for x in range(0, CANVAS[1], random.randint(6, 14)):
            cv2.line(rules, (x, foot + 4), (x, foot + 9), 255, 2)
    if characters and chance(0.16):
        walls = [characters[0][1] - random.randint(2, 20), characters[-1][2] + random.randint(2, 20)]
        if chance(0.5):
            walls += [(one[2] + other[1]) // 2 for one, other in zip(characters, characters[1:])]
        top, bottom = (min(head, foot - 20), foot) if chance(0.6) else (0, CANVAS[0])
        for x in walls:
            cv2.line(rules, (x, top), (x, bottom), 255, thickness)
        cv2.rectangle(rules, (walls[0], top), (walls[1], bottom), 255, thickness)
    for _ in range(random.randint(1, 3) if chance(0.15) else 0):
        x, y = random.randrange(CANVAS[1]), random.choice([random.randint(-8, 3), CANVAS[0] + random.randint(-3, 8)])
        cv2.ellipse(rules, (x, y), (random.randint(2, 14), random.randint(4, 12)), 0, 0, 300, 255, writer.pen)
    for _ in range(random.randint(1, 6) if chance(0.2) else 0):
        # Smaller than the pen's own dots.
        speck = (random.randrange(CANVAS[1]), random.randrange(CANVAS[0]))
        cv2.circle(rules, speck, random.randint(0, max(0, (writer.pen - 2) // 3)), 255, -1)
    if chance(0.04):
        # The tail of a signature.
        cv2.line(rules, (0, random.randint(-60, 150)), (CANVAS[1], random.randint(-60, 150)), 200, 2)
    return rules.astype(np.float32) * np.float32(random.uniform(0.25, 1.1) / 255)


def _cell_borders(width: int) -> FloatArray:
    """What a crop leaves of a cell's borders, which may be dotted."""
    y, x = np.indices(CANVAS, np.float32)
    dark = np.zeros(CANVAS, np.float32)
    for inward, along, probability in ((x, y, 0.55), (width - 1 - x, y, 0.3), (y, x, 0.2), (CANVAS[0] - 1 - y, x, 0.2)):
        if not chance(probability):
            continue
        middle = random.choice([0, 0, random.uniform(0, 9)]) + (along - 48) * random.gauss(0, 0.02)
        wall = np.abs(inward - middle) < random.uniform(1, 6) + smooth_noise(CANVAS, 5) * random.uniform(0, 1.2)
        if chance(0.5):
            wall &= (along / random.uniform(4, 14) + random.random()) % 1 < random.uniform(0.4, 0.75)
        elif chance(0.3):
            wall &= smooth_noise(CANVAS, random.uniform(6, 50)) > -0.3
        dark[wall] = 1
    return dark


def _guilloche() -> FloatArray:
    """Families of waves or arcs."""
    curves = np.zeros(CANVAS, np.uint8)
    x = np.arange(0, CANVAS[1] + 8, 8)
    for _ in range(random.randint(1, 2)):
        pitch, pen = random.randint(6, 20), random.choice([1, 2, 2, 3])
        if chance(0.3):
            centre = (random.randrange(CANVAS[1]), random.randint(-100, 200))
            for radius in range(pitch, 340, pitch):
                cv2.ellipse(curves, centre, (radius * 3 // 2, radius), 0, 0, 360, 255, pen)
            continue
        wave = np.sin(x / random.uniform(12, 90) + random.uniform(0, 6)) * random.uniform(2, 40)
        wave += (x - 160) * random.gauss(0, random.choice([0.1, 0.5, 1.3]))
        family = [np.stack([x, wave + y], 1).astype(np.int32) for y in range(-300, 400, pitch)]
        cv2.polylines(curves, family, False, 255, pen)
    return curves.astype(np.float32) * np.float32(random.uniform(0.08, 0.45) / 255)


def _security_print() -> FloatArray:
    if chance(0.35):
        return screen(CANVAS, random.uniform(3.5, 10), random.uniform(0.2, 0.6)) * np.float32(random.uniform(0.05, 0.3))
    if chance(0.15):
        streaks = smooth_noise((CANVAS[0] // 6, CANVAS[1] + 120), random.uniform(3, 7))
        slanted = cv2.warpAffine(streaks, np.array([[1, random.uniform(-7, 0), 0], [0, 6, 0]]), CANVAS[::-1])
        feathers: FloatArray = np.clip(slanted, 0, 1.3) * np.float32(random.uniform(0.1, 0.3))
        return feathers
    return _guilloche()


def _bilevel(dark: FloatArray) -> Pixels:
    if chance(0.4):
        coarse = cv2.resize(dark, None, fx=random.uniform(0.3, 0.8), fy=random.uniform(0.25, 0.8),
                            interpolation=cv2.INTER_AREA)
        dark = cv2.resize((coarse > random.uniform(0.3, 0.55)).astype(np.float32), CANVAS[::-1])
    picture: Pixels = (255 * (1 - cv2.resize(dark, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA))).astype(np.uint8)
    return picture


def _grey(dark: FloatArray) -> Pixels:
    if chance(0.75):
        dark = dark + _security_print() * (1 - np.minimum(dark, 1))
    dark = cv2.GaussianBlur(dark, (0, 0), random.uniform(0.5, 1.5) if chance(0.7) else random.uniform(1.5, 3))
    dark = cv2.resize(dark, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA)
    dark += noise(dark.shape) * random.uniform(0.003, 0.04) + smooth_noise(dark.shape, 30) * random.uniform(0, 0.06)
    if chance(0.25):
        dark += np.abs(ramp(dark.shape) + random.uniform(-0.5, 0.5)) ** 2 * random.uniform(-0.25, 0.15)
    picture: Pixels = np.clip(random.uniform(90, 240) * (1 - dark * random.uniform(0.3, 0.95)), 0, 255).astype(np.uint8)
    return picture


def _simulate_scan(writing: Writing, writer: Writer, cell_width: int | None) -> Pixels:
    dark = writing.ink.astype(np.float32) / 255
    bilevel = chance(0.7 if writer.felt_tip or cell_width else 0.1)
    if not bilevel:
        dark *= np.clip(0.9 + smooth_noise(CANVAS, random.uniform(5, 30)) * random.uniform(0.05, 0.3), 0.12, 1.2)
    if cell_width:
        dark = np.maximum(dark, _cell_borders(cell_width) * (1 if bilevel else random.uniform(0.3, 1)))
    elif not bilevel or chance(0.25):
        dark = np.maximum(dark, _rules(writer, writing.characters))
    return _bilevel(dark) if bilevel else _grey(dark)


def _move_into_cell(writing: Writing) -> tuple[Writing, int]:
    """Moves the writing into a cell at the left, and gives that cell's width."""
    left, _, width, _ = cv2.boundingRect(writing.ink)
    cell = min(CANVAS[1], max(width + random.randint(8, 40), random.randint(60, 110)))
    shift = round((cell - width) * random.uniform(0.25, 0.8)) - left
    characters = [(label, start + shift, end + shift) for label, start, end in writing.characters]
    return Writing(np.roll(writing.ink, shift, 1), np.roll(writing.instances, shift, 1), characters), cell


def random_numeral_sample() -> NumeralSample:
    in_cell = chance(0.14)
    writer = random_writer(in_cell)
    text = str(random.randrange(random.choice([10, 10, 10, 1000]))) if in_cell else random_amount(writer)
    writing, cell_width = write_field(text if chance(0.97) else "", writer), None
    if in_cell:
        writing, cell_width = _move_into_cell(writing)
    picture, characters = _simulate_scan(writing, writer, cell_width)[..., None], writing.characters
    # The program pads a short field.
    if cell_width or (characters and chance(0.5)):
        picture = crop_and_pad(picture, 0, 0, (cell_width or characters[-1][2] + random.randint(0, 30)) // 2, HEIGHT)
    cells = cv2.dilate(writing.instances, np.ones((4, 4)))[2::4, 2::4]
    classes = np.array([-1] + [LABELS.index(label) for label, _, _ in characters], np.int8)[cells]
    ends = np.array([(0, 0)] + [(start, end) for _, start, end in characters], np.float32)[cells] / 2
    extents = (ends - (np.arange(WIDTH // 2) * 2 + 1)[None, :, None]) / EXTENT_UNIT
    ink = cv2.resize(writing.ink, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA)
    weights = (TYPICAL_CELLS / np.maximum(np.bincount(cells.ravel()), TYPICAL_CELLS / 3))[cells]
    return NumeralSample(network_input(picture)[:1].astype(np.float16), ink, classes, extents.astype(np.float16),
                         weights.astype(np.float16))
