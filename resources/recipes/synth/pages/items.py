"""The page elements besides body text: pictures, portraits, mastheads, tables and advertisements."""

import math
import random
from dataclasses import replace

import cv2
import numpy as np

from recipes.synth.pages.canvas import Box, PageCanvas, Role
from recipes.synth.pages.headlines import headline, headlines, name_with_title
from recipes.synth.pages.pictures import random_picture
from recipes.synth.pages.style import PageStyle, set_lines
from recipes.synth.sampling import chance


def portrait(canvas: PageCanvas, style: PageStyle, box: Box) -> Box:
    """A small picture with a name as its caption, at the start of the box. Returns the part that it took."""
    vertical, em = style.text.vertical and chance(0.6), style.em
    length, breadth = box.size(style.text.vertical)
    box = box.part(style.text.vertical, 0, length, 0, min(breadth, em * random.uniform(5, 14)))
    width, height = box.size(False)
    cut = height * random.uniform(0.3, 0.55) if vertical else height - 3.5 * em
    area = canvas.area(box.part(False, max(0, width - cut) / 2, min(width, (width + cut) / 2), 0, cut))
    if area.size and min(width, height) > 5 * em:
        area[:] = random_picture(*area.shape)
        aside = max(0, width / 2 - 1.5 * em) if vertical else 0
        name_with_title(canvas, style, box.part(False, 0, width - aside, cut + em * random.uniform(0.3, 1), height),
                        vertical, Role.CAPTION, em * random.choice([1.45, 1.45, 2.4]))
    return box


