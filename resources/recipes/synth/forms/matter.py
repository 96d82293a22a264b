"""What a form prints that is not to be filled in: titles, headings, notes, pictures and bar codes."""

import random

import numpy as np

from recipes.synth.forms import wording
from recipes.synth.forms.canvas import FormCanvas
from recipes.synth.pages.pictures import random_picture
from recipes.synth.pages.plan import Box
from recipes.synth.sampling import chance


def prose(canvas: FormCanvas, box: Box) -> None:
    em, (width, height) = canvas.em * random.uniform(0.7, 1.1), box.size(False)
    mark = wording.numbering(canvas.english) * chance(0.4)
    ems = width / em
    rows = [mark.format(row + 1) + wording.sentence(canvas.english, max(4, round(ems * random.uniform(0.2, 1.5))))
            for row in range(max(1, int(height / (1.35 * em))))]
    printed = canvas.block(rows, box, em, 0)
    if len(rows) == 1 and chance(0.25):
        canvas.underline(printed.inset(-1))


def heading(canvas: FormCanvas, box: Box) -> None:
    title = chance(0.4)
    em = min(box.size(False)[1] * 0.85, canvas.em * (random.uniform(1.2, 2.2) if title else random.uniform(0.9, 1.2)))
    text = wording.title(canvas.english)
    if not title:
        text = wording.numbering(canvas.english).format(random.randint(1, 9)) + (
            text if chance(0.5) else wording.label(canvas.english) + wording.running_words(canvas.english, 5))
    usual, banner = canvas.tone, chance(0.15)
    if banner:
        canvas.tint(box, tone := random.uniform(0, 0.9))
        canvas.tone = 1 if tone < 0.55 else usual
    canvas.bold = chance(0.5)
    printed = canvas.block([text], box, em, 0.5 * title, spread=title and not canvas.english and chance(0.3))
    canvas.tone, canvas.bold = usual, False
    if not title and not banner and box.right - printed.right > 12 * em and chance(0.3):
        prose(canvas, box._replace(left=printed.right + em * random.uniform(1, 3)))
    elif chance(0.25):
        canvas.underline(printed.inset(-1) if chance(0.6) else box, 1, random.choice([0, 0, 5]))


def short_note(canvas: FormCanvas, box: Box) -> None:
    """A few words with blank paper after them, which look like a label and are none."""
    printed = canvas.block([wording.addressee(canvas.english)], box, canvas.em, random.choice([0, 0, 0, 0.5, 1]))
    if chance(0.12):
        canvas.border(printed.inset(-0.4 * canvas.em), 1, random.choice([0, 4]))


def picture(canvas: FormCanvas, box: Box) -> None:
    width = min(box.size(False)[0], canvas.em * random.uniform(4, 18))
    left = random.uniform(box.left, box.right - width)
    bars = (np.random.random((1, 70)) < 0.5).astype(np.float32)
    canvas.picture(box._replace(left=left, right=left + width), bars if chance(0.4) else random_picture(64, 96))


def cutting_line(canvas: FormCanvas, box: Box) -> None:
    middle = (box.top + box.bottom) / 2
    canvas.rule(box._replace(top=middle, bottom=middle), random.choice([0.6, 1, 2]),
                random.choice([0, random.uniform(2, 7)]))
    if chance(0.5):
        text = random.choice(["キリトリ線", "以下記入不要", f"〈{wording.label(False)}〉"])
        text = "For office use only" if canvas.english else text
        width = canvas.width_of(text, canvas.em)
        left = (box.left + box.right - width) / 2
        canvas.tint(Box(left - 2, middle - 2, left + width + 2, middle + 2), 1)
        canvas.text(text, left, middle, canvas.em)
