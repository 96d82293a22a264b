"""Paints a window of a page's plan, and notes where its ink went."""

import math
import random
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.fonts import EM
from recipes.synth.lines.degradation import PrintProcess, print_and_scan
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, random_line, stroke_width
from recipes.synth.pages.pictures import random_drawing, random_picture, random_portrait, random_rule
from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Panel, Picture, Rule, RuleStyle, Span, TextLine, Type
from recipes.synth.pages.sized_font import SizedFont
from recipes.synth.sampling import chance


@dataclass(frozen=True)
class LineAnnotation:
    """In pixels."""

    vertical: bool
    start: float
    end: float
    middle: float
    em: float
    aspect: float
    kind: Kind


class Painter:
    def __init__(self, side: int, corner: tuple[float, float], scale: float) -> None:
        """The window's `corner` is in ems of the plan, and `scale` is the pixels of an em."""
        self._corner, self._scale = corner, scale
        self._window = Box(0, 0, side, side)
        self.grey = np.ones((side, side), np.float32)
        # Masks of rules and edges, of pictures, and of the characters of all text.
        self.rules, self.pictures, self.text = (np.zeros((side, side), np.uint8) for _ in range(3))
        self.lines: list[LineAnnotation] = []
        self._fonts: dict[tuple[Type, bool, Content], SizedFont] = {}
        self._rule_inks: dict[int, FloatArray] = {}

    def in_pixels(self, box: Box) -> Box:
        x, y = self._corner
        return Box(*((edge - origin) * self._scale for edge, origin in zip(box, (x, y, x, y))))

    def paint(self, plan: PagePlan) -> None:
        visible = self._window.inset(-self._scale)
        for mark in plan.marks:
            box = self.in_pixels(mark.box)
            if not box.overlaps(visible):
                continue
            if isinstance(mark, TextLine):
                self._line(mark, box)
            elif isinstance(mark, Rule):
                self._rule(mark, box)
            elif isinstance(mark, Panel):
                self._panel(mark, box)
            else:
                self._picture(mark, box)

    def _blend(self, ink: FloatArray, vertical: bool, start: float, middle: float, tone: float) -> float:
        """`ink` has "along" as x. Returns the position of its middle after rounding."""
        along, across = round(start), round(middle - len(ink) / 2)
        target = (self.grey.T if vertical else self.grey)[max(across, 0):max(across + len(ink), 0),
                                                          max(along, 0):max(along + ink.shape[1], 0)]
        target += (tone - target) * ink[max(-across, 0):, max(-along, 0):][:target.shape[0], :target.shape[1]]
        return across + len(ink) / 2

    def _font(self, line: TextLine, content: Content) -> SizedFont:
        face, upright = line.type, line.vertical and not line.turned
        if (face, upright, content) not in self._fonts:
            plain = chance(0.9 if line.kind is Kind.TABLE else 0.6)
            style = TextStyle(upright, face.latin, face.old, running=content is not Content.WORDS or plain)
            self._fonts[face, upright, content] = SizedFont(style, face.em * self._scale, face.aspect, face.bold,
                                                            content)
        return self._fonts[face, upright, content]

    def _span_ink(self, line: TextLine, span: Span) -> FloatArray:
        font, length = self._font(line, span.content), (span.end - span.start) * self._scale
        if span.content is Content.SPACED and not line.type.latin:
            return font.spread(length, random.randint(2, max(2, min(7, int(length / font.em / 1.3)))))
        if span.content is Content.MONOSPACED:
            return font.monospaced(length)
        if span.content is Content.SIGN:
            return font.character()
        return font.line(length, justified=span.content is Content.PROSE)

    def _line(self, line: TextLine, box: Box) -> None:
        vertical, em = line.vertical, line.type.em * self._scale
        first, middle = (box.top, (box.left + box.right) / 2) if vertical else (box.left, (box.top + box.bottom) / 2)
        ends: list[float] = []
        for span in line.spans:
            room = (span.end - span.start) * self._scale
            if span.content is Content.DISPLAY:
                ink, em, drop = _display_ink(line, em, room)
            else:
                ink, drop = self._span_ink(line, span), 0
                ink = (ink[::-1] if chance(0.3) else ink[:, ::-1]) if line.turned else ink
            start = round(first + span.start * self._scale + (room - ink.shape[1]) * span.align)
            if line.backdrop is not None and em > 15:
                self._decorate(self.in_pixels(line.backdrop), vertical, ink, em, start)
                placed = middle + drop
            else:
                placed = self._blend(ink, vertical, start, middle, line.tone) + drop
            self._mark_text(ink, vertical, start, placed, em)
            ends += [start, start + ink.shape[1]]
        self.lines.append(LineAnnotation(vertical, min(ends), max(ends), placed, em, line.type.aspect, line.kind))

    def _mark_text(self, ink: FloatArray, vertical: bool, start: int, middle: float, em: float) -> None:
        reach = max(1, round(em / 4))
        inked = cv2.dilate((ink.max(0, keepdims=True) > 0.25).view(np.uint8), np.ones((1, reach)))[0]
        near, far = (max(0, round(middle + side * max(0.36 * em, 2))) for side in (-1, 1))
        target = (self.text.T if vertical else self.text)[near:far, max(start, 0):max(start + len(inked), 0)]
        target |= inked[max(-start, 0):][:target.shape[1]]

    def _decorate(self, box: Box, vertical: bool, ink: FloatArray, em: float, start: float) -> None:
        """Fills the box with a line on a screen or in colours."""
        area = area_of(self.grey, box).T if vertical else area_of(self.grey, box)
        if min(area.shape) < 4:
            return
        first, near, far = (box.top, box.left, box.right) if vertical else (box.left, box.top, box.bottom)
        middle = (near + far) / 2 - max(near, 0)
        scale = min(EM, 2 * em) / em
        size = (2 * max(2, round(area.shape[1] * scale / 2)), 2 * max(2, round(len(area) * scale / 2)))
        transform = scale * np.array([[1, 0, start - max(first, 0)], [0, 1, middle - len(ink) / 2]])
        picture = print_and_scan(cv2.warpAffine((ink * 255).astype(np.uint8), transform, size), em * scale, [],
                                 PrintProcess.SCREENED if chance(0.6) else PrintProcess.COLOURED)
        area[:] = cv2.resize(picture.mean(2, dtype=np.float32) / 255, area.shape[::-1])

    def _rule(self, rule: Rule, box: Box) -> None:
        vertical, side = box.bottom - box.top > box.right - box.left, len(self.grey)
        key = rule.seed * len(RuleStyle) + rule.style.value
        if key not in self._rule_inks:
            self._rule_inks[key] = random_rule(side + 2, self._scale, rule.style)
        start, end = (box.top, box.bottom) if vertical else (box.left, box.right)
        start, end = max(0, round(start)), min(side, round(end) + 1)
        self._blend(self._rule_inks[key][:, start:max(start, end)], vertical, start,
                    box.left if vertical else box.top, rule.tone)
        if rule.style is not RuleStyle.LEADER:
            self._mark_edges(box)

    def _mark_edges(self, box: Box) -> None:
        cv2.rectangle(self.rules, (round(box.left), round(box.top)), (round(box.right), round(box.bottom)), 1, 4)

    def _panel(self, panel: Panel, box: Box) -> None:
        margin = 4 * self._scale
        left, top = max(box.left, -margin), max(box.top, -margin)
        shown = Box(left, top, min(box.right, len(self.grey) + margin), min(box.bottom, len(self.grey) + margin))
        area = area_of(self.grey, box)
        if min(area.shape) < 2:
            return
        radius = int(min(panel.radius * self._scale, min(shown.size(False)) / 2 - 1))
        x, y = max(left, 0), max(top, 0)
        for inset, tone in [(0, random.uniform(0, 0.7)), (random.randint(1, 3), panel.tone)][not panel.outlined:]:
            core = shown.inset(radius + inset * (panel.outlined and radius == 0))
            corners = (round(core.left - x), round(core.top - y)), (round(core.right - x), round(core.bottom - y))
            cv2.rectangle(area, *corners, tone, -1)
            if radius > inset * panel.outlined:
                cv2.rectangle(area, *corners, tone, 2 * (radius - inset * panel.outlined))
        self._mark_edges(box)

    def _picture(self, picture: Picture, box: Box) -> None:
        area = area_of(self.grey, box)
        if min(area.shape) < 2:
            return
        if picture.drawing:
            area[:] = np.minimum(area, random_drawing(*area.shape)) if picture.veil is None else picture.veil
            area_of(self.pictures, box)[:] = 1
            return
        shown = (random_portrait if picture.portrait else random_picture)(*area.shape)
        inside = np.ones(area.shape, np.uint8)
        if picture.oval:
            inside[:] = 0
            cv2.ellipse(inside, ((area.shape[1] / 2, len(area) / 2), area.shape[::-1], 0), 1, -1)
        np.copyto(area, shown if picture.veil is None else 0.55 * shown + 0.45 * picture.veil, where=inside > 0)
        area_of(self.pictures, box)[:] |= inside


