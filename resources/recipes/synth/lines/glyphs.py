"""Chooses and shapes the glyphs of one line.

Those of a vertical line are transposed, so that "along" is always x and "across" always y.
"""

import random
import re
from dataclasses import dataclass, replace

import cv2

from recipes.language import charset
from recipes.synth.fonts import CAPITAL_HEIGHT, EM, Glyph, random_face
from recipes.synth.lines.composites import (half_width, half_width_forms, in_two_columns, pictogram, required_glyph,
                                            tate_chu_yoko, variant_kana, warichu)
from recipes.synth.sampling import chance

ROTATED_WHEN_VERTICAL = "ー―〜…‥「」『』【】〈〉《》〔〕()[]{}<>-=~:→←"
PARTICLES = "のにをでがはとへもなや"
# How far below the middle of the line small type stands, in ems.
SHIFTS = {charset.RAISED: -0.25, charset.LOWERED: 0.27, charset.LEVEL: 0}
LIGATURES = {"fi": "ﬁ", "fl": "ﬂ"}


@dataclass(frozen=True)
class TextStyle:
    """The style of a whole line."""

    vertical: bool
    latin: bool
    old: bool = False
    # On a halftone screen, which limits it to plain faces.
    on_screen: bool = False
    # Running text, which has plain faces and one size.
    running: bool = False
    # Printed from a woodblock, in the shapes of a brush.
    woodblock: bool = False


def scale_glyph(glyph: Glyph, along: float, across: float) -> Glyph:
    height, width = glyph.ink.shape
    size = (max(1, round(width * along)), max(1, round(height * across)))
    return Glyph(cv2.resize(glyph.ink, size), glyph.left * along, glyph.top * across, glyph.advance * along)


def _centre_in_cell(glyph: Glyph, advance: float) -> Glyph:
    return replace(glyph, left=glyph.left + (advance - glyph.advance) / 2, advance=advance)


def skew_glyph(glyph: Glyph, slant: float, turn: float) -> Glyph:
    """Slanted and turned about its middle. The advance stays, so neighbours may come to overlap."""
    margin = EM // 4
    ink = cv2.copyMakeBorder(glyph.ink, margin, margin, margin, margin, cv2.BORDER_CONSTANT, value=0)
    height, width = ink.shape
    transform = cv2.getRotationMatrix2D((width / 2, height / 2), turn, 1) + [[0, -slant, slant * height / 2], [0, 0, 0]]
    ink = cv2.warpAffine(ink, transform, (width, height))
    x, y, width, height = cv2.boundingRect(ink)
    return replace(glyph, ink=ink[y:y + height, x:x + width], left=glyph.left + x - margin, top=glyph.top + y - margin)


def _sideways(glyph: Glyph) -> Glyph:
    return replace(glyph, ink=glyph.ink[::-1], top=-glyph.top - glyph.ink.shape[0])


def _vertical_form(character: str, glyph: Glyph) -> Glyph:
    if character in "〝〟" and chance(0.5):
        # Foundries differ in which way the strokes lean.
        glyph = replace(glyph, ink=glyph.ink[:, ::-1])
    if character in ROTATED_WHEN_VERTICAL:
        mirrored = character == "ー" or character == "〜" and chance(0.7)
        return replace(glyph, top=-glyph.top - glyph.ink.shape[0]) if mirrored else _sideways(glyph)
    height, width = glyph.ink.shape
    along, across = glyph.top + EM / 2, glyph.left - glyph.advance / 2
    if character in "、。,.":
        along, across = 0.08 * EM, 0.42 * EM - width
    elif character in "〝“‘":
        along, across = 0.9 * EM - height, 0.42 * EM - width
    elif character in "〟”’":
        along, across = 0.08 * EM, -0.42 * EM
    elif character in charset.SMALL_KANA:
        along, across = along - 0.1 * EM, across + 0.1 * EM
    return Glyph(glyph.ink.T, along, across, EM)


