"""A part of a blank form that is being composed: its grey image, and the ground truth of its labels and fields."""

import random
from functools import lru_cache
from typing import NamedTuple

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray
from recipes.synth.fonts import EM, Face, glyph_or_fallback, random_face
from recipes.synth.pages.plan import Box, union
from recipes.synth.sampling import chance


class Field(NamedTuple):
    box: Box
    # The words that name it most closely.
    label: Box | None


@lru_cache(400000)
def _glyph_cell(face: Face, character: str, em: int) -> FloatArray:
    """One character in its cell, which is an em and a quarter high."""
    glyph = None if character == " " else glyph_or_fallback(character, face)
    advance = max(glyph.advance, 8) if glyph else 0.3 * EM
    cell = np.zeros((EM * 5 // 4, round(advance)), np.uint8)
    if glyph:
        target = cell[max(0, round(glyph.top + len(cell) / 2)):, max(0, round(glyph.left)):]
        target[:len(glyph.ink), :glyph.ink.shape[1]] = glyph.ink[:len(target), :target.shape[1]]
    small = cv2.resize(cell, (max(1, round(advance * em / EM)), em * 5 // 4), interpolation=cv2.INTER_AREA)
    ink: FloatArray = small.astype(np.float32) / 255
    return ink


class FormCanvas:
    def __init__(self, shape: tuple[int, int], em: float, english: bool) -> None:
        self.grey = np.ones(shape, np.float32)
        self.em, self.english = em, english
        self.labels: list[Box] = []
        self.fields: list[Field] = []
        # The grey levels of the text and rules that are drawn next.
        self.tone = random.uniform(0, 0.2) if chance(0.85) else random.uniform(0.2, 0.55)
        self.rule_tone = random.uniform(0, 0.4) if chance(0.6) else random.uniform(0.4, 0.85)
        styles = ("sans", "serif") if english else ("gothic", "gothic", "mincho", "rounded")
        self._face, self._blackness = random_face(not english, random.choice(styles)), random.uniform(0.9, 1.5)
        self.bold = False

    def add_field(self, box: Box, label: Box | None) -> None:
        if min(box.size(False)) > 0.8 * self.em:
            self.fields.append(Field(box, label))
            self.add_label(label)

    def add_label(self, label: Box | None) -> None:
        if label and label not in self.labels:
            self.labels.append(label)

    def _area(self, box: Box) -> FloatArray:
        left, top, right, bottom = (max(0, round(edge)) for edge in box)
        return self.grey[top:bottom, left:right]

    def _blend(self, ink: FloatArray, left: float, top: float, tone: float) -> None:
        x, y = round(left), round(top)
        target = self._area(Box(x, y, x + ink.shape[1], y + len(ink)))
        target += (tone - target) * ink[max(-y, 0):, max(-x, 0):][:len(target), :target.shape[1]]

    def width_of(self, text: str, em: float) -> float:
        return sum(_glyph_cell(self._face, character, round(em)).shape[1] for character in text)

    def fitted(self, text: str, em: float, width: float) -> str:
        for count, character in enumerate(text):
            width -= _glyph_cell(self._face, character, round(em)).shape[1]
            if width < 0:
                return text[:max(count, 1)]
        return text

    def text(self, text: str, left: float, middle: float, em: float, spread_to: float = 0) -> Box:
        """With even gaps between its characters, if `spread_to` is more than its width."""
        cells = [_glyph_cell(self._face, character, round(em)) for character in text]
        gap = max(0, int((spread_to - self.width_of(text, em)) / max(len(text) - 1, 1)))
        space = np.zeros((len(cells[0]), gap), np.float32)
        ink = np.hstack([part for cell in cells for part in (space, cell)][1:])
        if self.bold:
            ink[:, 1:] += 0.6 * ink[:, :-1]
        self._blend(np.minimum(ink * self._blackness, 1), left, middle - len(ink) / 2, self.tone)
        return Box(left, middle - em / 2, left + ink.shape[1], middle + em / 2)

    def block(self, rows: list[str], box: Box, em: float, align: float, spread: bool = False) -> Box:
        """Rows in the middle of the box's height. `align` runs from 0 at its left to 1 at its right."""
        width, height = box.size(False)
        leading = min(em * random.uniform(1.1, 1.5), height / len(rows))
        printed = []
        for index, row in enumerate(self.fitted(row, em, width) for row in rows):
            wide = max(self.width_of(row, em), min(width, 3 * em * len(row)) if spread and len(row) > 1 else 0)
            middle = (box.top + box.bottom) / 2 + (index - (len(rows) - 1) / 2) * leading
            printed.append(self.text(row, box.left + align * (width - wide), middle, em, wide))
        return union(printed)

    def lines(self, rows: list[str], box: Box, em: float, leading: float = 1.35) -> float:
        """From the box's top left corner, as many as fit. Returns where they end."""
        top = box.top
        for row in rows[:max(1, int(box.size(False)[1] / (leading * em)))]:
            self.text(self.fitted(row, em, box.size(False)[0]), box.left, top + leading * em / 2, em)
            top += leading * em
        return top

    def underline(self, box: Box, weight: float = 0.8, dash: float = 0) -> None:
        self.rule(box._replace(top=box.bottom), weight, dash)

    def ring(self, x: float, y: float, radius: float, dashed: bool = False) -> None:
        for start, end in [(angle, angle + 14) for angle in range(0, 360, 30)] if dashed else [(0, 360)]:
            cv2.ellipse(self.grey, (round(x), round(y)), (round(radius),) * 2, 0, start, end, self.rule_tone)

    def picture(self, box: Box, grey: FloatArray) -> None:
        if (area := self._area(box)).size:
            area[:] = cv2.resize(grey, area.shape[::-1], interpolation=cv2.INTER_AREA)

    def rule(self, box: Box, weight: float = 1, dash: float = 0) -> None:
        """Along a box that has no breadth. `dash` is the length of a dash with its gap."""
        vertical = box.bottom - box.top > box.right - box.left
        along = np.arange(round(box.size(vertical)[0]) + 1)
        ink = np.ones((max(1, round(weight)), 1), np.float32) * ((along / dash) % 1 < 0.55 if dash else along >= 0)
        ink = ink * np.float32(min(weight, 1))
        shift = (len(ink) - 1) / 2
        self._blend(ink.T if vertical else ink, box.left - shift * vertical, box.top - shift * (not vertical),
                    self.rule_tone)

    def frame(self, box: Box, weight: float = 1, dash: float = 0) -> None:
        left, top, right, bottom = box
        for side in (Box(left, top, right, top), Box(left, bottom, right, bottom), Box(left, top, left, bottom),
                     Box(right, top, right, bottom)):
            self.rule(side, weight, dash)

    def border(self, box: Box, weight: float, radius: float) -> None:
        """Round a table, whose square corners it covers."""
        area = self._area(box.inset(-weight))
        if radius == 0 or min(area.shape) < 2 * radius + 4 or box.top < weight or box.bottom + weight > len(self.grey):
            self.frame(box, weight)
            return
        core = np.ones(area.shape, np.uint8)
        core[round(radius):-round(radius), round(radius):-round(radius)] = 0
        distance = cv2.distanceTransform(core, cv2.DIST_L2, 5)
        area += (self.rule_tone - area) * np.clip(distance - radius + weight + 1, 0, 1)
        area += (1 - area) * np.clip(distance - radius, 0, 1)

    def tint(self, box: Box, tone: float) -> None:
        self._area(box)[:] = tone

    def slash(self, box: Box) -> None:
        cv2.line(self.grey, (round(box.left), round(box.bottom)), (round(box.right), round(box.top)), self.rule_tone)
