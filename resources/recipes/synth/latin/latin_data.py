"""Training strips for the Latin reader: text 32 pixels across, with targets for every second column."""

import math
import random

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import latin
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.latin.typeset import Genre, set_line
from recipes.synth.latin.wear import receipt, worn_newsprint
from recipes.synth.lines.degradation import PrintProcess, crop_and_pad, network_input, print_and_scan
from recipes.synth.lines.reader_data import IGNORED, Strip, Transform, add_frame, join_strips
from recipes.synth.lines.typeset import LINE_HEIGHT, Line, draw
from recipes.synth.sampling import chance

ACROSS, ALONG, STRIDE = 32, 384, 2
NOMINAL_EM = 24
# Offset along, log length, offset across, log size, log aspect, space before, and whether a centre is here.
GEOMETRY_CHANNELS = 7
CENTRE = 6
STRIP_SPLITS = ((384,),) * 7 + ((192, 192), (256, 128), (128, 128, 64, 64))
CLASSES = {label: index + 1 for index, label in enumerate(latin.LABELS)}

# The shares of screened, coloured, plain, tiny and letterpress lines, then of worn newsprint and of receipts.
PROCESS_SHARES = {Genre.MODERN: (1, 3, 9, 4, 1, 2, 0.5), Genre.DISPLAY: (3, 7, 3, 1, 2, 1, 0),
                  Genre.METAL: (0, 0, 2, 1, 4, 8, 0), Genre.EARLY: (0, 0, 1, 0.3, 8, 3, 0),
                  Genre.BLACKLETTER: (0, 0.2, 1, 0, 4, 5, 0), Genre.MACHINE: (0, 0, 2, 1, 2, 2, 7),
                  Genre.MIXED: (1, 3, 8, 3, 2, 1, 2)}


def _random_transform(line: Line, genre: Genre, along: int) -> tuple[Transform, float]:
    """Places the line on the double-size canvas. Some are badly aligned, to train the geometry outputs."""
    outlier = chance(0.15)
    scale = 2 * NOMINAL_EM / EM * math.exp(random.uniform(-0.5, 0.45) if outlier else random.gauss(0, 0.085))
    narrow = chance(0.4 if genre is Genre.MACHINE else 0.1)
    aspect = math.exp(random.uniform(-0.6, 0.35) if narrow else random.gauss(0, 0.11))
    slant = random.uniform(-0.3, 0.08) if chance(0.08) else random.gauss(0, 0.025)
    tilt = random.gauss(0, 0.01 if outlier else 0.003)
    middle = ACROSS - 1 + random.gauss(0, 5.5 if outlier else 2.2) - tilt * along
    spare = 2 * along - scale * aspect * line.ink.shape[1]
    start = random.uniform(0, min(spare, 90)) if spare > 0 else random.uniform(-30, 50)
    half = LINE_HEIGHT / 2
    return np.array([[scale * aspect, slant, start - slant * half], [tilt, scale, middle - scale * half]]), aspect


def _add_surroundings(canvas: Pixels, line: Line, transform: Transform) -> None:
    """The lines above and below, which tight leading brings into the strip; underlines, rules and stray marks."""
    em, (height, width) = EM * transform[1, 1], canvas.shape
    middle = transform[1, 2] + transform[1, 1] * LINE_HEIGHT / 2
    leading, in_paragraph = em * random.uniform(0.92, 1.3), chance(0.45)
    for side in (-1, 1):
        if chance(0.85 if in_paragraph else 0.05):
            other = transform.copy()
            other[:, 2] += random.uniform(-0.3, 0.1) * width, side * leading
            draw(line, canvas, other)
        elif chance(0.12):
            y = round(middle + side * em * random.uniform(0.45, 0.75))
            first, last = sorted(random.choice([end, end, random.randrange(width)]) for end in (0, width))
            if last - first > 2 * em:
                cv2.line(canvas, (first, y), (last, y + round(transform[1, 0] * width)), 255, random.randint(1, 4))
    if chance(0.03):
        centre, axes = (random.randrange(width), random.randrange(height)), (random.randint(40, 150),) * 2
        cv2.ellipse(canvas, centre, axes, random.uniform(0, 360), 0, 200, random.randint(90, 255), random.randint(1, 3))


