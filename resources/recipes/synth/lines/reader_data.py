"""Training strips for the reader: text 40 pixels across, with targets for every fourth column."""

import math
import random
from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import charset, corpus
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.lines.degradation import PrintProcess, crop_and_pad, network_input, print_and_scan, random_process
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.overprint import overprinted
from recipes.synth.lines.typeset import LINE_HEIGHT, Line, draw, random_line, render_line
from recipes.synth.sampling import chance

ACROSS, ALONG, STRIDE = 40, 320, 4
NOMINAL_EM = 32
IGNORED = -1
# Offset along, log length, offset across, log size, log aspect, space before, within a character, handwritten.
GEOMETRY_CHANNELS = 8
# Most strips hold one line. The others hold short ones, down to single characters, end to end.
STRIP_SPLITS = ((320,),) * 15 + ((160, 160), (192, 64, 64), (128, 128, 64), (64,) * 5)
# The share of a line that is sampled regardless of frequency. Rare kanji cannot be learned from blurred images.
UNIFORM_SHARE = {PrintProcess.SCREENED: 0.17, PrintProcess.COLOURED: 0.35, PrintProcess.PLAIN: 0.6,
                 PrintProcess.TINY: 0.08, PrintProcess.LETTERPRESS: 0.35}
# The share of lines that are taken from a paragraph.
RUNNING = {PrintProcess.PLAIN: 0.2, PrintProcess.TINY: 0.65, PrintProcess.LETTERPRESS: 0.15}
# The share of lines under a seal or a watermark.
OVERPRINTED = {PrintProcess.PLAIN: 0.25, PrintProcess.TINY: 0.04, PrintProcess.LETTERPRESS: 0.04}

Transform = NDArray[np.float64]


@dataclass(frozen=True)
class Strip:
    planes: NDArray[np.float16]
    classes: NDArray[np.int64]
    geometry: FloatArray


@cache
def _classes_of(labels: str) -> dict[str, int]:
    return {label: index + 1 for index, label in enumerate(labels)}


def _random_transform(line: Line, vertical: bool, along: int) -> tuple[Transform, float]:
    """Places the line on the double-size canvas. One in seven is badly aligned, to train the geometry outputs."""
    outlier, single = chance(0.2 if line.latin else 0.125), len(line.characters) == 1
    # Lower-case Latin is easily taken for smaller capitals.
    largest = 0.55 if line.latin else 0.3
    scale = math.exp(random.uniform(-0.45, largest) if outlier else random.gauss(0, 0.12 if single else 0.075))
    aspect = math.exp(random.gauss(-0.04, 0.12) if chance(0.87) else random.uniform(-0.7 if line.latin else -0.6, 0.4))
    # Receipt printers have type of double width.
    aspect = random.uniform(1.5, 2.2) if not vertical and not single and chance(0.025) else aspect
    slant = random.uniform(-0.3, 0.08) if not vertical and chance(0.1) else random.gauss(0, 0.015)
    tilt = random.gauss(0, 0.012 if outlier else 0.003)
    middle = ACROSS + random.gauss(0, 7 if outlier else 2.4) - tilt * along
    start = random.uniform(-40, 70) if along == ALONG else random.uniform(0, 40)
    if single:
        start = along - scale * aspect * (line.characters[0].start + line.characters[0].end) / 2 + random.gauss(0, 6)
    half = LINE_HEIGHT / 2
    return np.array([[scale * aspect, slant, start - slant * half], [tilt, scale, middle - scale * half]]), aspect


