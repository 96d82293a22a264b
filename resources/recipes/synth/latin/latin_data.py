"""Training strips for the Latin reader: text 32 pixels across, with targets for every second column."""

import math
import random
import re

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import latin
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.latin.typeset import Genre, set_line
from recipes.synth.latin.wear import receipt, stained, worn_newsprint
from recipes.synth.lines.degradation import PrintProcess, crop_and_pad, network_input, print_and_scan
from recipes.synth.lines.overprint import overprinted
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

# The shares of screened, coloured, plain, tiny and letterpress lines, then of worn newsprint, receipts and stains.
PROCESS_SHARES = {Genre.MODERN: (1, 3, 9, 4, 1, 2, 0.5, 0.3), Genre.DISPLAY: (3, 7, 4, 1, 1, 1, 0, 0.3),
                  Genre.METAL: (0, 0, 2, 1, 3, 8, 0, 2), Genre.EARLY: (0, 0, 1, 0.3, 6, 2, 0, 5),
                  Genre.BLACKLETTER: (0, 0.2, 1, 0, 3, 4, 0, 3), Genre.MACHINE: (0, 0, 2, 1, 2, 2, 7, 0.5),
                  Genre.MIXED: (1, 3, 8, 3, 2, 1, 2, 0.3)}


def _random_transform(line: Line, genre: Genre, along: int) -> tuple[Transform, float]:
    """Places the line on the double-size canvas. Some are badly aligned, to train the geometry outputs."""
    outlier = chance(0.15)
    scale = 2 * NOMINAL_EM / EM * math.exp(random.uniform(-0.5, 0.45) if outlier else random.gauss(0, 0.085))
    narrow = chance({Genre.MACHINE: 0.4, Genre.DISPLAY: 0.25}.get(genre, 0.1))
    narrowest = -1.2 if genre is Genre.DISPLAY else -0.6
    aspect = math.exp(random.uniform(narrowest, 0.35) if narrow else random.gauss(0, 0.12))
    aspect = random.uniform(1.4, 2.2) if genre in (Genre.MACHINE, Genre.MIXED) and chance(0.08) else aspect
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
        language = latin.random_language()
        if genre is Genre.BLACKLETTER:
            language = random.choices(["de", "fr", "en", "sv"], [75, 12, 10, 3])[0]
        language = "fr" if genre is Genre.EARLY and chance(0.3) else language
        length = round(along / NOMINAL_EM * (random.uniform(0.4, 1.8) if chance(0.15) else 1.7 if heading else 2.3))
        old = genre in (Genre.METAL, Genre.EARLY, Genre.BLACKLETTER) and chance(0.9)
        alone = along < 100 and chance(0.6)
        text = latin.other_token(old) if alone else latin.line_of_text(length, language, heading, old)
        if old and heading and text[-1:].isalpha() and chance(0.6):
            text += random.choice("...,")
        if genre is Genre.EARLY and chance(0.4):
            # Early printers have one letter for U and V, and one for I and J.
            text = re.sub(r"\Bv", "u", re.sub(r"\bu", "v", text)).translate(str.maketrans("UJj", "VIi"))
        if genre is Genre.BLACKLETTER and chance(0.9):
            text = re.sub(r"[^\W\d]{2,}", lambda word: word[0].title() if word[0].isupper() else word[0], text)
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
    process = random.choices([*PrintProcess, worn_newsprint, receipt, stained], PROCESS_SHARES[genre])[0]
    starts = [transform[0, 2] + transform[0, 0] * c.start - 1 for c in line.characters]
    picture = process(canvas, em) if callable(process) else print_and_scan(canvas, em, starts, process)
    if chance(0.04):
        picture = overprinted(picture, em / 2)
    if width > 0 and chance(0.3):
        maximum = random.choice([0.04, 0.15, 0.3]) * em / 2
        edges = zip((left, top, left + width, top + height), (-1, -1, 1, 1))
        picture = crop_and_pad(picture, *(round(edge + side * random.uniform(-0.3, maximum)) for edge, side in edges))
    if width > 0 and chance(0.015):
        # The edge of a crop leaves less than half of a line, which is then no text.
        kept, blank = round(random.uniform(0.2, 0.45) * height), True
        rows = (0, round(top) + kept) if chance(0.6) else (round(top + height) - kept, ACROSS)
        picture = crop_and_pad(picture, 0, rows[0], along, rows[1])
    shown = Line(line.ink, [], line.latin) if blank else line
    return Strip(network_input(picture).astype(np.float16), *_targets(shown, transform, aspect, along))


def random_latin_strip() -> Strip:
    return join_strips([_piece(along) for along in random.choice(STRIP_SPLITS)], vertical=False)
