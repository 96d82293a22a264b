"""Training images for the line finder: a few lines of text in either direction, with targets on a 4-pixel grid."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.lines.degradation import PrintProcess, crop_and_pad, network_input, print_and_scan, random_process
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, draw, random_line
from recipes.synth.sampling import chance

STRIDE = 4
NOMINAL_EM = 24
MIN_EM, MAX_EM = 9, 84
# Height and width.
SHAPES = ((64, 256), (256, 64), (128, 128))


@dataclass(frozen=True)
class FinderSample:
    """Targets: on a horizontal line's middle, on a vertical one's, offset to the middle in ems, log em, weight."""

    planes: NDArray[np.float16]
    targets: FloatArray


def mark_line(targets: FloatArray, start: FloatArray, end: FloatArray, em: float, vertical: bool) -> None:
    """Marks the band around the middle of a line that runs along x; all lengths are in final pixels."""
    y, x = (np.indices(targets.shape[1:], np.float32) + 0.5) * STRIDE
    slope = (end[1] - start[1]) / max(end[0] - start[0], 1)
    offset = start[1] + (x - start[0]) * slope - y
    overshoot = np.maximum(start[0] - x, x - end[0])
    half_band = max(0.2 * em, 0.6 * STRIDE)
    inside = (np.abs(offset) < half_band) & (overshoot < 0)
    targets[4][(np.abs(offset) < half_band + 0.04 * em) & (overshoot < 0.15 * em) & (targets[:2].sum(0) == 0)] = 0
    targets[int(vertical)][inside] = 1
    targets[2][inside] = offset[inside] / em
    targets[3][inside] = math.log(em / NOMINAL_EM)
    targets[4][inside] = 1


def _add_clutter(canvas: Pixels, box: list[float], em: float) -> None:
    """A frame around the text, or a rule beside it."""
    margin = em * random.uniform(0.1, 0.6)
    left, top, right, bottom = (round(edge + sign * margin) for edge, sign in zip(box, (-1, -1, 1, 1)))
    shape = np.zeros_like(canvas)
    kind = random.random()
    if kind < 0.25:
        y = random.choice([top, bottom])
        cv2.line(canvas, (0, y), (canvas.shape[1], y), 255, random.randint(1, 6))
    elif kind < 0.5:
        axes = (round((right - left) * 0.68), round((bottom - top) * 0.62))
        cv2.ellipse(shape, ((left + right) // 2, (top + bottom) // 2), axes, 0, 0, 360, 255, -1)
    else:
        cv2.rectangle(shape, (left, top), (right, bottom), 255, -1)
    if kind >= 0.25:
        canvas |= ~shape if chance(0.5) else cv2.morphologyEx(shape, cv2.MORPH_GRADIENT, np.ones((3, 3)))


def _add_sliced_neighbour(canvas: Pixels, box: list[float], em: float, style: TextStyle) -> tuple[int, float]:
    """A line of which the crop will leave a sliver. Returns the index of the box's edge, and where that is cut."""
    side = random.choice([-1, 1])
    edge = 2 + side
    middle = box[edge] + side * em * random.uniform(0.45, 0.85)
    scale = 2 * em / EM
    transform = np.array([[scale, 0, 2 * (box[0] + em * random.uniform(-2, 3))],
                          [0, scale, 2 * middle - scale * LINE_HEIGHT / 2]])
    draw(random_line(random.randint(4, 24), style), canvas, transform)
    return edge, middle - side * em * random.uniform(-0.08, 0.25)


