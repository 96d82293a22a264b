"""Sets one random line of text as an ink mask, with the place of every character.

A vertical line is set transposed, so that "along" is always x and "across" always y.
"""

import random
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.typing import NDArray

import charset
import corpus
from faces import CAPITAL_HEIGHT, EM, Face, Glyph, Pixels, all_faces

LINE_HEIGHT = EM * 3 // 2
ROTATED_WHEN_VERTICAL = "ー〜…「」『』【】〈〉《》()[]{}<>-=~:→←"


@dataclass(frozen=True)
class Placed:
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
    characters: list[Placed]
    latin: bool


def chance(probability: float) -> bool:
    return random.random() < probability


def _random_face(japanese: bool) -> Face:
    faces = [face for face in all_faces() if face.japanese == japanese]
    return random.choices(faces, [face.share for face in faces])[0]


def _glyph(character: str, face: Face) -> Glyph:
    found = face.glyph(character) or all_faces()[0].glyph(character)
    if found is None:
        raise LookupError(f"no font has {character!r}")
    return found


def _scaled(glyph: Glyph, along: float, across: float) -> Glyph:
    height, width = glyph.ink.shape
    size = (max(1, round(width * along)), max(1, round(height * across)))
    return Glyph(cv2.resize(glyph.ink, size), glyph.left * along, glyph.top * across, glyph.advance * along)


def _skewed(glyph: Glyph, slant: float, turn: float) -> Glyph:
    """Slanted and turned about its middle. The advance stays, so neighbours may come to overlap."""
    margin = EM // 4
    ink = np.pad(glyph.ink, margin)
    height, width = ink.shape
    transform = cv2.getRotationMatrix2D((width / 2, height / 2), turn, 1) + [[0, -slant, slant * height / 2], [0, 0, 0]]
    ink = cv2.warpAffine(ink, transform, (width, height))
    x, y, width, height = cv2.boundingRect(ink)
    return replace(glyph, ink=ink[y:y + height, x:x + width], left=glyph.left + x - margin, top=glyph.top + y - margin)


def _tate_chu_yoko(face: Face) -> Glyph:
    text = random.choice(["!!", "!?"]) if chance(0.15) else str(random.randint(10, 99 if chance(0.85) else 999))
    inks = [_glyph(character, face).ink for character in text]
    height = round(0.78 * EM)
    row = np.hstack([np.pad(cv2.resize(ink, (ink.shape[1], height)), ((0, 0), (2, 2))) for ink in inks])
    row = cv2.resize(row, (min(row.shape[1], round(EM * random.uniform(0.9, 1.1))), height))
    return Glyph(row, (EM - row.shape[1]) / 2, -height / 2, EM)


def _vertical_form(character: str, glyph: Glyph) -> Glyph:
    """The glyph as vertical type shows it, transposed."""
    if character in ROTATED_WHEN_VERTICAL:
        ink = glyph.ink if character == "ー" else glyph.ink[::-1]
        return replace(glyph, ink=ink, top=-glyph.top - ink.shape[0])
    along, across = glyph.top + EM / 2, glyph.left - glyph.advance / 2
    if character in "、。,.":
        along, across = 0.08 * EM, 0.42 * EM - glyph.ink.shape[1]
    elif character in charset.SMALL_KANA:
        along, across = along - 0.1 * EM, across + 0.1 * EM
    return Glyph(glyph.ink.T, along, across, EM)


