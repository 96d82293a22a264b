"""The ruled tables of composed forms."""

import random
from itertools import pairwise

import numpy as np

from recipes.synth.forms import blanks, wording
from recipes.synth.forms.canvas import FormCanvas
from recipes.synth.forms.entries import print_label, print_units, random_entry
from recipes.synth.pages.plan import Box
from recipes.synth.sampling import chance


def _split(start: float, end: float, weights: list[float]) -> list[tuple[float, float]]:
    edges = start + (end - start) * np.cumsum([0, *weights]) / sum(weights)
    return list(pairwise(edges.tolist()))


class TableGenerator:
    """Draws tables in one random style, fixed for a form."""

    def __init__(self, canvas: FormCanvas) -> None:
        self._canvas, self._em = canvas, canvas.em
        self._weight = random.choice([0.5, 0.7, 1, 1, 1])
        self._border = random.choice([self._weight, 1, 2, 2, 3])
        self._radius = canvas.em * random.uniform(0.5, 1.2) if chance(0.15) else 0
        self._label_tone = random.choice([1, 1, random.uniform(0.7, 0.96), random.uniform(0.8, 0.96)])
        self._label_tone = random.uniform(0, 0.5) if chance(0.05) else self._label_tone
        self._field_tone = random.uniform(0.8, 0.96) if self._label_tone == 1 and chance(0.12) else 1
        self._align, self._spread = random.choice([0, 0.5, 0.5]), chance(0.45)
        self._label_width = canvas.em * random.uniform(4, 10)
        self._inside_share = random.choice([0.4, 0.9] if canvas.english else [0.03, 0.1, 0.3, 0.9])
        self._row_dash = random.uniform(2, 4) if chance(0.12) else 0
        self._numbering = wording.numbering(canvas.english) * chance(0.4)
        self.row_height = canvas.em * random.uniform(1.6, 3.6)

    def _label_cell(self, cell: Box, names_fields: bool = True) -> Box:
        canvas, usual = self._canvas, self._canvas.tone
        canvas.tint(cell, self._label_tone)
        canvas.tone = usual if self._label_tone > 0.6 else 1
        em = min(self._em * random.choice([1, 1, 0.8]), 0.85 * min(cell.size(False)))
        words = print_label(canvas, cell, self._align, self._spread, max(em, 5))
        if names_fields:
            canvas.add_label(words)
        if not canvas.english and cell.size(False)[1] > 3 * em and chance(0.08):
            canvas.text(random.choice("①②③④⑤⑥⑦⑧⑨※□"), cell.left + 1, cell.top + 0.6 * em, max(5, 0.8 * em))
        canvas.tone = usual
        canvas.frame(cell, self._weight)
        return words

    def _field_cell(self, cell: Box, label: Box) -> None:
        self._canvas.tint(cell, self._field_tone if chance(0.96) else 0.85)
        random_entry(cell, self._em)(self._canvas, cell)
        self._canvas.frame(cell, self._weight)
        self._canvas.add_field(cell, label)

    def _note_cell(self, cell: Box) -> None:
        em, (width, height) = self._em * random.uniform(0.7, 1), cell.size(False)
        rows = [wording.sentence(self._canvas.english, max(7, round(width / em * random.uniform(0.25, 1))))
                for _ in range(max(1, int(height / (1.4 * em))))]
        self._canvas.block(rows, cell.inset(2), em, 0)
        self._canvas.frame(cell, self._weight)

    def _stacked_lines(self, cell: Box) -> None:
        """Several fields in one frame, each after its label. Dots may part them, and a rule may follow the labels."""
        canvas, (width, height) = self._canvas, cell.size(False)
        count = max(2, min(5, int(height / (self._em * random.uniform(1.8, 3.2)))))
        split, divided = cell.left + min(self._label_width, 0.3 * width), chance(0.5)
        dash = random.choice([2, 3, 4]) if chance(0.55 if divided else 0.25) else 0
        if divided:
            canvas.tint(cell._replace(right=split), max(self._label_tone, 0.7))
            canvas.rule(cell._replace(left=split, right=split), self._weight)
        for top, bottom in _split(cell.top, cell.bottom, [random.choice([1, 1, 1.6]) for _ in range(count)]):
            words = print_label(canvas, Box(cell.left, top, split, bottom), self._align * divided, self._spread,
                                self._em)
            field = Box(split if divided else words.right + 0.4 * self._em, top, cell.right, bottom)
            if chance(0.3 if divided else 0.7):
                random.choice([print_units, random_entry(field, self._em)])(canvas, field)
            if dash and top > cell.top:
                canvas.rule(Box(split if divided else cell.left, top, cell.right, top), random.uniform(0.3, 0.7), dash)
            canvas.add_field(field, words)
        canvas.frame(cell, self._weight)

    def _caption_row(self, row: Box) -> None:
        """A caption across the table, which labels no field."""
        canvas = self._canvas
        canvas.tint(row, max(self._label_tone, 0.7))
        text = wording.numbering(canvas.english).format(random.randint(1, 9)) + wording.title(canvas.english)
        canvas.block([text], row.inset(2), min(self._em, 0.85 * row.size(False)[1]), random.choice([0, 0.5]),
                     self._spread and chance(0.5))
        canvas.frame(row, self._weight)

    def _free_cell(self, cell: Box) -> None:
        """Lines and lists in a frame, as they stand outside tables."""
        random.choice([blanks.open_lines, blanks.open_lines, blanks.questions])(self._canvas, cell.inset(self._em / 2))
        self._canvas.frame(cell, self._weight)

    def _headed_cell(self, cell: Box) -> None:
        """Its label is at the top, with no rule under it."""
        canvas, head = self._canvas, cell._replace(bottom=cell.top + 1.5 * self._em)
        if chance(0.3):
            canvas.tint(head, max(self._label_tone, 0.7))
        words, room = print_label(canvas, head, 0.5, False, self._em), cell._replace(top=head.bottom)
        random_entry(room, self._em)(canvas, room)
        canvas.frame(cell, self._weight)
        canvas.add_field(room, words)

    def _headed_cells(self, row: Box) -> None:
        count = max(2, int(row.size(False)[0] / (self._em * random.uniform(6, 14))))
        for left, right in _split(row.left, row.right, [random.uniform(1, 3) for _ in range(count)]):
            self._headed_cell(row._replace(left=left, right=right))

    def _corner_label(self, cell: Box, em: float) -> Box:
        canvas, middle, end = self._canvas, cell.top + em * random.uniform(0.65, 1), cell.right - 0.3 * em
        x, text = cell.left + 0.4 * em, wording.label(canvas.english)
        if self._numbering:
            x = canvas.text(self._numbering.format(random.randint(1, 19)), x, middle, em).right
        if end - x > 18 * em and chance(0.3):
            text = wording.running_words(canvas.english, 7) + " " * canvas.english + text
        text = f"({text})" if chance(0.12) else text
        words = canvas.text(canvas.fitted(text, em, end - x), x, middle, em)
        if end - words.right > 8 * em and chance(0.3):
            canvas.text(canvas.fitted(wording.hint(canvas.english), 0.85 * em, end - words.right), words.right + 2,
                        middle, 0.85 * em)
        return words

    def _label_inside(self, cell: Box) -> None:
        """In the top left corner with room under it, or at the left with no rule after it."""
        canvas, (width, height) = self._canvas, cell.size(False)
        em = max(5.0, self._em * random.choice([1, random.uniform(0.6, 1)]))
        if height > 2.3 * em and (width < 10 * em or height > 5 * em or chance(0.6)):
            words = self._corner_label(cell, em)
            field, room = cell, cell._replace(top=words.bottom + 1)
        else:
            margin = min(0.4 * width, em * random.choice([8, 8, 8, 2.2]))
            words = print_label(canvas, cell._replace(right=cell.left + margin), random.choice([0, 0, 0.5]),
                                chance(0.2), em)
            field = room = cell._replace(left=words.right + 0.4 * em)
        if room.size(False)[1] > 1.2 * self._em and chance(0.5):
            random_entry(room, self._em)(canvas, room)
        canvas.frame(cell, self._weight)
        canvas.add_field(field, words)

    def _pair(self, cell: Box, label_width: float) -> None:
        width, height = (side / self._em for side in cell.size(False))
        if chance(self._inside_share) or (width < 6 and height < 3):
            self._label_inside(cell)
        elif height > 3 and (width < 9 or chance(0.15)):
            split = cell.top + self._em * random.uniform(1.3, 1.8)
            self._field_cell(cell._replace(top=split), self._label_cell(cell._replace(bottom=split)))
        else:
            split = cell.left + min(label_width, 0.45 * width * self._em)
            kind, rest = random.random() if width > 22 else 1, cell._replace(left=split)
            words = self._label_cell(cell._replace(right=split), names_fields=kind >= 0.05)
            if kind < 0.05:
                self._note_cell(rest)
            elif kind < 0.25 and height > 4.5:
                self._free_cell(rest)
            elif kind < 0.35 and height > 3:
                blanks.checklist(self._canvas, rest.inset(0.4 * self._em))
                self._canvas.frame(rest, self._weight)
                self._canvas.add_field(rest, words)
            else:
                self._field_cell(rest, words)

    def _row(self, row: Box, table_top: float) -> None:
        width, height = (side / self._em for side in row.size(False))
        if height > 4 and width > 15 and chance(0.25):
            self._stacked_lines(row)
            return
        if height > 5 and width > 20 and chance(0.15):
            self._free_cell(row)
            return
        if 2.8 < height < 7 and chance(0.12):
            self._headed_cells(row)
            return
        if height < 2.6 and chance(0.06):
            random.choice([self._caption_row, self._note_cell])(row)
            return
        count = random.choice([1, 1, 2, 2, 3, 4, 5] if width > 45 else [1, 1, 2] if width > 20 else [1])
        weights = [random.uniform(1, 3) for _ in range(count)]
        for index, (left, right) in enumerate(_split(row.left, row.right, weights)):
            cell = row._replace(left=left, right=right)
            label_width = self._label_width if index == 0 else self._em * random.uniform(1.8, 7)
            if 3.6 < height < 8 and chance(0.35):
                # A reading above its name, or two short rows beside a tall one.
                split = row.top + self._em * (1.4 if chance(0.6) else height / 2)
                self._pair(cell._replace(bottom=split), label_width)
                self._pair(cell._replace(top=split), label_width)
                if chance(0.5):
                    self._canvas.tint(Box(left + 1, split - 0.6, right, split + 1), 1)
                    self._canvas.rule(Box(left, split, right, split), 0.7, random.uniform(2, 5))
            else:
                self._pair(cell, label_width)
            if self._row_dash and row.top > table_top:
                self._canvas.tint(Box(left + 1, row.top - 0.6, right, row.top + 1), 1)
                self._canvas.rule(cell._replace(bottom=row.top), 0.7, self._row_dash)

    def rows(self, box: Box) -> None:
        """Labels with their fields, some under the label of a group."""
        count = max(1, round(box.size(False)[1] / self.row_height / 1.6))
        rows = _split(box.top, box.bottom, random.choices([1, 1.6, 2.4, 3.5, 5], [5, 2, 1, 1, 1], k=count))
        while rows:
            span = random.randint(2, 5) if box.size(False)[0] > 25 * self._em and chance(0.3) else 1
            group, rows = rows[:span], rows[span:]
            left = box.left + (self._em * random.choice([2, 2, random.uniform(4, 7)]) if len(group) > 1 else 0)
            if len(group) > 1:
                self._label_cell(Box(box.left, group[0][0], left, group[-1][1]))
            right = box.right
            if len(group) > 1 and right - left > 35 * self._em and chance(0.2):
                right -= self._em * random.uniform(5, 9)
                self._headed_cell(Box(right, group[0][0], box.right, group[-1][1]))
            for top, bottom in group:
                self._row(Box(left, top, right, bottom), box.top)
        self._canvas.border(box, self._border, self._radius)

    def grid(self, box: Box) -> None:
        """Columns under their headers."""
        if box.size(False)[1] > 6 * self._em and chance(0.15):
            self._caption_row(box._replace(bottom=box.top + 1.4 * self._em))
            box = box._replace(top=box.top + 1.4 * self._em)
        width, height = box.size(False)
        count = random.randint(1 if width < 20 * self._em else 2, max(2, min(8, int(width / (5 * self._em)))))
        head = box.top + min(self._em * random.uniform(1.15, 2.6), height / 2.2)
        rows = _split(head, box.bottom, [1] * max(1, int((box.bottom - head) / self.row_height)))
        weights = [random.uniform(1, 3) for _ in range(count)]
        for index, (left, right) in enumerate(_split(box.left, box.right, weights)):
            kind = random.random() if index == 0 and count > 1 and len(rows) > 1 else 1
            of_notes = right - left > 12 * self._em and chance(0.08)
            header = self._label_cell(Box(left, box.top, right, head), names_fields=not of_notes)
            entry, seed = random_entry(Box(left, rows[0][0], right, rows[0][1]), self._em), random.random()
            for cell in (Box(left, top, right, bottom) for top, bottom in rows):
                if of_notes:
                    self._note_cell(cell)
                    continue
                if kind < 0.4:
                    self._label_cell(cell)
                    continue
                self._canvas.tint(cell, self._field_tone)
                if chance(0.015):
                    self._canvas.slash(cell)
                else:
                    # Every cell of a column is printed alike.
                    state = random.getstate()
                    random.seed(seed)
                    entry(self._canvas, cell)
                    random.setstate(state)
                    self._canvas.add_field(cell, header)
                self._canvas.frame(cell, self._weight)
        self._canvas.border(box, self._border, self._radius)

    def stamps(self, box: Box) -> None:
        """Small squares for the office's own marks."""
        count = random.randint(2, max(2, min(7, int(box.size(False)[0] / (5 * self._em)))))
        width = min(box.size(False)[0], count * self._em * random.uniform(3.5, 6))
        start, ruled = random.choice([box.left, box.right - width, box.right - width]), chance(0.7)
        for left, right in _split(start, start + width, [1] * count):
            cell, split = box._replace(left=left, right=right), box.top + 1.3 * self._em
            if ruled:
                self._field_cell(cell._replace(top=split), self._label_cell(cell._replace(bottom=split)))
            else:
                self._headed_cell(cell)

    def ticked_rows(self, box: Box) -> None:
        """A cell to tick, and its label after it."""
        canvas, em, mark = self._canvas, self._em, random.choice(["", "□", "□"])
        right = min(box.right, box.left + em * random.uniform(10, 50))
        split = box.left + em * random.uniform(1.5, 3.5)
        for top, bottom in _split(box.top, box.bottom, [1] * max(1, int(box.size(False)[1] / (1.7 * em)))):
            cell, rest = Box(box.left, top, split, bottom), Box(split, top, right, bottom)
            canvas.block([mark or " "], cell, em, 0.5)
            text = wording.label(canvas.english) + wording.running_words(canvas.english, 8) * chance(0.4)
            canvas.add_field(cell, canvas.block([text], rest.inset(3), em, 0))
            canvas.frame(cell, self._weight)
            canvas.frame(rest, self._weight)

    def notes(self, box: Box) -> None:
        """A table with nothing to fill in: of notes, or of figures."""
        width, height = box.size(False)
        split = box.left + random.choice([0, self._em * random.uniform(2.5, 8)])
        columns = random.randint(2, max(2, int(width / (8 * self._em)))) if chance(0.3) else 0
        count = max(1, int(height / (self._em * random.uniform(1.5, 2.2 if columns else 4))))
        for top, bottom in _split(box.top, box.bottom, [1] * count):
            if not columns and count > 3 and chance(0.2):
                self._caption_row(box._replace(top=top, bottom=bottom))
                continue
            if split > box.left:
                self._label_cell(Box(box.left, top, split, bottom), names_fields=False)
            if not columns:
                self._note_cell(Box(split, top, box.right, bottom))
            for left, right in _split(split, box.right, [1] * columns) if columns else ():
                figure = f"{round(10 ** random.uniform(1, 7)):,}"
                text = wording.label(self._canvas.english) if top == box.top else figure
                self._canvas.block([text], Box(left, top, right, bottom).inset(3), self._em, 1)
                self._canvas.frame(Box(left, top, right, bottom), self._weight)
        self._canvas.border(box, self._border, self._radius)
