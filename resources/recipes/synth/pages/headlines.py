"""The headlines of a composed page, with their kickers, decks and bylines."""

import math
import random

import cv2
import numpy as np

from recipes.synth.arrays import Pixels
from recipes.synth.fonts import EM
from recipes.synth.lines.degradation import Finish, decorate
from recipes.synth.lines.glyphs import Style
from recipes.synth.lines.typeset import LINE_HEIGHT, random_line, stroke_width
from recipes.synth.pages.canvas import Box, Role, SetLine, Sheet
from recipes.synth.pages.style import House
from recipes.synth.sampling import chance


def _design(sheet: Sheet, box: Box, vertical: bool, ink: Pixels, em: float, start: float) -> None:
    """Fills the box with a line on a screen or in colours. `ink` is at the typesetter's size."""
    area = sheet.area(box).T if vertical else sheet.area(box)
    scale = min(EM, 2 * em) / em
    canvas_size = (2 * max(2, round(area.shape[1] * scale / 2)), 2 * max(2, round(len(area) * scale / 2)))
    left, top, right, bottom = box
    first, middle = (top, (left + right) / 2 - max(left, 0)) if vertical else (left, (top + bottom) / 2 - max(top, 0))
    shrink = em * scale / EM
    transform = np.array([[shrink, 0, (start + min(first, 0)) * scale],
                          [0, shrink, middle * scale - shrink * LINE_HEIGHT / 2]])
    picture = decorate(cv2.warpAffine(ink, transform, canvas_size), em * scale, [],
                       Finish.SCREENED if chance(0.6) else Finish.COLOURED)
    area[:] = cv2.resize(picture.mean(2, dtype=np.float32) / 255, area.shape[::-1])


def headline(sheet: Sheet, house: House, box: Box, vertical: bool, em: float, align: float) -> None:
    """One line along the middle of the box."""
    length, breadth = box.size(vertical)
    if not sheet.shows(box) or length < 2.2 * em:
        return
    latin = house.style.latin or not vertical and chance(0.04)
    room = (length - 0.3 * em) * (1 if chance(0.5) else random.uniform(0.5, 1)) / em * EM
    room = min(room, EM * random.uniform(2.3, 6)) if chance(0.12) else room
    aspect = math.exp(random.gauss(-0.04, 0.12) if chance(0.85) else random.uniform(-0.5, 0.35))
    count = min(30, math.ceil(room / EM / aspect)) * (2 if latin else 1)
    line = random_line(count + 1, Style(vertical, latin, house.style.old, screened=chance(0.7)))
    placed = [c for c in line.characters if (c.end - line.characters[0].start) * aspect < room] or line.characters[:1]
    ink = line.ink[:, max(0, int(placed[0].start)):int(placed[-1].end) + 1]
    if stroke_width(ink) < 6 and chance(0.5):
        ink = cv2.dilate(ink, np.ones((random.randint(2, 4),) * 2))
    ink = cv2.resize(ink, (max(2, round(ink.shape[1] * aspect)), LINE_HEIGHT))
    extent = max(2, round(ink.shape[1] * em / EM))
    start = 0.15 * em + (length - 0.3 * em - extent) * align
    first, middle = (box.top, (box.left + box.right) / 2) if vertical else (box.left, (box.top + box.bottom) / 2)
    tone, kind = sheet.tone, random.random()
    if kind < 0.22 and em > 15 and breadth > 1.15 * em:
        _design(sheet, box, vertical, ink, em, start)
    else:
        if kind < 0.32 and breadth > 1.15 * em:
            sheet.panel(box, house.em)
        elif kind < 0.42 and tone < 0.5:
            sheet.tone = random.uniform(0.2, 0.6)
        small = cv2.resize(ink, (extent, round(em * LINE_HEIGHT / EM)), interpolation=cv2.INTER_AREA)
        middle = sheet.print(small / np.float32(255), vertical, first + start, middle)
        if chance(0.1):
            sheet.rule(box.part(vertical, 0, length, breadth, breadth), house.em)
    sheet.tone = tone
    size = float(np.percentile([c.size for c in placed], 70)) / EM * em
    middle += (float(np.median([c.middle for c in placed])) - LINE_HEIGHT / 2) / EM * em
    sheet.lines.append(SetLine(vertical, first + start, first + start + extent, middle, size, aspect, Role.HEADLINE))


def _small_deck(sheet: Sheet, house: House, box: Box, vertical: bool, align: float) -> float:
    """A line hardly larger than body type, which weight and white space set apart. Returns the breadth taken."""
    face = house.type(vertical, random.uniform(0.92, 1.25), running=False, bold=chance(0.75))
    length, breadth = box.size(vertical)
    depth = face.em * random.uniform(1.4, 2.2)
    if depth > breadth or length < 5 * face.em:
        return 0
    extent = min(length * random.uniform(0.45, 0.8), 16 * face.em)
    ink = face.spread(extent, random.randint(3, 5)) if chance(0.15) and extent < 9 * face.em else face.line(extent)
    start = (length - ink.shape[1]) * align
    sheet.set(ink, vertical, box.part(vertical, start, length, 0, depth), face.em, face.aspect, Role.HEADLINE)
    if align == 0.5 and chance(0.25):
        dash = min(start, face.em * random.uniform(1.5, 6))
        for first in (start - dash, start + ink.shape[1] + 0.3 * face.em):
            sheet.rule(box.part(vertical, first, first + dash - 0.3 * face.em, depth / 2, depth / 2), face.em,
                       sheet.hairline)
    return depth