def area_of(image: NDArray[Any], box: Box) -> NDArray[Any]:
    left, top, right, bottom = (max(0, round(edge)) for edge in box)
    return image[top:bottom, left:right]


def _display_ink(line: TextLine, em: float, room: float) -> tuple[FloatArray, float, float]:
    """The ink of a headline, with the em of most of its characters and how far their middle is off the line's."""
    face = line.type
    length = room / em * EM / face.aspect
    count = min(32, math.ceil(length / EM)) * (2 if face.latin else 1)
    text = random_line(count + 1, TextStyle(line.vertical, face.latin, face.old, on_screen=chance(0.7)))
    placed = [c for c in text.characters if c.end - text.characters[0].start < length] or text.characters[:1]
    ink: Pixels = text.ink[:, max(0, int(placed[0].start)):int(placed[-1].end) + 1]
    if face.bold and stroke_width(ink) < 6:
        ink = cv2.dilate(ink, np.ones((random.randint(2, 4),) * 2))
    size = (max(2, round(ink.shape[1] * face.aspect * em / EM)), max(3, round(em * LINE_HEIGHT / EM)))
    return (cv2.resize(ink, size, interpolation=cv2.INTER_AREA) / np.float32(255),
            float(np.percentile([c.size for c in placed], 70)) / EM * em,
            (float(np.median([c.middle for c in placed])) - LINE_HEIGHT / 2) / EM * em)
