"""What stands among the body type of a composed page: headlines, pictures, captions, tables and advertisements."""

import math
import random
from dataclasses import dataclass, replace

import cv2
import numpy as np

from decorate import Finish, decorate
from faces import EM, Pixels
from glyphs import Style, chance
from page_pictures import random_picture
from page_sheet import Box, Role, SetLine, Sheet
from page_type import Type
from typeset import LINE_HEIGHT, random_line, stroke_width


@dataclass(frozen=True)
class House:
    """A publication's habits. Lengths are in pixels."""

    style: Style
    em: float
    aspect: float
    pitch: float
    column: float
    gutter: float
    ruled: bool

    def type(self, vertical: bool, scale: float, running: bool = True, bold: bool = False) -> Type:
        latin = self.style.latin or not vertical and chance(0.06)
        style = replace(self.style, vertical=vertical, latin=latin, running=running)
        return Type(style, self.em * scale, math.exp(random.gauss(-0.03, 0.08)), bold)


def set_lines(sheet: Sheet, box: Box, face: Type, role: Role, leading: float, most: int = 99) -> float:
    """A block of short lines, justified, ragged or centred. Returns the breadth that it took."""
    vertical = face.style.vertical
    length, breadth = box.size(vertical)
    count = min(most, int((breadth - face.em) / (face.em * leading) + 1)) if length > face.em else 0
    justified = face.style.running and chance(0.6)
    align = 0 if justified and count > 1 else random.choice([0, 0, 0.5, 0.5, 1])
    for index in range(count):
        full = justified and index + 1 < count
        ink = face.line(length if full else max(face.em, length * random.uniform(0.3, 1)), full)
        near = index * face.em * leading
        sheet.set(ink, vertical, box.part(vertical, (length - ink.shape[1]) * align, length, near, near + face.em),
                  face.em, face.aspect, role)
    return max(0, face.em * (leading * (count - 1) + 1))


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


def headlines(sheet: Sheet, house: House, box: Box, vertical: bool) -> float:
    """A headline with its kicker and decks, and perhaps a byline. Returns the breadth that they took."""
    length, breadth = box.size(vertical)
    main = min(house.em * math.exp(random.uniform(0.25, 1.3 if chance(0.75) else 2.1)), length / 3.5, 110)
    ems = [main] * random.choice([1, 1, 1, 2, 2, 3])
    for place, odds in ((0, 0.25), (9, 0.45), (9, 0.15)):
        if chance(odds):
            ems.insert(place, max(house.em * 1.15, main * random.uniform(0.4, 0.8)))
    near, align, spacing = 0.0, random.choice([0, 0, 0.5, None]), random.uniform(1.05, 1.6)
    for index, em in enumerate(ems):
        far = near + em * spacing
        if far > breadth or em < house.em:
            break
        # In a staggered headline each line starts later than the last.
        headline(sheet, house, box.part(vertical, 0, length, near, far), vertical, em,
                 index / max(len(ems) - 1, 1) if align is None else align)
        near = far
    if near > 0 and chance(0.15) and near + 2 * house.em < breadth:
        byline = box.part(vertical, length * random.uniform(0.3, 0.6), length, near + house.em / 2, breadth)
        near += house.em / 2 + set_lines(sheet, byline, house.type(vertical, random.uniform(0.8, 1.15), False),
                                         Role.OTHER, 1.3, random.randint(1, 2))
    return near


