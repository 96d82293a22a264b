"""The fields of a form that stand outside tables: underlined blanks, boxes, lists to tick and signature lines."""

import random

from recipes.synth.forms import wording
from recipes.synth.forms.canvas import FormCanvas
from recipes.synth.forms.entries import print_boxes, print_units, random_entry
from recipes.synth.pages.plan import Box, union
from recipes.synth.sampling import chance

BLANK_SHARES = {"underline": 42, "units": 13, "box": 10, "brackets": 7, "choices": 10, "boxes": 6, "tint": 4, "bare": 6}
# In ems: the most that a field reaches above its underline.
WRITING_HEIGHT = 2.6


def _random_blank() -> str:
    return random.choices(list(BLANK_SHARES), list(BLANK_SHARES.values()))[0]


def _print_blank(canvas: FormCanvas, box: Box, kind: str) -> Box:
    """Returns the field, which is less than the box where print ends sooner."""
    em, line = canvas.em, box._replace(top=max(box.top, box.bottom - 1.4 * canvas.em))
    if kind == "underline":
        canvas.underline(box, random.choice([0.6, 1]), random.choice([0, 0, 0, 2, 4]))
        if box.size(False)[0] > 9 * em and chance(0.25):
            print_units(canvas, line)
        elif chance(0.25):
            canvas.block([wording.unit(canvas.english)], line, em, 1)
    elif kind == "box":
        canvas.border(box, random.choice([1, 1, 2]), random.choice([0, 0, 0, 4]))
        if chance(0.4):
            random_entry(box, em)(canvas, box)
    elif kind == "tint":
        canvas.tint(box, random.uniform(0.8, 0.94))
    elif kind == "boxes":
        print_boxes(canvas, box)
    elif kind == "brackets":
        for sign, align in zip(random.choice(["()", "()", "[]"]), (0, 1)):
            canvas.block([sign], line, em, align)
    elif kind == "units":
        units = wording.scattered_units(canvas.english)
        for index, unit in enumerate(units):
            # An era stands before the first blank, and any other unit after its own.
            leading = len(units[0]) > 1 or units[0] in "(〒"
            canvas.block([unit], line, em, (index + (not leading)) / (len(units) - leading))
    elif kind == "choices":
        text = random.choice(["    ", " / " if canvas.english else " ・ "]).join(
            wording.choices(canvas.english, random.randint(2, 5)))
        box = box._replace(right=canvas.block([text], line, em, 0).right + 0.3 * em)
    if kind in ("brackets", "units", "choices"):
        return Box(box.left, max(box.top, line.top - 0.3 * em), box.right, box.bottom + 0.15 * em)
    return box


def _shortened(canvas: FormCanvas, field: Box, kind: str) -> Box:
    if kind in ("units", "boxes") or (kind not in ("bare", "choices") and chance(0.35)):
        ems = random.uniform(11, 22) if kind in ("units", "boxes") or chance(0.6) else random.uniform(3.5, 11)
        return field._replace(right=min(field.right, field.left + canvas.em * ems))
    return field


def _underline_label(canvas: FormCanvas, words: Box, field: Box) -> None:
    canvas.rule(Box(words.left, field.bottom, field.left, field.bottom), 0.8)


def open_lines(canvas: FormCanvas, box: Box) -> None:
    """Labels, each with a blank after it."""
    em, (width, height), usual = canvas.em, box.size(False), _random_blank()
    count = max(1, round(height / (em * random.uniform(1.6, 3.6))))
    pitch, indent = height / count, em * random.choice([0, random.uniform(4, 8)])
    colon, under_label = ":" * chance(0.75 if canvas.english else 0.35), chance(0.3)
    numbering, aligned = wording.numbering(canvas.english) * chance(0.5), chance(0.4)
    for row in range(count):
        top = box.top + row * pitch
        x, middle = box.left, top + pitch - 0.95 * em
        if chance(0.1):
            canvas.text(canvas.fitted(wording.sentence(canvas.english, int(width / em)), em, width), x, middle, em)
            continue
        if numbering:
            x = canvas.text(numbering.format(row + 1), x, middle, em).right
        pieces = random.choice([1, 1, 1, 2, 3] if width > 40 * em else [1])
        for end in (box.left + width * (piece + 1) / pieces for piece in range(pieces)):
            kind = usual if chance(0.7) else _random_blank()
            kind = "underline" if kind == "bare" and not colon and numbering else kind
            label = canvas.fitted(wording.label(canvas.english), em, 0.4 * (end - x)) + colon
            words = canvas.text(label, x, middle, em, 0 if canvas.english else min(indent, 0.4 * (end - x)))
            start = max(words.right + em * random.uniform(0.2, 1), aligned * (x + min(9 * em, 0.3 * (end - x))))
            field = Box(start, top + max(2, pitch - WRITING_HEIGHT * em), end - em / 2, top + pitch - 0.25 * em)
            field = _print_blank(canvas, _shortened(canvas, field, kind), kind)
            if kind == "underline" and under_label:
                _underline_label(canvas, words, field)
            if end - field.right > 8 * em and chance(0.3):
                canvas.text(canvas.fitted(wording.hint(canvas.english), 0.8 * em, end - field.right - 2 * em),
                            field.right + em, middle, 0.8 * em)
            canvas.add_field(field, words)
            x = end + em / 2