def _split_kicker(sheet: Sheet, house: House, box: Box, vertical: bool, em: float) -> float:
    """Two short lines side by side, before a headline of size `em`. Returns the length that they took."""
    face = house.type(vertical, em / house.em * random.uniform(0.42, 0.55), running=False, bold=chance(0.5))
    count, middle = random.randint(2, 4), box.size(vertical)[1] / 2
    extent = count * face.em * face.aspect * 1.12
    for near in (middle - 1.05 * face.em, middle + 0.05 * face.em):
        sheet.set(face.spread(extent, max(2, count - chance(0.3))), vertical,
                  box.part(vertical, 0, extent, near, near + face.em), face.em, face.aspect, Role.HEADLINE)
    return extent + 0.3 * face.em


def _crossing_kicker(sheet: Sheet, house: House, box: Box, breadth: float) -> None:
    """A few characters across the foot of vertical headlines, which often name the subject."""
    face = house.type(False, random.uniform(0.9, 1.3), running=False, bold=chance(0.5))
    if breadth > 2.5 * face.em and not face.style.latin:
        sheet.set(face.spread(breadth * 0.85, random.randint(2, 6)), False,
                  Box(box.right - breadth * 0.92, box.bottom - 1.3 * face.em, box.right, box.bottom), face.em,
                  face.aspect, Role.HEADLINE)


def headlines(sheet: Sheet, house: House, box: Box, vertical: bool) -> float:
    """A headline with its kicker and decks, and perhaps a byline. Returns the breadth that they took."""
    length, breadth = box.size(vertical)
    crossed = vertical and length > 12 * house.em and chance(0.1)
    length -= 2.2 * house.em * crossed
    main = min(house.em * math.exp(random.uniform(0.12, 1.3 if chance(0.75) else 2.1)), length / 3.5, 110)
    ems = [main] * random.choice([1, 1, 1, 2, 2, 3])
    for rank, odds in ((0, 0.25), (9, 0.4), (9, 0.1)):
        if chance(odds):
            ems.insert(rank, max(house.em * 1.15, main * random.uniform(0.4, 0.8)))
    near, align, spacing = 0.0, random.choice([0, 0, 0.5, 0.5, None]), random.uniform(1.05, 1.6)
    for index, em in enumerate(ems):
        far = near + em * spacing
        if far > breadth or em < house.em:
            break
        place = box.part(vertical, 0, length, near, far)
        split = not house.style.latin and em > 2 * house.em and length > 6 * em and chance(0.1)
        start = _split_kicker(sheet, house, place, vertical, em) if split else 0
        # In a staggered headline each line starts later than the last.
        headline(sheet, house, box.part(vertical, start, length, near, far), vertical, em,
                 0 if split else index / max(len(ems) - 1, 1) if align is None else align)
        near = far
    if near > 0 and chance(0.25):
        near += _small_deck(sheet, house, box.part(vertical, 0, length, near, breadth), vertical,
                            0.5 if align == 0.5 or not vertical else random.choice([0.5, 1, 1]))
    elif near > 0 and chance(0.3) and near + 3 * house.em < breadth:
        gap = house.em * random.uniform(0.4, 1.5)
        byline = box.part(vertical, length * random.uniform(0.25, 0.6), length, near + gap, breadth)
        near += gap + person(sheet, house, byline, vertical, Role.OTHER, min(main * 0.7, house.em * 1.6))
    if crossed:
        _crossing_kicker(sheet, house, box, near)
    return near


def person(sheet: Sheet, house: House, box: Box, vertical: bool, role: Role, largest: float) -> float:
    """A title in small type and a name in larger, set wide, in one line or two. Returns the breadth taken."""
    length, _ = box.size(vertical)
    title = house.type(vertical, random.uniform(0.7, 1.05), running=False)
    name = house.type(vertical, max(0.9, random.uniform(0.7, 1) * largest / house.em), running=False, bold=chance(0.5))
    if length < 2 * name.em:
        return 0
    extent = min(length, name.em * random.uniform(4, 7.5))
    ink = name.line(extent) if name.style.latin else name.spread(extent, random.randint(3, 5))
    start, near = length - extent, 0.0
    if chance(0.75):
        in_line = start > 4 * title.em and chance(0.7)
        room = start - title.em * random.uniform(0.6, 1.5) if in_line else length * random.uniform(0.4, 1)
        sheet.set(title.line(room), vertical, box.part(vertical, 0, room, 0, name.em), title.em, title.aspect, role)
        near = 0 if in_line else name.em * random.uniform(1.1, 1.5)
    sheet.set(ink, vertical, box.part(vertical, start, length, near, near + name.em), name.em, name.aspect, role)
    return near + name.em
