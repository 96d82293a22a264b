"""The page elements besides text and tables: pictures, portraits, mastheads, advertisements and running heads."""

import math
import random

from recipes.synth.pages.headlines import headline, headlines, name_with_title
from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Picture, RuleStyle, Span
from recipes.synth.pages.style import Genre, PageStyle, set_lines
from recipes.synth.sampling import chance


def _add_picture(plan: PagePlan, shown: Picture) -> None:
    if min(shown.box.size(False)) > 1.5:
        plan.marks.append(shown)
        plan.add_block(Kind.PICTURE, shown.box)


def portrait(plan: PagePlan, style: PageStyle, box: Box, kind: Kind = Kind.CAPTION) -> None:
    """A small picture with a name, which is its caption or a byline."""
    vertical = style.vertical and chance(0.6 if kind is Kind.CAPTION else 0.9)
    width, height = box.size(False)
    cut = height * random.uniform(0.3, 0.55) if vertical else height - 3.5
    if min(width, height) > 5:
        _add_picture(plan, Picture(box.part(False, max(0, width - cut) / 2, min(width, (width + cut) / 2), 0, cut),
                                   oval=chance(0.2), portrait=chance(0.7)))
        aside = max(0, width / 2 - 1.5) if vertical else 0
        name_with_title(plan, style, box.part(False, 0, width - aside, cut + random.uniform(0.3, 1), height), vertical,
                        kind, random.choice([1.1, 1.45, 2]))


def headlines_with_portrait(plan: PagePlan, style: PageStyle, box: Box) -> float:
    """The author's picture beside the headlines or after them, and perhaps a lead. Returns the breadth taken."""
    vertical, (length, breadth) = style.vertical, box.size(style.vertical)
    side = min(random.uniform(6, 14), length * 0.45, breadth)
    if chance(0.55):
        shown, start, end = (0, side + 1, length) if chance(0.7) else (length - side, 0, length - side - 1)
        near = headlines(plan, style, box.part(vertical, start, end, 0, breadth * 0.75), vertical, signed=True)
        _add_picture(plan, Picture(box.part(vertical, shown, shown + side, 0, side * 0.8), portrait=True))
        return max(near, side * 0.8)
    near = headlines(plan, style, box.part(vertical, 0, length, 0, breadth - side), vertical) + random.uniform(0.5, 2)
    portrait(plan, style, box.part(vertical, 0, side + 3 * vertical, near, near + side), Kind.BYLINE)
    lead = box.part(vertical, side + 5, length, near, near + side)
    taken = headlines(plan, style, lead.part(vertical, 0, length - side - 5, 0, 4), vertical) + 1 if chance(0.4) else 0
    if chance(0.7):
        set_lines(plan, lead.part(vertical, 0, length - side - 5, taken, side), vertical,
                  style.type(random.uniform(0.95, 1.25), chance(0.6), vertical), Kind.BODY, style.pitch,
                  random.randint(2, 5), in_flow=True)
    return near + side


def _label_drawing(plan: PagePlan, style: PageStyle, box: Box) -> None:
    """The figures on a chart's axes, its turned title, and scattered labels."""
    width, height = box.size(False)
    face = style.type(random.uniform(0.6, 0.95))
    taken: list[Box] = []

    def label(place: Box, content: Content, turned: bool = False) -> None:
        if not any(place.inset(-0.3).overlaps(other) for other in taken):
            taken.append(place)
            tinted = content is Content.WORDS and chance(0.35)
            plan.marks.append(Picture(place.inset(-0.5 if tinted else -0.15), drawing=True,
                                      veil=random.uniform(0.65, 0.9) if tinted else 1))
            plan.add_line(plan.add_block(Kind.OTHER), place, turned, face, content).turned = turned
    if chance(0.5):
        if chance(0.6):
            label(box.part(False, 0, face.em, height * 0.2, height * 0.7), Content.WORDS, turned=True)
        step, extent = random.uniform(1.8, 4), random.choice([0.6, 1.2, 2.2])
        for index in range(int(height / step)):
            label(box.part(False, 1.5, 1.5 + extent, index * step, index * step + face.em), Content.FIGURES)
        for index in range(1, int(width / (step + extent))):
            label(box.part(False, index * (step + extent), index * (step + extent) + extent, height - face.em, height),
                  Content.FIGURES)
    for _ in range(random.randint(0, 8)):
        extent = random.uniform(1, min(7, width / 2))
        x, y = random.uniform(0, width - extent), random.uniform(0, height - face.em)
        label(box.part(False, x, x + extent, y, y + face.em), Content.WORDS)


