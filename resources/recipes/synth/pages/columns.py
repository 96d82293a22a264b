"""Runs text through columns and around obstacles: paragraphs, lists, crossheads, and what is set among them.

A tier of vertical type is a column turned on its side, so one set of rules serves both.
"""

import random
from dataclasses import replace

from recipes.synth.pages import items
from recipes.synth.pages.headlines import headlines, name_with_title
from recipes.synth.pages.plan import Block, Box, Content, Kind, PagePlan, RuleStyle, Span, TextLine
from recipes.synth.pages.style import Genre, PageStyle, set_lines
from recipes.synth.pages.tables import table
from recipes.synth.sampling import chance

# Start and end along the lines, then near and far across them.
Place = tuple[float, float, float, float]
# Lines that are so many times further apart than usual are in different blocks, as in core/layout/order/blocks.cpp.
MOST_PITCH_RATIO = 1.35


class TextFlow:
    """One text. It keeps its place in the paragraph from one column to the next, and across pages."""

    def __init__(self, plan: PagePlan, style: PageStyle, continued: bool = False, several: bool = False) -> None:
        """With `several`, new articles start within the columns."""
        self._plan, self._style, self._several = plan, style, several
        latin, office = style.body.latin, style.genre is Genre.OFFICE
        self._opens, self._list_lines = not continued, 0
        self._ragged = chance(0.35 if latin and style.genre is not Genre.NEWSPAPER else 0.05)
        self._ending = random.choice([0.06, 0.1, 0.15, 0.2, 0.3, 0.6 if office or style.column < 25 else 0.25])
        self._spacing = style.pitch * random.choice([0, 0, 0, 0, 0.5, 1] + [0.5, 1] * office)
        self._indent = style.body.aspect * (0 if chance(0.6 if self._spacing else 0.1) else 1.5 if latin else 1)
        large = style.genre is Genre.MAGAZINE and not several and chance(0.3)
        self._crosshead = style.type(random.uniform(1.3, 1.9) if large else random.uniform(0.95, 1.35), chance(0.6),
                                     style.vertical)
        # Old books and journals set their titles in the body type, indented, with no space around them.
        self._plain_titles = style.body.old and not latin and style.genre is Genre.BOOK and chance(0.5)
        self._portrait_share = 0.5 if style.genre is Genre.MAGAZINE and style.column > 13 and chance(0.1) else 0
        self._crosshead_ruled = style.genre in (Genre.OFFICE, Genre.MAGAZINE) and chance(0.2)
        self._rule_first = chance(0.3)
        self._crosshead_align = random.choice([0, 0.5, 0.5] if latin else [0, 0, 0.15, 0.5])
        self._crosshead_share = random.choice([0.2, 0.4] if office else [0, 0, 0.08, 0.25])
        self._insert_share = random.choice([0.15, 0.5] if office else [0, 0.1] if style.genre is Genre.BOOK else [0])
        self._list_share = random.choice([0.1, 0.4] if office else [0, 0, 0.05, 0.2])
        self._ruby = style.type(0.5, vertical=True) if not latin and style.pitch > 1.55 and chance(0.3) else None
        self._numbered = style.column > 30 and not style.vertical and chance(0.05)
        self._label = Span(0, 1, Content.SIGN)
        self._label_gap, self._list_figures = 0.5, style.column < 25 and chance(0.5)
        self._block: Block | None = None

    def fill(self, box: Box, columns: list[tuple[float, float]], obstacles: list[Box], ends: bool = True) -> None:
        """If the text `ends` here, the last column may stay short."""
        style, vertical = self._style, self._style.vertical
        clearance, breadth = random.uniform(0.5, 1.2), box.size(vertical)[1]
        taken = [box.place_of(obstacle.inset(-clearance), vertical) for obstacle in obstacles]
        seed = random.getrandbits(30)
        for first, last in columns:
            final = ends and last == columns[-1][1]
            self._fill_column(box, first, last, breadth * (random.uniform(0.15, 1) if final and chance(0.3) else 1),
                              [place for place in taken if place[0] < last and first < place[1]])
            edge, near = first - style.gutter / 2, 0.0
            crossing = sorted(place[2:] for place in taken if place[0] < edge < place[1])
            for stop, resume in [*crossing, (breadth, breadth)] if style.ruled and first > 0 else ():
                if stop > near + 1:
                    self._plan.rule(box.part(vertical, edge, edge, near, min(stop, breadth)), RuleStyle.PLAIN, seed)
                near = max(near, resume)
        if ends and self._block and self._block.lines:
            self._close(self._block.lines[-1])

    def _fill_column(self, box: Box, first: float, last: float, limit: float, taken: list[Place]) -> None:
        style, vertical = self._style, self._style.vertical
        near, last_line = self._opening(box.part(vertical, first, last, 0, limit), taken), -99.0
        while near + style.body.em <= limit:
            start, end = first, last
            for other_start, other_end, other_near, other_far in taken:
                if other_near < near + 1 and near < other_far and other_start < end and start < other_end:
                    start, end = (start, other_start) if other_start - start > end - other_end else (other_end, end)
            if end - start < (6 if style.body.latin else 4):
                near += style.pitch
                continue
            if self._opens and not self._list_lines and self._block:
                free = min([limit, *(place[2] for place in taken if place[2] > near)])
                if used := self._interruption(box.part(vertical, start, end, near, free)):
                    near, last_line, self._block = near + used, -99, None
                    continue
            if self._block is None or near - last_line > MOST_PITCH_RATIO * style.pitch:
                self._block = self._plan.add_block(Kind.BODY)
            self._add_line(box.part(vertical, start, end, near, near + style.body.em))
            last_line = near
            near += style.pitch + (self._spacing if self._opens and not self._list_lines else 0)

    def _opening(self, column: Box, taken: list[Place]) -> float:
        """What stands at the head of a free column. Returns the breadth taken."""
        if column.size(self._style.vertical)[1] < 14 or any(place[2] < 9 for place in taken):
            return 0
        if self._block is None:
            # A chapter's first section.
            starts_section = self._opens and self._crosshead_share > 0 and chance(0.35)
            return self._add_crosshead(column, random.uniform(0, 3)) if starts_section else 0
        if not self._several or self._plain_titles or not chance(0.2):
            return 0
        # The last article may break off, to be continued on another page.
        self._opens, self._list_lines, self._block = True, 0, None
        return self._start_article(column, 0)

    def _start_article(self, room: Box, gap: float) -> float:
        plan, style, vertical = self._plan, self._style, self._style.vertical
        length, breadth = room.size(vertical)
        plan.start_article()
        if gap > 0 and chance(0.7 if style.ruled else 0.3):
            margin = length * random.choice([0, 0, 0.3])
            plan.rule(room.part(vertical, margin, length - margin, gap / 2, gap / 2))
        depth = min(breadth - 3 * style.pitch, random.choice([2.2, 3.4, 4.6, 5.2, random.uniform(3, 9)]))
        place = room.part(vertical, 0, length, gap, gap + depth)
        return gap + headlines(plan, style, place, vertical, signed=depth > 3 and chance(0.3)) + 0.5

    def _add_crosshead(self, room: Box, gap: float) -> float:
        plan, vertical, length = self._plan, self._style.vertical, room.size(self._style.vertical)[0]
        face, block, near = self._crosshead, plan.add_block(Kind.HEADING), gap
        for _ in range(2 if length < 18 and chance(0.3) else 1):
            extent = min(length * random.uniform(0.35, 0.85), face.em * random.uniform(4, 18))
            start = (length - extent) * self._crosshead_align
            spaced = not face.latin and 3 < extent < 8 and chance(0.2)
            plan.add_line(block, room.part(vertical, start, start + extent, near, near + face.em), vertical, face,
                          Content.SPACED if spaced else Content.WORDS, self._crosshead_align)
            near += face.em * 1.25
        if self._crosshead_ruled:
            edge = gap / 2 if self._rule_first else near
            plan.rule(room.part(vertical, 0, length, edge, edge))
        return near + min(gap, 1.5) * random.uniform(0.2, 0.8)

    def _interruption(self, room: Box) -> float:
        """Something between two paragraphs, or nothing. Returns the breadth taken."""
        plan, style, vertical = self._plan, self._style, self._style.vertical
        length, breadth = room.size(vertical)
        gap = style.pitch * random.uniform(0.2, 1)
        rest = room.part(vertical, 0, length, gap, breadth - 2 * style.pitch)
        if breadth < 4 * style.pitch:
            return 0
        if self._plain_titles:
            return self._plain_title(room) if length > 12 and chance(0.25) else 0
        if breadth > 14 and chance(self._portrait_share):
            side = random.uniform(5.5, 7.5) + 4 * (not vertical)
            items.portrait(plan, style, rest.part(vertical, 0, length, 0, side), Kind.BYLINE)
            return side + 2 * gap
        if self._several and breadth > 8 and chance(0.2):
            return self._start_article(room, gap)
        if chance(self._crosshead_share):
            return self._add_crosshead(room, gap)
        if chance(self._insert_share) and breadth > 10:
            margin, depth = length * random.choice([0, 0, 0.05, 0.15]), min(breadth - gap, random.uniform(6, 30))
            place = room.part(vertical, margin, length - margin, gap, gap + depth)
            if chance(0.7):
                return table(plan, style, place, vertical, listing=chance(0.15)) + 2 * gap + 0.3
            items.picture(plan, style, place)
            return depth + 2 * gap
        if chance(0.01):
            return gap + name_with_title(plan, style, rest, vertical, Kind.BYLINE, 1) + gap
        if chance(self._list_share):
            self._start_list(length)
        return 0

    def _plain_title(self, room: Box) -> float:
        style, start = self._style, random.uniform(2, 4.5)
        if self._several:
            self._plan.start_article()
        end = min(room.size(style.vertical)[0] - 3, start + random.uniform(4, 14))
        self._plan.add_line(self._plan.add_block(Kind.HEADING), room.part(style.vertical, start, end, 0, style.body.em),
                            style.vertical, style.body, Content.PROSE)
        return style.pitch

    def _start_list(self, length: float) -> None:
        self._list_lines, inset = random.randint(2, 9), random.choice([0, 0, 1, 2])
        labelled = not self._style.body.latin and length > 14 and chance(0.45)
        width = random.uniform(3, 5.5) if labelled else random.choice([0.7, 1, 1.4])
        self._label = Span(inset, inset + width,
                           Content.SPACED if labelled else Content.FIGURES if width > 1 else Content.SIGN)
        self._label_gap = random.uniform(0.8, 2.2) if labelled else random.uniform(0.3, 1.3)

    def _add_line(self, place: Box) -> None:
        style, vertical = self._style, self._style.vertical
        length, breadth = place.size(vertical)
        opens, listed = self._opens, self._list_lines > 0 and length > self._label.end + self._label_gap + 3
        self._opens = chance(0.65 if listed else self._ending)
        start = self._label.end + self._label_gap if listed else self._indent * opens
        share = random.uniform(0.08, 1) if self._opens else random.uniform(0.85, 1) if self._ragged else 1
        end = start + max(1.5, (length - start) * share)
        spans = [Span(start, end, Content.PROSE)]
        if listed and self._list_figures and self._opens and end + 5 < length:
            spans.append(Span(length - random.uniform(1, 4), length, Content.FIGURES, 1))
            end = length
        if listed and opens:
            spans.insert(0, self._label)
        elif self._numbered:
            spans.insert(0, Span(-2.6, -1.3, Content.FIGURES, 1))
        self._list_lines = max(0, self._list_lines - self._opens)
        first = spans[0].start
        line = self._plan.add_line(self._block, place.part(vertical, first, end, 0, breadth), vertical, style.body,
                                   [span._replace(start=span.start - first, end=span.end - first) for span in spans])
        line.opens_paragraph, line.closes_paragraph = opens, self._opens
        along = start + random.randint(0, 6)
        while self._ruby and not listed and along + 3 < end:
            extent = random.uniform(1.1, 3)
            self._plan.add_line(None, place.part(vertical, along, along + extent, -0.53, -0.03), vertical, self._ruby,
                                Content.PROSE)
            along += extent + random.uniform(1.5, 8)

    def _close(self, line: TextLine) -> None:
        """Makes it the last line of its paragraph."""
        length, breadth = line.box.size(line.vertical)
        if not line.closes_paragraph and len(line.spans) == 1:
            end = max(1.5, length * random.uniform(0.1, 1))
            line.box, line.spans = line.box.part(line.vertical, 0, end, 0, breadth), [Span(0, end, Content.PROSE)]
        line.closes_paragraph = True


def footnotes(plan: PagePlan, style: PageStyle, box: Box) -> None:
    vertical = style.vertical
    length, breadth = box.size(vertical)
    if chance(0.6):
        plan.rule(box.part(vertical, 0, length * random.choice([0.3, 1]), 0, 0), RuleStyle.PLAIN)
    face, near = replace(style.body, em=random.uniform(0.7, 0.87)), 0.5
    while near + 1 < breadth:
        near += 0.3 + set_lines(plan, box.part(vertical, 0, length, near, breadth), vertical, face, Kind.NOTE, 1.25,
                                random.randint(1, 4))
