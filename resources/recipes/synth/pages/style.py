"""A publication's habits, and blocks of plain lines set by them."""

import math
import random
from dataclasses import dataclass, replace

from recipes.synth.lines.glyphs import Style
from recipes.synth.pages.canvas import Box, Role, Sheet
from recipes.synth.pages.sized_font import Type
from recipes.synth.sampling import chance


@dataclass(frozen=True)
class House:
    """A publication's habits. Lengths are in pixels."""

    style: Style
    em: float
    aspect: float
    pitch: float
    column: float
    gutter: float
    ruled: bool

    def type(self, vertical: bool, scale: float, running: bool = True, bold: bool = False) -> Type:
        latin = self.style.latin or not vertical and chance(0.06)
        style = replace(self.style, vertical=vertical, latin=latin, running=running)
        return Type(style, self.em * scale, math.exp(random.gauss(-0.03, 0.08)), bold)


def set_lines(sheet: Sheet, box: Box, face: Type, role: Role, leading: float, most: int = 99) -> float:
    """A block of short lines, justified, ragged or centred. Returns the breadth that it took."""
    vertical = face.style.vertical
    length, breadth = box.size(vertical)
    count = min(most, int((breadth - face.em) / (face.em * leading) + 1)) if length > face.em else 0
    justified = face.style.running and chance(0.6)
    align = 0 if justified and count > 1 else random.choice([0, 0, 0.5, 0.5, 1])
    for index in range(count):
        full = justified and index + 1 < count
        ink = face.line(length if full else max(face.em, length * random.uniform(0.3, 1)), full)
        near = index * face.em * leading
        sheet.set(ink, vertical, box.part(vertical, (length - ink.shape[1]) * align, length, near, near + face.em),
                  face.em, face.aspect, role)
    return max(0, face.em * (leading * (count - 1) + 1))
