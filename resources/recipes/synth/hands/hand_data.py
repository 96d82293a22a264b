"""Training images for the handwriting reader and its line finder."""

import math
import random

import cv2
import numpy as np

from recipes.language import charset
from recipes.synth.arrays import Pixels
from recipes.synth.fonts import EM
from recipes.synth.hands import hand_text
from recipes.synth.hands.hand_lines import Writer, random_writer, write_line
from recipes.synth.hands.paper import add_rule, random_dash, simulate_scan
from recipes.synth.lines.degradation import crop_and_pad, network_input
from recipes.synth.lines.finder_data import STRIDE, FinderSample, mark_line
from recipes.synth.lines.reader_data import (ACROSS, ALONG, NOMINAL_EM, Strip, Transform, join_strips, random_strip,
                                             strip_targets)
from recipes.synth.lines.typeset import LINE_HEIGHT, Line, draw
from recipes.synth.sampling import chance

# Characters that stand alone come in short pieces, end to end.
STRIP_SPLITS = ((320,),) * 12 + ((160, 160), (192, 64, 64), (64,) * 5, (64,) * 5, (64,) * 5)
UNIFORM_SHARE = 0.3
HANDWRITTEN_IN_PRINT = 0.04


def _placement(scale: float, aspect: float, tilt: float, start: float, middle: float) -> Transform:
    return np.array([[scale * aspect, 0, start], [tilt * scale * aspect, scale, middle - scale * LINE_HEIGHT / 2]])


def _add_ruling(rules: Pixels, line: Line, writer: Writer, transform: Transform) -> None:
    """Ruled lines, which the writing may cross, and boxes."""
    em, length = EM * transform[1, 1], rules.shape[1]
    middle, tilt = transform[1, 2] + em / EM * LINE_HEIGHT / 2, transform[1, 0] * length + random.gauss(0, 2)
    pen, dash = random.choice([1, 1, 2, 2, 3, 4]), random_dash()
    edges = [middle + side * em * (random.uniform(0.42, 0.8) if chance(0.75) else random.uniform(0.1, 0.45))
             for side in (-1, 1)]
    boxed = writer.pitch > 0 or chance(0.1)
    for y, probability in zip(edges, (0.2, 0.4)):
        if boxed or chance(probability):
            add_rule(rules, (0, y), (length, y + tilt), pen, 0 if boxed else dash)
    if chance(0.04):
        xs = np.arange(*sorted(random.sample(range(length + 1), 2)))
        ys = middle + em * (random.uniform(0.5, 0.65) + 0.06 * np.sin(xs * random.uniform(10, 25) / em))
        cv2.polylines(rules, [np.stack([xs, ys], 1).astype(np.int32)], False, 255, pen + 1)
    first, last = (transform[0, 2] + transform[0, 0] * x for x in (line.characters[0].start, line.characters[-1].end))
    walls = [first - em * random.uniform(-0.05, 0.6), last + em * random.uniform(-0.1, 0.9),
             random.uniform(first, last)]
    walls = walls[:random.choice([1, 2, 2, 3])] if boxed else []
    if writer.pitch:
        walls = [transform[0, 2] + transform[0, 0] * (8 + index * writer.pitch * EM) for index in range(-3, 30)]
    top, foot = edges if chance(0.6) else (middle - 1.2 * em, middle + 1.2 * em)
    for x in walls:
        add_rule(rules, (x, top + tilt * x / length), (x, foot + tilt * x / length), pen, dash)