class _LineShaper:
    """A random mix of faces, sizes and typographic conventions, fixed for one line."""

    def __init__(self, style: TextStyle) -> None:
        self._style = style
        latin, old = style.latin, style.old
        if style.running and not old and chance(0.93):
            self._face = random_face(not latin, "gothic", "mincho", "rounded", "sans", "serif", "italic", "mono")
        elif style.on_screen and chance(0.85):
            self._face = random_face(not latin, "gothic", "mincho", "rounded", "sans", "serif")
        elif latin:
            self._face = random_face(False, "old", "blackletter") if old else random_face(chance(0.1))
        elif style.woodblock:
            self._face = random_face(True, "brush")
        else:
            self._face = random_face(True, "mincho", "brush", "traditional") if old else random_face(True)
        face = self._face
        foreign = "chinese" in face.traits
        self._ascii_face = random_face(False) if not latin and (foreign or chance(0.3)) else face
        self._kana_face = face
        if foreign or chance(0.5 if old else 0.1):
            self._kana_face = random_face(True, "mincho", "brush") if old or foreign else random_face(True)
        self._kana_scale = random.uniform(0.68 if old else 0.75, 1.05) if chance(0.6 if old else 0.25) else 1.0
        self._ascii_width = random.uniform(0.7, 1.4) if not latin and chance(0.4) else 1.0
        self._sideways = style.vertical and (latin or chance(0.3))
        self._full_width = not latin and not self._sideways and chance(0.25)
        self._half_width_kana = not style.vertical and face.glyph("ｱ") is not None and chance(0.07)
        self._particle_scale = random.uniform(0.45, 0.75) if not style.running and chance(0.07) else 1.0
        self._small_capitals = random.uniform(0.62, 0.82) if latin and chance(0.3 if old else 0.06) else 0
        self._mixed_sizes, self._run_scale = not style.running and chance(0.1), 1.0
        irregular = not style.running and chance(0.15 if latin else 0.04)
        self._variation = 1 if irregular else random.uniform(0, 0.55) if old else 0
        self._slanted_marks = not latin and chance(0.4)
        self._hentaigana = random.uniform(0.1, 0.7) if old and chance(0.3) else 0
        self._warichu_scale = random.uniform(0.46, 0.62)
        self._on_baseline = latin or not style.vertical and chance(0.7)

    def shape(self, text: str) -> list[tuple[str, Glyph | None]]:
        """A space has no glyph, and a ligature has two labels."""
        ligated = self._style.latin and not self._small_capitals and self._face.glyph("ﬁ") and chance(0.7)
        if self._half_width_kana:
            text = text.translate(charset.TO_KATAKANA)
        if self._style.vertical and not self._sideways:
            text = "".join(charset.TATE_CHU_YOKO if c in "0123456789" and chance(0.25) else c for c in text)
        shaped: list[tuple[str, Glyph | None]] = []
        shift = 0.0
        for label in re.findall("f[il]|." if ligated else ".", text):
            if label in SHIFTS:
                shift = SHIFTS[label] * random.uniform(0.8, 1.2)
            elif label == " ":
                shaped.append((label, None))
            elif label == charset.WARICHU:
                shaped.append((label, warichu(self._kana_face, self._style.vertical, self._warichu_scale)))
            elif label == charset.PICTOGRAM:
                shaped.append((label, pictogram()))
            else:
                label, glyph = self._styled_glyph(label)
                shaped.append((label, self._shifted(glyph, shift) if shift else glyph))
        return shaped

    def _shifted(self, glyph: Glyph, ems: float) -> Glyph:
        """In a vertical line, raised type stands on the right."""
        small = scale_glyph(glyph, 0.62, 0.62)
        return replace(small, top=small.top + EM * (-ems if self._style.vertical else ems))

    def _base_glyph(self, label: str) -> Glyph:
        if label == charset.TATE_CHU_YOKO:
            return tate_chu_yoko(self._ascii_face)
        if self._style.vertical and "㌀" <= label <= "㍗" and chance(0.85):
            return in_two_columns(label, self._kana_face)
        if label in LIGATURES:
            return required_glyph(LIGATURES[label], self._face)
        if label in ",." and not self._style.latin and (wide := self._face.glyph("，．"[label == "."])) and chance(0.6):
            return wide
        if label == "□" and chance(0.4):
            return required_glyph("☐", self._face)
        if chance(self._hentaigana) and (variant := variant_kana(label, self._kana_face)):
            return variant
        if label < "ƀ":
            long_s = self._style.old and label == "s" and chance(0.3) and self._ascii_face.glyph("ſ")
            glyph = long_s or required_glyph(label, self._ascii_face)
            return glyph if self._ascii_width == 1 else scale_glyph(glyph, self._ascii_width, 1)
        if "ぁ" <= label <= "ー":
            narrow = self._half_width_kana and label in half_width_forms()
            return half_width(label, self._face) if narrow else required_glyph(label, self._kana_face)
        old_shape = charset.compatibility_forms().get(label) if self._style.old else None
        return (old_shape and self._face.glyph(old_shape)) or required_glyph(label, self._face)

    def _styled_glyph(self, label: str) -> tuple[str, Glyph]:
        if self._mixed_sizes and chance(0.3):
            self._run_scale = random.choice([1.0, random.uniform(0.55, 0.9)])
        if self._small_capitals and label.islower() and label.upper() in charset.network_labels() and label != "ß":
            label, scale = label.upper(), self._small_capitals
            glyph = scale_glyph(self._base_glyph(label), scale * 1.08, scale)
            glyph = replace(glyph, top=glyph.top + (1 - scale) * CAPITAL_HEIGHT / 2)
        else:
            glyph = self._base_glyph(label)
        if amount := self._variation:
            glyph = scale_glyph(glyph, 1 + amount * random.uniform(-0.2, 0.25),
                                1 + amount * random.uniform(-0.15, 0.15))
            glyph = skew_glyph(glyph, random.gauss(0, 0.06 * amount), random.gauss(0, 5 * amount))
        elif label in "!?" and self._slanted_marks:
            glyph = skew_glyph(glyph, 0.25, 0)
        western = self._style.latin or label < "ƀ"
        if western and self._full_width and label not in "!,.":
            glyph = _centre_in_cell(glyph, EM)
        if self._style.vertical:
            glyph = _sideways(glyph) if western and self._sideways else _vertical_form(label, glyph)
        if "ぁ" <= label <= "ヶ" and self._kana_scale != 1:
            small = scale_glyph(glyph, self._kana_scale, self._kana_scale)
            glyph = _centre_in_cell(small, glyph.advance) if self._style.old else small
        if self._style.old and label in ".,'’":
            # In old metal type, punctuation is often off the baseline and apart from its word.
            gap = random.choice([0, random.uniform(0, 0.3)]) * EM
            glyph = replace(glyph, top=glyph.top - random.choice([0, 0, random.uniform(0, 0.18)]) * EM,
                            left=glyph.left + gap, advance=glyph.advance + gap)
        scale = min(self._run_scale, self._particle_scale if label in PARTICLES else 1)
        if scale != 1:
            glyph = scale_glyph(glyph, scale, scale)
        drop = (1 - scale) * 0.42 * EM if self._on_baseline and not self._style.vertical else 0
        return label, replace(glyph, top=glyph.top + drop, drop=drop, size=EM * scale)


def shape_text(text: str, style: TextStyle) -> list[tuple[str, Glyph | None]]:
    return _LineShaper(style).shape(text)
