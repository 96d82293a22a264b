"""The typefaces of fonts.tsv, and their glyphs at one size."""

import csv
import ctypes
import random
import re
import string
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate

import cv2
import freetype
import numpy as np

from recipes.language import charset
from recipes.sources import FONT_TABLE, LARGE_PACKAGES, fontsource_files, installed_fonts, unpacked_fonts
from recipes.synth.arrays import Pixels

EM = 64
KANJI_HEIGHT = 0.9 * EM
CAPITAL_HEIGHT = 0.76 * EM
# By script, the characters that a face is scaled by, and their height.
REFERENCES = {"ja": ("東漢楽あ国永", KANJI_HEIGHT), "hentaigana": ("\U0001b004\U0001b045\U0001b081", 0.84 * EM)}
# The glyph names of ligatures and of alternative forms, such as c_t, longs_i and Q.swash.
VARIANT_NAME = re.compile(r"((?:longs|[A-Za-z]|ampersand)(?:_(?:longs|[a-z]))*)(\.(?:sw|alt|hist|liga|dlig)\w*)?")
ENCODED_LIGATURES = {"ff": "ﬀ", "fi": "ﬁ", "fl": "ﬂ", "ffi": "ﬃ", "ffl": "ﬄ", "ſt": "ﬅ", "st": "ﬆ"}


@dataclass(frozen=True)
class Glyph:
    """Ink coverage, placed by `left` from the pen and by `top` from the middle of the line."""

    ink: Pixels
    left: float
    top: float
    advance: float
    drop: float = 0  # how far the em of smaller type lies below the middle of the line
    size: float = EM


def _open_fonts(row: dict[str, str]) -> list[freetype.Face]:
    if row["package"].startswith("@"):
        return [freetype.Face(str(path)) for path in fontsource_files(row["package"], row["file"])]
    if row["package"] in LARGE_PACKAGES:
        return [freetype.Face(str(unpacked_fonts(row["package"]) / row["file"]))]
    file, _, index = row["file"].partition("#")
    return [freetype.Face(str(installed_fonts()[file]), int(index or 0))]


def _mathematical_fraktur(letter: str, bold: bool) -> str:
    """Few faces are true Fraktur, but every face for mathematics has its 52 letters. Others give a non-character."""
    if letter not in string.ascii_letters:
        return "\uffff"
    index = (string.ascii_uppercase + string.ascii_lowercase).index(letter)
    return chr(0x1D56C + index) if bold else dict(zip("CHIRZ", "ℭℌℑℜℨ")).get(letter, chr(0x1D504 + index))


