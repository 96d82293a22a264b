"""Handwritten digits as centre lines, one high: from scanned digits, handwriting fonts and drawn strokes.

digit_strokes.tsv gives each stroke as points in per cent of the digit's box; a repeated point is a corner.
"""

import csv
import random
from functools import cache
from pathlib import Path

import cv2
import numpy as np

from faces import Pixels, all_faces
from grounds import Field

SCANNED_DIGITS = "/usr/share/doc/opencv-doc/examples/data/digits.png"


def spline(points: Field, steps: int = 24) -> Field:
    """A Catmull-Rom curve through the points, dense enough to be drawn as dots."""
    padded = np.concatenate([points[:1], points, points[-1:]])
    t = np.linspace(0, 1, steps, dtype=np.float32)[:, None, None]
    a, b, c, d = padded[:-3], padded[1:-2], padded[2:-1], padded[3:]
    curve: Field = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
    return curve.transpose(1, 0, 2).reshape(-1, 2)


def _centre_line(ink: Pixels) -> Field:
    points = np.argwhere(cv2.ximgproc.thinning(np.pad(ink, 2)))[:, ::-1].astype(np.float32)
    points -= points.min(0)
    unit: Field = points / max(points[:, 1].max(), 1)
    return unit


@cache
def scanned_digits() -> list[list[Pixels]]:
    """Five hundred of each digit, 20 pixels square."""
    sheet = cv2.imread(SCANNED_DIGITS, cv2.IMREAD_GRAYSCALE)
    return [list(cells)
            for cells in sheet.reshape(10, 5, 20, 100, 20).transpose(0, 1, 3, 2, 4).reshape(10, 500, 20, 20)]


@cache
def _scanned_line(digit: int, index: int) -> Field:
    large = cv2.resize(scanned_digits()[digit][index], (100, 100), interpolation=cv2.INTER_CUBIC)
    return _centre_line(cv2.compare(large, 0.45 * int(large.max()), cv2.CMP_GT))


@cache
def _font_lines(digit: int) -> list[Field]:
    glyphs = (face.glyph(str(digit)) for face in all_faces()
              if face.style in ("handwriting", "script", "rounded", "sans"))
    return [_centre_line(cv2.compare(glyph.ink, 100, cv2.CMP_GT)) for glyph in glyphs if glyph]


@cache
def _habits(digit: int) -> list[tuple[float, list[Field]]]:
    def stroke(text: str) -> Field:
        return np.array([point.split(",") for point in text.split()], np.float32) / 100

    with open(Path(__file__).with_name("digit_strokes.tsv"), encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["digit"] == str(digit)]
    return [(float(row["width"]), [stroke(text) for text in row["strokes"].split(";")]) for row in rows]


def _drawn_line(digit: int) -> Field:
    width, strokes = random.choice(_habits(digit))
    unsteadiness = random.uniform(0.015, 0.06)
    curves = []
    for points in strokes:
        moves = np.random.normal(0, unsteadiness, points.shape)
        corners = np.flatnonzero((points[1:] == points[:-1]).all(1))
        moves[corners + 1] = moves[corners]
        curves.append(spline((points + moves + np.random.normal(0, 0.025, 2)).astype(np.float32)))
    line: Field = np.concatenate(curves) * np.array([width, 1], np.float32)
    return line


def random_digit(digit: int, scanned_share: float) -> Field:
    """Points along the pen's path, x then y."""
    if random.random() < scanned_share:
        return _scanned_line(digit, random.randrange(500))
    return random.choice(_font_lines(digit)) if random.random() < 0.12 else _drawn_line(digit)


def random_separator(label: str) -> Field:
    """In the digits' frame: y is 0 at their top and 1 at their foot."""
    def curve(*points: tuple[float, float]) -> Field:
        return spline(np.array(points, np.float32), 60)

    if label == ".":
        y = random.uniform(0.8, 1.05) if random.random() < 0.8 else random.uniform(0, 0.8)
        return curve((0, y), (random.uniform(0, 0.13), y + random.gauss(0, 0.03)))
    if label == ",":
        y, length = random.uniform(0.78, 0.98), random.uniform(0.22, 0.42)
        return curve((0.08, y), (0.07, y + length / 2), (random.uniform(-0.1, 0.04), y + length))
    if label == "/":
        return curve((0, random.uniform(1.15, 1.35)), (0.3, 0.5),
                     (random.uniform(0.55, 0.8), random.uniform(-0.35, -0.15)))
    y, length = random.uniform(0.4, 0.95), random.uniform(0.3, 0.8) if random.random() < 0.7 else random.uniform(0.8,
                                                                                                                 2.2)
    rise = random.uniform(-0.03, 0.2) if random.random() < 0.75 else random.uniform(0.2, 0.45)
    dash = curve((0, y), (length / 2, y - rise / 2 + random.gauss(0, 0.03)), (length, y - rise))
    below = np.array([0.05, 0.32], np.float32)
    return np.concatenate([dash, dash * 0.8 + below]) if random.random() < 0.15 else dash
