"""The typefaces of fonts.tsv, and their glyphs at one size."""

import csv
import ctypes
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import freetype
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]

EM = 64
KANJI_HEIGHT = 0.9 * EM
CAPITAL_HEIGHT = 0.76 * EM


@dataclass(frozen=True)
class Glyph:
    """Ink coverage, placed by `left` from the pen and by `top` from the middle of the line."""

    ink: Pixels
    left: float
    top: float
    advance: float
    drop: float = 0  # how far the em of smaller type lies below the middle of the line
    size: float = EM


@cache
def installed_fonts() -> dict[str, Path]:
    roots = (Path("/usr/share/fonts"), Path("/usr/share/texmf/fonts"))
    return {path.name: path for root in roots for path in sorted(root.rglob("*.[ot]t[fc]"))}


class Face:
    """A font scaled and centred by its ink, since nominal sizes differ widely between fonts."""

    def __init__(self, row: dict[str, str]) -> None:
        self.japanese = row["script"] == "ja"
        self.style = row["style"]
        self.share = float(row["share"])
        self._font = freetype.Face(str(installed_fonts()[row["file"]]))
        self._glyphs: dict[str, Glyph | None] = {}
        self._middle = 0.0
        self._font.set_char_size(200 * 64)
        gauge = [glyph for glyph in map(self._render, "東漢楽あ" if self.japanese else "HE") if glyph]
        top, bottom = min(g.top for g in gauge), max(g.top + len(g.ink) for g in gauge)
        scale = (KANJI_HEIGHT if self.japanese else CAPITAL_HEIGHT) / (bottom - top)
        self._font.set_char_size(round(200 * 64 * scale))
        self._middle = (top + bottom) / 2 * scale

    def glyph(self, character: str) -> Glyph | None:
        if character not in self._glyphs:
            self._glyphs[character] = self._render(character)
        return self._glyphs[character]

    def _render(self, character: str) -> Glyph | None:
        if not self._font.get_char_index(character) or (self.style == "capitals" and character.islower()):
            return None
        flags = freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING | freetype.FT_LOAD_NO_BITMAP
        self._font.load_char(character, flags)
        slot, bitmap = self._font.glyph, self._font.glyph.bitmap
        # freetype-py's own accessor copies the buffer pixel by pixel.
        pixels = ctypes.string_at(bitmap._FT_Bitmap.buffer, bitmap.rows * bitmap.pitch)
        ink = np.frombuffer(pixels, np.uint8).reshape(bitmap.rows, bitmap.pitch)
        rows, columns = np.nonzero(ink > 64)
        if rows.size == 0:
            return None
        trimmed = ink[rows.min():rows.max() + 1, columns.min():columns.max() + 1].copy()
        return Glyph(trimmed, float(slot.bitmap_left + columns.min()),
                     float(rows.min() - slot.bitmap_top - self._middle), slot.advance.x / 64)


@cache
def all_faces() -> list[Face]:
    """The first face is the fallback for glyphs that another lacks."""
    with open(Path(__file__).with_name("fonts.tsv"), encoding="utf-8") as table:
        return [Face(row) for row in csv.DictReader(table, delimiter="\t")]
