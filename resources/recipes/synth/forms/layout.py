"""Composes a part of a blank form from its sections, or of a page that has nothing to fill in."""

import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from recipes.synth.forms import blanks, matter
from recipes.synth.forms.canvas import FormCanvas
from recipes.synth.forms.tables import TableGenerator
from recipes.synth.pages.plan import Box
from recipes.synth.sampling import chance


class _Section(NamedTuple):
    draw: Callable[[Box], None]
    share: float
    # In ems.
    least_height: float
    most_height: float


def _sections(canvas: FormCanvas, has_fields: bool) -> list[_Section]:
    tables, english = TableGenerator(canvas), canvas.english
    # A form is mostly tables, or mostly lines.
    ruled, unruled = random.choice([(1, 1), (1, 1), (2, 0.3), (0.3, 2)]) if has_fields else (0, 0)
    free = [(blanks.open_lines, 16 * unruled, 2, 14), (blanks.questions, 12 * unruled, 3.4, 20),
            (blanks.signature_lines, 9 * unruled, 2.2, 10), (blanks.gapped_prose, 4 * unruled, 2, 7),
            (blanks.captioned_lines, (9 if english else 0.7) * unruled, 3.4, 10),
            (blanks.amount_lines, (9 if english else 1) * has_fields, 3, 18),
            (blanks.unlabelled_date, 4 * has_fields * (not english), 2, 2.5), (matter.prose, 14, 1.4, 8),
            (matter.heading, 16, 1.3, 3), (matter.short_note, 9, 1.4, 2), (matter.picture, 2, 2, 7),
            (matter.cutting_line, 2.5, 1, 2)]
    return [_Section(tables.rows, 36 * ruled, 2, 30), _Section(tables.grid, 13 * ruled, 4, 20),
            _Section(tables.stamps, 5 * ruled, 3.6, 6.5), _Section(tables.ticked_rows, 3 * ruled, 3, 10),
            _Section(tables.notes, 5, 3, 16),
            *(_Section(partial(draw, canvas), *sizes) for draw, *sizes in free)]


def _draw(canvas: FormCanvas, section: _Section, box: Box) -> None:
    if isinstance(section.draw, partial) and box.size(False)[1] > 3 * canvas.em and chance(0.18):
        canvas.border(box, random.choice([1, 2]), random.choice([0, 0, 5]))
        box = box.inset(0.5 * canvas.em)
    section.draw(box)


def compose(shape: tuple[int, int], em: float) -> FormCanvas:
    canvas = FormCanvas(shape, em, english=chance(0.25))
    sections = _sections(canvas, has_fields=chance(0.95))
    margin = random.uniform(1, 7) * em if chance(0.75) else random.uniform(0.1, 0.2) * shape[1]
    left, right = margin, shape[1] - margin * random.uniform(0.6, 1.2)
    top, end = random.uniform(-6, 8) * em, shape[0] * (1 if chance(0.8) else random.uniform(0.5, 1))
    if chance(0.1):
        # The page's border, or the edge of its scan.
        canvas.frame(Box(left, top, right, 2 * shape[0]).inset(-em * random.uniform(1, 4)), random.choice([1, 2, 3]))
    airy = random.choice([1, 1, 1, 2.5])
    while top < end:
        spans = [(left, right)]
        if right - left > 40 * em and chance(0.28):
            split = left + (right - left) * random.uniform(0.33, 0.67)
            spans = [span for span in ((left, split - em / 2), (split + em / 2, right)) if chance(0.75)]
        bottom = top
        for start, stop in spans:
            section = random.choices(sections, [section.share for section in sections])[0]
            height = em * random.triangular(section.least_height, section.most_height, section.least_height)
            _draw(canvas, section, Box(start, top, stop, top + height))
            bottom = max(bottom, top + height)
        top = bottom + em * airy * random.choice([0.25, 0.6, 0.6, 1, 1, random.uniform(0.5, 3)])
    return canvas
