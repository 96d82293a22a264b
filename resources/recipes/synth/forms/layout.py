"""Composes a band across a blank form: tables, lines with blanks, headings and notes."""

import random
from collections.abc import Callable
from functools import partial

from recipes.synth.forms import wording
from recipes.synth.forms.canvas import FormSheet, Side
from recipes.synth.forms.entries import print_boxes, print_choices, print_units
from recipes.synth.forms.tables import TableMaker
from recipes.synth.pages.canvas import Box
from recipes.synth.sampling import chance


def _blank(sheet: FormSheet, box: Box, kind: str) -> None:
    """What follows a label where there is no table."""
    foot = box._replace(top=box.bottom)
    if kind == "underline":
        sheet.rule(foot, random.choice([0.6, 1]), random.choice([0, 0, 0, 2, 4]))
        if chance(0.25):
            print_units(sheet, box)
    elif kind == "box":
        sheet.border(box, random.choice([1, 1, 2]), random.choice([0, 0, 0, 4]))
    elif kind == "tint":
        sheet.tint(box, random.uniform(0.8, 0.94))
    elif kind == "brackets":
        sheet.text("(", box.left, (box.top + box.bottom) / 2, sheet.em)
        sheet.text(")", box.right - sheet.em / 2, (box.top + box.bottom) / 2, sheet.em)
    elif kind != "bare":
        {"units": print_units, "boxes": print_boxes, "choices": print_choices}[kind](sheet, box)


def _open_lines(sheet: FormSheet, box: Box) -> None:
    em, (width, height) = sheet.em, box.size(False)
    kinds = {"underline": 40, "units": 12, "box": 10, "brackets": 6, "choices": 10, "boxes": 5, "tint": 4, "bare": 8}
    usual = random.choices(list(kinds), list(kinds.values()))[0]
    count = max(1, round(height / (em * random.uniform(1.9, 3.2))))
    pitch, indent = height / count, em * random.choice([0, random.uniform(4, 8)])
    framed, colon, under_label = chance(0.35), random.choice(["", ":"]), chance(0.3)
    for top in (box.top + row * pitch for row in range(count)):
        x, middle = box.left + em * framed, top + pitch - 0.95 * em
        if chance(0.08):
            sentence = wording.sentence(sheet.english, int(width / em))
            sheet.text(sheet.fitted(sentence, em, width - 2 * em), x, middle, em)
            continue
        pieces = random.choice([1, 1, 1, 2, 3] if width > 40 * em else [1])
        for end in (box.left + (width - em * framed) * (piece + 1) / pieces for piece in range(pieces)):
            kind = usual if chance(0.7) else random.choices(list(kinds), list(kinds.values()))[0]
            label = sheet.fitted(wording.label(sheet.english), em, 0.4 * (end - x)) + colon
            words = sheet.text(label, x, middle, em, 0 if sheet.english else min(indent, 0.4 * (end - x)))
            field = Box(words.right + em * random.uniform(0.2, 1), top + max(2, pitch - 2.4 * em), end - em / 2,
                        top + pitch - 0.25 * em)
            if kind in ("units", "boxes") or (kind != "bare" and chance(0.3)):
                field = field._replace(right=min(field.right, field.left + em * random.uniform(11, 22)))
            _blank(sheet, field, kind)
            if kind == "underline" and under_label:
                sheet.rule(Box(x, field.bottom, field.left, field.bottom), 0.8)
            sheet.labels.append(words)
            sheet.fields.append((field, Side.LEFT))
            x = end + em / 2
    if framed:
        sheet.border(box._replace(bottom=box.bottom + 0.4 * em), random.choice([1, 2]), 0)


def _headed_box(sheet: FormSheet, box: Box) -> None:
    """Room to write under a label that stands free."""
    label = sheet.fitted(wording.label(sheet.english), sheet.em, box.size(False)[0])
    sheet.labels.append(sheet.text(label, box.left, box.top + 0.6 * sheet.em, sheet.em))
    field = box._replace(top=box.top + 1.4 * sheet.em)
    _blank(sheet, field, "box" if field.size(False)[1] > 3 * sheet.em or chance(0.5) else "underline")
    sheet.fields.append((field, Side.ABOVE))


