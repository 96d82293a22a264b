"""Composes tables: ruled or not, with spanning headers, stubs, cells of several lines, and leaders.

A table of vertical type is one turned on its side, so "along" is along a row.
"""

import random
from dataclasses import dataclass
from itertools import accumulate

from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Panel, RuleStyle, Separator, Span, Type
from recipes.synth.pages.style import PageStyle, set_lines
from recipes.synth.sampling import chance


@dataclass(frozen=True)
class _Column:
    content: Content
    align: float
    # The longest entry's share of the column's room.
    fill: float
    blank_share: float


@dataclass
class _Cell:
    row: int
    column: int
    rows: int = 1
    columns: int = 1
    lines: int = 1
    # What its text covers, or would if it had any.
    ink: Box = Box(0, 0, 0, 0)


def _cells(rows: int, columns: int, header: int) -> list[_Cell]:
    """Headers that span columns, stub labels that span rows, and section titles across the table."""
    cells: list[_Cell] = []
    column = 0
    while header == 2 and column < columns:
        span = min(columns - column, 1 if column == 0 or chance(0.25) else random.choice([2, 2, 3, 4, 9]))
        if span == 1 and chance(0.8):
            cells.append(_Cell(0, column, rows=2))
        else:
            cells += [_Cell(0, column, columns=span), *(_Cell(1, column + i) for i in range(span))]
        column += span
    grouped, sectioned, group_end = columns > 2 and chance(0.25), chance(0.12), 0
    for row in range(2 if header == 2 else 0, rows):
        if sectioned and not grouped and row >= header and chance(0.2):
            cells.append(_Cell(row, 0, columns=columns))
            continue
        if row >= group_end:
            group_end = min(rows, row + (random.randint(1, 5) if grouped and row >= header else 1))
            cells.append(_Cell(row, 0, rows=group_end - row))
        cells += [_Cell(row, column) for column in range(1, columns)]
    return cells


