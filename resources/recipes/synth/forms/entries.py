"""What a blank form prints in a label's cell, and inside a field."""

import random
from collections.abc import Callable

import numpy as np

from recipes.synth.forms import wording
from recipes.synth.forms.canvas import FormCanvas
from recipes.synth.pages.plan import Box
from recipes.synth.sampling import chance


def print_label(canvas: FormCanvas, cell: Box, align: float, spread: bool, em: float) -> Box:
    """On as many rows as it needs. Returns the box of its words."""
    width, height = cell.size(False)
    inside = cell._replace(left=cell.left + min(0.4 * em, 0.1 * width), right=cell.right - min(0.4 * em, 0.1 * width))
    text, max_rows = wording.label(canvas.english), max(1, int(height / (1.1 * em)))
    if width > 20 * em and chance(0.3):
        text += (" and " if canvas.english else random.choice("の・及")) + wording.label(canvas.english)
    if width < 2.4 * em and max_rows > 1 and not canvas.english:
        rows = list(text[:max_rows])
    elif canvas.width_of(text, em) > inside.size(False)[0] and max_rows > 1:
        rows = [text[:(len(text) + 1) // 2], text[(len(text) + 1) // 2:] or text]
    else:
        rows = [text]
    if not canvas.english and len(rows) == 1 < max_rows and 2 < len(text) < 7 and chance(0.15):
        rows = [text[:len(text) // 2], text[len(text) // 2:]]
    if len(rows) < max_rows and width > 3 * em and chance(0.2):
        rows.append(f"({wording.label(canvas.english)})")
    if max_rows > len(rows) + 2 and width > 5 * em and chance(0.25):
        # An instruction under the label is no part of it.
        split = cell.top + height * random.uniform(0.35, 0.55)
        canvas.lines([wording.hint(canvas.english) for _ in range(4)], inside._replace(top=split), 0.8 * em)
        inside = inside._replace(bottom=split)
    return canvas.block(rows, inside, em, align if len(rows[0]) > 1 else 0.5, spread and not canvas.english)


def _small_em(canvas: FormCanvas) -> float:
    return max(5.0, canvas.em * random.uniform(0.55, 1))


def _unit_y(canvas: FormCanvas, box: Box) -> float:
    """Where units are printed: in the middle, or at the foot or the top."""
    return random.choice([(box.top + box.bottom) / 2] * 3 + [box.bottom - 0.7 * canvas.em, box.top + 0.7 * canvas.em])


def _empty(canvas: FormCanvas, box: Box) -> None:
    """Perhaps with lines to write on."""
    count = round(box.size(False)[1] / (canvas.em * random.uniform(1.8, 2.8)))
    weight, dash, inset = random.choice([0.4, 0.7, 1]), random.choice([0, 2, 3]), random.choice([0, 0, canvas.em])
    if count > 1 and box.size(False)[0] > 12 * canvas.em and chance(0.35):
        for y in np.linspace(box.top, box.bottom, count + 1)[1:-1]:
            canvas.rule(Box(box.left + inset, y, box.right - inset, y), weight, dash)


def _parted(canvas: FormCanvas, box: Box) -> None:
    """One entry in two parts, as a family name and a given name."""
    middle, em = (box.left + box.right) / 2, max(5.0, 0.6 * canvas.em)
    canvas.rule(Box(middle, box.top, middle, box.bottom), 0.6, random.choice([2, 3, 4]))
    hints = random.choice([("First", "Last")] if canvas.english else [("(氏)", "(名)"), ("姓", "名"), ("セイ", "メイ")])
    for text, left in zip(hints, (box.left, middle)) if chance(0.7) else ():
        canvas.text(text, left + 2, box.top + 0.7 * em, em)


def _seal(canvas: FormCanvas, box: Box) -> None:
    radius = min(0.42 * min(box.size(False)), canvas.em * random.choice([0.7, 0.7, 3]))
    x, y = max(box.right - radius - canvas.em, (box.left + box.right) / 2), (box.top + box.bottom) / 2
    canvas.ring(x, y, radius, chance(0.5))
    if chance(0.7):
        canvas.block(["印"], Box(x - radius, y - radius, x + radius, y + radius), _small_em(canvas), 0.5)


def _suffix(canvas: FormCanvas, box: Box) -> None:
    em = _small_em(canvas)
    text = canvas.fitted(wording.unit(canvas.english), em, box.size(False)[0] / 3)
    at_end = box.right - canvas.width_of(text, em) - em * random.uniform(0.2, 1.5)
    indent = random.choice([0.3 * em, random.uniform(0, 0.4) * box.size(False)[0]])
    left = box.left + indent if text in "¥$〒第" else at_end
    canvas.text(text, max(left, box.left), _unit_y(canvas, box), em)


def print_units(canvas: FormCanvas, box: Box) -> None:
    em, width = _small_em(canvas), box.size(False)[0]
    units = wording.scattered_units(canvas.english)[:max(1, int(width / (3 * em)))]
    pitch = min(width / len(units), em * random.uniform(3.5, 9 if chance(0.7) else 25))
    start, level = box.left + (width - pitch * len(units)) * random.choice([0, 0.5, 1]), _unit_y(canvas, box)
    for index, unit in enumerate(units):
        text = canvas.fitted(unit, em, pitch)
        canvas.text(text, start + (index + 1) * pitch - canvas.width_of(text, em) - 0.3 * em, level, em)


def _corner_note(canvas: FormCanvas, box: Box) -> None:
    em = max(5.0, canvas.em * random.uniform(0.5, 0.85))
    postal = not canvas.english and chance(0.6)
    text = random.choice(["〒", "〒      -", "(〒     -       )", "〒     -" + " " * 40 + "電話(        )       -"])
    text = text if postal else random.choice([wording.sentence(canvas.english, 20), wording.hint(canvas.english)])
    y = box.top + 0.75 * em if postal or chance(0.5) else box.bottom - 0.75 * em
    canvas.text(canvas.fitted(text, em, box.size(False)[0] * 0.8), box.left + 0.4 * em, y, em)
    if chance(0.3):
        _suffix(canvas, box._replace(top=box.bottom - 1.5 * canvas.em))
    elif postal:
        _empty(canvas, box)


def _comb(canvas: FormCanvas, box: Box) -> None:
    width, height = box.size(False)
    count = max(2, round(width / (canvas.em * random.uniform(1.4, 3.2))))
    top = box.top if chance(0.6) else box.bottom - height * random.uniform(0.2, 0.7)
    dash, dated = random.choice([0, 0, 2, 3, 4]), not canvas.english and 5 < count < 12 and chance(0.55)
    edges = np.linspace(box.left, box.right, count + 1)
    for index, x in enumerate(edges[1:-1]):
        canvas.rule(Box(x, top, x, box.bottom), random.choice([0.5, 1]) if index % 3 == 2 else 0.6, dash)
    em = min(_small_em(canvas), width / count - 1)
    for unit, x in zip("日月年", edges[::-(count // 3)]) if dated else ():
        canvas.text(unit, x - 1.1 * em, box.top + (0.7 * em if em < 0.75 * canvas.em else height / 2), em)


def _date_cells(canvas: FormCanvas, box: Box) -> None:
    """A comb whose units, and perhaps its century or a choice of eras, take cells of their own."""
    width, height = box.size(False)
    opening: list[str] = random.choice([[], ["2", "0"], ["2", "0"], ["西暦", "2", "0"], ["令和"], [" ", " "]])
    cells = [*opening, " ", " ", "年", " ", " ", "月", " ", " ", random.choice(["日", "日", "日生", "日現在"])]
    em, left = _small_em(canvas), box.left
    if not opening and height > 2.2 * canvas.em:
        eras = random.choice([["昭和", "平成", "令和"], ["1.昭和", "2.平成"], ["5.昭和", "7.平成", "9.令和"]])
        left = canvas.block(eras, box.inset(1), max(5.0, min(em, height / 4)), 0).right + 2
        canvas.rule(box._replace(left=left, right=left), 0.7)
    spans = np.cumsum([0] + [max(1, 0.7 * len(cell)) for cell in cells])
    edges = left + spans * min((box.right - left) / spans[-1], 2.6 * canvas.em)
    dash, walls_at_units = random.choice([0, 2, 3, 4]), chance(0.7)
    for index, cell in enumerate(cells):
        start, end = edges[index:index + 2]
        canvas.block([cell], Box(start, box.top, end, box.bottom), min(canvas.em, max(5.0, end - start - 1)), 0.5)
        if index > 0 and (walls_at_units or cell == cells[index - 1]):
            canvas.rule(Box(start, box.top, start, box.bottom), 0.7,
                        dash if cell == cells[index - 1] or dash > 2 else 0)


def print_boxes(canvas: FormCanvas, box: Box) -> None:
    """Character boxes that stand free, in groups with a unit after each."""
    width, height = box.size(False)
    side = min(height * random.uniform(0.65, 0.9), 2.6 * canvas.em)
    groups = random.choice([[(2, "年"), (2, "月"), (2, "日")], [(4, "年"), (2, "月"), (2, "日")], [(3, "-"), (4, " ")],
                            [(random.randint(4, 12), " ")]])
    gap, dash, x = random.choice([0, 0, 2]), random.choice([0, 0, 2]), box.left + 2
    pitch = min(side * random.uniform(0.7, 1), (width - 4 - 1.4 * canvas.em * len(groups)) / sum(n for n, _ in groups))
    middle = (box.top + box.bottom) / 2
    for count, unit in groups if pitch > 5 else ():
        for index in range(count):
            canvas.frame(Box(x + index * pitch, middle - side / 2, x + (index + 1) * pitch - gap, middle + side / 2),
                         0.7, dash)
        x += count * pitch + 1.4 * canvas.em
        canvas.text("/" if canvas.english and unit > "-" else unit, x - 1.2 * canvas.em, middle, canvas.em)


def print_choices(canvas: FormCanvas, box: Box) -> None:
    em, (width, height) = _small_em(canvas), box.size(False)
    separator = random.choice(["    ", "      ", " / " if canvas.english else " ・ ", " / " if canvas.english else "・"])
    count = random.randint(2, max(2, int(width / (4 * em))))
    rows = [separator.join(wording.choices(canvas.english, count))
            for _ in range(random.randint(1, max(1, min(3, int(height / (1.3 * em))))))]
    if chance(0.2):
        rows[-1] += "(" + " " * random.randint(8, 25) + ")"
    canvas.block(rows, box.inset(2), em, random.choice([0, 0.5]), spread=not canvas.english and chance(0.2))


Entry = Callable[[FormCanvas, Box], None]


def random_entry(box: Box, em: float) -> Entry:
    width, height = (side / em for side in box.size(False))
    shares: dict[Entry, float] = {_empty: 36, _suffix: 14 * (width > 3), print_units: 14 * (width > 7),
                                  _corner_note: 12 * (height > 2.2 and width > 6),
                                  _comb: 14 * (3 < width < 40 and height < 6),
                                  _date_cells: 14 * (12 < width < 40 and height < 5),
                                  print_boxes: 18 * (9 < width < 26 and 2 < height < 5),
                                  print_choices: 13 * (width > 5), _parted: 4 * (width > 14 and height < 5),
                                  _seal: 4 * (height > 2 and width > 2)}
    return random.choices(list(shares), list(shares.values()))[0]