def _random_line(length: int, vertical: bool) -> tuple[Line, Writer]:
    latin = length > 1 and not vertical and chance(0.09)
    writer = random_writer(latin, boxed=chance(0.1))
    if length == 1:
        return write_line(hand_text.single_character(), writer, vertical), writer
    text = hand_text.latin_text(length * 3 // 2) if latin else hand_text.japanese_text(length, UNIFORM_SHARE)
    return write_line(text, writer, vertical), writer


def _piece(vertical: bool, along: int, labels: str) -> Strip:
    single, outlier = along < 3 * NOMINAL_EM, chance(0.12)
    line, writer = _random_line(1 if single else random.randint(2, 6) if chance(0.1) else along * 12 // ALONG, vertical)
    scale = math.exp(random.uniform(-0.45, 0.3) if outlier else random.gauss(0, 0.1 if single else 0.07))
    aspect, tilt = math.exp(random.gauss(-0.02, 0.2 if outlier else 0.06)), random.gauss(0, 0.012 if outlier else 0.004)
    start = random.uniform(-40, 70) if along == ALONG else random.uniform(0, 40)
    if single:
        start = along - scale * aspect * (line.characters[0].start + line.characters[0].end) / 2 + random.gauss(0, 5)
    transform = _placement(scale, aspect, tilt, start, ACROSS + random.gauss(0, 7 if outlier else 2.4) - tilt * along)
    ink, rules = np.zeros((2, 2 * ACROSS, 2 * along), np.uint8)
    blank = chance(0.03)
    if not blank:
        draw(line, ink, transform)
    left, top, width, height = (side / 2 for side in cv2.boundingRect(ink))
    for side in (-1, 1):
        if not single and chance(0.17):
            apart = side * EM * scale * random.uniform(0.95, 1.25)
            draw(line, ink, transform + [[0, 0, random.uniform(-200, 100)], [0, 0, apart]])
    if not single or chance(0.3):
        _add_ruling(rules, line, writer, transform)
    picture = simulate_scan(ink, rules, EM * scale)
    if width > 0 and chance(0.3):
        edges = zip((left, top, left + width, top + height), (-1, -1, 1, 1), (0.5, 3, 0.5, 3))
        picture = crop_and_pad(picture, *(round(edge + side * random.uniform(-cut, 7)) for edge, side, cut in edges))
    shown = Line(line.ink, [], line.latin) if blank else line
    return Strip(network_input(picture).astype(np.float16),
                 *strip_targets(shown, transform, aspect, along, labels))


def random_hand_strip(vertical: bool) -> Strip:
    labels = hand_text.hand_labels()
    return join_strips([_piece(vertical, along, labels) for along in random.choice(STRIP_SPLITS)], vertical)


def random_mixed_strip(vertical: bool) -> Strip:
    """For the reader of print, which has to tell when a line is one for the reader of handwriting."""
    if chance(HANDWRITTEN_IN_PRINT):
        return join_strips([_piece(vertical, ALONG, charset.network_labels())], vertical)
    return random_strip(vertical)


def random_hand_finder_sample(shape: tuple[int, int]) -> FinderSample:
    height, width = shape
    vertical = chance(0.25) if height == width else (height > width) ^ chance(0.1)
    across, along = (width, height) if vertical else (height, width)
    ink, rules = np.zeros((2, 2 * across, 2 * along), np.uint8)
    targets = np.zeros((5, across // STRIDE, along // STRIDE), np.float32)
    targets[4] = 1
    count, leading = random.choice([1, 1, 1, 1, 2, 2, 3, 4]), random.uniform(1.08, 1.9)
    largest = min(80, along, across / (1 + (count - 1) * leading))
    em = max(10, largest * random.uniform(0.45, 1) if chance(0.75) else random.uniform(10, largest))
    top = (across - em * (1 + (count - 1) * leading)) * random.uniform(0.15, 0.85)
    tilt, blank = random.gauss(0, 0.04 if chance(0.2) else 0.012), chance(0.07)
    for row in range(count):
        indent = random.uniform(0, 0.9) * em if chance(0.7) else random.uniform(0, 0.5) * (along - em)
        fitting = min(20, max(1, math.ceil((along - indent) / em)))
        line, writer = _random_line(fitting if chance(0.5) else random.randint(1, fitting), vertical)
        size = em * math.exp(random.gauss(0, 0.07))
        middle = top + em * (0.5 + row * leading) - tilt * (along / 2 - indent)
        transform = _placement(2 * size / EM, 1, tilt, 2 * indent - 16 * size / EM, 2 * middle)
        _add_ruling(rules, line, writer, transform)
        if not blank:
            draw(line, ink, transform)
            ends = (line.characters[0].start, line.characters[-1].end)
            start, end = (transform @ [x, LINE_HEIGHT / 2, 1] / 2 for x in ends)
            mark_line(targets, start, end, size, vertical)
    planes = network_input(simulate_scan(ink, rules, 2 * em)).astype(np.float16)
    if vertical:
        planes, targets = planes.transpose(0, 2, 1), targets.transpose(0, 2, 1)
    return FinderSample(planes, targets)
