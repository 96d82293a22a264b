"""A publication's page style, and blocks of plain lines."""

import math
import random
from dataclasses import dataclass
from enum import Enum, auto

from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Type
from recipes.synth.sampling import chance


class Genre(Enum):
    NEWSPAPER = auto()
    MAGAZINE = auto()
    BOOK = auto()
    # Reports, notices and letters: one column of short sections, lists and tables.
    OFFICE = auto()


@dataclass(frozen=True)
class PageStyle:
    """The body type and the column grid."""

    genre: Genre
    vertical: bool
    body: Type
    pitch: float
    column: float
    gutter: float
    ruled: bool
    # The share of the articles that stand in a frame or on a tint.
    boxed_share: float = 0.12

    def type(self, scale: float, bold: bool = False, vertical: bool = False) -> Type:
        latin = self.body.latin or not vertical and chance(0.06)
        return Type(latin, self.body.old, self.body.em * scale, math.exp(random.gauss(-0.03, 0.08)), bold)


def random_style() -> PageStyle:
    genre = random.choices(list(Genre), [36, 26, 18, 20])[0]
    newspaper, latin = genre is Genre.NEWSPAPER, chance(0.22 if genre is Genre.NEWSPAPER else 0.38)
    vertical = not latin and chance({Genre.NEWSPAPER: 0.88, Genre.MAGAZINE: 0.55, Genre.BOOK: 0.6}.get(genre, 0.05))
    aspect = math.exp(random.gauss(-0.05 if latin else 0, 0.1 if latin else 0.03))
    if vertical and newspaper and chance(0.55):
        aspect = random.uniform(0.72, 0.92)
    if latin:
        pitch = random.uniform(0.98, 1.25) if newspaper else random.uniform(1.08, 1.55 if chance(0.8) else 2.1)
    else:
        pitch = random.uniform(1.08, 1.6) if newspaper else random.uniform(1.3, 2.1)
    if newspaper:
        column = random.uniform(13, 32) if latin else random.uniform(9, 17)
    else:
        column = random.uniform(12, 28) if genre is Genre.MAGAZINE or chance(0.2) else 60
    ruled = chance(0.7 if newspaper else 0.15)
    gutter = random.uniform(0.5 if ruled else 0.8, 1.7 if newspaper else 3)
    old = chance(0.5 if genre is Genre.BOOK else 0.25 if newspaper else 0.03)
    return PageStyle(genre, vertical, Type(latin, old, 1, aspect), pitch, aspect * column, gutter, ruled,
                     0.9 if genre is Genre.MAGAZINE and chance(0.15) else 0.12)


def set_lines(plan: PagePlan, box: Box, vertical: bool, face: Type, kind: Kind, leading: float, most: int = 99,
              in_flow: bool = False) -> float:
    """A block of short lines, justified, ragged or centred. Returns the breadth that it took."""
    length, breadth = box.size(vertical)
    count = min(most, int((breadth - face.em) / (face.em * leading) + 1)) if min(length, breadth) >= face.em else 0
    if count < 1:
        return 0
    prose = kind in (Kind.CAPTION, Kind.NOTE, Kind.BODY) or kind is Kind.OTHER and chance(0.4)
    justified = prose and chance(0.65)
    align = 0 if justified and count > 1 else random.choice([0, 0, 0.5, 0.5, 1])
    block = plan.add_block(kind, in_flow=in_flow)
    for index in range(count):
        extent = length if justified and index + 1 < count else max(face.em, length * random.uniform(0.3, 1))
        start, near = (length - extent) * align, index * face.em * leading
        line = plan.add_line(block, box.part(vertical, start, start + extent, near, near + face.em), vertical, face,
                             Content.PROSE if prose else Content.WORDS, align)
        line.opens_paragraph, line.closes_paragraph = index == 0, prose and index + 1 == count
    return face.em * (leading * (count - 1) + 1)