class Face:
    """A font scaled and centred by its ink, since nominal sizes differ widely between fonts."""

    def __init__(self, row: dict[str, str]) -> None:
        self.script = row["script"]
        self.japanese = self.script == "ja"
        *self.traits, self.style = row["style"].split()
        self._mathematical = "math" in self.traits
        self.share = float(row["share"])
        self._fonts = _open_fonts(row)
        self._glyphs: dict[str, Glyph | None] = {}
        self._variants: dict[str, list[Glyph]] = {}
        self._middle = 0.0
        self._resize(1)
        # A blackletter H descends below the baseline.
        letters, height = REFERENCES.get(self.script, ("EB" if self.style == "blackletter" else "HE", CAPITAL_HEIGHT))
        reference = [glyph for glyph in map(self._render, letters) if glyph]
        top, bottom = min(g.top for g in reference), max(g.top + len(g.ink) for g in reference)
        scale = height / (bottom - top)
        self._resize(scale)
        self._middle = (top + bottom) / 2 * scale

    def glyph(self, character: str) -> Glyph | None:
        if character not in self._glyphs:
            self._glyphs[character] = self._render(character) if self._has_japanese_shape(character) else None
        return self._glyphs[character]

    def variant(self, text: str) -> Glyph | None:
        """One of the face's ligatures of several letters, or of its alternative forms of one."""
        if self._mathematical:
            return None
        if text not in self._variants:
            found = [self._render_index(self._fonts[0], index) for index in self._variant_indices.get(text, [])]
            found.append(self.glyph(ENCODED_LIGATURES[text]) if text in ENCODED_LIGATURES else None)
            self._variants[text] = list(filter(None, found))
        return random.choice(self._variants[text]) if self._variants[text] else None

    def has_old_style_figures(self) -> bool:
        nine = self.glyph("9")
        return nine is not None and nine.top + len(nine.ink) > 0.62 * CAPITAL_HEIGHT

    @cached_property
    def _variant_indices(self) -> dict[str, list[int]]:
        font = self._fonts[0]
        indices: dict[str, list[int]] = {}
        for index in range(font.num_glyphs if font.has_glyph_names and self.script == "latin" else 0):
            if (name := VARIANT_NAME.fullmatch(font.get_glyph_name(index).decode("latin-1"))) and (
                    name[2] or "_" in name[1]):
                text = name[1].replace("longs", "ſ").replace("ampersand", "&").replace("_", "")
                indices.setdefault(text, []).append(index)
        return indices

    def _resize(self, scale: float) -> None:
        for font in self._fonts:
            font.set_char_size(round(200 * 64 * scale))

    def _has_japanese_shape(self, character: str) -> bool:
        """Whether the face's shape for this code point is what a Japanese reader would call that character."""
        if self.style == "capitals" and character.islower():
            return False
        if "chinese" in self.traits and not charset.is_kanji(character):
            return False
        return not ({"traditional", "chinese"} & set(self.traits) and character in charset.NEAR_NEW_FORMS)

    def _render(self, character: str) -> Glyph | None:
        if self._mathematical and character.isalpha():
            character = _mathematical_fraktur(character, bold="bold" in self.traits)
        font = next((font for font in self._fonts if font.get_char_index(character)), None)
        return font and self._render_index(font, font.get_char_index(character))

    def _render_index(self, font: freetype.Face, index: int) -> Glyph | None:
        font.load_glyph(index, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING | freetype.FT_LOAD_NO_BITMAP)
        slot = font.glyph
        bitmap = slot.bitmap
        if bitmap.rows == 0:
            return None
        # freetype-py's own accessor copies the buffer pixel by pixel.
        pixels = ctypes.string_at(bitmap._FT_Bitmap.buffer, bitmap.rows * bitmap.pitch)
        ink = np.frombuffer(pixels, np.uint8).reshape(bitmap.rows, bitmap.pitch)
        x, y, width, height = cv2.boundingRect((ink > 64).view(np.uint8))
        if width == 0:
            return None
        return Glyph(ink[y:y + height, x:x + width].copy(), float(slot.bitmap_left + x),
                     float(y - slot.bitmap_top - self._middle), slot.advance.x / 64)


@cache
def all_faces() -> list[Face]:
    with open(FONT_TABLE, encoding="utf-8") as table:
        return [Face(row) for row in csv.DictReader(table, delimiter="\t")]


@cache
def _candidates(script: str, styles: tuple[str, ...]) -> tuple[list[Face], list[float]]:
    faces = [face for face in all_faces()
             if face.script == script and (not styles or set(styles) & {face.style, *face.traits})]
    return faces, list(accumulate(face.share for face in faces))


def random_face(japanese: bool, *styles: str) -> Face:
    """Weighted by the faces' shares, among those of these styles or traits if any are named."""
    return random_face_of("ja" if japanese else "latin", *styles)


def random_face_of(script: str, *styles: str) -> Face:
    faces, cumulative = _candidates(script, styles)
    return random.choices(faces, cum_weights=cumulative)[0]


def glyph_or_fallback(character: str, face: Face) -> Glyph | None:
    """From the face, falling back to a face of the same style, and then to any."""
    if glyph := face.glyph(character):
        return glyph
    for attempt in range(12):
        other = random_face(face.japanese, face.style) if attempt < 4 else random_face(attempt % 3 > 0)
        if glyph := other.glyph(character):
            return glyph
    return next(filter(None, (other.glyph(character) for other in all_faces())), None)