def picture(plan: PagePlan, style: PageStyle, box: Box) -> None:
    """With a caption below or beside it, or words on it."""
    tone = plan.tone
    if chance(0.72):
        vertical = style.vertical and chance(0.35)
        face = style.type(random.uniform(0.68, 1), chance(0.4), vertical)
        length, breadth = box.size(vertical)
        leading = random.uniform(1.1, 1.5)
        taken = min(breadth / 2, face.em * (leading * random.choice([0, 0, 0, 1, 1, 2, 4]) + 1.01))
        gap, before = taken + face.em * random.uniform(0.25, 0.9), chance(0.4 if vertical else 0.12)
        set_lines(plan, box.part(vertical, 0, length, *((0, taken) if before else (breadth - taken, breadth))),
                  vertical, face, Kind.CAPTION, leading)
        box = box.part(vertical, 0, length, *((gap, breadth) if before else (0, breadth - gap)))
    if min(box.size(False)) < 5:
        _add_picture(plan, Picture(box))
    elif chance(0.45 if style.genre in (Genre.BOOK, Genre.OFFICE) else 0.12):
        _add_picture(plan, Picture(box, drawing=True))
        _label_drawing(plan, style, box)
    elif chance(0.1):
        dark = chance(0.6)
        _add_picture(plan, Picture(box, veil=float(not dark)))
        plan.tone = float(dark)
        set_lines(plan, box.inset(0.5), False, style.type(random.uniform(0.8, 1.1), True), Kind.CAPTION, 1.3,
                  random.randint(1, 3))
    else:
        _add_picture(plan, Picture(box, oval=chance(0.1)))
    plan.tone = tone


def title_on_picture(plan: PagePlan, style: PageStyle, box: Box) -> None:
    tone, dark = plan.tone, chance(0.6)
    _add_picture(plan, Picture(box, veil=float(not dark)))
    plan.tone = float(dark)
    width, height = box.size(False)
    headlines(plan, style, box.part(False, 1, width - 1, height * random.uniform(0.05, 0.5), height - 0.5), False)
    plan.tone = tone


def _text_advertisement(plan: PagePlan, style: PageStyle, box: Box, vertical: bool) -> None:
    """Display lines and short paragraphs, one after the other."""
    (length, breadth), near = box.size(vertical), 0.0
    while near + 2 < breadth:
        large = near == 0 or chance(0.35)
        face = style.type(random.uniform(1.1, 2.2) if large else random.uniform(0.75, 1.25), large, vertical)
        near += random.uniform(0.5, 2) + set_lines(plan, box.part(vertical, 0, length, near, breadth), vertical, face,
                                                   Kind.OTHER, 1.2, random.randint(1, 2 if large else 8))


def advertisement(plan: PagePlan, style: PageStyle, box: Box, depth: int = 0) -> None:
    """Words of all sizes and both directions among drawings."""
    vertical = style.vertical and chance(0.5)
    if min(box.size(vertical)) < 1.2:
        return
    tone, article, plan.article = plan.tone, plan.article, 0
    if chance(0.2 if depth else 0.9) and min(box.size(vertical)) > 2.5:
        plan.enclose(box)
        box = box.inset(random.uniform(0.4, 0.8))
    width, height = box.size(False)
    if depth == 0 and min(width, height) > 9 and chance(0.3):
        _text_advertisement(plan, style, box, vertical)
    elif max(width, height) > random.uniform(7, 22) and depth < 4:
        upright = width < height * random.uniform(0.7, 3)
        along, across = box.size(upright)
        cut, gap = along * random.uniform(0.25, 0.75), random.uniform(0.4, 1.2)
        for start, end in ((0, cut - gap), (cut + gap, along)):
            advertisement(plan, style, box.part(upright, start, end, 0, across), depth + 1)
    elif chance(0.25):
        _add_picture(plan, Picture(box, drawing=chance(0.4)))
    else:
        scale = min(math.exp(random.uniform(-0.45, 1.1)), *box.size(False))
        set_lines(plan, box, vertical, style.type(scale, chance(0.5), vertical), Kind.OTHER, random.uniform(1.1, 1.8))
    plan.tone, plan.article = tone, article


def masthead(plan: PagePlan, style: PageStyle, box: Box) -> None:
    """The publication's name across the head of its first page, among dates and addresses."""
    width, height = box.size(False)
    first, last = width * random.uniform(0, 0.25), width * random.uniform(0.6, 0.85)
    top, bottom = (random.choice([0, 1.8]) for _ in range(2))
    for near, far in ((0, top), (height - bottom, height)):
        if far > near:
            running_head(plan, style, box.part(False, 0, width, near, far), numbered=False)
    headline(plan, style, plan.add_block(Kind.OTHER), box.part(False, first, last, top, height - bottom), False,
             (height - top - bottom) * random.uniform(0.55, 0.85), 0.5)
    for start, end in ((0, first - 1), (last + 1, width)):
        advertisement(plan, style, box.part(False, start, end, top, height - bottom), 1)
    if chance(0.7):
        plan.rule(Box(box.left, box.bottom + 0.4, box.right, box.bottom + 0.4))