def _add_neighbours(canvas: Pixels, line: Line, transform: Transform) -> None:
    """Parts of other lines, ruby, side lines and dots for emphasis."""
    em, width = EM * transform[1, 1], canvas.shape[1]
    middle = transform[1, 2] + transform[1, 1] * LINE_HEIGHT / 2
    crowded = chance(0.1)
    for side in (-1, 1):
        if crowded or chance(0.12):
            scale = random.choice([1, 1, 1, 0.45])
            other = transform * scale
            centre = middle + side * em * (0.5 + scale / 2 + random.uniform(-0.08, 0.15))
            other[:, 2] = random.uniform(-200, 100), centre - other[1, 1] * LINE_HEIGHT / 2
            draw(line, canvas, other)
        elif chance(0.1):
            y = round(middle + side * em * random.uniform(0.45, 0.7))
            first, last = sorted(random.choice([end, random.randrange(width)]) for end in (0, width))
            cv2.line(canvas, (first, y), (last, y + round(transform[1, 0] * width)), 255, random.randint(1, 7))
        elif chance(0.015):
            radius, thickness = round(em * random.uniform(0.05, 0.13)), random.choice([-1, 2])
            for character in line.characters:
                x = round(transform[0, 2] + transform[0, 0] * (character.start + character.end) / 2)
                cv2.circle(canvas, (x, round(middle + side * 0.62 * em)), radius, 255, thickness)


def add_frame(canvas: Pixels, line: Line, transform: Transform) -> None:
    """Rules across the line's ends, and boxes or bands around it."""
    em = EM * transform[1, 1]
    middle = transform[1, 2] + transform[1, 1] * LINE_HEIGHT / 2
    for end, side in ((0, -1), (line.ink.shape[1], 1)):
        if chance(0.08):
            thickness = random.randint(1, 6) if chance(0.8) else random.randint(7, 24)
            x = round(transform[0, 2] + transform[0, 0] * end + side * (em * random.uniform(0.02, 0.4) + thickness / 2))
            cv2.line(canvas, (x, 0), (x, 2 * ACROSS), 255, thickness)
    if chance(0.15):
        margin, half = em * random.uniform(0.1, 0.7), em * random.uniform(0.55, 0.9)
        left, right = transform[0, 2] - margin, transform[0, 2] + transform[0, 0] * line.ink.shape[1] + margin
        frame = np.zeros_like(canvas)
        if chance(0.6):
            inset = half * random.uniform(0.5, 1) - em * 0.2
            cv2.line(frame, (round(left + inset), round(middle)), (round(right - inset), round(middle)), 255,
                     round(2 * half))
        else:
            cv2.rectangle(frame, (round(left), round(middle - half)), (round(right), round(middle + half)), 255, -1)
        side = random.randint(2, 6)
        canvas |= ~frame if chance(0.4) else cv2.morphologyEx(frame, cv2.MORPH_GRADIENT, np.ones((side, side)))


def _add_ring(canvas: Pixels, line: Line, transform: Transform) -> None:
    """Flyers put a ring around a word, and it touches the neighbours."""
    first = random.randrange(len(line.characters))
    ringed = line.characters[first:first + random.randint(1, 3)]
    centre = transform @ [(ringed[0].start + ringed[-1].end) / 2, LINE_HEIGHT / 2, 1]
    axes = (transform[0, 0] * (ringed[-1].end - ringed[0].start + EM * random.uniform(0.2, 0.7)),
            transform[1, 1] * EM * random.uniform(1.25, 1.7))
    cv2.ellipse(canvas, (tuple(centre), axes, random.gauss(0, 6)), 255, random.randint(2, 5))


