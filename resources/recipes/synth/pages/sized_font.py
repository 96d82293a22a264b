"""Text for synthetic pages. Lines are cut from long cached lines, since rendering each one would take too long."""

import random
from dataclasses import dataclass

import cv2
import numpy as np

from recipes.language import charset, corpus, latin
from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.hands import hand_text
from recipes.synth.hands.hand_lines import random_writer, write_line
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, Line, random_line, render_line
from recipes.synth.pages.plan import Content
from recipes.synth.sampling import chance

CACHED_LINES = 30
# The share of modern Japanese lines that are written by hand.
HANDWRITTEN = 0.07
CELL_SIGNS = "0001123456789%()ABPRST"


@dataclass(frozen=True)
class LongLine:
    """At half the typesetter's size. A line may begin at `starts[i]`, and end at `ends[j]`."""

    ink: Pixels
    starts: FloatArray
    ends: FloatArray


_long_lines: dict[tuple[TextStyle, Content], list[LongLine]] = {}


def _typeset(style: TextStyle, content: Content) -> Line:
    if content is Content.SIGN:
        return render_line("".join(random.choices("0123456789" * 2 + "-----――・・○●*×▲△$¥", k=30)), style)
    if content is Content.FIGURES and style.vertical:
        return render_line("".join(random.choices("一一二二三三四五六七八九〇〇、", k=50)), style)
    if content is Content.FIGURES:
        return render_line("".join(latin.figure().replace(" ", "").replace("–", "-") for _ in range(16)), style)
    if content is Content.MONOSPACED:
        mixed = corpus.without_shifts(corpus.japanese_prose(40, False)) + "".join(random.choices(CELL_SIGNS, k=20))
        return render_line(mixed.translate(charset.TO_KATAKANA), style)
    if content is Content.SPACED and not style.latin:
        # Names and labels are mostly kanji.
        text = corpus.japanese_prose(150, style.old)
        return render_line("".join(c for c in text if charset.is_kanji(c) or c.isalpha() and chance(0.1)), style)
    if not style.old and not style.latin and chance(HANDWRITTEN):
        return write_line(hand_text.japanese_text(130, 0.05), random_writer(), style.vertical)
    return random_line((2 if style.latin else 1) * (130 if style.running else 40), style)


def _long_line(style: TextStyle, content: Content) -> LongLine:
    cached = _long_lines.setdefault((style, content), [])
    if len(cached) > CACHED_LINES // 6 and chance(0.96):
        return random.choice(cached)
    line = _typeset(style, content)
    placed, in_words = line.characters, style.latin and content in (Content.PROSE, Content.WORDS, Content.SPACED)
    breaks = [i for i in range(1, len(placed)) if not in_words or placed[i].after_space or chance(0.08)]
    cached.append(LongLine(cv2.resize(line.ink, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA),
                           np.array([placed[i].start for i in (0, *breaks)], np.float32) / 2,
                           np.array([placed[i - 1].end for i in (*breaks, 0)], np.float32) / 2))
    del cached[:-CACHED_LINES]
    return cached[-1]


class SizedFont:
    """One face at one size. `aspect` is its em along the line over its em across."""

    def __init__(self, style: TextStyle, em: float, aspect: float, bold: bool, content: Content) -> None:
        self.style, self.aspect = style, aspect
        long_line = _long_line(style, content)
        height = max(3, round(em * LINE_HEIGHT / EM))
        self.em = height * EM / LINE_HEIGHT
        self._scale = 2 * self.em / EM * aspect
        self._ink = cv2.dilate(long_line.ink, np.ones((2, 2))) if bold else long_line.ink
        self._starts, self._ends, self._height = long_line.starts, long_line.ends, height
        self._cell = em * aspect
        self._blackness = random.uniform(0.85, 1.35) / 255

    def line(self, length: float, justified: bool = False) -> FloatArray:
        """The ink of as many words as fit, from the first's edge to the last's, with "along" as x."""
        wanted = length / self._scale
        first = random.randrange(max(1, int(np.searchsorted(self._starts, self._ends[-1] - wanted))))
        start = self._starts[first]
        end = self._ends[max(first, int(np.searchsorted(self._ends, start + wanted)) - 1)]
        if end - start < 0.8 * wanted and justified or end - start > max(wanted, EM / 2):
            end = min(start + wanted, self._ends[-1])
        return self._resized(start, end, length if justified and end - start > 0.8 * wanted else None)

    def character(self) -> FloatArray:
        index = random.randrange(len(self._starts))
        return self._resized(self._starts[index], self._ends[index], None)

    def _resized(self, start: float, end: float, length: float | None) -> FloatArray:
        piece = self._ink[:, max(0, int(start)):max(int(end), int(start), 0) + 1]
        size = (max(2, round(length or piece.shape[1] * self._scale)), self._height)
        ink = cv2.resize(piece, size, interpolation=cv2.INTER_AREA if self._scale < 1 else cv2.INTER_LINEAR)
        coverage: FloatArray = np.minimum(ink * np.float32(self._blackness), 1)
        return coverage

    def monospaced(self, length: float) -> FloatArray:
        """The cells are as wide as the em, so that those of neighbouring lines stand in columns."""
        pitch = self._cell
        count = max(1, round(length / pitch))
        ink = np.zeros((self._height, max(2, round(count * pitch))), np.float32)
        for index in (i for i in range(count) if i in (0, count - 1) or chance(0.85)):
            character = self.character()[:, :max(1, int(pitch) - 1)]
            left = round((index + 0.5) * pitch - character.shape[1] / 2)
            target = ink[:, max(0, left):][:, :character.shape[1]]
            target[:] = character[:, :target.shape[1]]
        return ink

    def spread(self, length: float, count: int) -> FloatArray:
        """`count` characters, with even gaps between them."""
        ink = np.zeros((self._height, max(2, round(length))), np.float32)
        cell = min(length, self.em * self.aspect * 1.1)
        for index, start in enumerate(np.linspace(0, length - cell, max(1, min(count, int(length / cell))))):
            character = self.character()[:, :ink.shape[1]]
            left = ink.shape[1] - character.shape[1] if index > 0 and start + cell >= length - 1 else int(start)
            ink[:, left:left + character.shape[1]] = character[:, :ink.shape[1] - left]
        return ink
