"""Training fields for the numeral network: handwritten digits that often touch, on cheques and forms."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from decorate import network_input
from digit_shapes import random_digit, random_separator, scanned_digits, spline
from faces import Pixels
from glyphs import chance
from grounds import Field, noise, screen, smooth_noise

LABELS = "0123456789.,-/"
HEIGHT, WIDTH = 48, 160
# Fields are drawn at twice their size; classes and extents are given at half of it.
CANVAS = (2 * HEIGHT, 2 * WIDTH)
EXTENT_UNIT = 16


@dataclass(frozen=True)
class Sample:
    """For each cell of 2x2 pixels: its character's class or -1, and the way to that character's two ends."""

    picture: NDArray[np.float16]
    ink: Pixels
    classes: NDArray[np.int8]
    extents: NDArray[np.float16]


@dataclass(frozen=True)
class Writer:
    height: float
    baseline: float
    slant: float
    width: float
    pen: int
    scanned_share: float
    # A felt pen's own blotchy shapes, in place of centre lines.
    felt_tip: bool


def _random_writer() -> Writer:
    felt_tip = chance(0.42)
    height = CANVAS[0] * (random.uniform(0.42, 0.78) if felt_tip or chance(0.8) else random.uniform(0.28, 0.92))
    baseline = height + (CANVAS[0] - height) * random.uniform(0.25, 0.85)
    pen = max(2, round(height * (random.uniform(0.035, 0.09) if chance(0.75) else random.uniform(0.09, 0.17))))
    slant = random.gauss(0, 0.06) if felt_tip else random.uniform(-0.15, 0.3) if chance(0.7) else random.uniform(0.3,
                                                                                                                 0.75)
    width = math.exp(random.gauss(0, 0.07 if felt_tip else 0.2))
    return Writer(height, baseline, slant, width, pen, random.choice([0.15, 0.4, 0.8]), felt_tip)


def _stamped(points: Field, pen: int, size: tuple[int, int]) -> Pixels:
    mask = np.zeros(size, np.uint8)
    x, y = np.rint(points).astype(int).T
    inside = (x >= 0) & (x < size[1]) & (y >= 0) & (y < size[0])
    mask[y[inside], x[inside]] = 255
    thick: Pixels = cv2.dilate(mask, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (pen + 1, pen + 1)))
    return thick


def _felt_tip_digit(digit: int, writer: Writer) -> Pixels:
    scale = writer.height / 14.3 * math.exp(random.gauss(0, 0.04))
    transform = cv2.getRotationMatrix2D((9.5, 9.5), random.gauss(0, 6), scale)
    transform[0] *= writer.width * math.exp(random.gauss(0, 0.08))
    transform[0, 1] -= (writer.slant + random.gauss(0, 0.1)) * scale
    transform[:, 2] = [64, writer.baseline - writer.height / 2 + random.gauss(0, 3)] - transform[:, :2] @ [9.5, 9.5]
    source = random.choice(scanned_digits()[digit])
    grey = cv2.warpAffine(source, transform, (128, CANVAS[0]), flags=cv2.INTER_CUBIC)
    grid = np.indices(grey.shape, np.float32)
    warp = smooth_noise((*grey.shape, 2), 24) * random.uniform(0, 2.5)
    grey = cv2.remap(grey, grid[1] + warp[..., 0], grid[0] + warp[..., 1], cv2.INTER_LINEAR)
    mask: Pixels = cv2.compare(grey, int(source.max()) * random.uniform(0.33, 0.72), cv2.CMP_GT)
    return mask


def _written(label: str, writer: Writer, size: float) -> Pixels:
    """One character at its height in the field, trimmed left and right."""
    if writer.felt_tip and label.isdigit():
        mask = _felt_tip_digit(int(label), writer)
    else:
        points = random_digit(int(label), writer.scanned_share) if label.isdigit() else random_separator(label)
        if label.isdigit():
            wave = np.sin(points[:, ::-1] * np.random.uniform(2, 6, 2) + np.random.uniform(0, 6, 2))
            points = (points + wave * random.uniform(0, 0.06)) * [writer.width * math.exp(random.gauss(0, 0.12)), 1]
        height = writer.height * size
        x = (points[:, 0] + (writer.slant + random.gauss(0, 0.08)) * (1 - points[:, 1])) * height
        y = writer.baseline + (points[:, 1] - 1) * height + random.gauss(0, 0.05) * writer.height
        y -= (writer.height - height) * random.uniform(0, 0.6) + random.gauss(0, 0.06) * (x - x.mean())
        mask = _stamped(np.stack([x - x.min() + 10, y], 1), writer.pen, (CANVAS[0], int(np.ptp(x)) + 20))
    left, _, width, _ = cv2.boundingRect(mask)
    return mask[:, left:left + width]


def _random_text() -> str:
    digits = "".join(random.choices("0123456789", k=random.randint(1, 9)))
    if chance(0.3):
        digits = digits[:random.randint(1, 3)] + "0" * random.randint(2, 4)
    if chance(0.4) and len(digits) > 3:
        digits = digits[:-3] + random.choice("....,") + digits[-3:]
    elif chance(0.15) and len(digits) > 2:
        split = random.randint(1, len(digits) - 1)
        digits = digits[:split] + random.choice(".,,--//") + digits[split:]
    return digits + (random.choice([".", "-", ".-", ".-", ",-", "--"]) if chance(0.35) else "")


def _touching_x(ink: Pixels, mask: Pixels, last_start: int, last_end: int) -> int:
    """Where the mask, pushed in from the right, first touches the ink."""
    rows = ink.any(1) & mask.any(1)
    if not rows.any():
        return last_end
    right_edges = ink.shape[1] - np.argmax(ink[rows, ::-1] > 0, 1)
    return max(int((right_edges - np.argmax(mask[rows] > 0, 1)).max()), last_start + 2)


def _ligature(ink: Pixels, previous: tuple[int, int, int], mask: Pixels, x: int, pen: int) -> None:
    """The stroke that runs on from the top of a zero into the next."""
    start, end, top = previous
    _, next_top, width, _ = cv2.boundingRect(mask)
    sag = random.uniform(2, 12)
    points = [((start + end) / 2 + 3, top + pen), ((end + x) / 2, (top + next_top) / 2 + sag),
              (x + 0.6 * width, next_top + pen)]
    ink |= _stamped(spline(np.array(points, np.float32), 40), max(2, pen - 1), CANVAS)


def _write_field(writer: Writer) -> tuple[Pixels, Pixels, list[tuple[str, int, int]]]:
    """The ink, the number of the character that owns each pixel, and each character's label and ends."""
    ink, owners = np.zeros(CANVAS, np.uint8), np.zeros(CANVAS, np.uint8)
    touching = random.choice([0.5, 1, 1] if writer.felt_tip else [0, 0.1, 0.3, 0.6])
    spacing, joins_zeros = random.uniform(0.05, 0.45), chance(0.4) and not writer.felt_tip
    zero_size = random.uniform(0.5, 0.9) if chance(0.4) else 1
    characters: list[tuple[str, int, int]] = []
    previous = (0, random.randint(0, 50), 0)
    for label in _random_text() if chance(0.97) else "":
        mask = _written(label, writer, math.exp(random.gauss(0, 0.1)) * (zero_size if label == "0" else 1))
        if mask.size == 0:
            continue
        x = _touching_x(ink, mask, *previous[:2]) if characters else previous[1]
        if chance(touching) and label.isdigit():
            x -= random.randint(0, 9 if writer.felt_tip else writer.pen + 3)
        else:
            x += 2 + round(writer.height * spacing * random.uniform(0.2, 1.5))
        x = max(x, 0)
        if x + mask.shape[1] > CANVAS[1]:
            break
        if joins_zeros and label == "0" and characters and characters[-1][0] in "05" and chance(0.8):
            _ligature(ink, previous, mask, x, writer.pen)
        span = np.s_[:, x:x + mask.shape[1]]
        ink[span] |= mask
        characters.append((label, x, x + mask.shape[1]))
        owners[span][mask > 0] = len(characters)
        previous = (x, x + mask.shape[1], cv2.boundingRect(mask)[1])
    return ink, owners, characters