def _glyphs(text: str, latin: bool, vertical: bool) -> list[Glyph | None]:
    """One glyph a character, None for a space, in a random mix of faces and sizes."""
    face = _random_face(japanese=not latin or chance(0.12))
    ascii_face = _random_face(japanese=False) if not latin and chance(0.3) else face
    kana_face = _random_face(japanese=True) if chance(0.1) else face
    kana_scale = random.uniform(0.75, 1.05) if chance(0.25) else 1.0
    ascii_width = random.uniform(0.7, 1.4) if not latin and chance(0.4) else 1.0
    full_width = not latin and chance(0.2)
    mixed_sizes, run_scale = chance(0.1), 1.0
    hand_lettered = chance(0.25 if latin else 0.04)
    slanted_marks = not latin and chance(0.4)
    on_baseline = not vertical and chance(0.7)
    glyphs: list[Glyph | None] = []
    for character in text:
        if character == " ":
            glyphs.append(None)
            continue
        if mixed_sizes and chance(0.3):
            run_scale = random.choice([1.0, random.uniform(0.6, 0.9)])
        kana = "ぁ" <= character <= "ヶ"
        if character == charset.TATE_CHU_YOKO:
            glyph = _tate_chu_yoko(ascii_face)
        else:
            glyph = _glyph(character, ascii_face if character.isascii() else kana_face if kana else face)
        if character.isascii() and ascii_width != 1:
            glyph = _scaled(glyph, ascii_width, 1)
        if hand_lettered:
            glyph = _scaled(glyph, random.uniform(0.8, 1.25), random.uniform(0.85, 1.15))
            glyph = _skewed(glyph, random.gauss(0, 0.06), random.gauss(0, 5))
        elif character in "!?" and slanted_marks:
            glyph = _skewed(glyph, 0.25, 0)
        if character.isascii() and full_width and character != "!":
            glyph = replace(glyph, left=(EM - glyph.ink.shape[1]) / 2, advance=EM)
        if vertical:
            glyph = _vertical_form(character, glyph)
        scale = run_scale * (kana_scale if kana else 1)
        if scale != 1:
            glyph = _scaled(glyph, scale, scale)
        drop = (1 - run_scale) * 0.42 * EM if on_baseline else 0
        glyphs.append(replace(glyph, top=glyph.top + drop, drop=drop, size=EM * run_scale))
    return glyphs


def stroke_width(ink: Pixels) -> float:
    """Twice the area over the length of the outline."""
    return float(2 * cv2.norm(ink,
                              cv2.NORM_L1) / (1 + cv2.norm(ink, cv2.erode(ink, np.ones((2, 2))), cv2.NORM_L1) * 1.6))


def _reproportioned(ink: Pixels) -> Pixels:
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


def _reweighted(ink: Pixels, most_warp: float) -> Pixels:
    """Bolder, lighter or rounded strokes, and a gentle warp that stands in for other designers' skeletons."""
    if chance(0.5):
        height, width = ink.shape
        shift = np.random.normal(0, random.uniform(0.6, most_warp),
                                 (height // 18, width // 18 + 2, 2)).astype(np.float32)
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


def random_line(length: int, vertical: bool, latin: bool) -> Line:
    text = corpus.latin_text(length) if latin else corpus.japanese_text(length)
    if vertical:
        text = "".join(charset.TATE_CHU_YOKO if c.isdigit() and chance(0.2) else c for c in text)
    kerned = not latin and chance(0.3)
    tracking = EM * (random.uniform(0.15, 1.2) if chance(0.06) else random.uniform(-0.07, 0.08 if latin else 0.14))
    bounce = EM * 0.05 if chance(0.08) else 0
    ink = np.zeros((LINE_HEIGHT, int((len(text) + 1) * (1.7 * EM + tracking))), np.uint8)
    pen, after_space, characters = 6.0, False, []
    for label, glyph in zip(text, _glyphs(text, latin, vertical)):
        if glyph is None:
            pen, after_space = pen + EM * random.uniform(0.22, 0.6) + max(tracking, 0), True
            continue
        height, width = glyph.ink.shape
        bearing = random.uniform(0, 0.05) * EM
        x = max(0, round(pen + (bearing if kerned else glyph.left)))
        y = round(LINE_HEIGHT / 2 + glyph.top + random.gauss(0, bounce))
        y = max(0, min(y, LINE_HEIGHT - height))
        target = ink[y:y + height, x:x + width]
        np.maximum(target, glyph.ink[:target.shape[0], :target.shape[1]], out=target)
        characters.append(Placed(label, x, x + width, LINE_HEIGHT / 2 + glyph.drop, glyph.size, after_space))
        pen += width + 2 * bearing + max(tracking, -1) if kerned else glyph.advance + tracking
        after_space = False
    ink = ink[:, :int(max(c.end for c in characters)) + 6]
    if latin and chance(0.4):
        ink = _reproportioned(ink)
    return Line(_reweighted(ink, most_warp=3.2 if latin else 1.8), characters, latin)


def draw(line: Line, canvas: Pixels, transform: NDArray[np.float64]) -> None:
    """Adds the line's ink to the canvas through a 2x3 affine transform."""
    ink = line.ink
    while np.hypot(*transform[1, :2]) < 0.6 and min(ink.shape) > 3:
        # warpAffine does not average, so thin strokes would drop out of small type.
        ink = cv2.resize(ink, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
        transform = transform * [2, 2, 1]
    cv2.max(canvas, cv2.warpAffine(ink, transform, canvas.shape[::-1]), canvas)