def _lone_date(sheet: FormSheet, box: Box) -> None:
    em = sheet.em
    left = random.choice([box.left, max(box.left, box.right - 15 * em)])
    field = Box(left, box.top, left + 15 * em, box.top + 1.9 * em)
    for index, unit in enumerate([random.choice(["令和", " ", "西暦", "20"]), "年", "月", "日"]):
        sheet.text(unit, left + 0.3 * em + index * 4.4 * em, box.top + 0.95 * em, em)
    if chance(0.3):
        sheet.border(field, 1, random.choice([0, 4]))
    sheet.fields.append((field, Side.NONE))


def _prose(sheet: FormSheet, box: Box) -> None:
    em, (width, height) = sheet.em * random.uniform(0.7, 1.1), box.size(False)
    rows = [wording.sentence(sheet.english, max(4, round(width / em * min(1, random.uniform(0.3, 1.5)))))
            for _ in range(max(1, int(height / (1.35 * em))))]
    printed = sheet.block(rows, box, em, 0)
    if len(rows) == 1 and chance(0.2):
        sheet.rule(printed._replace(top=printed.bottom + 1, bottom=printed.bottom + 1))


def _heading(sheet: FormSheet, box: Box) -> None:
    em = min(box.size(False)[1] * 0.85, sheet.em * random.uniform(1, 2))
    em = min(em, sheet.em * random.uniform(0.9, 1.2)) if chance(0.5) else em
    text = "".join(wording.label(sheet.english) + " " * sheet.english for _ in range(random.randint(1, 3)))
    usual, banner = sheet.tone, chance(0.15)
    if banner:
        sheet.tint(box, random.uniform(0, 0.5))
        sheet.tone = 1
    title = em > 1.3 * sheet.em
    printed = sheet.block([text if title else random.choice(["1. ", "(2)", "■", "【"]) + text], box, em, 0.5 * title)
    sheet.tone = usual
    if not title and not banner and box.right - printed.right > 12 * em and chance(0.3):
        _prose(sheet, box._replace(left=printed.right + em * random.uniform(1, 3)))
    elif chance(0.2):
        across = printed if chance(0.5) else box
        sheet.rule(across._replace(top=box.bottom, bottom=box.bottom), 1, random.choice([0, 5]))


def _cutting_line(sheet: FormSheet, box: Box) -> None:
    middle = (box.top + box.bottom) / 2
    sheet.rule(box._replace(top=middle, bottom=middle), random.choice([0.6, 1]), random.uniform(2, 7))
    if chance(0.6):
        text = random.choice(["キリトリ線", "以下記入不要", f"〈{wording.label(False)}〉"])
        text = "For office use only" if sheet.english else text
        width = sheet.width_of(text, sheet.em)
        left = (box.left + box.right - width) / 2
        sheet.tint(Box(left - 2, middle - 2, left + width + 2, middle + 2), 1)
        sheet.text(text, left, middle, sheet.em)


def compose(shape: tuple[int, int], em: float) -> FormSheet:
    sheet = FormSheet(shape, em, english=chance(0.17))
    tables = TableMaker(sheet)
    # Each with its share, and its least and most height in ems.
    sections: list[tuple[Callable[[Box], None], float, float, float]] = [
        (tables.rows, 38, 2, 22), (tables.grid, 15, 4, 16), (tables.notes, 4, 3, 10),
        (partial(_open_lines, sheet), 19, 2, 14), (partial(_headed_box, sheet), 3, 3.3, 8),
        (partial(_prose, sheet), 13, 1.4, 6), (partial(_heading, sheet), 18, 1.2, 3),
        (partial(_cutting_line, sheet), 2.5, 1, 2),
        (partial(_lone_date, sheet), 0 if sheet.english else 2, 2, 2.5)]
    margin = random.uniform(1, 7) * em
    left, right, top = margin, shape[1] - margin * random.uniform(0.6, 1.2), random.uniform(-8, 4) * em
    while top < shape[0]:
        spans = [(left, right)]
        if chance(0.3):
            split = left + (right - left) * random.uniform(0.3, 0.75)
            spans = [span for span in ((left, split - em / 2), (split + em / 2, right)) if chance(0.75)]
        bottom = top
        for start, end in spans:
            make, _, least, most = random.choices(sections, [share for _, share, _, _ in sections])[0]
            box = Box(start, top, end, top + em * random.triangular(least, most, least))
            make(box)
            bottom = max(bottom, box.bottom)
        top = bottom + em * random.choice([0.25, 0.6, 0.6, 1, 1, random.uniform(0.5, 3), random.uniform(0.5, 8)])
    return sheet