def random_finder_sample(shape: tuple[int, int]) -> FinderSample:
    height, width = shape
    vertical = chance(0.4) if height == width else (height > width) ^ chance(0.06)
    across, along = (width, height) if vertical else (height, width)
    canvas = np.zeros((2 * across, 2 * along), np.uint8)
    targets = np.zeros((5, across // STRIDE, along // STRIDE), np.float32)
    targets[4] = 1
    count = 0 if chance(0.1) else random.choice([1, 1, 1, 2, 2, 2, 3, 4])
    latin = not vertical and chance(0.33)
    process = random_process()
    style = TextStyle(vertical, latin, old=process is PrintProcess.LETTERPRESS,
                      on_screen=process is PrintProcess.SCREENED)
    # Capitals fill only three quarters of the em, so a tight crop of them is narrower than it.
    largest = min(MAX_EM, across / max(count, 1) * (1.3 if latin and count == 1 else 1.05))
    first_em = largest * random.uniform(0.5, 1) if chance(0.7) else random.uniform(MIN_EM, max(largest, 12))
    ems = [max(MIN_EM, first_em * (1 if chance(0.55) else random.uniform(0.4, 1))) for _ in range(count - 1)]
    ems.insert(0 if chance(0.7) else len(ems), first_em)
    leading = first_em * (random.uniform(0.03, 0.35) if chance(0.8) else random.uniform(0.3, 1))
    spare = across - sum(ems) - leading * (count - 1)
    top = spare * random.uniform(0.2, 0.8)
    tilt = random.gauss(0, 0.07 if chance(0.2) else 0.008)
    indent = random.uniform(-0.3, 0.9) * first_em if chance(0.8) else random.uniform(0, 0.5) * along
    boxes: list[list[float]] = []
    changes: list[float] = []
    for em in ems[:count]:
        aspect = math.exp(random.gauss(-0.03, 0.13) if chance(0.8) else random.uniform(-0.9 if latin else -0.5, 0.35))
        aspect *= 0.5 if latin and chance(0.15) else 1
        fitting = min(24, math.ceil((along - indent) / (em * aspect) * (1.8 if latin else 1)))
        line = random_line(max(1, fitting if chance(0.55) else random.randint(1, max(fitting, 1))), style)
        scale = 2 * em / EM
        slant = random.uniform(-0.3, 0) if not vertical and chance(0.1) else -tilt
        left = 2 * (indent + (random.uniform(0, 3) * em if boxes and chance(0.4) else 0))
        middle = 2 * (top + em / 2 - tilt * (along / 2 - left / 2))
        transform = np.array([[scale * aspect, slant * scale, left - slant * scale * LINE_HEIGHT / 2],
                              [tilt * scale * aspect, scale, middle - scale * LINE_HEIGHT / 2]])
        draw(line, canvas, transform)
        if not latin and leading > 0.5 * em and chance(0.4):
            ruby = transform * [0.45, 0.45, 1] + [[0, 0, 0], [0, 0, em * (2.35 if vertical else -0.7)]]
            draw(random_line(6, TextStyle(vertical, latin=False)), canvas, ruby)
        line_middle = float(np.median([character.middle for character in line.characters]))
        size = float(np.percentile([character.size for character in line.characters], 70)) / EM * em
        start, end = (transform @ [x, line_middle, 1] / 2 for x in (line.characters[0].start, line.characters[-1].end))
        mark_line(targets, start, end, size, vertical)
        boxes.append([start[0], min(start[1], end[1]) - em / 2, end[0], max(start[1], end[1]) + em / 2])
        changes += [left + character.start * scale * aspect for character in line.characters]
        top += em + leading
    box = [*np.min(boxes, 0)[:2], *np.max(boxes, 0)[2:]] if boxes else [20, 20, along - 20, across - 20]
    if chance(0.25):
        _add_clutter(canvas, [2 * edge for edge in box], 2 * first_em)
    tight = chance(0.4)
    crop = [edge + sign * random.uniform(0, 0.5) * first_em for edge, sign in zip(box, (-1, -1, 1, 1))]
    if tight and boxes and abs(tilt) < 0.02 and chance(0.4):
        edge, cut = _add_sliced_neighbour(canvas, box, first_em * random.uniform(0.6, 1.1), style)
        crop[edge] = cut
    picture = print_and_scan(canvas, 2 * first_em, changes, process)
    if tight:
        picture = crop_and_pad(picture, *(round(edge) for edge in crop))
    planes = network_input(picture).astype(np.float16)
    if vertical:
        planes, targets = planes.transpose(0, 2, 1), targets.transpose(0, 2, 1)
    return FinderSample(planes, targets)
