"""A composed page before it is painted: its marks, and its blocks in reading order.

Lengths are in ems of the body type. The order model learns from plans alone, and the page network from their pictures.
"""

import random
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from recipes.synth.sampling import chance


class Kind(IntEnum):
    """In the order of NetworkKinds in core/layout/detect/kind_odds.h."""

    HEADING = 0
    BODY = 1
    CAPTION = 2
    RUBY = 3
    OTHER = 4
    RUNNING_HEAD = 5
    PAGE_NUMBER = 6
    BYLINE = 7
    NOTE = 8
    # A line of this kind is in a table's cell.
    TABLE = 9
    PICTURE = 10


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def inset(self, margin: float) -> "Box":
        return Box(self.left + margin, self.top + margin, self.right - margin, self.bottom - margin)

    def size(self, vertical: bool) -> tuple[float, float]:
        """Along lines of this direction, and across them."""
        width, height = self.right - self.left, self.bottom - self.top
        return (height, width) if vertical else (width, height)

    def part(self, vertical: bool, start: float, end: float, near: float, far: float) -> "Box":
        """From `start` to `end` along the lines, and from `near` to `far` in the order in which they follow."""
        if vertical:
            return Box(self.right - far, self.top + start, self.right - near, self.top + end)
        return Box(self.left + start, self.top + near, self.left + end, self.top + far)

    def place_of(self, other: "Box", vertical: bool) -> tuple[float, float, float, float]:
        """The inverse of part()."""
        if vertical:
            return other.top - self.top, other.bottom - self.top, self.right - other.right, self.right - other.left
        return other.left - self.left, other.right - self.left, other.top - self.top, other.bottom - self.top

    def overlaps(self, other: "Box") -> bool:
        return (self.left < other.right and other.left < self.right and self.top < other.bottom
                and other.top < self.bottom)


def union(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class Content(Enum):
    """What fills a span of a line."""

    PROSE = auto()
    WORDS = auto()
    FIGURES = auto()
    # One character: a digit, a dash or a bullet.
    SIGN = auto()
    # Single characters with even gaps, as in 件　　名.
    SPACED = auto()
    # Characters of any script in cells of one width, as receipt printers have them.
    MONOSPACED = auto()
    # Typeset for this line alone, since it may be large.
    DISPLAY = auto()


@dataclass(frozen=True, eq=False)
class Type:
    """A face at a size. The painter chooses the face."""

    latin: bool
    old: bool
    em: float
    aspect: float = 1
    bold: bool = False


class Span(NamedTuple):
    """From the start of its line. `align` places text that turns out shorter: 0 at the start, 1 at the end."""

    start: float
    end: float
    content: Content
    align: float = 0


@dataclass
class TextLine:
    box: Box
    vertical: bool
    type: Type
    spans: list[Span]
    kind: Kind
    tone: float
    opens_paragraph: bool = False
    closes_paragraph: bool = False
    # A horizontal line that stands on its side.
    turned: bool = False
    # The area of a screen or of colours behind a headline.
    backdrop: Box | None = None
    # In a table: the columns and rows of its cell, as they lie on the page.
    cell: Box | None = None


class RuleStyle(Enum):
    ANY = auto()
    PLAIN = auto()
    DOTTED = auto()
    # Dots that lead the eye, and part nothing.
    LEADER = auto()
    # A band of stripes or ornaments, as high as type.
    BORDER = auto()


class Rule(NamedTuple):
    """Along a box that has no breadth. Rules with the same seed look alike."""

    box: Box
    tone: float
    style: RuleStyle
    seed: int


class Panel(NamedTuple):
    box: Box
    tone: float
    radius: float = 0
    outlined: bool = False


class Picture(NamedTuple):
    box: Box
    oval: bool = False
    # The tone toward which it is faded, so that text can stand on it.
    veil: float | None = None
    # A chart or diagram, which is mostly paper.
    drawing: bool = False
    portrait: bool = False


@dataclass
class Block:
    """Lines of one kind that follow each other in a column, or a picture or a table."""

    kind: Kind
    # From 1; 0 for what belongs to no article.
    article: int
    lines: list[TextLine] = field(default_factory=list)
    area: Box | None = None
    # Whether the article's text runs through it. Otherwise it stands aside, as a picture does.
    in_flow: bool = True

    def box(self) -> Box:
        return self.area or union([line.box for line in self.lines])


@dataclass
class PagePlan:
    paper: Box
    # The direction of the body text.
    vertical: bool
    # In the order of painting.
    marks: list[TextLine | Rule | Panel | Picture] = field(default_factory=list)
    # Those of an article that are in its flow stand in reading order.
    blocks: list[Block] = field(default_factory=list)
    # The x of a spread's fold.
    fold: float | None = None
    # What is added next gets this tone and belongs to this article.
    tone: float = 0
    article: int = 0
    articles: int = 0

    def start_article(self) -> None:
        self.articles += 1
        self.article = self.articles

    def add_block(self, kind: Kind, area: Box | None = None, in_flow: bool = True) -> Block:
        loose = kind in (Kind.OTHER, Kind.RUNNING_HEAD, Kind.PAGE_NUMBER)
        block = Block(kind, 0 if loose else self.article, [], area, in_flow and kind is not Kind.PICTURE)
        self.blocks.append(block)
        return block

    def add_line(self, block: Block | None, box: Box, vertical: bool, face: Type, content: Content | list[Span],
                 align: float = 0) -> TextLine:
        """Along the middle of the box. Only ruby has no block."""
        length, breadth = box.size(vertical)
        box = box.part(vertical, 0, length, (breadth - face.em) / 2, (breadth + face.em) / 2)
        spans = content if isinstance(content, list) else [Span(0, length, content, align)]
        line = TextLine(box, vertical, face, spans, block.kind if block else Kind.RUBY, self.tone)
        self.marks.append(line)
        if block:
            block.lines.append(line)
        return line

    def rule(self, box: Box, style: RuleStyle = RuleStyle.ANY, seed: int | None = None) -> None:
        self.marks.append(Rule(box, self.tone, style, random.getrandbits(30) if seed is None else seed))

    def frame(self, box: Box, style: RuleStyle = RuleStyle.ANY) -> None:
        seed = random.getrandbits(30)
        for side in sides_of(box):
            self.rule(side, style, seed)

    def panel(self, box: Box) -> None:
        """A tinted or outlined background. It sets the tone of what is printed on it."""
        tone = random.choice([random.uniform(0.7, 1), random.uniform(0.7, 0.95), random.uniform(0, 0.5)])
        self.marks.append(Panel(box, tone, random.choice([0, 0, 0.5, 1, 3]), tone > 0.93 or chance(0.3)))
        self.tone = random.uniform(0, 0.25) if tone > 0.6 else random.uniform(0.9, 1)

    def enclose(self, box: Box) -> None:
        if chance(0.5):
            self.panel(box)
        else:
            self.frame(box)


def sides_of(box: Box) -> list[Box]:
    left, top, right, bottom = box
    return [Box(left, top, right, top), Box(left, bottom, right, bottom), Box(left, top, left, bottom),
            Box(right, top, right, bottom)]
