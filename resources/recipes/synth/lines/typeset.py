"""Renders one line of text as an ink mask, with the box of every character.

A vertical line is set transposed, so that "along" is always x and "across" always y.
"""

import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import charset, corpus
from recipes.synth.arrays import Pixels
from recipes.synth.fonts import CAPITAL_HEIGHT, EM
from recipes.synth.lines.glyphs import TextStyle, shape_text
from recipes.synth.sampling import chance

LINE_HEIGHT = EM * 3 // 2
# A kanji's box covers at least this share of its cell, so that 一 above 二 is not 三.
MIN_KANJI_LENGTH = 0.75
HALF_CELL_MARKS = "、。・「」『』()〝〟“”"


@dataclass(frozen=True)
class CharacterBox:
    """A character's ink from `start` to `end` along the line, and the middle and size of its em across it."""

    label: str
    start: float
    end: float
    middle: float
    size: float
    after_space: bool


@dataclass(frozen=True)
class Line:
    ink: Pixels
    characters: list[CharacterBox]
    latin: bool
    handwritten: bool = False


def stroke_width(ink: Pixels) -> float:
    """Twice the area over the length of the outline."""
    outline = 1.6 * cv2.norm(ink, cv2.erode(ink, np.ones((2, 2))), cv2.NORM_L1)
    return float(2 * cv2.norm(ink, cv2.NORM_L1) / (1 + outline))


def vary_proportions(ink: Pixels) -> Pixels:
    """Latin type with another x-height, or with the thin bars and long stems of a truly condensed face."""
    rows = np.arange(LINE_HEIGHT, dtype=np.float32)
    phase = np.clip((rows - LINE_HEIGHT / 2) / CAPITAL_HEIGHT + 0.5, 0, 1)
    condensed = chance(0.45)
    if condensed:
        source = rows + random.uniform(1.5, 3.7) * np.sin(4 * np.pi * phase)
    else:
        source = rows + random.uniform(-11, 5) * np.sin(np.pi * phase)
    map_x, map_y = np.meshgrid(np.arange(ink.shape[1], dtype=np.float32), source.astype(np.float32))
    ink = cv2.remap(ink, map_x, map_y, cv2.INTER_LINEAR)
    if condensed and stroke_width(ink) < 8:
        ink = cv2.dilate(ink, np.ones((1, random.randint(1, 6))))
    return ink


