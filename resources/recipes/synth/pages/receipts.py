"""Composes receipts: monospaced lines so close and so well aligned that they could be taken for columns."""

import random
from dataclasses import replace

from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, RuleStyle, Span, Type
from recipes.synth.pages.style import PageStyle
from recipes.synth.sampling import chance


def receipt(style: PageStyle) -> PagePlan:
    width, height = random.uniform(14, 26), random.uniform(18, 50)
    plan = PagePlan(Box(0, 0, width, height).inset(-random.uniform(0.5, 3)), vertical=False)
    plan.start_article()
    face = Type(style.body.latin, False, 1, random.uniform(0.7, 1.15))
    wide = replace(face, aspect=face.aspect * 2)
    near, pitch = 0.0, random.uniform(1.02, random.choice([1.2, 1.5]))
    words = Content.MONOSPACED if not face.latin and chance(0.7) else Content.PROSE
    while near + 2 < height:
        itemised, block = near > 5 and chance(0.7), plan.add_block(Kind.BODY)
        align, indent = random.choice([0, 0.5]), random.choice([0, 0, 1, 2])
        for _ in range(min(random.randint(1, 8), int((height - near) / pitch))):
            large, extent = chance(0.1), width * random.uniform(0.15, 0.6 if itemised else 1)
            start = indent * chance(0.5) if itemised else (width - extent) * align
            # The printer's cells line up in columns.
            start, extent = (face.aspect * round(length / face.aspect) for length in (start, extent))
            spaced = not face.latin and 3 < extent < 9 and chance(0.2)
            spans = [Span(0, extent, Content.SPACED if spaced else Content.FIGURES if chance(0.2) else words)]
            if itemised and chance(0.85):
                spans.append(Span(width - start - random.uniform(1.5, 3.5), width - start, Content.FIGURES, 1))
            line = plan.add_line(block, Box(start, near, start + spans[-1].end, near + 1), False,
                                 wide if large else face, spans)
            line.opens_paragraph = True
            near += pitch
        if chance(0.5):
            plan.rule(Box(0, near + 0.4, width, near + 0.4), random.choice([RuleStyle.LEADER, RuleStyle.ANY]))
        near += pitch * random.choice([0.8, 1, 2])
    return plan
