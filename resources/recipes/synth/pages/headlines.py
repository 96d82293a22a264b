"""The headlines of a composed page, with their kickers, decks and bylines."""

import math
import random

from recipes.synth.pages.plan import Block, Box, Content, Kind, PagePlan, RuleStyle, Span, Type
from recipes.synth.pages.style import Genre, PageStyle
from recipes.synth.sampling import chance


def headline(plan: PagePlan, style: PageStyle, block: Block, box: Box, vertical: bool, em: float, align: float) -> None:
    """One line along the middle of the box."""
    length, breadth = box.size(vertical)
    if length < 2.2 * em:
        return
    room = (length - 0.3 * em) * (1 if chance(0.45) else random.uniform(0.45, 1))
    room = min(room, em * (random.uniform(2.1, 6) if chance(0.17) else random.uniform(14, 30)))
    aspect = math.exp(random.gauss(-0.04, 0.12) if chance(0.85) else random.uniform(-0.5, 0.35))
    face = Type(style.body.latin or not vertical and chance(0.04), style.body.old, em, aspect, chance(0.5))
    start, tone, look = 0.15 * em + (length - 0.3 * em - room) * align, plan.tone, random.random()
    framed = breadth > 1.15 * em and style.genre is not Genre.BOOK
    if framed and 0.18 < look < 0.28:
        plan.panel(box)
    elif 0.28 < look < 0.38 and tone < 0.5:
        plan.tone = random.uniform(0.2, 0.6)
    spaced = not face.latin and 3.5 * em < room < 12 * em and chance(0.08)
    line = plan.add_line(block, box.part(vertical, start, start + room, 0, breadth), vertical, face,
                         Content.SPACED if spaced else Content.DISPLAY, align)
    if framed and look < 0.18 and em > 1.4 and not spaced:
        line.backdrop = box
    elif chance(0.08):
        plan.rule(box.part(vertical, 0, length, breadth, breadth))
    plan.tone = tone


def _small_deck(plan: PagePlan, style: PageStyle, box: Box, vertical: bool, align: float) -> float:
    """A line hardly larger than body type, which weight and white space set apart. Returns the breadth taken."""
    face = style.type(random.uniform(0.92, 1.25), chance(0.75), vertical)
    length, breadth = box.size(vertical)
    depth = face.em * random.uniform(1.4, 2.2)
    if depth > breadth or length < 5 * face.em:
        return 0
    extent = min(length * random.uniform(0.45, 0.8), 16 * face.em)
    start = (length - extent) * align
    content = Content.SPACED if chance(0.15) and extent < 9 * face.em and not face.latin else Content.WORDS
    plan.add_line(plan.add_block(Kind.HEADING), box.part(vertical, start, start + extent, 0, depth), vertical, face,
                  content, align)
    if align == 0.5 and chance(0.25):
        dash = min(start, face.em * random.uniform(1.5, 6))
        for first in (start - dash, start + extent + 0.3 * face.em):
            plan.rule(box.part(vertical, first, first + dash - 0.3 * face.em, depth / 2, depth / 2), RuleStyle.PLAIN)
    return depth


def _split_kicker(plan: PagePlan, style: PageStyle, box: Box, vertical: bool, em: float) -> float:
    """Two short lines side by side, before a headline of size `em`. Returns the length that they took."""
    face = style.type(em * random.uniform(0.42, 0.55), chance(0.5), True)
    extent, middle = random.randint(2, 4) * face.em * face.aspect * 1.12, box.size(vertical)[1] / 2
    block = plan.add_block(Kind.HEADING)
    for near in (middle - 1.05 * face.em, middle + 0.05 * face.em):
        plan.add_line(block, box.part(vertical, 0, extent, near, near + face.em), vertical, face, Content.WORDS)
    return extent + 0.3 * face.em


