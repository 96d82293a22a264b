"""Composes a band across a blank form: tables, lines with blanks, headings and notes."""

import random
from collections.abc import Callable
from functools import partial

from recipes.synth.forms import wording
from recipes.synth.forms.canvas import FormCanvas, Side
from recipes.synth.forms.entries import print_boxes, print_choices, print_units
from recipes.synth.forms.tables import TableGenerator
from recipes.synth.pages.plan import Box
from recipes.synth.sampling import chance


def _blank(canvas: FormCanvas, box: Box, kind: str) -> None:
    """What follows a label where there is no table."""
    foot = box._replace(top=box.bottom)
    if kind == "underline":
        canvas.rule(foot, random.choice([0.6, 1]), random.choice([0, 0, 0, 2, 4]))
        if chance(0.25):
            print_units(canvas, box)
    elif kind == "box":
        canvas.border(box, random.choice([1, 1, 2]), random.choice([0, 0, 0, 4]))
    elif kind == "tint":
        canvas.tint(box, random.uniform(0.8, 0.94))
    elif kind == "brackets":
        canvas.text("(", box.left, (box.top + box.bottom) / 2, canvas.em)
        canvas.text(")", box.right - canvas.em / 2, (box.top + box.bottom) / 2, canvas.em)
    elif kind != "bare":
        {"units": print_units, "boxes": print_boxes, "choices": print_choices}[kind](canvas, box)


def _open_lines(canvas: FormCanvas, box: Box) -> None:
    em, (width, height) = canvas.em, box.size(False)
    kinds = {"underline": 40, "units": 12, "box": 10, "brackets": 6, "choices": 10, "boxes": 5, "tint": 4, "bare": 8}
    usual = random.choices(list(kinds), list(kinds.values()))[0]
    count = max(1, round(height / (em * random.uniform(1.9, 3.2))))
    pitch, indent = height / count, em * random.choice([0, random.uniform(4, 8)])
    framed, colon, under_label = chance(0.35), random.choice(["", ":"]), chance(0.3)
    for top in (box.top + row * pitch for row in range(count)):
        x, middle = box.left + em * framed, top + pitch - 0.95 * em
        if chance(0.08):
            sentence = wording.sentence(canvas.english, int(width / em))
            canvas.text(canvas.fitted(sentence, em, width - 2 * em), x, middle, em)
            continue
        pieces = random.choice([1, 1, 1, 2, 3] if width > 40 * em else [1])
        for end in (box.left + (width - em * framed) * (piece + 1) / pieces for piece in range(pieces)):
            kind = usual if chance(0.7) else random.choices(list(kinds), list(kinds.values()))[0]
            label = canvas.fitted(wording.label(canvas.english), em, 0.4 * (end - x)) + colon
            words = canvas.text(label, x, middle, em, 0 if canvas.english else min(indent, 0.4 * (end - x)))
            field = Box(words.right + em * random.uniform(0.2, 1), top + max(2, pitch - 2.4 * em), end - em / 2,
                        top + pitch - 0.25 * em)
            if kind in ("units", "boxes") or (kind != "bare" and chance(0.3)):
                field = field._replace(right=min(field.right, field.left + em * random.uniform(11, 22)))
            _blank(canvas, field, kind)
            if kind == "underline" and under_label:
                canvas.rule(Box(x, field.bottom, field.left, field.bottom), 0.8)
            canvas.labels.append(words)
            canvas.fields.append((field, Side.LEFT))
            x = end + em / 2
    if framed:
        canvas.border(box._replace(bottom=box.bottom + 0.4 * em), random.choice([1, 2]), 0)


def _headed_box(canvas: FormCanvas, box: Box) -> None:
    """Room to write under a label that stands free."""
    label = canvas.fitted(wording.label(canvas.english), canvas.em, box.size(False)[0])
    canvas.labels.append(canvas.text(label, box.left, box.top + 0.6 * canvas.em, canvas.em))
    field = box._replace(top=box.top + 1.4 * canvas.em)
    _blank(canvas, field, "box" if field.size(False)[1] > 3 * canvas.em or chance(0.5) else "underline")
    canvas.fields.append((field, Side.ABOVE))


