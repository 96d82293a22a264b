"""Writes a field of digits that often touch, at twice the size that the network sees."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import smooth_noise
from recipes.synth.fonts import Face, glyph_or_fallback, random_face
from recipes.synth.hands.digit_shapes import mnist_digits, random_digit, random_separator, spline
from recipes.synth.sampling import chance

CANVAS = (96, 320)


@dataclass(frozen=True)
class Writer:
    height: float
    baseline: float
    slant: float
    width: float
    pen: int
    mnist_share: float
    # A felt pen's own blotchy shapes, in place of centre lines.
    felt_tip: bool
    # The font, if the digits are stamped or typed.
    face: Face | None


@dataclass(frozen=True)
class Writing:
    ink: Pixels
    # The instance mask: the number of each pixel's character, from 1.
    instances: Pixels
    # Each character's label, left end and right end.
    characters: list[tuple[str, int, int]]


def random_writer(in_cell: bool) -> Writer:
    felt_tip = chance(0.33)
    usual = felt_tip and not in_cell or chance(0.65)
    height = CANVAS[0] * (random.uniform(0.45 if felt_tip else 0.4, 0.78) if usual else random.uniform(0.27, 0.95))
    baseline = height + (CANVAS[0] - height) * random.uniform(0.2, 1 if in_cell else 0.9)
    boldness = random.uniform(0.03, 0.09) if chance(0.72) else random.uniform(0.09, 0.24 if in_cell else 0.17)
    slant = random.uniform(-0.15, 0.3) if chance(0.65) else random.uniform(0.3, 0.8)
    width = math.exp(random.gauss(0, 0.07 if felt_tip else 0.23))
    face = random_face(chance(0.5), "gothic", "mincho", "sans", "serif", "mono") if chance(0.04) else None
    return Writer(height, baseline, random.gauss(0, 0.06) if felt_tip else slant, width,
                  max(2, round(height * boldness)), random.choice([0.1, 0.3, 0.7]), felt_tip, face)


def _rasterise(points: FloatArray, pen: int, size: tuple[int, int]) -> Pixels:
    mask = np.zeros(size, np.uint8)
    x, y = np.rint(points).astype(int).T
    inside = (x >= 0) & (x < size[1]) & (y >= 0) & (y < size[0])
    mask[y[inside], x[inside]] = 255
    thick: Pixels = cv2.dilate(mask, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (pen + 1, pen + 1)))
    return thick


def _felt_tip_digit(digit: int, writer: Writer) -> Pixels:
    scale = writer.height / 20 * math.exp(random.gauss(0, 0.04))
    transform = cv2.getRotationMatrix2D((14, 14), random.gauss(0, 4), scale)
    transform[0] *= writer.width * math.exp(random.gauss(0, 0.07))
    transform[0, 1] -= (writer.slant + random.gauss(0, 0.07)) * scale
    transform[:, 2] = [64, writer.baseline - writer.height / 2 + random.gauss(0, 3)] - transform[:, :2] @ [14, 14]
    source = random.choice(mnist_digits()[digit])
    grey = cv2.warpAffine(source, transform, (128, CANVAS[0]), flags=cv2.INTER_CUBIC)
    mask: Pixels = cv2.compare(grey, int(source.max()) * random.uniform(0.3, 0.7), cv2.CMP_GT)
    return mask


def _typed_character(label: str, face: Face, writer: Writer) -> Pixels:
    glyph = glyph_or_fallback(label, face)
    assert glyph
    scale = writer.height / 48
    top = writer.baseline - writer.height / 2 + glyph.top * scale
    grey = cv2.warpAffine(glyph.ink, np.array([[scale, 0, 4], [0, scale, top]]), (128, CANVAS[0]))
    mask: Pixels = cv2.compare(grey, 100, cv2.CMP_GT)
    return mask


def _pen_character(label: str, writer: Writer, size: float) -> Pixels:
    points = random_digit(int(label), writer.mnist_share) if label.isdigit() else random_separator(label)
    if label.isdigit():
        wave = np.sin(points[:, ::-1] * np.random.uniform(2, 6, 2) + np.random.uniform(0, 6, 2))
        points = (points + wave * random.uniform(0, 0.075)) * [writer.width * math.exp(random.gauss(0, 0.12)), 1]
    height = writer.height * size
    x = (points[:, 0] + (writer.slant + random.gauss(0, 0.08)) * (1 - points[:, 1])) * height
    # Zeros that shrink keep their width.
    x *= size ** -random.uniform(0, 0.7) if label == "0" else 1
    y = writer.baseline + (points[:, 1] - 1) * height + random.gauss(0, 0.05) * writer.height
    y -= (writer.height - height) * random.uniform(0, 0.6) + random.gauss(0, 0.06) * (x - x.mean())
    return _rasterise(np.stack([x - x.min() + 12, y], 1), writer.pen, (CANVAS[0], int(np.ptp(x)) + 24))


def _render_character(label: str, writer: Writer, size: float) -> Pixels:
    """One character at its height in the field, trimmed left and right."""
    if writer.face:
        mask = _typed_character(label, writer.face, writer)
    elif writer.felt_tip and label.isdigit():
        mask = _felt_tip_digit(int(label), writer)
    else:
        mask = _pen_character(label, writer, size)
    if not writer.face and chance(0.04):
        mask[smooth_noise(mask.shape, 7) > 1.25] = 0
    left, _, width, _ = cv2.boundingRect(mask)
    return mask[:, left:left + width]


def random_amount(writer: Writer) -> str:
    digits = "".join(random.choices("01123456789", k=random.randint(1, 9)))
    if writer.felt_tip and chance(0.8):
        return digits[:random.choice([2, 9, 9])]
    if chance(0.3):
        digits = digits[:random.randint(1, 3)] + "0" * random.randint(2, 5)
    if chance(0.5) and len(digits) > 3:
        mark = random.choice("....,")
        digits = (digits[:-6] + mark if len(digits) > 6 else "") + digits[-6:-3] + mark + digits[-3:]
    elif chance(0.2) and len(digits) > 2:
        split = random.randint(1, len(digits) - 1)
        digits = digits[:split] + random.choice(".,,---//") + digits[split:]
    return digits + (random.choice([".", ".", "-", "-", ".-", ".-", ".-", ",-", "--"]) if chance(0.45) else "")


def _touching_x(ink: Pixels, mask: Pixels, last_start: int, last_end: int) -> int:
    """Where the mask, pushed in from the right, first touches the ink."""
    rows = ink.any(1) & mask.any(1)
    if not rows.any():
        return last_end - random.randint(0, (last_end - last_start) // 2)
    right_edges = ink.shape[1] - np.argmax(ink[rows, ::-1] > 0, 1)
    return max(int((right_edges - np.argmax(mask[rows] > 0, 1)).max()), last_start + 2)


def _ligature(previous: tuple[int, int, int], mask: Pixels, x: int, pen: int) -> Pixels:
    """The stroke that runs on from the top of a zero into the next."""
    start, end, top = previous
    _, next_top, width, _ = cv2.boundingRect(mask)
    points = [(start + (end - start) * random.uniform(0.3, 0.7), top + pen),
              ((end + x) / 2, (top + next_top) / 2 + random.uniform(0, 13)), (x + 0.6 * width, next_top + pen)]
    return _rasterise(spline(np.array(points, np.float32), 50), max(2, pen - 1), CANVAS)


def write_field(text: str, writer: Writer) -> Writing:
    ink, instances = np.zeros(CANVAS, np.uint8), np.zeros(CANVAS, np.uint8)
    touching = 0 if writer.face else random.choice([0.5, 1, 1] if writer.felt_tip else [0, 0.1, 0.3, 0.6])
    spacing, joins_zeros = random.uniform(0.03, 0.45), chance(0.45) and not writer.felt_tip and not writer.face
    zero_size = random.uniform(0.45, 0.9) if chance(0.45) else 1
    characters: list[tuple[str, int, int]] = []
    previous = (0, random.choice([random.randint(0, 12), random.randint(0, 50)]), 0)
    for label in text:
        size = math.exp(random.gauss(0, 0.13)) * (zero_size if label == "0" and len(text) > 1 else 1)
        mask = _render_character(label, writer, size)
        if mask.size == 0:
            continue
        x = _touching_x(ink, mask, *previous[:2]) if characters else previous[1]
        joined = joins_zeros and label == "0" and bool(characters) and characters[-1][0] in "05"
        if joined and chance(0.5):
            x -= round(mask.shape[1] * random.uniform(0, 0.33))
        elif chance(touching) and (label.isdigit() or chance(0.4)):
            deepest = random.choice([9, 9, 14]) if writer.felt_tip else writer.pen + 3
            x -= random.randint(0, deepest) if label.isdigit() else 0
        else:
            x += 2 + round(writer.height * spacing * random.uniform(0.2, 1.5))
        x = max(x, 0)
        if x + mask.shape[1] > CANVAS[1]:
            break
        if joined and chance(0.7):
            ink |= _ligature(previous, mask, x, writer.pen)
        span = np.s_[:, x:x + mask.shape[1]]
        # Ink that two digits share goes to a 1, which has little else to show.
        kept = instances[span] == len(characters) if characters and characters[-1][0] == "1" else np.False_
        ink[span] |= mask
        characters.append((label, x, x + mask.shape[1]))
        instances[span][(mask > 0) & ~kept] = len(characters)
        previous = (x, x + mask.shape[1], cv2.boundingRect(mask)[1])
    return Writing(ink, instances, characters)
