"""Sets rows of text down a page. Lengths are in ems of the body type."""

import random
from dataclasses import dataclass
from enum import IntEnum

from recipes.synth.sampling import chance

# Rows are broken at this character by the wide gap that it stands for.
WIDE_GAP = "\u3000"


class Field(IntEnum):
    """As TitleNetwork::Field in core/network/title_network.h."""

    OTHER, TITLE, AUTHORS, AFFILIATION, ABSTRACT, PAGE_NUMBER = range(6)


@dataclass(frozen=True)
class Row:
    text: str
    left: float
    top: float
    length: float
    size: float
    field: Field


@dataclass
class Column:
    left: float
    width: float
    y: float
    # 0 is flush left, and 1 flush right.
    align: float


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.rows: list[Row] = []
        self.letter_width = random.uniform(0.42, 0.62)

    def length_of(self, text: str, size: float) -> float:
        def width(character: str) -> float:
            if character > "\u2e7f":
                return 1.6 if character == WIDE_GAP else 1
            return self.letter_width * (1.35 if character.isupper() else 1)
        return size * sum(map(width, text))

    def _wrapped(self, text: str, size: float, width: float) -> list[str]:
        lines = []
        while (length := self.length_of(text, size)) > width:
            end = max(2, int(len(text) * width / length))
            space = max(text.rfind(gap, 0, end + 1) for gap in (" ", WIDE_GAP))
            end = space if space > end / 2 else end
            lines.append(text[:end].strip())
            text = text[end:].strip()
        return [line for line in (*lines, text) if line]

    def put(self, column: Column, text: str, size: float, field: Field = Field.OTHER, leading: float = 1.3,
            share: float = 1) -> None:
        """The text takes at most this share of the column's width. What runs off the page is left out."""
        for line in self._wrapped(text, size, column.width * share):
            left = column.left + (column.width - self.length_of(line, size)) * column.align
            for piece in line.split(WIDE_GAP) if chance(0.6) else [line.replace(WIDE_GAP, " ")]:
                if piece and column.y + size < self.height:
                    self.rows.append(Row(piece, left, column.y, self.length_of(piece, size), size, field))
                left += self.length_of(piece + WIDE_GAP, size)
            column.y += size * leading