def headlines(plan: PagePlan, style: PageStyle, box: Box, vertical: bool, signed: bool = False) -> float:
    """A headline with its kicker and decks, and perhaps a byline. Returns the breadth that they took."""
    length, breadth = box.size(vertical)
    crossed = vertical and length > 12 and chance(0.08)
    length -= 2.2 * crossed
    plain = style.genre in (Genre.BOOK, Genre.OFFICE)
    largest = 0.75 if plain else 1.3 if chance(0.75) else 2
    main = min(math.exp(random.uniform(0.15, largest)), length / 3.5, breadth / 1.7)
    ems = [main] * random.choice([1, 1, 1, 1, 2, 2, 3][:5 if plain else 7])
    for rank, probability in ((0, 0.25), (9, 0.35), (9, 0.1)):
        if chance(probability / (2 if plain else 1)):
            ems.insert(rank, max(1.15, main * random.uniform(0.4, 0.8)))
    near, align, spacing = 0.0, random.choice([0, 0, 0.5, 0.5, None]), random.uniform(1.05, 1.6)
    block, last = None, 0.0
    for index, em in enumerate(ems):
        far = near + em * spacing
        if far > breadth or em < 1:
            break
        split = not style.body.latin and em > 2 and length > 6 * em and chance(0.1)
        start = _split_kicker(plan, style, box.part(vertical, 0, length, near, far), vertical, em) if split else 0
        if block is None or em != last or split:
            block = plan.add_block(Kind.HEADING)
        # In a staggered headline each line starts later than the last.
        headline(plan, style, block, box.part(vertical, start, length, near, far), vertical, em,
                 0 if split else index / max(len(ems) - 1, 1) if align is None else align)
        near, last = far, em
    if near > 0 and not signed and chance(0.2):
        near += _small_deck(plan, style, box.part(vertical, 0, length, near, breadth), vertical,
                            0.5 if align == 0.5 or not vertical else random.choice([0.5, 1, 1]))
    elif near > 0 and (signed or chance(0.35) and near + 3 < breadth):
        gap = random.uniform(0.1, 1.5)
        byline = box.part(vertical, length * random.uniform(0.05 if signed else 0.25, 0.6), length, near + gap, breadth)
        if style.body.latin:
            byline = box.part(vertical, 0, length * random.uniform(0.4, 0.7), near + gap, breadth)
        near += gap + name_with_title(plan, style, byline, vertical, Kind.BYLINE,
                                      min(main * random.uniform(0.6, 0.95), 1.8))
    if crossed and near > 3:
        # A few characters across the foot of vertical headlines, which often name the subject.
        plan.add_line(plan.add_block(Kind.HEADING), Box(box.right - near * 0.92, box.bottom - 1.3, box.right - 0.2,
                                                        box.bottom),
                      False, style.type(random.uniform(0.9, 1.3), chance(0.5), True), Content.SPACED)
    return near


def name_with_title(plan: PagePlan, style: PageStyle, box: Box, vertical: bool, kind: Kind, largest: float) -> float:
    """A title in small type and a name in larger, set wide, in one line or two. Returns the breadth taken."""
    length, _ = box.size(vertical)
    title = style.type(random.uniform(0.7, 1.05) * largest ** 0.3, chance(0.2), vertical)
    name = style.type(max(0.9, random.uniform(0.7, 1) * largest), chance(0.5), vertical)
    if length < 2 * name.em:
        return 0
    extent = min(length, name.em * random.uniform(4, random.choice([7, 10])))
    start, near, in_flow = length - extent, 0.0, kind is Kind.BYLINE
    if chance(0.6):
        in_line = start > 4 * title.em and chance(0.7)
        room = start - title.em * random.uniform(0.6, 1.5) if in_line else length * random.uniform(0.25, 1)
        plan.add_line(plan.add_block(kind, in_flow=in_flow), box.part(vertical, 0, room, 0, name.em), vertical, title,
                      Content.SPACED if not title.latin and room < 5 * title.em and chance(0.4) else Content.WORDS)
        near = 0 if in_line else name.em * random.uniform(1.1, 1.5)
    plan.add_line(plan.add_block(kind, in_flow=in_flow), box.part(vertical, start, length, near, near + name.em),
                  vertical, name, [Span(0, extent, Content.WORDS if name.latin else Content.SPACED)])
    return near + name.em
