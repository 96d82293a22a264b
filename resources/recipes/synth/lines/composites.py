"""Glyphs that are put together from several, or taken from outside a line's faces."""

import random
import unicodedata
from functools import cache

import cv2
import numpy as np

from recipes.language import corpus, hentaigana
from recipes.synth.fonts import EM, Face, Glyph, glyph_or_fallback, random_face_of
from recipes.synth.sampling import chance

PICTOGRAMS = (range(0x1F300, 0x1F520), range(0x1F680, 0x1F6C6), range(0x2618, 0x2630))


def required_glyph(character: str, face: Face) -> Glyph:
    found = glyph_or_fallback(character, face)
    if found is None:
        raise LookupError(f"no font has {character!r}")
    return found


def _side_by_side(text: str, face: Face) -> Glyph:
    """Tate-chu-yoko: upright in one cell of a vertical line."""
    inks = [required_glyph(character, face).ink for character in text]
    height = round(random.uniform(0.68, 0.85) * EM)
    row = np.hstack([np.pad(cv2.resize(ink, (ink.shape[1], height)), ((0, 0), (2, 2))) for ink in inks])
    row = cv2.resize(row, (min(row.shape[1], round(EM * random.uniform(0.9, 1.1))), height))
    return Glyph(row, (EM - row.shape[1]) / 2, -height / 2, EM)


def tate_chu_yoko(face: Face) -> Glyph:
    if chance(0.25):
        return _side_by_side(random.choice(["!!", "!?", f"({random.randint(1, 9)})"]), face)
    return _side_by_side(str(random.randint(10, 99 if chance(0.85) else 999)), face)


def in_two_columns(unit: str, face: Face) -> Glyph:
    """A word in one square, such as ㌢, as a vertical line has it. Fonts give only the form that reads across."""
    kana, side = unicodedata.normalize("NFKC", unit), EM // 2
    split = max(len(kana) // 2, min(len(kana) - 1, 2))
    ink = np.zeros((EM, EM), np.uint8)
    for left, column in ((side, kana[:split]), (0, kana[split:])):
        cell = EM // max(len(column), 2)
        first = EM - cell * len(column) if left == 0 and (len(kana) == 2 or chance(0.5)) else 0
        for index, character in enumerate(column):
            whole = required_glyph(character, face).ink
            part = cv2.dilate(np.pad(whole.T if character == "ー" else whole, 2), np.ones((2, 2)))
            width, height = min(side, part.shape[1] // 2), min(cell, len(part) * cell // EM)
            x, y = left + (side - width) // 2, first + index * cell + (cell - height) // 2
            ink[y:y + height, x:x + width] = cv2.resize(part, (width, height), interpolation=cv2.INTER_AREA)
    x, y, width, height = cv2.boundingRect(ink)
    return Glyph(ink[y:y + height, x:x + width], x, y - side, EM)


@cache
def half_width_forms() -> dict[str, str]:
    forms = [chr(point) + mark for point in range(0xFF66, 0xFF9E) for mark in ("", "ﾞ", "ﾟ")]
    return {unicodedata.normalize("NFKC", form): form for form in forms}


def half_width(kana: str, face: Face) -> Glyph:
    """The voicing mark has a cell of its own, but is read with its kana."""
    base, *marks = (required_glyph(part, face) for part in half_width_forms()[kana])
    for mark in marks:
        top, left = round(min(base.top, mark.top)), max(0, round(base.advance + mark.left - base.left))
        ink = np.zeros((2 * EM, left + 2 * EM), np.uint8)
        for part, x in ((base, 0), (mark, left)):
            y = max(0, round(part.top) - top)
            ink[y:y + part.ink.shape[0], x:x + part.ink.shape[1]] |= part.ink
        _, _, width, height = cv2.boundingRect(ink)
        base = Glyph(ink[:height, :width], base.left, top, base.advance + mark.advance)
    return base


def warichu(face: Face, vertical: bool, scale: float) -> Glyph:
    """Two small characters side by side, with "along" as x. The second line may have ended."""
    side = round(scale * EM)
    cells = np.zeros((2, side, side), np.uint8)
    for cell, character in zip(cells, corpus.without_shifts(corpus.japanese_prose(6, False)).replace(" ", "")):
        ink = required_glyph(character, face).ink
        ink = ink.T if vertical else ink
        height, width = (max(1, min(side, round(length * scale))) for length in ink.shape)
        top, left = (side - height) // 2, (side - width) // 2
        cell[top:top + height, left:left + width] = cv2.resize(ink, (width, height), interpolation=cv2.INTER_AREA)
    if chance(0.06):
        cells[0 if vertical else 1] = 0
    return Glyph(np.vstack(list(cells)), 0, -side, side)


def variant_kana(kana: str, face: Face) -> Glyph | None:
    """One of the kana's hentaigana, with its voicing mark."""
    base, *mark = list(unicodedata.normalize("NFD", kana))
    forms = hentaigana.variants().get(base)
    glyph = random_face_of("hentaigana").glyph(random.choice(forms)) if forms else None
    if glyph is None:
        return None
    ink = np.pad(glyph.ink, ((2, 0), (0, 8))) if mark else glyph.ink
    if mark:
        dots = required_glyph("゛" if mark == ["\u3099"] else "゜", face).ink[:len(ink), :ink.shape[1]]
        ink[:len(dots), -dots.shape[1]:] |= dots
    return Glyph(ink, (EM - ink.shape[1]) / 2, -len(ink) / 2, EM)


def pictogram() -> Glyph:
    found = random_face_of("signs").glyph(chr(random.choice(random.choice(PICTOGRAMS))))
    found = found or required_glyph("☃", random_face_of("signs"))
    scale = EM * random.uniform(0.8, 1.15) / max(found.ink.shape)
    ink = cv2.resize(found.ink, [max(1, round(side * scale)) for side in found.ink.shape[::-1]])
    if chance(0.4):
        ink = ~np.pad(ink, 3)
    return Glyph(ink, 4, -len(ink) / 2, ink.shape[1] + 8)
