"""Composes tables: ruled or not, with spanning headers, stubs, cells of several lines, and leaders.

A table of vertical type is one turned on its side, so "along" is along a row.
"""

import random
from dataclasses import dataclass
from itertools import accumulate

from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Panel, RuleStyle, Span, Type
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
    # 0 if it is blank.
    lines: int = 1
    indented: bool = False
    # What its text covers, or would if it had any.
    ink: Box = Box(0, 0, 0, 0)


def _header_cells(columns: int, header: int, stubs: int) -> list[_Cell]:
    """One row, or two in which some headers span several columns. A third is a title across the whole table."""
    cells = [_Cell(0, 0, columns=columns)] if header == 3 else []
    row, stacked = len(cells), header > 1
    column = stubs if header else columns
    cells += [_Cell(row, 0, 1 + stacked, stubs)] * (header > 0)
    while column < columns:
        span = min(columns - column, 1 if not stacked or chance(0.25) else random.choice([2, 2, 3, 4, 14, 14]))
        if span == 1 and (not stacked or chance(0.8)):
            cells.append(_Cell(row, column, rows=1 + stacked))
        else:
            cells += [_Cell(row, column, columns=span), *(_Cell(row + 1, column + i) for i in range(span))]
        column += span
    return cells


def _body_cells(rows: range, columns: int, stubs: int) -> list[_Cell]:
    """Stub labels that span rows, and section titles across the table or across its figures."""
    cells: list[_Cell] = []
    sectioned, group_end = stubs == 1 and chance(0.3), 0
    over_figures, in_stub, indented = columns > 3 and chance(0.4), chance(0.55), chance(0.8)
    for row in rows:
        if sectioned and in_stub and row + 1 < rows.stop and (row == rows.start or cells[-1].lines and chance(0.25)):
            cells += [_Cell(row, column, lines=column == 0) for column in range(columns)]
            continue
        if sectioned and not in_stub and chance(0.2):
            cells += [_Cell(row, 0, lines=0)] * over_figures + [_Cell(row, over_figures, 1, columns - over_figures)]
            continue
        if row >= group_end:
            group_end = min(rows.stop, row + (random.randint(1, 7) if stubs > 1 else 1))
            if stubs > 1 and group_end == row + 1 and chance(0.7):
                cells += [_Cell(row, 0, columns=2), *(_Cell(row, column) for column in range(2, columns))]
                continue
            cells.append(_Cell(row, 0, rows=group_end - row, indented=sectioned and in_stub and indented))
        cells += [_Cell(row, column) for column in range(1, columns)]
    return cells