class _Table:
    def __init__(self, plan: PagePlan, style: PageStyle, box: Box, vertical: bool, listing: bool) -> None:
        """A listing pairs items with figures and has no rules, as in a table of contents or on a receipt."""
        self._plan, self._box, self._vertical, self._listing = plan, box, vertical, listing
        self._face = face = style.type(1 if listing else random.uniform(0.72, 1), vertical=vertical)
        self._header_face = Type(face.latin, face.old, face.em, face.aspect, chance(0.4))
        rules = "none" if listing else random.choices(["grid", "columns", "rows", "header", "none"],
                                                      [45, 18, 9, 20, 8])[0]
        self._row_rules, self._column_rules = rules in ("grid", "rows"), rules in ("grid", "columns")
        self._outer_rules, self._open_sides = rules != "none", chance(0.3)
        self._leaders = chance(0.55 if listing else 0.1) and not self._column_rules
        self._padding = face.em * (random.uniform(0.15, 0.6) if self._column_rules else random.uniform(0.4, 1.2))
        self._leading = face.em * random.uniform(1.08, 1.35)
        self._row_gap = face.em * (random.uniform(0.2, 1.6) if self._row_rules or chance(0.5)
                                   else random.uniform(0.08, 0.5))
        self._header = 0 if listing or chance(0.08) else random.choice([1, 1, 2])
        self._choose_columns(box.size(vertical)[0])

    def _choose_columns(self, length: float) -> None:
        em = self._face.em
        wordy, usual = chance(0.25), em * random.choice([2, 3, 4, 5, 6, 8, 11]) + 2 * self._padding
        widths = [min(length * 0.6, em * random.uniform(3.5, random.choice([10, 24])))]
        while sum(widths) + usual * 0.8 < length and len(widths) < (random.choice([2, 2, 3]) if self._listing else 14):
            widths.append(usual * (random.uniform(0.7, 2.5) if wordy or chance(0.2) else 1))
        widths = widths if len(widths) > 1 else [*widths, usual]
        if self._listing:
            widths[0] = max(widths[0], length - sum(widths[1:]))
        self._edges = [0, *accumulate(width * length / sum(widths) for width in widths)]
        spaced = not self._face.latin and chance(0.1 if self._listing else 0.4)
        self._columns = [_Column(Content.SPACED if spaced else Content.WORDS, random.choice([0, 0, 0, 0.5]),
                                 random.uniform(0.4, 0.8) if self._listing else 1, 0.02)]
        align, long = random.choice([1, 1, 1, 0.5]), chance(0.8)
        for _ in widths[1:]:
            if chance(0.6 if wordy else 0.08) and not self._listing:
                self._columns.append(_Column(Content.WORDS, random.choice([0, 0.5]), 1, random.choice([0, 0.1, 0.6])))
            else:
                self._columns.append(_Column(Content.FIGURES, align, random.uniform(0.25, 1) * (1 if long else 0.3),
                                             random.choice([0, 0, 0, 0.1, 0.4])))

    def compose(self) -> float:
        """Returns the breadth taken."""
        face, breadth = self._face, self._box.size(self._vertical)[1]
        wrapping = 0 if self._listing else random.choice([0, 0, 0.15, 0.6])
        upright_header = self._column_rules and not face.latin and not self._vertical and chance(0.1)
        lines: list[int] = []
        while len(lines) < 60:
            wraps = chance(0.35 if len(lines) < self._header else wrapping)
            count = random.randint(4, 8) if upright_header and not lines else random.randint(2, 3) if wraps else 1
            if sum(map(self._depth, [*lines, count])) > breadth:
                break
            lines.append(count)
        if len(lines) < 2 + (self._header > 1):
            return 0
        self._levels = [0, *accumulate(map(self._depth, lines))]
        cells = _cells(len(lines), len(self._columns), self._header)
        whole = self._area(_Cell(0, 0, len(lines), len(self._columns)))
        self._shade(len(lines))
        self._block = self._plan.add_block(Kind.TABLE, whole)
        for cell in cells:
            cell.lines = lines[cell.row] if cell.column == 0 or chance(0.5) else 1
            self._fill(cell, upright_header and cell.row == 0 and cell.column > 0 and cell.columns == 1)
        self._rule_and_separate(cells, len(lines))
        return self._levels[-1]

    def _depth(self, lines: int) -> float:
        return (lines - 1) * self._leading + self._face.em + self._row_gap

    def _area(self, cell: _Cell) -> Box:
        return self._box.part(self._vertical, self._edges[cell.column], self._edges[cell.column + cell.columns],
                              self._levels[cell.row], self._levels[cell.row + cell.rows])

    def _shade(self, rows: int) -> None:
        tone, striped, headed = random.uniform(0.62, 0.92), chance(0.12), chance(0.3)
        for row in range(rows if self._plan.tone < 0.5 and not self._listing else 0):
            if headed if row < self._header else striped and row % 2:
                self._plan.marks.append(Panel(self._area(_Cell(row, 0, columns=len(self._columns))), tone))

    def _fill(self, cell: _Cell, upright: bool) -> None:
        vertical, area, column = self._vertical, self._area(cell), self._columns[cell.column]
        length, breadth = area.size(vertical)
        heading = cell.row < self._header or cell.columns > 1
        face, room = self._header_face if heading else self._face, max(0.5, length - 2 * self._padding)
        upright = upright or (cell.rows > 2 and not face.latin and not vertical and self._column_rules
                              and length < 5 * face.em and chance(0.7))
        if upright:
            count = max(1, min(random.randint(1, 3), int(room / self._leading)))
            for index in range(count):
                near = (length - count * self._leading) / 2 + index * self._leading
                self._plan.add_line(self._block, area.part(True, 0.2, breadth * random.uniform(0.6, 0.95), near,
                                                           near + self._leading), True, face, Content.WORDS)
            cell.ink = area.inset(0.15)
            return
        content = Content.WORDS if heading else column.content
        align = random.choice([0.5, 0.5, column.align]) if heading else column.align
        if heading and not face.latin and chance(0.3):
            content = Content.SPACED
        count = 1 if content is Content.FIGURES else cell.lines
        near = (breadth - (count - 1) * self._leading - face.em) * (0.5 if breadth < 2.5 or cell.row % 7 else 0.1)
        blank = chance(0.3 if cell.row + cell.column == 0 else column.blank_share * (not heading))
        first, last = length, 0.0
        for index in range(count):
            shown, extent = content, room * (1 if heading else column.fill) * random.uniform(0.45, 1)
            if content is Content.FIGURES:
                shown, extent = (Content.SIGN, 0.7) if chance(0.1) else (content, min(extent, 8 * face.em))
            elif content is Content.SPACED or index + 1 < count:
                extent = room * random.uniform(0.85, 1) if heading or index + 1 < count else room
            extent = min(room, max(0.6 * face.em, min(extent, 25)))
            start = self._padding + (room - extent) * align
            first, last = min(first, start), max(last, start + extent)
            if not blank:
                place = area.part(vertical, start, start + extent, near + index * self._leading,
                                  near + index * self._leading + face.em)
                self._plan.add_line(self._block, place, vertical, face, [Span(0, extent, shown, align)])
        cell.ink = area.part(vertical, first, last, near, near + (count - 1) * self._leading + face.em)

    def _rule_and_separate(self, cells: list[_Cell], rows: int) -> None:
        plan, vertical, seed = self._plan, self._vertical, random.getrandbits(30)
        owners = {(cell.row + i, cell.column + j): cell for cell in cells for i in range(cell.rows)
                  for j in range(cell.columns)}

        def part(start: float, end: float, near: float, far: float) -> Box:
            return self._box.part(vertical, start, end, near, far)
        inks = {id(cell): self._box.place_of(cell.ink, vertical) for cell in cells}
        for (row, column), cell in owners.items():
            start, end, near, far = *self._edges[column:column + 2], *self._levels[row:row + 2]
            beside, below = owners.get((row, column + 1)), owners.get((row + 1, column))
            if beside and beside is not cell:
                gap = (end, end) if self._column_rules else (inks[id(cell)][1], inks[id(beside)][0])
                plan.separators.append(Separator(part(max(gap[0], start), min(gap[1], self._edges[column + 2]), near,
                                                      far), not vertical))
                if self._column_rules:
                    plan.rule(part(end, end, near, far), RuleStyle.PLAIN, seed)
                elif self._leaders and column == 0 and row >= self._header and gap[1] - gap[0] > 2:
                    middle = (near + far) / 2 + (0.3 if self._face.latin else 0)
                    plan.rule(part(gap[0] + 0.4, gap[1] - 0.4, middle, middle), RuleStyle.LEADER, seed)
            if below and below is not cell:
                ruled = self._row_rules or self._outer_rules and row < self._header
                reach = 0 if ruled else self._row_gap / 2
                plan.separators.append(Separator(part(start, end, far - reach, far + reach), vertical))
                if ruled:
                    plan.rule(part(start, end, far, far), RuleStyle.PLAIN, seed)
        length, breadth = self._edges[-1], self._levels[rows]
        sides = [part(0, length, 0, 0), part(0, length, breadth, breadth)] * self._outer_rules
        sides += [part(0, 0, 0, breadth), part(length, length, 0, breadth)] * (self._column_rules > self._open_sides)
        for side in sides:
            plan.rule(side, RuleStyle.PLAIN, seed + 1)


def table(plan: PagePlan, style: PageStyle, box: Box, vertical: bool, listing: bool = False) -> float:
    """With its title before it and notes after it. Returns the breadth taken."""
    length, breadth = box.size(vertical)
    if length < 8 or breadth < 4:
        return 0
    near, noted = 0.0, not listing and breadth > 9 and chance(0.35)
    if not listing and breadth > 7 and chance(0.6):
        near = set_lines(plan, box.part(vertical, 0, min(length, 30), 0, 3), vertical,
                         style.type(random.uniform(0.8, 1.05), chance(0.5), vertical), Kind.CAPTION, 1.25,
                         random.choice([1, 1, 2]), in_flow=True) + random.uniform(0.25, 1)
    near += _Table(plan, style, box.part(vertical, 0, length, near, breadth - 3 * noted), vertical, listing).compose()
    if noted:
        near += 0.4 + set_lines(plan, box.part(vertical, 0, length, near + 0.4, near + 3), vertical,
                                style.type(random.uniform(0.65, 0.85), vertical=vertical), Kind.NOTE, 1.2,
                                random.randint(1, 3), in_flow=True)
    return near
