"""Renders one handwritten line as an ink mask with the box of every character, like synth.lines.typeset."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import charset
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM, random_face
from recipes.synth.hands.hand_shapes import Shape, WriterStyle, character_shape
from recipes.synth.hands.stroke_orders import stroke_orders
from recipes.synth.lines.glyphs import ROTATED_WHEN_VERTICAL
from recipes.synth.lines.typeset import LINE_HEIGHT, CharacterBox, Line
from recipes.synth.sampling import chance

# A kanji's box covers at least this share of an em, so that 一 above 二 is not 三.
MIN_KANJI_LENGTH = 0.55
SUBPIXEL_BITS = 3
BRACKETS = "「」『』〈〉【】"


@dataclass(frozen=True)
class Writer:
    style: WriterStyle
    # In pixels, for an em of faces.EM.
    pen: int
    # In ems: the usual gap between characters, and the pitch of the boxes that they are written in, or 0.
    gap: float
    pitch: float
    kana_size: float
    variation: float


def random_writer(latin: bool = False, boxed: bool = False) -> Writer:
    styles = ("handwriting",) if chance(0.6) else ("brush", "rounded", "gothic", "mincho", "sans")
    style = WriterStyle(jitter=random.uniform(0.3, 1.3), speed=random.random() ** 1.5 if chance(0.6) else 0,
                        slant=random.gauss(0.1 if latin else 0.04, 0.11),
                        rise=random.gauss(0.03, 0.08) if chance(0.8) else random.uniform(0.1, 0.35),
                        aspect=math.exp(random.gauss(-0.02, 0.2)),
                        component_spread=random.choice([0, random.uniform(0, 0.3), random.uniform(0.1, 0.7)]),
                        tapers=chance(0.4), face=random_face(not latin or chance(0.3), *styles),
                        face_share=0.7 if latin else random.choice([0.1, 0.25, 0.7]))
    return Writer(style, random.choice([1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 7]),
                  random.uniform(-0.06, 0.22) if latin or chance(0.75) else random.uniform(0.2, 0.7),
                  random.uniform(1.15, 1.7) if boxed else 0, random.uniform(0.52, 1), random.uniform(0.02, 0.16))


def _to_line_axes(label: str, points: FloatArray, vertical: bool) -> FloatArray:
    """Along the line, then across it."""
    if not vertical:
        return points
    if label in ROTATED_WHEN_VERTICAL:
        return points * np.array([1, -1], np.float32)
    aside = 0.55 if label in "、。,." else 0.1 if label in charset.SMALL_KANA else 0
    return points[:, ::-1] + np.array([0, aside], np.float32)


def _rasterise(shapes: list[Shape], length: int, pen: int) -> Pixels:
    def fixed(paths: list[FloatArray]) -> list[NDArray[np.int32]]:
        return [(path * (1 << SUBPIXEL_BITS)).astype(np.int32) for path in paths]

    def nib(size: int) -> Pixels:
        sides = (size, max(1, size + random.choice([0, 0, 0, -1, 1])))
        element: Pixels = cv2.getStructuringElement(cv2.MORPH_ELLIPSE if size > 3 else cv2.MORPH_RECT, sides)
        return element

    full, fine = np.zeros((2, LINE_HEIGHT, length), np.uint8)
    lightest = random.choice([255, 200, 130])
    for shape in shapes:
        x, y = np.rint(shape.dots).astype(int).T
        full[y.clip(0, LINE_HEIGHT - 1), x.clip(0, length - 1)] = 255
        for share in (0, 1):
            cv2.polylines(full, fixed(shape.lines[share::2]), False, random.randint(lightest, 255), shift=SUBPIXEL_BITS)
        cv2.polylines(fine, fixed(shape.hairlines), False, random.randint(lightest // 2, 255), shift=SUBPIXEL_BITS)
    ink: Pixels = cv2.max(cv2.dilate(full, nib(pen)), cv2.dilate(fine, nib((pen + 1) // 2)))
    return ink


def write_line(text: str, writer: Writer, vertical: bool) -> Line:
    shapes, characters = [], []
    position, drift, after_space = 8.0, 0.0, False
    for label in text:
        if label == " ":
            position, after_space = position + EM * (writer.pitch or random.uniform(0.25, 1.2)), True
            continue
        size = EM * math.exp(random.gauss(0, writer.variation))
        kanji = charset.is_kanji(label)
        smaller = 1 if kanji or len(text) == 1 else writer.kana_size * random.uniform(0.92, 1.08)
        smaller = math.sqrt(smaller) if label.isascii() or label in BRACKETS else smaller
        if kanji and len(text) > 1 and (orders := stroke_orders().get(label)):
            # A kanji of many strokes is written larger.
            smaller = (len(orders[0].strokes) / 9) ** (1.3 * writer.variation)
        shape = character_shape(label, writer.style)
        points = _to_line_axes(label, shape.points(), vertical) * np.float32(size * smaller)
        first, last = float(points[:, 0].min()) - writer.pen / 2, float(points[:, 0].max()) + writer.pen / 2
        length = max(last - first, MIN_KANJI_LENGTH * size if kanji else 0)
        drift = 0.6 * drift + random.gauss(0, 0.3 * writer.variation * EM)
        drop = 0 if vertical else (1 - smaller) * random.uniform(-0.1, 0.45) * size
        centre = position + (EM * (writer.pitch / 2 + random.gauss(0, 0.06)) if writer.pitch else length / 2)
        middle = LINE_HEIGHT / 2 + drift
        shapes.append(shape.with_points(points + np.array([centre - (first + last) / 2, middle + drop], np.float32)))
        characters.append(CharacterBox(label, centre - length / 2, centre + length / 2, middle, size, after_space))
        gap = writer.gap * random.uniform(0.3, 1.7) + random.gauss(0, 0.07)
        position += EM * writer.pitch or max(length + EM * gap, 0.2 * EM)
        after_space = False
    ink = _rasterise(shapes, int(max(position, characters[-1].end)) + 10, writer.pen)
    return Line(ink, characters, text.isascii(), handwritten=True)