class _Table:
    def __init__(self, plan: PagePlan, style: PageStyle, box: Box, vertical: bool, listing: bool) -> None:
        """A listing pairs items with figures and has no rules, as in a table of contents or on a receipt."""
        self._plan, self._box, self._vertical, self._listing = plan, box, vertical, listing
        self._face = face = style.type(1 if listing else random.uniform(0.72, 1), vertical=vertical)
        self._header_face = Type(face.latin, face.old, face.em, face.aspect, chance(0.4))
        rules = "none" if listing else random.choices(["grid", "columns", "rows", "header", "none"],
                                                      [38, 18, 9, 21, 14])[0]
        self._row_rules, self._column_rules = rules in ("grid", "rows"), rules in ("grid", "columns")
        self._outer_rules, self._open_sides = rules != "none", chance(0.3)
        self._rule_style = RuleStyle.DOTTED if chance(0.1) else RuleStyle.PLAIN
        self._leaders = chance(0.45 if listing else 0.1) and not self._column_rules
        self._padding = face.em * (random.uniform(0.15, 0.6) if self._column_rules else random.uniform(0.4, 1.2))
        self._leading = face.em * random.uniform(1.08, 1.35 if chance(0.8) else 1.7)
        self._row_gap = face.em * random.uniform(*random.choices([(0.08, 0.5), (0.3, 1.5), (1.2, 2.8)],
                                                                 [1 if self._row_rules else 4, 5, 1.5])[0])
        self._header = 0 if listing or chance(0.08) else random.choice([1, 1, 1, 2, 2, 2, 3])
        # Where short entries stand in a tall row: from 0 at its first line to 1 at its last.
        self._level, self._header_level = random.choice([0, 0, 0.5, 0.5, 1]), random.choice([0.5, 0.5, 1])
        self._indent, self._numbered_uprights = random.uniform(0.5, 2.5), chance(0.4)
        self._aligned_header = chance(0.4)
        self._dated = chance(0.12) and not listing
        self._numbered = random.choice([0, 0, 0, 0.6, 0.9])
        self._choose_columns(box.size(vertical)[0])

    def _choose_columns(self, length: float) -> None:
        em = self._face.em
        wordy, usual = chance(0.25), em * random.choice([2, 3, 3, 4, 5, 6, 8, 11]) + 2 * self._padding
        widths = [min(length * 0.55, em * random.uniform(3.5, random.choice([10, 26])))]
        self._stubs = 2 if not self._listing and length > widths[0] + 2 * usual + 4 and chance(0.22) else 1
        narrow = self._column_rules and not self._face.latin and chance(0.7)
        widths = [em * (random.uniform(1.7, 3) if narrow else random.uniform(4, 8))] * (self._stubs - 1) + widths
        while sum(widths) + usual * 0.8 < length and len(widths) < (random.choice([2, 2, 3]) if self._listing else 14):
            widths.append(usual * (random.uniform(0.7, 2.5) if wordy or chance(0.2) else 1))
        widths = widths if len(widths) > self._stubs else [*widths, usual]
        if self._listing:
            widths[0] = max(widths[0], length - sum(widths[1:]))
        self._edges = [0, *accumulate(width * length / sum(widths) for width in widths)]
        spaced = not self._face.latin and chance(0.1 if self._listing else 0.4)
        content = Content.SPACED if spaced else Content.PROSE if widths[self._stubs - 1] > 12 else Content.WORDS
        fill = random.uniform(0.2, 0.8) if self._listing else 1 if spaced or chance(0.6) else random.uniform(0.5, 1)
        self._columns = [_Column(content, random.choice([0, 0, 0, 0.5]) * (content is not Content.PROSE), fill,
                                 random.choice([0, 0.02, 0.02, 0.3 * (not self._listing)]))] * self._stubs
        align, long = random.choice([1, 1, 1, 0.5]), chance(0.8)
        for _ in widths[self._stubs:]:
            if chance(0.6 if wordy else 0.08) and not self._listing:
                self._columns.append(_Column(random.choice([Content.WORDS, Content.PROSE]), random.choice([0, 0, 0.5]),
                                             1, random.choice([0, 0.1, 0.6])))
            else:
                self._columns.append(_Column(Content.FIGURES, align, random.uniform(0.25, 1) * (1 if long else 0.3),
                                             random.choice([0, 0, 0, 0.1, 0.4]) * (not self._listing)))

    def compose(self) -> float:
        """Returns the breadth taken."""
        face, breadth = self._face, self._box.size(self._vertical)[1]
        wrapping = 0 if self._listing else random.choice([0, 0, 0.15, 0.6])
        upright_header = self._column_rules and not face.latin and not self._vertical and chance(0.12)
        # A blank line parts the groups of rows.
        group, space = (random.randint(3, 6), face.em * random.uniform(0.6, 1.6)) if chance(0.2) else (1, 0)
        lines: list[int] = []
        self._levels, self._spaces = [0.0], [0.0]
        while (row := len(lines)) < 60:
            wraps = chance(0.35 if row < self._header else wrapping)
            count = random.choice([2, 2, 2, 3, 3, 4]) if wraps else 1
            count = random.randint(4, 11) if upright_header and row == 0 else count
            before = space * (row >= self._header and (row - self._header) % group == 0 and not self._row_rules)
            far = self._levels[-1] + before + (count - 1) * self._leading + face.em + self._row_gap
            if far > breadth:
                break
            lines.append(count)
            self._levels.append(far)
            self._spaces[-1:] = before, 0
        if len(lines) < max(2, self._header + 1):
            return 0
        cells = _header_cells(len(self._columns), self._header, self._stubs)
        cells += _body_cells(range(self._header, len(lines)), len(self._columns), self._stubs)
        whole = self._area(_Cell(0, 0, len(lines), len(self._columns)))
        self._block, tone = self._plan.add_block(Kind.TABLE, whole), self._plan.tone
        reversed_header = self._shade(len(lines))
        for cell in cells:
            most = min(sum(lines[cell.row:cell.row + cell.rows]), lines[cell.row] + 3)
            cell.lines *= most if cell.column == self._stubs - 1 and cell.rows == 1 else random.randint(1, most)
            self._plan.tone = 1 if reversed_header and cell.row < self._header else tone
            first = len(self._block.lines)
            self._fill(cell, upright_header and cell.row == 0 and cell.column >= self._stubs and cell.columns == 1)
            for line in self._block.lines[first:]:
                line.opens_paragraph = line is self._block.lines[first]
                line.cell = Box(0, 0, 0, 0).part(self._vertical, cell.column, cell.column + cell.columns, cell.row,
                                                 cell.row + cell.rows)
        self._plan.tone = tone
        self._add_rules(cells, len(lines))
        return self._levels[-1]

    def _area(self, cell: _Cell) -> Box:
        return self._box.part(self._vertical, self._edges[cell.column], self._edges[cell.column + cell.columns],
                              self._levels[cell.row], self._levels[cell.row + cell.rows])

    def _shade(self, rows: int) -> bool:
        """Returns whether the header is so dark that its type must be light."""
        if self._plan.tone > 0.5 or self._listing:
            return False
        tone, striped, headed = random.uniform(0.62, 0.92), chance(0.12), chance(0.3)
        dark = headed and chance(0.25)
        for row in range(rows):
            if headed if row < self._header else striped and row % 2:
                self._plan.marks.append(Panel(self._area(_Cell(row, 0, columns=len(self._columns))),
                                              tone - 0.55 * (dark and row < self._header)))
        return dark

    def _fill(self, cell: _Cell, upright: bool) -> None:
        vertical, area, column = self._vertical, self._area(cell), self._columns[cell.column]
        length, breadth = area.size(vertical)
        area = area.part(vertical, 0, length, self._spaces[cell.row], breadth)
        breadth -= self._spaces[cell.row]
        heading = cell.row < self._header or cell.columns > self._stubs
        face, room = self._header_face if heading else self._face, max(0.5, length - 2 * self._padding)
        upright = upright or (cell.rows > 2 and not face.latin and not vertical and self._column_rules
                              and length < 5 * face.em and chance(0.7))
        if upright:
            count, top = max(1, min(random.randint(1, 4), int(room / self._leading))), 0.2
            if cell.row == 0 and breadth > 7 and self._numbered_uprights:
                top = 2.2 * face.em
                self._plan.add_line(self._block, area.part(False, length / 2 - 0.4, length / 2 + 0.4, 0.3, 1.3), False,
                                    face, Content.SIGN)
            for index in range(count):
                near = (length - count * self._leading) / 2 + index * self._leading
                self._plan.add_line(self._block, area.part(True, top, breadth * random.uniform(0.6, 0.95), near,
                                                           near + self._leading), True, face,
                                    Content.SPACED if cell.row > 0 and count == 1 and chance(0.5) else Content.WORDS)
            cell.ink = area.inset(0.15)
            return
        content = Content.WORDS if heading else column.content
        align = column.align if not heading or cell.columns == 1 and self._aligned_header else 0.5
        align = random.choice([0, 0.5, 1]) if chance(0.03) else align
        if heading and not face.latin and chance(0.3):
            content = Content.SPACED
        # Some headers are years or numbers, and so are some stubs.
        if chance(self._numbered) if heading and cell.column >= self._stubs else self._dated and cell.column == 0:
            content = Content.FIGURES if chance(0.8) else content
        count = 1 if content is Content.FIGURES else max(1, cell.lines)
        # The lines of a label that spans rows may keep in step with those.
        leading = self._leading if cell.rows == 1 or chance(0.5) else random.uniform(self._leading, breadth / count)
        spare = breadth - (count - 1) * leading - face.em - self._row_gap
        near = self._row_gap / 2 + spare * (self._header_level if heading else self._level)
        blank = cell.lines == 0 or chance(0.3 if cell.row + cell.column == 0 else column.blank_share * (not heading))
        # Items under a heading in the stub are indented, and so are the later lines of a long label.
        hanging = cell.column == 0 and room > 8 and not heading and chance(0.15)
        indent = min(room / 3, face.em * self._indent * (align == 0)) * (cell.indented or hanging)
        first, last = length, 0.0
        for index in range(count):
            shown, extent = content, room * (1 if heading else column.fill) * random.uniform(0.45, 1)
            if content is Content.FIGURES:
                shown, extent = (Content.SIGN, 0.7) if chance(0.1) else (content, min(extent, 8 * face.em))
            elif content is Content.SPACED or index + 1 < count:
                extent = room * random.uniform(0.85, 1) if heading or index + 1 < count else room
            inset = indent * (count == 1 or index > 0 or cell.indented)
            extent = min(room - inset, max(0.6 * face.em, min(extent, 25)))
            start = self._padding + inset + (room - extent) * align
            spans = [Span(0, extent, shown, align)]
            if shown is Content.FIGURES and extent > 2.6 * face.em and chance(0.12):
                # A currency sign or a triangle, set off from its figure.
                spans = [Span(0, face.em, Content.SIGN), Span(1.3 * face.em, extent, shown, align)]
            first, last = min(first, start), max(last, start + extent)
            if not blank:
                place = area.part(vertical, start, start + extent, near + index * leading,
                                  near + index * leading + face.em)
                self._plan.add_line(self._block, place, vertical, face, spans)
        cell.ink = area.part(vertical, first, last, near, near + (count - 1) * leading + face.em)

    def _add_rules(self, cells: list[_Cell], rows: int) -> None:
        plan, vertical, seed = self._plan, self._vertical, random.getrandbits(30)
        owners = {(cell.row + i, cell.column + j): cell for cell in cells for i in range(cell.rows)
                  for j in range(cell.columns)}

        def part(start: float, end: float, near: float, far: float) -> Box:
            return self._box.part(vertical, start, end, near, far)
        totalled, ruled_groups, ruled_header = chance(0.3), chance(0.3), self._column_rules or chance(0.7)
        inks = {id(cell): self._box.place_of(cell.ink, vertical) for cell in cells}
        for (row, column), cell in owners.items():
            start, end, near, far = *self._edges[column:column + 2], *self._levels[row:row + 2]
            beside, below = owners.get((row, column + 1)), owners.get((row + 1, column))
            if beside and beside is not cell:
                gap = inks[id(cell)][1], inks[id(beside)][0]
                if self._column_rules:
                    plan.rule(part(end, end, near, far), self._rule_style, seed)
                elif self._leaders and column == 0 and row >= self._header and gap[1] - gap[0] > 2:
                    middle = (near + far) / 2 + (0.3 if self._face.latin else 0)
                    plan.rule(part(gap[0] + 0.4, gap[1] - 0.4, middle, middle), RuleStyle.LEADER, seed)
            if below and below is not cell:
                grouped = self._spaces[row + 1] > 0 and self._column_rules and ruled_groups
                stacked = row + 1 < self._header and ruled_header
                if self._row_rules or self._outer_rules and (stacked or row + 1 == self._header or grouped
                                                             or totalled and row + 2 == rows):
                    plan.rule(part(start, end, far, far), RuleStyle.PLAIN if row < self._header else self._rule_style,
                              seed)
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
    near, noted = 0.0, not listing and breadth > 9 and chance(0.5)
    if not listing and breadth > 7 and chance(0.6):
        near = set_lines(plan, box.part(vertical, 0, min(length, 30), 0, 3), vertical,
                         style.type(random.uniform(0.8, 1.05), chance(0.5), vertical), Kind.CAPTION, 1.25,
                         random.choice([1, 1, 2]), in_flow=True) + random.uniform(0.25, 1)
        if not style.body.latin and length > 16 and breadth > 10 and chance(0.35):
            # The unit of the figures.
            near += 0.2 + set_lines(plan, box.part(vertical, length - random.uniform(4, 8), length, near, near + 1),
                                    vertical, style.type(random.uniform(0.7, 0.95), vertical=vertical), Kind.CAPTION,
                                    1, 1, in_flow=True)
    near += _Table(plan, style, box.part(vertical, 0, length, near, breadth - 3 * noted), vertical, listing).compose()
    if noted:
        # A key to the signs has short lines.
        length = random.choice([length, random.uniform(5, min(length, 14))])
        near += 0.4 + set_lines(plan, box.part(vertical, 0, length, near + 0.4, near + 3), vertical,
                                style.type(random.uniform(0.65, 0.95), vertical=vertical), Kind.NOTE, 1.2,
                                random.randint(1, 3), in_flow=True)
    return near
