"""What stands among the body type of a composed page: headlines, pictures, names, tables and advertisements."""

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
    if near > 0 and chance(0.25) and near + 3 * house.em < breadth:
        gap = house.em * random.uniform(0.4, 1.5)
        byline = box.part(vertical, length * random.uniform(0.25, 0.6), length, near + gap, breadth)
        near += gap + _person(sheet, house, byline, vertical, Role.OTHER, min(main * 0.7, house.em * 1.6))
    return near


def _person(sheet: Sheet, house: House, box: Box, vertical: bool, role: Role, largest: float) -> float:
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


def portrait(sheet: Sheet, house: House, box: Box) -> Box:
    """A small picture with the name of whom it shows, at the start of the box. Returns the part that it took."""
    vertical, em = house.style.vertical and chance(0.6), house.em
    length, breadth = box.size(house.style.vertical)
    box = box.part(house.style.vertical, 0, length, 0, min(breadth, em * random.uniform(5, 14)))
    width, height = box.size(False)
    cut = height * random.uniform(0.3, 0.55) if vertical else height - 3.5 * em
    area = sheet.area(box.part(False, max(0, width - cut) / 2, min(width, (width + cut) / 2), 0, cut))
    if area.size and min(width, height) > 5 * em:
        area[:] = random_picture(*area.shape)
        aside = max(0, width / 2 - 1.5 * em) if vertical else 0
        _person(sheet, house, box.part(False, 0, width - aside, cut + em * random.uniform(0.3, 1), height), vertical,
                Role.CAPTION, em * 1.45)
    return box


def masthead(sheet: Sheet, house: House, box: Box) -> None:
    """The publication's name across the head of its first page, among dates and addresses."""
    width, height = box.size(False)
    first, last = width * random.uniform(0, 0.25), width * random.uniform(0.6, 0.85)
    top, bottom = (house.em * random.choice([0, 1.8]) for _ in range(2))
    for near, far in ((0, top), (height - bottom, height)):
        running_head(sheet, house, box.part(False, 0, width, near, far))
    before = len(sheet.lines)
    headline(sheet, house, box.part(False, first, last, top, height - bottom), False,
             (height - top - bottom) * random.uniform(0.55, 0.85), 0.5)
    sheet.lines[before:] = [replace(line, role=Role.OTHER) for line in sheet.lines[before:]]
    for start, end in ((0, first - house.em), (last + house.em, width)):
        display(sheet, house, box.part(False, start, end, top, height - bottom), 1)


def running_head(sheet: Sheet, house: House, box: Box) -> None:
    width, height = box.size(False)
    for part in range(3 if height > 0 else 0):
        if chance(0.6):
            place = box.part(False, width * part / 3, width * (part + random.uniform(0.15, 0.85)) / 3, 0, height)
            face = house.type(False, random.uniform(0.65, 1.4), running=False, bold=chance(0.2))
            if part == 1 and not face.style.latin and chance(0.4):
                sheet.set(face.spread(max(place.size(False)[0], 6 * face.em), random.randint(4, 6)), False, place,
                          face.em, face.aspect, Role.OTHER)
            else:
                set_lines(sheet, place, face, Role.OTHER, 1, 1)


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
        before = chance(0.4 if vertical else 0.2)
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