def running_head(plan: PagePlan, style: PageStyle, box: Box, numbered: bool, titled: bool = True,
                 stacked: int = 0) -> None:
    """Along a margin: up to three pieces, of which one may be the page's number.

    With `stacked` at -1 or 1, its titles have a second line before them or after.
    """
    vertical = box.size(True)[0] > box.size(True)[1]
    length, breadth = box.size(vertical)
    number = random.choice([0, 0, 0.5, 1, 1]) if numbered else None
    places = [align for align in (0, 0.5, 1) if align != number and titled and chance(0.45)]
    taken = 0.0
    if number is not None:
        face = style.type(random.uniform(0.7, 1.25), chance(0.3), vertical)
        digits = face.em * random.choice([0.6, 1.15, 1.15, 1.7])
        taken = digits + (face.em * random.uniform(1.6, 3) if chance(0.3) else 0)
        margin = (taken - digits) / 2
        spans = [Span(margin, margin + digits, Content.FIGURES, 0.5)]
        if margin > 0:
            spans += [Span(start, start + 0.6 * face.em, Content.SIGN) for start in (0, taken - 0.6 * face.em)]
        start = (length - taken) * number
        plan.add_line(plan.add_block(Kind.PAGE_NUMBER), box.part(vertical, start, start + taken, 0, breadth), vertical,
                      face, spans)
        if titled and number != 0.5 and chance(0.4):
            places = [number, *(align for align in places if align != 0.5)]
    for align in places or ([0.5 if number != 0.5 else 0] if titled else []):
        face = style.type(random.uniform(0.6, 1.1 if chance(0.8) else 1.5), chance(0.3), vertical)
        inset = taken + random.uniform(1.2, 3) if align == number else 0
        share = random.uniform(0.08, 0.5 if len(places) < 2 and not numbered else 0.28)
        extent = max(2 * face.em, min(length * share, 22))
        start = inset * (1 - 2 * align) + (length - extent) * align
        spaced = not face.latin and extent > 4 * face.em and chance(0.3)
        plan.add_line(plan.add_block(Kind.RUNNING_HEAD), box.part(vertical, start, start + extent, 0, breadth),
                      vertical, face, Content.SPACED if spaced else Content.WORDS, align)
        if stacked and extent > 4 * face.em:
            second = style.type(face.em * random.uniform(0.6, 1), vertical=vertical)
            short = extent * random.uniform(0, 0.5)
            plan.add_line(plan.add_block(Kind.RUNNING_HEAD),
                          box.part(vertical, start + short * align, start + extent - short * (1 - align),
                                   stacked * 1.3, stacked * 1.3 + breadth), vertical, second, Content.WORDS, align)


def furniture(plan: PagePlan, style: PageStyle, page: Box, text: Box) -> None:
    """What stands in the margins, between the page's edges and its text."""
    above, below = text.top - page.top, page.bottom - text.bottom
    numbered_above = chance(0.4)
    if above > 2.2 and chance(0.7):
        gap = random.uniform(0.2, min(random.choice([1, 3]), above - 1.7))
        running_head(plan, style, Box(text.left, text.top - gap - 1.4, text.right, text.top - gap), numbered_above,
                     titled=not numbered_above or chance(0.7), stacked=-chance(0.15) * (above - gap > 3.2))
        if chance(0.4):
            plan.rule(Box(text.left, text.top - gap, text.right, text.top - gap),
                      random.choice([RuleStyle.ANY, RuleStyle.PLAIN]))
    if below > 2.4 and chance(0.25 if numbered_above else 0.85):
        gap = random.uniform(0.3, min(random.choice([1.2, 4]), below - 1.7))
        running_head(plan, style, Box(text.left, text.bottom + gap, text.right, text.bottom + gap + 1.4),
                     not numbered_above, titled=numbered_above or chance(0.45),
                     stacked=chance(0.1) * (below - gap > 3.2))
    if not style.body.latin and text.left - page.left > 3 and chance(0.45 if style.body.old else 0.18):
        gap = random.uniform(0.3, 1.6)
        x, top = random.choice([text.left - 1.4 - gap, text.right + gap]), text.top + random.uniform(0.5, 4)
        if not style.body.old and chance(0.4):
            # A thumb tab with the chapter's number.
            top, tone = random.uniform(text.top, text.bottom - 14), plan.tone
            plan.panel(Box(x - 0.3, top, x + 1.7, top + 5))
            plan.add_line(plan.add_block(Kind.RUNNING_HEAD), Box(x, top + 0.8, x + 1.4, top + 4.2), True,
                          style.type(random.uniform(0.8, 1.1), True, True), Content.WORDS, 0.5)
            top, plan.tone = top + 6, tone
        running_head(plan, style, Box(x, top, x + 1.4, text.bottom - 3), chance(0.4))