def strip_targets(line: Line, transform: Transform, aspect: float, along: int,
                  labels: str) -> tuple[NDArray[np.int64], FloatArray]:
    classes = np.zeros(along // STRIDE, np.int64)
    geometry = np.zeros((GEOMETRY_CHANNELS, len(classes)), np.float32)
    geometry[7] = line.handwritten
    positions = (np.arange(len(classes)) + 0.5) * STRIDE
    for character in line.characters:
        x, y = transform @ [(character.start + character.end) / 2, character.middle, 1] / 2
        extent = max(2, (character.end - character.start) * transform[0, 0] / 2)
        if x - extent > along:
            break
        distances = np.abs(x - positions)
        geometry[6, distances < extent / 2] = 1
        if x - 0.4 * extent < 0 or x + 0.4 * extent > along:
            classes[distances < extent / 2] = IGNORED
            continue
        reach = min(max(0.17 * extent, STRIDE / 2), 5)
        classes[(distances < reach + min(2, 0.08 * extent)) & (classes == 0)] = IGNORED
        near = distances <= reach
        classes[near] = _classes_of(labels)[character.label]
        size = character.size * transform[1, 1] / 2
        geometry[0, near] = (x - positions[near]) / STRIDE
        geometry[1:6, near] = np.array([[math.log(extent / NOMINAL_EM), (y - ACROSS / 2) / STRIDE,
                                         math.log(size / NOMINAL_EM), math.log(aspect), character.after_space]]).T
    return classes, geometry


def _random_text(vertical: bool, along: int, process: PrintProcess) -> Line:
    old = chance(0.85 if process is PrintProcess.LETTERPRESS else 0.04)
    if along < 3 * NOMINAL_EM:
        return render_line(corpus.single_character(), TextStyle(vertical, latin=False, old=old))
    latin = chance(0.04 if vertical else 0.17)
    length = random.randint(2, 8) if chance(0.08) else along * 13 // ALONG
    style = TextStyle(vertical, latin, old, on_screen=process is PrintProcess.SCREENED,
                      running=chance(RUNNING.get(process, 0)), woodblock=old and not latin and chance(0.22))
    return random_line(length * 2 if latin else length, style, UNIFORM_SHARE[process] / (3 if style.woodblock else 1))


def _piece(vertical: bool, along: int) -> Strip:
    process = PrintProcess.LETTERPRESS if along < 3 * NOMINAL_EM and chance(0.5) else random_process()
    line = _random_text(vertical, along, process)
    transform, aspect = _random_transform(line, vertical, along)
    canvas = np.zeros((2 * ACROSS, 2 * along), np.uint8)
    blank = chance(0.1 if process is PrintProcess.SCREENED else 0.03)
    if not blank:
        draw(line, canvas, transform)
    if process is PrintProcess.COLOURED and chance(0.12):
        # Display lettering is often heavier than any typeface, with a brush above all.
        canvas = cv2.dilate(canvas, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, np.random.randint(2, 6, 2).tolist()))
    left, top, width, height = (side / 2 for side in cv2.boundingRect(canvas))
    _add_neighbours(canvas, line, transform)
    add_frame(canvas, line, transform)
    if process is PrintProcess.COLOURED and chance(0.08):
        _add_ring(canvas, line, transform)

    em = EM * transform[1, 1]
    starts = [transform[0, 2] + transform[0, 0] * c.start - 1 for c in line.characters]
    # A bare screen is tried at any size, up to where its dots are as large as characters.
    coarseness = random.uniform(1, 6) if blank and process is PrintProcess.SCREENED else 1
    picture = print_and_scan(canvas, em * coarseness, starts, process)
    if chance(OVERPRINTED.get(process, 0)):
        picture = overprinted(picture, em / 2)
    if width > 0 and chance(0.4 if along == ALONG else 0.7):
        maximum = random.choice([0.04, 0.15, 0.3]) * em / 2
        edges = zip((left, top, left + width, top + height), (-1, -1, 1, 1))
        picture = crop_and_pad(picture, *(round(edge + side * random.uniform(-0.3, maximum)) for edge, side in edges))
    shown = Line(line.ink, [], line.latin) if blank else line
    return Strip(network_input(picture).astype(np.float16),
                 *strip_targets(shown, transform, aspect, along, charset.network_labels()))


def join_strips(pieces: list[Strip], vertical: bool) -> Strip:
    planes = np.concatenate([piece.planes for piece in pieces], 2)
    return Strip(planes.transpose(0, 2, 1) if vertical else planes, np.concatenate([piece.classes for piece in pieces]),
                 np.concatenate([piece.geometry for piece in pieces], 1))


def random_strip(vertical: bool) -> Strip:
    return join_strips([_piece(vertical, along) for along in random.choice(STRIP_SPLITS)], vertical)