def _rules(writer: Writer, characters: list[tuple[str, int, int]]) -> Field:
    """Underlines, frames, combs and specks: dark, but not ink."""
    rules = np.zeros(CANVAS, np.uint8)
    thickness, tilt = random.randint(1, 3), round(random.gauss(0, 2))
    foot = round(writer.baseline + writer.height * (random.uniform(-0.1, 0.35)
                                                    if chance(0.85) else random.uniform(-0.6, 0)))
    head = round(writer.baseline - writer.height * random.uniform(1, 1.4))
    for y, likelihood in ((foot, 0.55), (foot + random.randint(4, 12), 0.1), (head, 0.15)):
        if chance(likelihood):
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
    return rules.astype(np.float32) * np.float32(random.uniform(0.25, 1.1) / 255)


def _security_print() -> Field:
    if chance(0.4):
        return screen(CANVAS, random.uniform(3.5, 9), random.uniform(0.2, 0.5)) * np.float32(random.uniform(0.05, 0.3))
    curves = np.zeros(CANVAS, np.uint8)
    x = np.arange(0, CANVAS[1] + 8, 8)
    for _ in range(random.randint(1, 2)):
        wave = np.sin(x / random.uniform(20, 90) + random.uniform(0, 6)) * random.uniform(4, 40) + x * random.gauss(0,
                                                                                                                    0.4)
        family = [np.stack([x, wave + y], 1).astype(np.int32) for y in range(-160, 260, random.randint(6, 20))]
        cv2.polylines(curves, family, False, 255, random.randint(1, 2))
    return curves.astype(np.float32) * np.float32(random.uniform(0.08, 0.45) / 255)


