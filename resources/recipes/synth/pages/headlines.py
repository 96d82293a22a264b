"""The headlines of a composed page, with their kickers, decks and bylines."""

import math
import random

import cv2
import numpy as np

from recipes.synth.arrays import Pixels
from recipes.synth.fonts import EM
from recipes.synth.lines.degradation import PrintProcess, print_and_scan
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, random_line, stroke_width
from recipes.synth.pages.canvas import Box, LineAnnotation, PageCanvas, Role
from recipes.synth.pages.style import PageStyle
from recipes.synth.sampling import chance


def _decorated_headline(canvas: PageCanvas, box: Box, vertical: bool, ink: Pixels, em: float, start: float) -> None:
    """Fills the box with a line on a screen or in colours. `ink` is at the typesetter's size."""
    area = canvas.area(box).T if vertical else canvas.area(box)
    scale = min(EM, 2 * em) / em
    canvas_size = (2 * max(2, round(area.shape[1] * scale / 2)), 2 * max(2, round(len(area) * scale / 2)))
    left, top, right, bottom = box
    first, middle = (top, (left + right) / 2 - max(left, 0)) if vertical else (left, (top + bottom) / 2 - max(top, 0))
    shrink = em * scale / EM
    transform = np.array([[shrink, 0, (start + min(first, 0)) * scale],
                          [0, shrink, middle * scale - shrink * LINE_HEIGHT / 2]])
    picture = print_and_scan(cv2.warpAffine(ink, transform, canvas_size), em * scale, [],
                             PrintProcess.SCREENED if chance(0.6) else PrintProcess.COLOURED)
    area[:] = cv2.resize(picture.mean(2, dtype=np.float32) / 255, area.shape[::-1])


def headline(canvas: PageCanvas, style: PageStyle, box: Box, vertical: bool, em: float, align: float) -> None:
    """One line along the middle of the box."""
    length, breadth = box.size(vertical)
    if not canvas.is_visible(box) or length < 2.2 * em:
        return
    latin = style.text.latin or not vertical and chance(0.04)
    room = (length - 0.3 * em) * (1 if chance(0.5) else random.uniform(0.5, 1)) / em * EM
    room = min(room, EM * random.uniform(2.3, 6)) if chance(0.12) else room
    aspect = math.exp(random.gauss(-0.04, 0.12) if chance(0.85) else random.uniform(-0.5, 0.35))
    count = min(30, math.ceil(room / EM / aspect)) * (2 if latin else 1)
    line = random_line(count + 1, TextStyle(vertical, latin, style.text.old, on_screen=chance(0.7)))
    placed = [c for c in line.characters if (c.end - line.characters[0].start) * aspect < room] or line.characters[:1]
    ink = line.ink[:, max(0, int(placed[0].start)):int(placed[-1].end) + 1]
    if stroke_width(ink) < 6 and chance(0.5):
        ink = cv2.dilate(ink, np.ones((random.randint(2, 4),) * 2))
    ink = cv2.resize(ink, (max(2, round(ink.shape[1] * aspect)), LINE_HEIGHT))
    extent = max(2, round(ink.shape[1] * em / EM))
    start = 0.15 * em + (length - 0.3 * em - extent) * align
    first, middle = (box.top, (box.left + box.right) / 2) if vertical else (box.left, (box.top + box.bottom) / 2)
    tone, kind = canvas.tone, random.random()
    if kind < 0.22 and em > 15 and breadth > 1.15 * em:
        _decorated_headline(canvas, box, vertical, ink, em, start)
    else:
        if kind < 0.32 and breadth > 1.15 * em:
            canvas.panel(box, style.em)
        elif kind < 0.42 and tone < 0.5:
            canvas.tone = random.uniform(0.2, 0.6)
        small = cv2.resize(ink, (extent, round(em * LINE_HEIGHT / EM)), interpolation=cv2.INTER_AREA)
        middle = canvas.blend(small / np.float32(255), vertical, first + start, middle)
        if chance(0.1):
            canvas.rule(box.part(vertical, 0, length, breadth, breadth), style.em)
    canvas.tone = tone
    size = float(np.percentile([c.size for c in placed], 70)) / EM * em
    middle += (float(np.median([c.middle for c in placed])) - LINE_HEIGHT / 2) / EM * em
    canvas.lines.append(LineAnnotation(vertical, first + start, first + start + extent, middle, size, aspect,
                                       Role.HEADLINE))


def _small_deck(canvas: PageCanvas, style: PageStyle, box: Box, vertical: bool, align: float) -> float:
    """A line hardly larger than body type, which weight and white space set apart. Returns the breadth taken."""
    font = style.font(vertical, random.uniform(0.92, 1.25), running=False, bold=chance(0.75))
    length, breadth = box.size(vertical)
    depth = font.em * random.uniform(1.4, 2.2)
    if depth > breadth or length < 5 * font.em:
        return 0
    extent = min(length * random.uniform(0.45, 0.8), 16 * font.em)
    ink = font.spread(extent, random.randint(3, 5)) if chance(0.15) and extent < 9 * font.em else font.line(extent)
    start = (length - ink.shape[1]) * align
    canvas.add_line(ink, vertical, box.part(vertical, start, length, 0, depth), font.em, font.aspect, Role.HEADLINE)
    if align == 0.5 and chance(0.25):
        dash = min(start, font.em * random.uniform(1.5, 6))
        for first in (start - dash, start + ink.shape[1] + 0.3 * font.em):
            canvas.rule(box.part(vertical, first, first + dash - 0.3 * font.em, depth / 2, depth / 2), font.em,
                        canvas.hairline)
    return depth


