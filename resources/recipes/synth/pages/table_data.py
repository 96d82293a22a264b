"""Training tables for the table model: their entries and rules as the program would find them, among other text."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from recipes.synth.pages.graph_sample import UNKNOWN, GraphSample
from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, Panel, Rule, RuleStyle, Span, TextLine, sides_of
from recipes.synth.pages.style import random_style, set_lines
from recipes.synth.pages.table_features import RULE_CELLS, TableFacts, entry_features, entry_pair_features, entry_pairs
from recipes.synth.pages.tables import table
from recipes.synth.sampling import chance

# As in core/tables/table_view.cpp and core/layout/tables/entries.cpp, in ems.
VIEW_MARGIN, LEAST_GAP, INKED_BREADTH = 3, 0.55, 0.7
MOST_ENTRIES = 190


@dataclass(frozen=True)
class _Entry:
    line: TextLine
    # Along the line.
    start: float
    end: float
    characters: int
    figures: float = 0
    starts_lower: bool = False
    bracketed: bool = False

    def box(self) -> Box:
        em = self.line.type.em
        return self.line.box.part(self.line.vertical, self.start, self.end, em * (1 - INKED_BREADTH) / 2,
                                  em * (1 + INKED_BREADTH) / 2)


def _table_among_text() -> PagePlan:
    style = random_style()
    vertical = style.vertical and chance(0.3)
    length, breadth = random.uniform(12, random.choice([30, 65])), random.uniform(7, random.choice([18, 30, 45]))
    plan = PagePlan(Box(0, 0, *((breadth, length) if vertical else (length, breadth))), vertical)
    box = plan.paper
    breadth = table(plan, style, box, vertical, listing=chance(0.12))
    gap = random.uniform(0.6, 3)
    for place, probability in (((0, length, -gap - 3, -gap), 0.4), ((0, length, breadth + gap, breadth + 9), 0.4),
                               ((-gap - 14, -gap, -3, breadth), 0.08)):
        if chance(probability):
            heading = place[3] < 0 and chance(0.4)
            set_lines(plan, box.part(vertical, *place), vertical, style.type(random.uniform(1, 1 + 0.5 * heading)),
                      Kind.HEADING if heading else Kind.BODY, style.pitch)
    return plan


def _single_characters(line: TextLine, span: Span, count: int) -> list[_Entry]:
    em = min(line.type.em, span.end - span.start)
    return [_Entry(line, start, start + em, 1) for start in np.linspace(span.start, span.end - em, count)]


def _entries_of(line: TextLine, span: Span, upright: bool, wraps: bool, loose: float) -> list[_Entry]:
    """`upright` lines cross the rows. With a probability of `loose`, text falls apart at a wide space."""
    em, latin, room = line.type.em, line.type.latin, span.end - span.start
    if (upright or line.vertical and room < 6 * em and chance(loose)) and span.content is not Content.SPACED:
        return _single_characters(line, span, max(1, int(room / em)))
    if span.content is Content.SPACED and not latin:
        count = random.randint(2, max(2, min(8, int(room / em))))
        if (room - count * em) / (count - 1) > LEAST_GAP * em:
            return _single_characters(line, span, count)
    extent = room if wraps or span.content is Content.SPACED else max(min(room, 0.5 * em), room - em * random.random())
    start = span.start + (room - extent) * span.align
    narrow = latin or span.content is Content.FIGURES and not line.vertical
    whole = _Entry(line, start, start + extent, max(1, round(extent / em / (0.5 if narrow else 1))))
    if span.content is Content.SIGN:
        whole = replace(whole, characters=1, figures=chance(0.85))
    elif span.content is Content.FIGURES:
        whole = replace(whole, figures=1 if chance(0.85) else random.uniform(0.3, 1), bracketed=chance(0.03))
    else:
        figures = 1 if chance(0.1) and extent < 5 * em else random.random() ** 2 * chance(0.2)
        later = not line.opens_paragraph
        whole = replace(whole, figures=figures, bracketed=chance(0.14 if later else 0.03),
                        starts_lower=latin and figures < 1 and chance(0.55 if later else 0.03))
    if extent < 2.4 * em or not chance(loose):
        return [whole]
    # Figures fall apart at their points, which stand under each other.
    cut = extent - 1.4 * em if whole.figures == 1 and chance(0.6) else random.uniform(0.5 * em, extent - 1.4 * em)
    resumed = cut + em * random.uniform(0.5, 0.9)
    return [replace(whole, end=start + cut, characters=math.ceil(whole.characters * cut / extent)),
            replace(whole, start=start + resumed, characters=math.ceil(whole.characters * (1 - resumed / extent)),
                    starts_lower=latin and whole.figures < 1 and chance(0.7), bracketed=False)]


def _detected_entries(plan: PagePlan, view: Box) -> list[_Entry]:
    loose = {True: random.choice([0, 0, 0.03, 0.3, 0.9]), False: random.choice([0.02, 0.05, 0.3])}
    missed, entries = random.choice([0, 0.01, 0.05]), []
    for block in plan.blocks:
        for line, after in zip(block.lines, [*block.lines[1:], None]):
            wraps = after is not None and not after.opens_paragraph
            for span in line.spans:
                entries += _entries_of(line, span, line.vertical and not plan.vertical, wraps,
                                       loose[span.content is Content.FIGURES])
    # Short entries that were not read are still there as ink.
    return [replace(entry, characters=0, figures=0, bracketed=False, starts_lower=False)
            if entry.characters == 1 and chance(0.08) else entry
            for entry in entries if entry.box().overlaps(view.inset(0.5)) and not chance(missed)]


def _detected_rules(plan: PagePlan, view: Box, em: float) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    shape = [math.ceil(side / em * RULE_CELLS) for side in view.size(False)]
    upright, level = np.zeros(shape, bool), np.zeros(shape, bool)
    missed, tinted = random.choice([0, 0, 0.03, 0.2, 0.6]), chance(0.5)
    rules = [mark.box for mark in plan.marks if isinstance(mark, Rule) and mark.style is not RuleStyle.LEADER]
    rules += [side for mark in plan.marks if isinstance(mark, Panel) and tinted for side in sides_of(mark.box)]
    for rule in rules:
        left, top, right, bottom = (max(0, int((edge - origin) / em * RULE_CELLS))
                                    for edge, origin in zip(rule, view[:2] * 2))
        if not chance(missed):
            (level if right - left > bottom - top else upright)[left:right + 1, top:bottom + 1] = True
    return upright, level.T


def _values(entry: _Entry, em: float, error_rate: float) -> list[float]:
    line = entry.line
    odds = np.random.dirichlet([0.3] * 3) * (1 if chance(error_rate) else random.random() ** 3)
    seen = 0 if line.cell else 2 if line.kind is Kind.BODY else 1
    # The page network often takes a spanning header for the title, and the other way round.
    spanning = line.cell is not None and line.cell.top == 0 and line.cell.size(False)[0] > 1
    odds[1 - seen if (spanning or seen == 1) and chance(0.3) else seen] += 1 - odds.sum()
    if entry.characters == 0:
        return [1, 0, 0, 0, 0, 0, 0.5, 0]
    vertical = line.vertical != (entry.characters == 1 and chance(0.15))
    return [line.type.em / em * math.exp(random.gauss(0, 0.07)), vertical, entry.characters, entry.figures,
            entry.starts_lower, entry.bracketed, odds[0], odds[1]]


def random_table_sample() -> GraphSample:
    while True:
        plan = _table_among_text()
        grid = next((block for block in plan.blocks if block.kind is Kind.TABLE and block.lines), None)
        if grid is None:
            continue
        em = grid.lines[0].type.em * math.exp(random.gauss(0, 0.05))
        view = grid.box().inset(-VIEW_MARGIN * em)
        if 3 < len(entries := _detected_entries(plan, view)) <= MOST_ENTRIES:
            break
    boxes = (np.array([entry.box() for entry in entries]) - np.array(view[:2] * 2)) / em
    boxes += np.random.normal(0, random.choice([0.03, 0.06, 0.1]), boxes.shape)
    boxes[:, [1, 3]] += (boxes[:, :1] - boxes[:, 0].mean()) * random.gauss(0, 0.003)
    boxes[:, 2:] = np.maximum(boxes[:, 2:], boxes[:, :2] + 0.2)
    error_rate = random.choice([0.05, 0.2, 0.6])
    values = np.array([_values(entry, em, error_rate) for entry in entries], np.float32)
    facts = TableFacts(boxes.astype(np.float32), values, _detected_rules(plan, view, em), plan.vertical,
                       grid.lines[0].type.latin)
    pairs = entry_pairs(facts)
    inside = np.array([entry.line.cell is not None for entry in entries])
    first, second = np.array([entry.line.cell or (0, 0, 0, 0) for entry in entries])[pairs.T]
    shared = np.minimum(first[:, 2:], second[:, 2:]) > np.maximum(first[:, :2], second[:, :2])
    relations = np.where(inside[pairs].all(1, keepdims=True), np.column_stack([shared.all(1), shared[:, ::-1]]),
                         UNKNOWN)
    return GraphSample(entry_features(facts), pairs, entry_pair_features(facts, pairs), inside.astype(np.int64),
                       relations.astype(np.float32))