def _scanned(ink: Pixels, writer: Writer, characters: list[tuple[str, int, int]]) -> Pixels:
    dark = ink.astype(np.float32) / 255
    bilevel = chance(0.7 if writer.felt_tip else 0.1)
    if not bilevel:
        dark *= np.clip(0.9 + smooth_noise(CANVAS, random.uniform(5, 30)) * random.uniform(0.05, 0.28), 0.12, 1.2)
    if not bilevel or chance(0.25):
        dark = np.maximum(dark, _rules(writer, characters))
    if not bilevel and chance(0.7):
        dark += _security_print() * (1 - np.minimum(dark, 1))
    if not bilevel:
        dark = cv2.GaussianBlur(dark, (0, 0), random.uniform(0.5, 1.5) if chance(0.8) else random.uniform(1.5, 2.6))
    dark = cv2.resize(dark, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA)
    if not bilevel:
        dark += noise(dark.shape) * random.uniform(0.005, 0.045) + smooth_noise(dark.shape, 30) * random.uniform(0,
                                                                                                                 0.06)
    paper = 255 if bilevel else random.uniform(110, 240)
    picture: Pixels = np.clip(paper * (1 - dark * (1 if bilevel else random.uniform(0.3, 0.95))), 0,
                              255).astype(np.uint8)
    return picture


def random_field() -> Sample:
    writer = _random_writer()
    ink, owners, characters = _write_field(writer)
    cells = cv2.dilate(owners, np.ones((4, 4)))[2::4, 2::4]
    classes = np.array([-1] + [LABELS.index(label) for label, _, _ in characters], np.int8)[cells]
    ends = np.array([(0, 0)] + [(start, end) for _, start, end in characters], np.float32)[cells] / 2
    extents = (ends - (np.arange(WIDTH // 2) * 2 + 1)[None, :, None]) / EXTENT_UNIT
    picture = network_input(_scanned(ink, writer, characters)[..., None])[:1]
    return Sample(picture.astype(np.float16), cv2.resize(ink, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA), classes,
                  extents.astype(np.float16))