def picture(sheet: Sheet, house: House, box: Box) -> None:
    """With a caption below or beside it, or words on it."""
    tone = sheet.tone
    if chance(0.7):
        vertical = house.style.vertical and chance(0.35)
        face = house.type(vertical, random.uniform(0.7, 1.02), bold=chance(0.4))
        length, breadth = box.size(vertical)
        leading = random.uniform(1.1, 1.5)
        taken = min(breadth / 2, face.em * (leading * random.choice([0, 0, 1, 1, 2, 4]) + 1.01))
        gap = taken + face.em * random.uniform(0.25, 0.9)
        before = chance(0.4 if vertical else 0.08)
        set_lines(sheet, box.part(vertical, 0, length, *((0, taken) if before else (breadth - taken, breadth))), face,
                  Role.CAPTION, leading)
        box = box.part(vertical, 0, length, *((gap, breadth) if before else (0, breadth - gap)))
    if not sheet.shows(box):
        return
    area = sheet.area(box)
    shown = random_picture(*area.shape)
    if chance(0.15):
        oval = np.zeros(area.shape, np.uint8)
        cv2.ellipse(oval, ((area.shape[1] / 2, len(area) / 2), area.shape[::-1], 0), 1, -1)
        area[oval > 0] = shown[oval > 0]
    elif chance(0.18):
        dark = chance(0.6)
        area[:] = shown * 0.55 + (0 if dark else 0.45)
        sheet.tone = float(dark)
        if chance(0.5):
            headlines(sheet, house, box.inset(house.em), house.style.vertical and chance(0.5))
        else:
            set_lines(sheet, box.inset(house.em / 2), house.type(False, random.uniform(0.8, 1.1), bold=True),
                      Role.CAPTION, 1.3, random.randint(1, 3))
    else:
        area[:] = shown
    sheet.tone = tone


def table(sheet: Sheet, house: House, box: Box) -> None:
    vertical = house.style.vertical and chance(0.4)
    face = house.type(vertical, random.uniform(0.7, 1), running=False)
    length, breadth = box.size(vertical)
    pitch, ruled_rows, ruled_columns = face.em * random.uniform(1.25, 2.3), chance(0.6), chance(0.6)
    edges = [0.0]
    while edges[-1] + 6 * face.em < length:
        edges.append(edges[-1] + face.em * random.uniform(3.5, 10))
    edges = [edge for edge in edges if edge + 3 * face.em < length] + [length]
    rows = int(breadth / pitch)
    for row in range(rows + 1 if ruled_rows else 0):
        sheet.rule(box.part(vertical, 0, length, row * pitch, row * pitch), face.em, sheet.hairline)
    for edge in edges if ruled_columns else ():
        sheet.rule(box.part(vertical, edge, edge, 0, rows * pitch), face.em, sheet.hairline)
    padding = face.em * (random.uniform(0.25, 0.6) if ruled_columns else 0.8)
    for start, end in zip(edges, edges[1:]):
        align, room = random.choice([0, 0.5, 1]), end - start - 2 * padding
        for row in (row for row in range(rows) if chance(0.9)):
            ink = face.line(max(face.em, room * random.uniform(0.4, 1)))
            cell = box.part(vertical, start + padding + (room - ink.shape[1]) * align, end, row * pitch,
                            (row + 1) * pitch)
            sheet.set(ink, vertical, cell, face.em, face.aspect, Role.OTHER)


def display(sheet: Sheet, house: House, box: Box, depth: int = 0) -> None:
    """An advertisement or a diagram: labels of all sizes and both directions among drawings."""
    vertical = house.style.vertical and chance(0.5)
    length, breadth = box.size(vertical)
    if not sheet.shows(box) or min(length, breadth) < house.em:
        return
    tone = sheet.tone
    if chance(0.25 if depth else 0.8) and min(length, breadth) > 2.5 * house.em:
        (sheet.panel if chance(0.5) else sheet.frame)(box, house.em)
        box = box.inset(house.em * random.uniform(0.4, 0.8))
    width, height = box.size(False)
    if max(width, height) > house.em * random.uniform(7, 22) and depth < 4:
        upright = width < height * random.uniform(0.7, 3)
        along, across = box.size(upright)
        cut, gap = along * random.uniform(0.25, 0.75), house.em * random.uniform(0.4, 1.2)
        for start, end in ((0, cut - gap), (cut + gap, along)):
            display(sheet, house, box.part(upright, start, end, 0, across), depth + 1)
    elif chance(0.3):
        area = sheet.area(box)
        area[:] = random_picture(*area.shape) if area.size else 0
    elif chance(0.9):
        scale = min(math.exp(random.uniform(-0.45, 0.3 if chance(0.65) else 1)), min(width, height) / house.em / 1.1)
        set_lines(sheet, box, house.type(vertical, scale, scale < 1 and chance(0.5), chance(0.3)), Role.OTHER,
                  random.uniform(1.15, 1.8), random.choice([1, 1, 2, 3, 6]))
    sheet.tone = tone