def vary_weight_and_shape(ink: Pixels, max_warp: float, grain: int) -> Pixels:
    """Bolder, lighter or rounded strokes, and a slight elastic warp that imitates other typefaces."""
    if chance(0.6):
        height, width = ink.shape
        shift = np.random.normal(0, random.uniform(0.6, max_warp),
                                 (height // grain, width // grain + 2, 2)).astype(np.float32)
        flow = cv2.resize(shift, (width, height))
        flow[..., 0] += np.arange(width, dtype=np.float32)
        flow[..., 1] += np.arange(height, dtype=np.float32)[:, None]
        ink = cv2.remap(ink, flow, None, cv2.INTER_LINEAR)
    if chance(0.45):
        return ink
    level = random.uniform(85, 135) if stroke_width(ink) > 6 else random.uniform(25, 95)
    blurred = cv2.GaussianBlur(ink, (0, 0), random.uniform(0.8, 1.7))
    result: Pixels = cv2.addWeighted(blurred, 5, blurred, 0, 128 - 5 * level)
    return result


def _tracking(style: TextStyle) -> float:
    """In ems."""
    if not style.running and chance(0.3 if style.old else 0.07):
        return random.uniform(0.1, 0.5) if chance(0.75) else random.uniform(0.5, 1.2)
    return random.uniform(-0.05, 0.06) if style.latin else random.uniform(-0.08, 0.14)


def render_line(text: str, style: TextStyle) -> Line:
    kerned = not style.latin and not style.old and chance(0.3)
    squeezed_marks = kerned or chance(0.4)
    tracking = EM * _tracking(style)
    space = EM * (random.uniform(0.17, 0.5) if style.latin else random.uniform(0.25, 1)) + max(tracking, 0) * 0.6
    # Spaced metal type has its brackets and points in the gaps, so that the characters keep their pitch.
    hanging_marks = style.old and not style.latin and 0.08 * EM < tracking < 0.6 * EM and chance(0.6)
    # Punctuation may stay close to its word whatever the tracking.
    tight_punctuation = style.latin and chance(0.4)
    jitter = EM * (0.05 if chance(0.06) else 0.015 if style.old else 0)
    ink = np.zeros((LINE_HEIGHT, int((len(text) + 1) * (2 * EM + 2 * max(tracking, 0)))), np.uint8)
    characters: list[CharacterBox] = []
    pen, after_space = 6.0, False
    for labels, glyph in shape_text(text, style):
        if glyph is None:
            pen, after_space = pen + space * random.uniform(0.85, 1.2), True
            continue
        if tight_punctuation and labels in ".,’'" and characters and not after_space:
            pen = characters[-1].end - glyph.left + EM * random.uniform(-0.05, 0.08)
        height, width = glyph.ink.shape
        kanji = charset.is_kanji(labels)
        cell = kanji or labels == charset.WARICHU
        tight = squeezed_marks if labels in HALF_CELL_MARKS else kerned and not cell
        bearing = random.uniform(0.02 if labels in "―ー" else 0, 0.07) * EM
        x = max(0, round(pen + (bearing if tight else glyph.left) + random.gauss(0, jitter / 2)))
        if hanging := hanging_marks and labels in HALF_CELL_MARKS and bool(characters) and width < EM / 2:
            x = max(0, round(pen - tracking / 2 - width / 2))
        y = max(0, min(round(LINE_HEIGHT / 2 + glyph.top + random.gauss(0, jitter)), LINE_HEIGHT - height))
        target = ink[y:y + height, x:x + width]
        np.maximum(target, glyph.ink[:target.shape[0], :target.shape[1]], out=target)
        length = max(width, MIN_KANJI_LENGTH * glyph.advance if kanji else 0) / len(labels)
        for index, label in enumerate(labels.replace(charset.PICTOGRAM, "")):
            start = x + width / 2 + (index - len(labels) / 2) * length
            characters.append(CharacterBox(label, start, start + length, LINE_HEIGHT / 2 + glyph.drop, glyph.size,
                                           after_space and index == 0))
        if labels == charset.WARICHU:
            pen += glyph.advance
        elif not hanging:
            pen += width + 2 * bearing + max(tracking, -1) if tight else glyph.advance + tracking
        after_space = False
    ink = ink[:, :int(max(c.end for c in characters)) + 6]
    if style.latin and not style.vertical and chance(0.1 if style.old else 0.3):
        ink = vary_proportions(ink)
    # Kana vary more between typefaces than kanji do, so they get a stronger and smoother warp.
    kana_only = not style.latin and not any(charset.is_kanji(c.label) for c in characters)
    usual = 3.6 if style.woodblock else 2.6 if style.latin or style.old else 1.8
    max_warp, grain = (5.5, 26) if kana_only else (usual, 18)
    return Line(vary_weight_and_shape(ink, max_warp, grain), characters, style.latin)


def random_line(length: int, style: TextStyle, uniform_share: float = 0.1) -> Line:
    if style.latin:
        return render_line(corpus.latin_text(length, style.running), style)
    text = (corpus.japanese_prose(length, style.old) if style.running
            else corpus.japanese_text(length, uniform_share, style.old))
    if not style.on_screen and chance(0.05):
        place = random.randrange(len(text))
        inserted = charset.WARICHU * random.randint(2, 9) if chance(0.5) else charset.PICTOGRAM
        text = text[:place] + inserted + text[place:]
    return render_line(text, style)


def draw(line: Line, canvas: Pixels, transform: NDArray[np.float64]) -> None:
    """Adds the line's ink to the canvas through a 2x3 affine transform."""
    ink = line.ink
    while np.hypot(*transform[1, :2]) < 0.6 and min(ink.shape) > 3:
        # warpAffine does not average, so thin strokes would drop out of small type.
        ink = cv2.resize(ink, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
        transform = transform * [2, 2, 1]
    cv2.max(canvas, cv2.warpAffine(ink, transform, canvas.shape[::-1]), canvas)
