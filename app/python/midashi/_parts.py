"""What a page is made of. Boxes are in pixels of the image."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import pandas

    from . import _native

# A code with a leading zero, or with more digits than a float keeps, is no number.
_NUMBER = re.compile(r"([-−–―△▲]?) ?((?:0|[1-9][0-9]{0,14}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4})(\.[0-9]+)?)")


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Alternative(NamedTuple):
    text: str
    confidence: float


@dataclass(frozen=True)
class Character:
    text: str
    box: Box
    confidence: float
    """The estimated probability that `text` is right; 1 if a person has confirmed it."""
    alternatives: tuple[Alternative, ...] = field(repr=False)


@dataclass(frozen=True)
class Line:
    text: str
    box: Box
    direction: str
    """One of horizontal, vertical and rtl."""
    characters: tuple[Character, ...] = field(repr=False)


@dataclass(frozen=True)
class Cell:
    """Rows and columns count from 0, and `rows` and `columns` are its spans."""
    row: int
    column: int
    rows: int
    columns: int
    box: Box
    text: str


@dataclass(frozen=True)
class Table:
    rows: int
    columns: int
    cells: tuple[Cell, ...] = field(repr=False)

    def to_list(self) -> list[list[str]]:
        """The texts row by row. A merged cell's text stands in every place that it covers."""
        grid = [[""] * self.columns for _ in range(self.rows)]
        for cell in self.cells:
            for row in grid[cell.row:cell.row + cell.rows]:
                row[cell.column:cell.column + cell.columns] = [cell.text] * cell.columns
        return grid

    def to_pandas(self, header: int = 1, numbers: bool = True) -> pandas.DataFrame:
        """The first `header` rows name the columns. With `numbers`, a column of numbers and blanks becomes numeric."""
        import pandas

        grid = self.to_list()
        columns = [[row[index] for row in grid[header:]] for index in range(self.columns)]
        frame = pandas.DataFrame({index: _values(texts) if numbers else texts for index, texts in enumerate(columns)})
        if header > 0:
            frame.columns = grid[0] if header == 1 else pandas.MultiIndex.from_arrays(grid[:header])
        return frame

    def _repr_html_(self) -> str:
        rows = [""] * self.rows
        for cell in self.cells:
            rows[cell.row] += f'<td rowspan="{cell.rows}" colspan="{cell.columns}">{escape(cell.text)}</td>'
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


@dataclass(frozen=True)
class Block:
    kind: str
    """One of heading, paragraph, caption, ruby, table, picture, running-head, page-number, byline, note and other.
    Later releases may add kinds."""
    box: Box
    outline: tuple[tuple[int, int], ...] = field(repr=False)
    lines: tuple[Line, ...] = field(repr=False)
    table: Table | None

    @property
    def text(self) -> str:
        """Its lines as they are printed."""
        return "\n".join(line.text for line in self.lines)


@dataclass(frozen=True)
class Article:
    headline: str
    body: str = field(repr=False)
    """A line for each paragraph, without headings and captions."""
    blocks: tuple[Block, ...] = field(repr=False)


def block_of(data: _native.BlockData) -> Block:
    kind, box, outline, lines, grid = data
    table = None if grid is None else Table(
        grid[0], grid[1], tuple(Cell(*cell[:4], Box(*cell[4]), cell[5]) for cell in grid[2]))
    return Block(kind, Box(*box), tuple(outline), tuple(map(_line_of, lines)), table)


def _line_of(data: _native.LineData) -> Line:
    characters = (Character(text, Box(*box), confidence, tuple(Alternative(*other) for other in others))
                  for text, box, confidence, others in data[3])
    return Line(data[0], Box(*data[1]), data[2], tuple(characters))


def _values(texts: list[str]) -> list[str] | list[float | None]:
    values: list[float | None] = []
    for text in texts:
        if match := _NUMBER.fullmatch(text):
            digits = match[2].replace(",", "")
            values.append((-1 if match[1] else 1) * (float(digits) if match[3] else int(digits)))
        elif text:
            return texts
        else:
            values.append(None)
    return values