def _split_kicker(canvas: PageCanvas, style: PageStyle, box: Box, vertical: bool, em: float) -> float:
    """Two short lines side by side, before a headline of size `em`. Returns the length that they took."""
    font = style.font(vertical, em / style.em * random.uniform(0.42, 0.55), running=False, bold=chance(0.5))
    count, middle = random.randint(2, 4), box.size(vertical)[1] / 2
    extent = count * font.em * font.aspect * 1.12
    for near in (middle - 1.05 * font.em, middle + 0.05 * font.em):
        canvas.add_line(font.spread(extent, max(2, count - chance(0.3))), vertical,
                        box.part(vertical, 0, extent, near, near + font.em), font.em, font.aspect, Role.HEADLINE)
    return extent + 0.3 * font.em


def _crossing_kicker(canvas: PageCanvas, style: PageStyle, box: Box, breadth: float) -> None:
    """A few characters across the foot of vertical headlines, which often name the subject."""
    font = style.font(False, random.uniform(0.9, 1.3), running=False, bold=chance(0.5))
    if breadth > 2.5 * font.em and not font.style.latin:
        canvas.add_line(font.spread(breadth * 0.85, random.randint(2, 6)), False,
                        Box(box.right - breadth * 0.92, box.bottom - 1.3 * font.em, box.right, box.bottom), font.em,
                        font.aspect, Role.HEADLINE)


def headlines(canvas: PageCanvas, style: PageStyle, box: Box, vertical: bool) -> float:
    """A headline with its kicker and decks, and perhaps a byline. Returns the breadth that they took."""
    length, breadth = box.size(vertical)
    crossed = vertical and length > 12 * style.em and chance(0.1)
    length -= 2.2 * style.em * crossed
    main = min(style.em * math.exp(random.uniform(0.12, 1.3 if chance(0.75) else 2.1)), length / 3.5, 110)
    ems = [main] * random.choice([1, 1, 1, 2, 2, 3])
    for rank, probability in ((0, 0.25), (9, 0.4), (9, 0.1)):
        if chance(probability):
            ems.insert(rank, max(style.em * 1.15, main * random.uniform(0.4, 0.8)))
    near, align, spacing = 0.0, random.choice([0, 0, 0.5, 0.5, None]), random.uniform(1.05, 1.6)
    for index, em in enumerate(ems):
        far = near + em * spacing
        if far > breadth or em < style.em:
            break
        place = box.part(vertical, 0, length, near, far)
        split = not style.text.latin and em > 2 * style.em and length > 6 * em and chance(0.1)
        start = _split_kicker(canvas, style, place, vertical, em) if split else 0
        # In a staggered headline each line starts later than the last.
        headline(canvas, style, box.part(vertical, start, length, near, far), vertical, em,
                 0 if split else index / max(len(ems) - 1, 1) if align is None else align)
        near = far
    if near > 0 and chance(0.25):
        near += _small_deck(canvas, style, box.part(vertical, 0, length, near, breadth), vertical,
                            0.5 if align == 0.5 or not vertical else random.choice([0.5, 1, 1]))
    elif near > 0 and chance(0.3) and near + 3 * style.em < breadth:
        gap = style.em * random.uniform(0.4, 1.5)
        byline = box.part(vertical, length * random.uniform(0.25, 0.6), length, near + gap, breadth)
        near += gap + name_with_title(canvas, style, byline, vertical, Role.OTHER, min(main * 0.7, style.em * 1.6))
    if crossed:
        _crossing_kicker(canvas, style, box, near)
    return near


def name_with_title(canvas: PageCanvas, style: PageStyle, box: Box, vertical: bool, role: Role,
                    largest: float) -> float:
    """A title in small type and a name in larger, set wide, in one line or two. Returns the breadth taken."""
    length, _ = box.size(vertical)
    title = style.font(vertical, random.uniform(0.7, 1.05), running=False)
    name = style.font(vertical, max(0.9, random.uniform(0.7, 1) * largest / style.em), running=False, bold=chance(0.5))
    if length < 2 * name.em:
        return 0
    extent = min(length, name.em * random.uniform(4, 7.5))
    ink = name.line(extent) if name.style.latin else name.spread(extent, random.randint(3, 5))
    start, near = length - extent, 0.0
    if chance(0.75):
        in_line = start > 4 * title.em and chance(0.7)
        room = start - title.em * random.uniform(0.6, 1.5) if in_line else length * random.uniform(0.4, 1)
        canvas.add_line(title.line(room), vertical, box.part(vertical, 0, room, 0, name.em),
                        title.em, title.aspect, role)
        near = 0 if in_line else name.em * random.uniform(1.1, 1.5)
    canvas.add_line(ink, vertical, box.part(vertical, start, length, near, near + name.em), name.em, name.aspect, role)
    return near + name.em
