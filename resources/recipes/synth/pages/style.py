"""A publication's page style, and blocks of plain lines."""

import math
import random
from dataclasses import dataclass, replace

from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.pages.canvas import Box, PageCanvas, Role
from recipes.synth.pages.sized_font import SizedFont
from recipes.synth.sampling import chance


@dataclass(frozen=True)
class PageStyle:
    """The body type and the column grid. Lengths are in pixels."""

    text: TextStyle
    em: float
    aspect: float
    pitch: float
    column: float
    gutter: float
    ruled: bool

    def font(self, vertical: bool, scale: float, running: bool = True, bold: bool = False) -> SizedFont:
        latin = self.text.latin or not vertical and chance(0.06)
        text = replace(self.text, vertical=vertical, latin=latin, running=running)
        return SizedFont(text, self.em * scale, math.exp(random.gauss(-0.03, 0.08)), bold)


def set_lines(canvas: PageCanvas, box: Box, font: SizedFont, role: Role, leading: float, maximum: int = 99) -> float:
    """A block of short lines, justified, ragged or centred. Returns the breadth that it took."""
    vertical = font.style.vertical
    length, breadth = box.size(vertical)
    count = min(maximum, int((breadth - font.em) / (font.em * leading) + 1)) if length > font.em else 0
    justified = font.style.running and chance(0.6)
    align = 0 if justified and count > 1 else random.choice([0, 0, 0.5, 0.5, 1])
    for index in range(count):
        full = justified and index + 1 < count
        ink = font.line(length if full else max(font.em, length * random.uniform(0.3, 1)), full)
        near = index * font.em * leading
        canvas.add_line(ink, vertical,
                        box.part(vertical, (length - ink.shape[1]) * align, length, near, near + font.em),
                        font.em, font.aspect, role)
    return max(0, font.em * (leading * (count - 1) + 1))