def _targets(line: Line, transform: Transform, aspect: float, along: int) -> tuple[NDArray[np.int64], FloatArray]:
    """A class is learnt over the middle of its character, and the centre over less of it."""
    classes = np.zeros(along // STRIDE, np.int64)
    geometry = np.zeros((GEOMETRY_CHANNELS, len(classes)), np.float32)
    positions = (np.arange(len(classes)) + 0.5) * STRIDE
    nearest = np.full(len(classes), np.inf)
    size = math.log(EM * transform[1, 1] / 2 / NOMINAL_EM)
    for character in line.characters:
        x, y = transform @ [(character.start + character.end) / 2, character.middle, 1] / 2
        extent = max(2, (character.end - character.start) * transform[0, 0] / 2)
        distances = np.abs(x - positions)
        if x - 0.4 * extent < 0 or x + 0.4 * extent > along:
            geometry[CENTRE, distances < extent / 2 + 1] = IGNORED
            continue
        reach = min(max(0.13 * extent, STRIDE / 2), 3)
        near = (distances <= reach + 1 + 0.05 * extent) & (distances < nearest)
        nearest[near] = distances[near]
        classes[near] = CLASSES[character.label]
        geometry[0, near] = (x - positions[near]) / STRIDE
        geometry[1:CENTRE, near] = np.array([[math.log(extent / NOMINAL_EM), (y - ACROSS / 2) / STRIDE, size,
                                              math.log(aspect), character.after_space]]).T
        geometry[CENTRE, near] = np.where(distances[near] <= reach, 1, IGNORED)
    return classes, geometry


def _random_line(genre: Genre, along: int) -> Line:
    while True:
        heading = genre is Genre.DISPLAY or chance(0.35 if genre is Genre.EARLY else 0.08)
        language = "de" if genre is Genre.BLACKLETTER and chance(0.8) else latin.random_language()
        language = "fr" if genre is Genre.EARLY and chance(0.3) else language
        length = round(along / NOMINAL_EM * (random.uniform(0.4, 1.8) if chance(0.15) else 1.7 if heading else 2.3))
        text = latin.other_token() if along < 100 and chance(0.6) else latin.line_of_text(length, language, heading)
        if line := set_line(text, genre, heading):
            return line


def _piece(along: int) -> Strip:
    genre = random.choices(list(Genre), [genre.value for genre in Genre])[0]
    line = _random_line(genre, along)
    transform, aspect = _random_transform(line, genre, along)
    canvas = np.zeros((2 * ACROSS, 2 * along), np.uint8)
    blank = chance(0.02)
    if not blank:
        draw(line, canvas, transform)
    left, top, width, height = (side / 2 for side in cv2.boundingRect(canvas))
    _add_surroundings(canvas, line, transform)
    if chance(0.4):
        add_frame(canvas, line, transform)

    em = EM * transform[1, 1]
    process = random.choices([*PrintProcess, worn_newsprint, receipt], PROCESS_SHARES[genre])[0]
    starts = [transform[0, 2] + transform[0, 0] * c.start - 1 for c in line.characters]
    picture = process(canvas, em) if callable(process) else print_and_scan(canvas, em, starts, process)
    if width > 0 and chance(0.3):
        maximum = random.choice([0.04, 0.15, 0.3]) * em / 2
        edges = zip((left, top, left + width, top + height), (-1, -1, 1, 1))
        picture = crop_and_pad(picture, *(round(edge + side * random.uniform(-0.3, maximum)) for edge, side in edges))
    shown = Line(line.ink, [], line.latin) if blank else line
    return Strip(network_input(picture).astype(np.float16), *_targets(shown, transform, aspect, along))


def random_latin_strip() -> Strip:
    return join_strips([_piece(along) for along in random.choice(STRIP_SPLITS)], vertical=False)