def _unlabelled_date(canvas: FormCanvas, box: Box) -> None:
    em = canvas.em
    left = random.choice([box.left, max(box.left, box.right - 15 * em)])
    field = Box(left, box.top, left + 15 * em, box.top + 1.9 * em)
    for index, unit in enumerate([random.choice(["令和", " ", "西暦", "20"]), "年", "月", "日"]):
        canvas.text(unit, left + 0.3 * em + index * 4.4 * em, box.top + 0.95 * em, em)
    if chance(0.3):
        canvas.border(field, 1, random.choice([0, 4]))
    canvas.fields.append((field, Side.NONE))


def _prose(canvas: FormCanvas, box: Box) -> None:
    em, (width, height) = canvas.em * random.uniform(0.7, 1.1), box.size(False)
    rows = [wording.sentence(canvas.english, max(4, round(width / em * min(1, random.uniform(0.3, 1.5)))))
            for _ in range(max(1, int(height / (1.35 * em))))]
    printed = canvas.block(rows, box, em, 0)
    if len(rows) == 1 and chance(0.2):
        canvas.rule(printed._replace(top=printed.bottom + 1, bottom=printed.bottom + 1))


def _heading(canvas: FormCanvas, box: Box) -> None:
    em = min(box.size(False)[1] * 0.85, canvas.em * random.uniform(1, 2))
    em = min(em, canvas.em * random.uniform(0.9, 1.2)) if chance(0.5) else em
    text = "".join(wording.label(canvas.english) + " " * canvas.english for _ in range(random.randint(1, 3)))
    usual, banner = canvas.tone, chance(0.15)
    if banner:
        canvas.tint(box, random.uniform(0, 0.5))
        canvas.tone = 1
    title = em > 1.3 * canvas.em
    printed = canvas.block([text if title else random.choice(["1. ", "(2)", "■", "【"]) + text], box, em, 0.5 * title)
    canvas.tone = usual
    if not title and not banner and box.right - printed.right > 12 * em and chance(0.3):
        _prose(canvas, box._replace(left=printed.right + em * random.uniform(1, 3)))
    elif chance(0.2):
        across = printed if chance(0.5) else box
        canvas.rule(across._replace(top=box.bottom, bottom=box.bottom), 1, random.choice([0, 5]))


def _cutting_line(canvas: FormCanvas, box: Box) -> None:
    middle = (box.top + box.bottom) / 2
    canvas.rule(box._replace(top=middle, bottom=middle), random.choice([0.6, 1]), random.uniform(2, 7))
    if chance(0.6):
        text = random.choice(["キリトリ線", "以下記入不要", f"〈{wording.label(False)}〉"])
        text = "For office use only" if canvas.english else text
        width = canvas.width_of(text, canvas.em)
        left = (box.left + box.right - width) / 2
        canvas.tint(Box(left - 2, middle - 2, left + width + 2, middle + 2), 1)
        canvas.text(text, left, middle, canvas.em)


def compose(shape: tuple[int, int], em: float) -> FormCanvas:
    canvas = FormCanvas(shape, em, english=chance(0.17))
    tables = TableGenerator(canvas)
    # Each with its share, and its least and most height in ems.
    sections: list[tuple[Callable[[Box], None], float, float, float]] = [
        (tables.rows, 38, 2, 22), (tables.grid, 15, 4, 16), (tables.notes, 4, 3, 10),
        (partial(_open_lines, canvas), 19, 2, 14), (partial(_headed_box, canvas), 3, 3.3, 8),
        (partial(_prose, canvas), 13, 1.4, 6), (partial(_heading, canvas), 18, 1.2, 3),
        (partial(_cutting_line, canvas), 2.5, 1, 2),
        (partial(_unlabelled_date, canvas), 0 if canvas.english else 2, 2, 2.5)]
    margin = random.uniform(1, 7) * em
    left, right, top = margin, shape[1] - margin * random.uniform(0.6, 1.2), random.uniform(-8, 4) * em
    while top < shape[0]:
        spans = [(left, right)]
        if chance(0.3):
            split = left + (right - left) * random.uniform(0.3, 0.75)
            spans = [span for span in ((left, split - em / 2), (split + em / 2, right)) if chance(0.75)]
        bottom = top
        for start, end in spans:
            make, _, minimum, maximum = random.choices(sections, [share for _, share, _, _ in sections])[0]
            box = Box(start, top, end, top + em * random.triangular(minimum, maximum, minimum))
            make(box)
            bottom = max(bottom, box.bottom)
        top = bottom + em * random.choice([0.25, 0.6, 0.6, 1, 1, random.uniform(0.5, 3), random.uniform(0.5, 8)])
    return canvas
