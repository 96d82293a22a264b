"""A plan's blocks, rules and kinds as the program would find them, with the errors that it makes on real pages."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.plan import Block, Box, Content, Kind, PagePlan, Panel, Rule, RuleStyle, TextLine, sides_of
from recipes.synth.sampling import chance

# What the page network mistakes each kind for.
CONFUSIONS = {
    Kind.HEADING: (Kind.OTHER, Kind.OTHER, Kind.BYLINE, Kind.CAPTION, Kind.BODY, Kind.BODY, Kind.RUNNING_HEAD),
    Kind.BODY: (Kind.CAPTION, Kind.CAPTION, Kind.OTHER, Kind.OTHER, Kind.NOTE, Kind.HEADING, Kind.TABLE),
    Kind.CAPTION: (Kind.BODY, Kind.OTHER, Kind.NOTE, Kind.HEADING, Kind.BYLINE),
    Kind.OTHER: (Kind.HEADING, Kind.CAPTION, Kind.BODY, Kind.RUNNING_HEAD, Kind.TABLE),
    Kind.RUNNING_HEAD: (Kind.OTHER, Kind.OTHER, Kind.HEADING, Kind.CAPTION, Kind.NOTE, Kind.BODY, Kind.PAGE_NUMBER),
    Kind.PAGE_NUMBER: (Kind.OTHER, Kind.OTHER, Kind.RUNNING_HEAD, Kind.TABLE, Kind.BODY, Kind.BODY),
    Kind.BYLINE: (Kind.HEADING, Kind.CAPTION, Kind.OTHER, Kind.BODY),
    Kind.NOTE: (Kind.BODY, Kind.CAPTION, Kind.OTHER),
}


@dataclass
class DetectedBlock(Block):
    # Whether it was parted from its neighbours because the page network took it for another kind.
    misjudged: bool = False
    # Whether it is no text at all.
    stray: bool = False

    def is_name(self) -> bool:
        return self.kind in (Kind.BYLINE, Kind.CAPTION) and self.lines[0].spans[0].content is Content.SPACED


def detected_rules(plan: PagePlan) -> list[Box]:
    """Only the outline of a table counts, which spares time. The edge of a picture may pass for a rule."""
    tables = [block.box() for block in plan.blocks if block.kind is Kind.TABLE]
    rules = [side for box in tables if chance(0.7) for side in sides_of(box)]
    rules += [side for block in plan.blocks if block.kind is Kind.PICTURE and chance(0.2)
              for side in sides_of(block.box())]
    for mark in plan.marks:
        if isinstance(mark, Panel):
            rules += sides_of(mark.box)
        elif isinstance(mark, Rule) and mark.style is not RuleStyle.LEADER and not any(
                table.inset(-0.1).overlaps(mark.box) for table in tables):
            rules.append(mark.box)
    missed = random.choice([0, 0.05, 0.3])
    return [rule for rule in rules if not chance(missed)]


def _stretch_of(line: TextLine, start: float, end: float) -> TextLine:
    return replace(line, box=line.box.part(line.vertical, start, end, 0, line.box.size(line.vertical)[1]))


def _with_last_line_broken(block: DetectedBlock, probability: float) -> list[DetectedBlock]:
    """At a wide space, or where the print is faint."""
    *lines, last = block.lines
    length, breadth = last.box.size(last.vertical)
    if length < 4 * breadth or not chance(probability):
        return [block]
    cut = random.choice([breadth, random.uniform(breadth, length - 2 * breadth)])
    resumed = random.uniform(cut, length - breadth if block.kind is Kind.BODY else cut + breadth)
    return [replace(block, lines=part)
            for part in (lines, [_stretch_of(last, 0, cut)], [_stretch_of(last, resumed, length)]) if part]


def _single_characters(block: DetectedBlock) -> list[DetectedBlock]:
    """A letter-spaced line that fell apart. The direction of one character is a guess."""
    line = block.lines[0]
    length, em = line.box.size(line.vertical)
    starts = np.linspace(0, length - em, random.randint(2, max(2, min(6, int(length / em / 1.8)))))
    return [replace(block, misjudged=chance(0.5), lines=[replace(
        _stretch_of(line, start, start + em), vertical=line.vertical != chance(0.4))]) for start in starts]


def _drop_capital(block: DetectedBlock) -> DetectedBlock:
    line, em = block.lines[0], random.uniform(2, 3.5)
    capital = replace(line, box=line.box.part(False, 0, 0.8 * em, 0, em), type=replace(line.type, em=em))
    return replace(block, lines=[capital], misjudged=True)


def _pieces_of(block: DetectedBlock, splits: float, after_picture: bool) -> list[DetectedBlock]:
    pieces, first = [], block.lines[0]
    if len(block.lines) == 1 and first.spans[0].content is Content.SPACED and chance(0.2):
        return _single_characters(block)
    if block.kind is Kind.BODY and first.type.latin and first.opens_paragraph and len(block.lines) > 5 and chance(0.04):
        pieces.append(_drop_capital(block))
    while len(block.lines) > 1 and chance(splits + 0.1 * (after_picture and not pieces)):
        count = len(block.lines)
        cut = random.choice([1, 1, count - 1, random.randrange(1, count)])
        head = replace(block, lines=block.lines[:cut], misjudged=cut < 3 and chance(0.6))
        pieces += _with_last_line_broken(head, 0.2)
        block = replace(block, lines=block.lines[cut:], misjudged=count - cut < 3 and chance(0.5))
    return pieces + _with_last_line_broken(block, 0.07 if len(block.lines) == 1 else 0)


def _stray_text(plan: PagePlan, area: Box) -> list[DetectedBlock]:
    lines = [line for other in random.choices(plan.blocks, k=2) for line in other.lines[:1]]
    if not lines:
        return []
    x, y = random.uniform(area.left, area.right), random.uniform(area.top, area.bottom)
    em, vertical = lines[0].type.em * random.choice([1, 1, random.uniform(1, 4)]), plan.vertical and chance(0.4)
    length = em * random.choice([1, random.uniform(1, 5)])
    box = Box(x, y, x + em, y + length) if vertical else Box(x, y, x + length, y + em)
    if any(other.box().overlaps(box) for other in plan.blocks if other.lines):
        return []
    line = replace(lines[0], box=box, vertical=vertical, type=replace(lines[0].type, em=em))
    return [DetectedBlock(Kind.OTHER, 0, [line], in_flow=False, misjudged=chance(0.6), stray=True)]


def detected_blocks(plan: PagePlan) -> list[DetectedBlock]:
    """Some are missed, and some fall into pieces. There is stray text in pictures and margins."""
    splits, blocks = random.choice([0.02, 0.06, 0.12, 0.35]), []
    pictures = [block.box().inset(-2) for block in plan.blocks if block.kind is Kind.PICTURE]
    for block in (DetectedBlock(**vars(block)) for block in plan.blocks):
        if chance(0.15 if block.kind is Kind.PICTURE else 0.03 if len(block.lines) == 1 else 0):
            continue
        if block.kind is Kind.PICTURE and chance(0.2):
            # A light part of a photograph passes for paper.
            width, height = block.box().size(False)
            block.area = block.box().part(False, width * random.uniform(0, 0.4), width * random.uniform(0.6, 1),
                                          height * random.uniform(0, 0.3), height * random.uniform(0.6, 1))
        blocks += [block] if block.area else _pieces_of(block, splits, any(map(block.lines[0].box.overlaps, pictures)))
        if chance(0.3 if block.kind is Kind.PICTURE else 0.025):
            blocks += _stray_text(plan, block.box() if block.kind is Kind.PICTURE else plan.paper)
    return blocks


def detected_kinds(block: DetectedBlock, error_rate: float, digits: float, legibility: float) -> FloatArray:
    """The page network's probabilities, after the passes in core/layout/detect/kind_passes.cpp."""
    logits = np.zeros(len(Kind), np.float32)
    if block.area is not None:
        logits[block.kind] = 1
        return logits
    others, em = CONFUSIONS[block.kind], block.lines[0].type.em
    logits[:] = np.random.normal(0, 1, len(Kind))
    logits[[Kind.RUBY, Kind.PICTURE]] = -9
    logits[list(others)] += 1
    # The page network's view is too narrow to be sure of what is a margin.
    furniture = block.kind in (Kind.RUNNING_HEAD, Kind.PAGE_NUMBER)
    wrong = block.misjudged or chance(error_rate * (0.25 if len(block.lines) > 5 else 1) + 0.25 * furniture)
    logits[block.kind] += random.uniform(0, 4.5) if wrong else random.uniform(3, 8)
    logits[random.choice(others)] += random.uniform(2, 7) * wrong
    # Whatever is of about its size is easily taken for the body, and whatever is larger or stands alone for a headline.
    like_body = len(block.lines) > 2 or em < 1.3
    logits[Kind.BODY] += random.uniform(2, 6) * chance(error_rate * (1 if like_body else 0.1))
    if len(block.lines) < 3 and block.kind is not Kind.BODY or em > 1.8:
        logits[Kind.HEADING] += random.uniform(3, 8) * chance(error_rate * (1.2 if em > 1.2 else 0.5))
    # It cannot read, so a small headline passes for a name, and a sidebar for an advertisement.
    if block.kind is Kind.HEADING and em < 2:
        logits[Kind.BYLINE] += random.uniform(3, 9) * chance(error_rate / 2)
    if block.kind in (Kind.BYLINE, Kind.CAPTION, Kind.RUNNING_HEAD) and len(block.lines) == 1:
        logits[Kind.HEADING] += random.uniform(4, 10) * chance(error_rate / 2)
    if block.kind is Kind.HEADING and em < 1.15:
        logits[Kind.BODY] += random.uniform(6, 14) * chance(0.35)
    if block.kind in (Kind.HEADING, Kind.BODY) and len(block.lines) < 8:
        logits[Kind.OTHER] += random.uniform(3, 8) * chance(error_rate / 2)
    logits[Kind.HEADING] -= 14 * max(0, math.log(0.9 / (legibility + 0.01)))
    if digits == 1 or max(block.box().size(False)) < 1.5 * em:
        logits[Kind.HEADING] -= 50 if digits == 1 and chance(0.5) else 6
    if block.is_name() and chance(0.45):
        logits[Kind.BYLINE], logits[Kind.HEADING] = logits[[Kind.BYLINE, Kind.HEADING]].max(), -50
    probabilities: FloatArray = np.exp(logits) / np.exp(logits).sum()
    return probabilities