def signature_lines(canvas: FormCanvas, box: Box) -> None:
    """Short labels with room after them, often on the right of the page, after a role and before a seal."""
    em, (width, height) = canvas.em, box.size(False)
    left = box.left + max(0, width - em * random.uniform(16, 32)) * random.choice([0, 0.5, 1, 1])
    right, count = min(box.right, left + em * random.uniform(16, 32)), max(1, round(height / em / random.uniform(2, 4)))
    pitch, indent = height / count, em * random.uniform(2, 6) * (not canvas.english)
    ruled, under_label = chance(0.95 if canvas.english else 0.65), chance(0.6)
    if left - box.left > 7 * em and chance(0.4):
        canvas.block([wording.label(canvas.english)], Box(left - 7 * em, box.top, left - em, box.bottom), em, 1)
    if box.right - right > 5 * em and not canvas.english and chance(0.4):
        canvas.ring(right + 2.6 * em, box.bottom - 2.4 * em, 2.2 * em, chance(0.6))
    for bottom in (box.top + (row + 1) * pitch for row in range(count)):
        label = canvas.fitted(wording.personal_label(canvas.english), em, 0.4 * (right - left))
        words = canvas.text(label + ":" * canvas.english, left, bottom - 0.75 * em, em, indent)
        field = Box(words.right + 0.4 * em, bottom - min(pitch - 2, WRITING_HEIGHT * em), right, bottom)
        if ruled:
            canvas.underline(field, random.choice([0.6, 1]))
            if under_label:
                _underline_label(canvas, words, field)
        else:
            field = field._replace(top=words.top - 0.4 * em, bottom=words.top + min(pitch - 0.6 * em, 2.2 * em))
        if not canvas.english and chance(0.25):
            canvas.block([random.choice(["印", "(印)"])], words._replace(right=right), em, 1)
        canvas.add_field(field, words)


def captioned_lines(canvas: FormCanvas, box: Box) -> None:
    """Lines side by side, each with its label under it."""
    em, (width, height) = canvas.em, box.size(False)
    rows, small, align = max(1, int(height / (3.3 * em))), em * random.uniform(0.7, 1), random.choice([0, 0, 0.5])
    gap = em * random.choice([1, 2, 4])
    for bottom in (box.top + height * (row + 1) / rows for row in range(rows)):
        weights = [random.uniform(1, 3) for _ in range(random.randint(1, 3) if width > 35 * em else 1)]
        left, foot = box.left, bottom - 1.4 * small
        for weight in weights:
            right = left + (width + gap) * weight / sum(weights) - gap
            field = Box(left, foot - min(2.2 * em, height / rows - 1.5 * small), right, foot)
            canvas.underline(field)
            label = wording.personal_label(canvas.english)
            canvas.add_field(field, canvas.block([label], Box(left, foot + 1, right, bottom), small, align))
            left = right + gap


def _heading_label(canvas: FormCanvas, box: Box, number: str) -> Box:
    """A label on a line of its own, perhaps with an instruction after it."""
    em, middle, width = canvas.em, box.top + 0.65 * canvas.em, box.size(False)[0]
    canvas.bold = chance(0.3)
    start = canvas.text(number, box.left, middle, em).right if number else box.left
    text = wording.label(canvas.english)
    if chance(0.3):
        text = wording.running_words(True, 14) + "?" if canvas.english else wording.running_words(False, 6) + text
    words = printed = canvas.text(canvas.fitted(text, em, 0.7 * width), start, middle, em)
    canvas.bold = False
    if box.right - words.right > 8 * em and chance(0.4):
        size = em * random.choice([1, 0.8])
        printed = canvas.text(canvas.fitted(wording.hint(canvas.english), size, box.right - words.right - em),
                              words.right + 0.3 * em, middle, size)
    if chance(0.15):
        canvas.underline(Box(box.left, 0, printed.right, words.bottom + 1))
    return words