def masthead(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    """The publication's name across the head of its first page, among dates and addresses."""
    width, height = box.size(False)
    first, last = width * random.uniform(0, 0.25), width * random.uniform(0.6, 0.85)
    top, bottom = (style.em * random.choice([0, 1.8]) for _ in range(2))
    for near, far in ((0, top), (height - bottom, height)):
        running_head(canvas, style, box.part(False, 0, width, near, far))
    before = len(canvas.lines)
    headline(canvas, style, box.part(False, first, last, top, height - bottom), False,
             (height - top - bottom) * random.uniform(0.55, 0.85), 0.5)
    canvas.lines[before:] = [replace(line, role=Role.OTHER) for line in canvas.lines[before:]]
    for start, end in ((0, first - style.em), (last + style.em, width)):
        advertisement(canvas, style, box.part(False, start, end, top, height - bottom), 1)


def running_head(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    width, height = box.size(False)
    for part in range(3 if height > 0 else 0):
        if chance(0.6):
            place = box.part(False, width * part / 3, width * (part + random.uniform(0.15, 0.85)) / 3, 0, height)
            font = style.font(False, random.uniform(0.65, 1.5), running=False, bold=chance(0.35))
            if part == 1 and not font.style.latin and chance(0.4):
                canvas.add_line(font.spread(max(place.size(False)[0], 6 * font.em), random.randint(4, 6)), False, place,
                                font.em, font.aspect, Role.OTHER)
            else:
                set_lines(canvas, place, font, Role.OTHER, 1, 1)


def picture(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    """With a caption below or beside it, or words on it."""
    tone = canvas.tone
    if chance(0.7):
        vertical = style.text.vertical and chance(0.35)
        font = style.font(vertical, random.uniform(0.7, 1.02), bold=chance(0.4))
        length, breadth = box.size(vertical)
        leading = random.uniform(1.1, 1.5)
        taken = min(breadth / 2, font.em * (leading * random.choice([0, 0, 1, 1, 2, 4]) + 1.01))
        gap = taken + font.em * random.uniform(0.25, 0.9)
        before = chance(0.4 if vertical else 0.2)
        set_lines(canvas, box.part(vertical, 0, length, *((0, taken) if before else (breadth - taken, breadth))), font,
                  Role.CAPTION, leading)
        box = box.part(vertical, 0, length, *((gap, breadth) if before else (0, breadth - gap)))
    if not canvas.is_visible(box):
        return
    area = canvas.area(box)
    shown = random_picture(*area.shape)
    if chance(0.15):
        oval = np.zeros(area.shape, np.uint8)
        cv2.ellipse(oval, ((area.shape[1] / 2, len(area) / 2), area.shape[::-1], 0), 1, -1)
        area[oval > 0] = shown[oval > 0]
    elif chance(0.18):
        dark = chance(0.6)
        area[:] = shown * 0.55 + (0 if dark else 0.45)
        canvas.tone = float(dark)
        if chance(0.5):
            headlines(canvas, style, box.inset(style.em), style.text.vertical and chance(0.5))
        else:
            set_lines(canvas, box.inset(style.em / 2), style.font(False, random.uniform(0.8, 1.1), bold=True),
                      Role.CAPTION, 1.3, random.randint(1, 3))
    else:
        area[:] = shown
    canvas.tone = tone


def table(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    vertical = style.text.vertical and chance(0.4)
    font = style.font(vertical, random.uniform(0.7, 1), running=False)
    length, breadth = box.size(vertical)
    pitch, ruled_rows, ruled_columns = font.em * random.uniform(1.25, 2.3), chance(0.6), chance(0.6)
    edges = [0.0]
    while edges[-1] + 6 * font.em < length:
        edges.append(edges[-1] + font.em * random.uniform(3.5, 10))
    edges = [edge for edge in edges if edge + 3 * font.em < length] + [length]
    rows = int(breadth / pitch)
    for row in range(rows + 1 if ruled_rows else 0):
        canvas.rule(box.part(vertical, 0, length, row * pitch, row * pitch), font.em, canvas.hairline)
    for edge in edges if ruled_columns else ():
        canvas.rule(box.part(vertical, edge, edge, 0, rows * pitch), font.em, canvas.hairline)
    padding = font.em * (random.uniform(0.25, 0.6) if ruled_columns else 0.8)
    for start, end in zip(edges, edges[1:]):
        align, room = random.choice([0, 0.5, 1]), end - start - 2 * padding
        for row in (row for row in range(rows) if chance(0.9)):
            ink = font.line(max(font.em, room * random.uniform(0.4, 1)))
            cell = box.part(vertical, start + padding + (room - ink.shape[1]) * align, end, row * pitch,
                            (row + 1) * pitch)
            canvas.add_line(ink, vertical, cell, font.em, font.aspect, Role.OTHER)


def advertisement(canvas: PageCanvas, style: PageStyle, box: Box, depth: int = 0) -> None:
    """An advertisement or a diagram: labels of all sizes and both directions among drawings."""
    vertical = style.text.vertical and chance(0.5)
    length, breadth = box.size(vertical)
    if not canvas.is_visible(box) or min(length, breadth) < style.em:
        return
    tone = canvas.tone
    if chance(0.25 if depth else 0.8) and min(length, breadth) > 2.5 * style.em:
        (canvas.panel if chance(0.5) else canvas.frame)(box, style.em)
        box = box.inset(style.em * random.uniform(0.4, 0.8))
    width, height = box.size(False)
    if max(width, height) > style.em * random.uniform(7, 22) and depth < 4:
        upright = width < height * random.uniform(0.7, 3)
        along, across = box.size(upright)
        cut, gap = along * random.uniform(0.25, 0.75), style.em * random.uniform(0.4, 1.2)
        for start, end in ((0, cut - gap), (cut + gap, along)):
            advertisement(canvas, style, box.part(upright, start, end, 0, across), depth + 1)
    elif chance(0.3):
        area = canvas.area(box)
        area[:] = random_picture(*area.shape) if area.size else 0
    elif chance(0.9):
        scale = min(math.exp(random.uniform(-0.45, 0.3 if chance(0.65) else 1)), min(width, height) / style.em / 1.1)
        set_lines(canvas, box, style.font(vertical, scale, scale < 1 and chance(0.5), chance(0.3)), Role.OTHER,
                  random.uniform(1.15, 1.8), random.choice([1, 1, 2, 3, 6]))
    canvas.tone = tone