def checklist(canvas: FormCanvas, box: Box) -> Box:
    """Items under one another, in one or more columns. Returns the area that they take."""
    em, (width, height) = canvas.em, box.size(False)
    rows, columns = max(1, min(5, int(height / (1.45 * em)))), random.choice([1, 1, 2, 3]) if width > 30 * em else 1
    columns = max(columns, 2) if rows == 1 else columns
    pitch, mark = min(width / columns, em * random.uniform(9, 20)), random.choice(["□ ", "□ ", "□", "○ ", "{}. "])
    items = []
    for index in range(rows * columns):
        text = wording.label(canvas.english) if chance(0.75) else wording.running_words(canvas.english, 14)
        items.append(canvas.text(canvas.fitted(mark.format(index + 1) + text, em, pitch - em),
                                 box.left + index // rows * pitch, box.top + (index % rows + 0.5) * height / rows, em))
    return union(items).inset(-0.25 * em)


def questions(canvas: FormCanvas, box: Box) -> None:
    """Headings, each with its answer below."""
    em, numbering, top = canvas.em, wording.numbering(canvas.english), box.top
    indent = em * random.choice([0, 1, 2])
    for number in range(1, 9):
        kind = random.choice(["list", "list", "area", _random_blank(), _random_blank(), _random_blank()])
        kind = "underline" if kind == "bare" else kind
        rest = (box.bottom - top) / em - 1.5
        if rest < 1.5:
            return
        words = _heading_label(canvas, box._replace(top=top), numbering.format(number))
        top += em * random.uniform(1.4, 1.8)
        if rest > 4 and chance(0.15):
            top = canvas.lines([wording.sentence(canvas.english, 30)], Box(box.left + indent, top, *box[2:]), 0.9 * em)
        tall = min(rest, random.uniform(1.5, 7) if kind in ("list", "area") else random.uniform(1.6, 2.8))
        field = Box(box.left + indent, top, box.right, top + tall * em)
        if kind == "list":
            field = checklist(canvas, field)
        elif kind == "area" and chance(0.6):
            _print_blank(canvas, field, "box")
        elif kind == "area":
            lines, dash = max(1, round(tall / 2)), random.choice([0, 2])
            for line in range(lines):
                canvas.underline(field._replace(bottom=top + tall * em * (line + 1) / lines), 0.7, dash)
        else:
            field = _print_blank(canvas, _shortened(canvas, field, kind), kind)
        canvas.add_field(field, words)
        top += em * (tall + random.uniform(0.3, 1.2))


def gapped_prose(canvas: FormCanvas, box: Box) -> None:
    """Sentences with blanks in them, which have no label."""
    em, (width, height) = canvas.em, box.size(False)
    count = max(1, int(height / (em * random.uniform(1.6, 2.4))))
    for bottom in (box.top + height * (row + 1) / count for row in range(count)):
        x, middle = box.left, bottom - 0.7 * em
        if width > 24 * em and chance(0.6):
            x = canvas.text(canvas.fitted(wording.running_words(canvas.english, random.randint(9, 22)), em,
                                          0.45 * width), x, middle, em).right
            end = min(x + em * random.uniform(5, 16), box.right - 2 * em)
            field = Box(x + 1, bottom - min(height / count - 1, 2 * em), end, bottom)
            kind = random.choice(["underline", "underline", "underline", "brackets"])
            canvas.add_field(_print_blank(canvas, field, kind), None)
            x = end + 2
        rest = wording.sentence(canvas.english, max(4, round((box.right - x) / em * random.uniform(0.5, 1.5))))
        canvas.text(canvas.fitted(rest, em, box.right - x), x, middle, em)


def amount_lines(canvas: FormCanvas, box: Box) -> None:
    """As on a tax return: a line's number, its words, leaders, the number again, and a box for the amount."""
    em, height = canvas.em, box.size(False)[1]
    count, first = max(1, round(height / (em * random.uniform(1.35, 2.2)))), random.randint(1, 40)
    start = box.right - min(em * random.uniform(7, 14), 0.35 * box.size(False)[0])
    repeated, leaders, boxed, cents = chance(0.65), chance(0.6), chance(0.75), chance(0.3)
    end = start - 2.4 * em * repeated
    for row in range(count):
        field = Box(start, box.top + height * row / count, box.right, box.top + height * (row + 1) / count)
        middle = field.bottom - 0.7 * em
        canvas.text(str(first + row), box.left, middle, em)
        text = wording.label(canvas.english) + " " + wording.running_words(canvas.english, random.randint(1, 25))
        words = canvas.text(canvas.fitted(text, em, end - box.left - 3 * em), box.left + 2 * em, middle, em)
        if leaders and end - words.right > 2 * em:
            canvas.rule(Box(words.right + em, words.bottom - 1, end - em / 2, words.bottom - 1), 1, 3)
        if repeated:
            canvas.block([str(first + row)], field._replace(left=end, right=start), em, 0.5)
        if boxed:
            canvas.frame(field._replace(left=end), 0.8)
            canvas.rule(field._replace(right=start), 0.8)
        else:
            canvas.underline(field)
        if cents:
            canvas.rule(field._replace(left=box.right - 2 * em, right=box.right - 2 * em), 0.6, 2)
        canvas.add_field(field, words)


def unlabelled_date(canvas: FormCanvas, box: Box) -> None:
    em = canvas.em
    width = min(em * random.uniform(10, 18), box.size(False)[0])
    left = random.choice([box.left, box.right - width, box.right - width])
    field, era = Box(left, box.top, left + width, box.top + 1.8 * em), random.choice(["令和", " ", " ", "西暦", "20"])
    for index, unit in enumerate([era, "年", "月", "日"]):
        canvas.block([unit], field, em, index / 3)
    if chance(0.2):
        canvas.border(field.inset(-2), 1, random.choice([0, 4]))
    elif chance(0.2):
        canvas.underline(field)
    canvas.add_field(field, None)
