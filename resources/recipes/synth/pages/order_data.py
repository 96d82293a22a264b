"""Training pages for the order model: the blocks of a plan as the program would see them, with its kinds of error."""

import random
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.layout import compose
from recipes.synth.pages.order_features import (ENDS_SENTENCE, SIZE, BlockFacts, Indices, block_features,
                                                neighbour_pairs, pair_features)
from recipes.synth.pages.plan import Block, Box, Kind, PagePlan, Panel, Rule, RuleStyle, sides_of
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
# Most pages that have more are passed over: they cost much, and teach the same.
USUAL_BLOCKS = 45
# The mean of the character model's score for text that runs on, and against text that does not, and its deviation.
WORD_FIT, WORD_FIT_DEVIATION = 1.2, 2.2


@dataclass(frozen=True)
class OrderSample:
    blocks: FloatArray
    pairs: Indices
    pair_features: FloatArray
    kinds: Indices
    # For each pair: whether the second is next after the first, whether both are of one article, and whether the
    # second comes anywhere later in its text. The last is one half where there is no answer.
    relations: FloatArray


def _in_flow(boxes: list[Box], vertical: bool) -> FloatArray:
    edges = np.array(boxes, np.float32).reshape(-1, 4)
    return edges[:, [1, 2, 3, 0]] * np.array([1, -1, 1, -1], np.float32) if vertical else edges


def crosses_any(rules: FloatArray, starts: FloatArray, ends: FloatArray) -> NDArray[np.bool_]:
    """`rules` are boxes without breadth."""
    steps = np.where(np.abs(ends - starts) < 1e-6, 1e-6, ends - starts)[:, None]
    first, last = (rules[:, :2] - 0.1 - starts[:, None]) / steps, (rules[:, 2:] + 0.1 - starts[:, None]) / steps
    enters, leaves = np.minimum(first, last), np.maximum(first, last)
    crossed: NDArray[np.bool_] = (np.maximum(np.maximum(enters[..., 0], enters[..., 1]), 0)
                                  <= np.minimum(np.minimum(leaves[..., 0], leaves[..., 1]), 1)).any(1)
    return crossed


def _detected_rules(plan: PagePlan) -> list[Box]:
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


def _with_last_line_broken(block: Block) -> list[Block]:
    """Sometimes, at a wide space or where the print is faint."""
    *lines, last = block.lines
    length, breadth = last.box.size(last.vertical)
    if length < 4 * breadth or not chance(0.25):
        return [block]
    cut = random.uniform(breadth, length - 2 * breadth)
    pieces = [replace(last, box=last.box.part(last.vertical, *stretch, 0, breadth))
              for stretch in ((0, cut), (random.uniform(cut, length - breadth), length))]
    return [replace(block, lines=part) for part in (lines, pieces[:1], pieces[1:]) if part]


def _detected_blocks(plan: PagePlan) -> list[Block]:
    """Some are missed, and some fall into pieces. There is stray text in pictures and margins."""
    splits, blocks = random.choice([0.02, 0.08, 0.3]), []
    for block in plan.blocks:
        if chance(0.15 if block.kind is Kind.PICTURE else 0.03 if len(block.lines) == 1 else 0):
            continue
        while block.area is None and len(block.lines) > 1 and chance(splits):
            cut = random.choice([1, len(block.lines) - 1, random.randrange(1, len(block.lines))])
            blocks += _with_last_line_broken(replace(block, lines=block.lines[:cut]))
            block = replace(block, lines=block.lines[cut:])
        if block.kind is Kind.PICTURE and chance(0.2):
            # A light part of a photograph passes for paper.
            width, height = block.box().size(False)
            block = replace(block, area=block.box().part(
                False, width * random.uniform(0, 0.4), width * random.uniform(0.6, 1), height * random.uniform(0, 0.3),
                height * random.uniform(0.6, 1)))
        blocks.append(block)
        lines = [line for other in random.choices(plan.blocks, k=2) for line in other.lines[:1]]
        if lines and chance(0.15 if block.kind is Kind.PICTURE else 0.01):
            area = block.box() if block.kind is Kind.PICTURE else plan.paper
            x, y = random.uniform(area.left, area.right), random.uniform(area.top, area.bottom)
            em = lines[0].type.em
            stray = Box(x, y, x + em * random.uniform(1, 5), y + em)
            if not any(other.box().overlaps(stray) for other in plan.blocks if other.lines):
                blocks.append(Block(Kind.OTHER, 0, [replace(lines[0], box=stray, vertical=False)], in_flow=False))
    return blocks


def _seen_kinds(block: Block, error_rate: float) -> FloatArray:
    logits = np.zeros(len(Kind), np.float32)
    if block.area is not None:
        logits[block.kind] = 1
        return logits
    others = CONFUSIONS[block.kind]
    logits[:] = np.random.normal(0, 0.8, len(Kind))
    logits[[Kind.RUBY, Kind.PICTURE]] = -9
    logits[list(others)] += 1
    # The page network's view is too narrow to be sure of what is a margin.
    furniture = block.kind in (Kind.RUNNING_HEAD, Kind.PAGE_NUMBER)
    wrong = chance(error_rate * (0.25 if len(block.lines) > 5 else 1) + 0.25 * furniture)
    logits[block.kind] += random.uniform(0, 4) if wrong else random.uniform(3, 8)
    logits[random.choice(others)] += random.uniform(2, 7) * wrong
    # Whatever is of about its size is easily taken for the body.
    like_body = len(block.lines) > 2 or block.lines[0].type.em < 1.3
    logits[Kind.BODY] += random.uniform(2, 6) * chance(error_rate * (1 if like_body else 0.1))
    probabilities: FloatArray = np.exp(logits) / np.exp(logits).sum()
    return probabilities


def _values(block: Block, vertical: bool) -> list[float]:
    if block.area is not None:
        return [1, 0, 0, 0, 0, 0, 0, 0]
    first, last = block.lines[0], block.lines[-1]
    em, axis = first.type.em, int(first.vertical)
    indent = first.box[axis] - min(line.box[axis] for line in block.lines[:3])
    shortfall = max(line.box[axis + 2] for line in block.lines[-3:]) - last.box[axis + 2]
    prose = block.kind in (Kind.BODY, Kind.NOTE, Kind.CAPTION)
    digits = random.random() ** 2 * chance(0.3) * (1 if len(block.lines) < 3 else 0.15)
    if chance(0.9 if block.kind is Kind.PAGE_NUMBER else 0.12 if block.kind is Kind.OTHER else 0):
        digits = random.choice([1, 1, random.uniform(0.4, 1)])
    return [em * np.exp(random.gauss(0, 0.09 if len(block.lines) == 1 else 0.035)), first.vertical != vertical,
            len(block.lines), abs(indent / em + random.gauss(0, 0.2)) * (len(block.lines) > 1),
            abs(shortfall / em + random.gauss(0, 0.3)) * (len(block.lines) > 1),
            chance((0.85 if block.kind is Kind.BODY else 0.5) if prose and last.closes_paragraph else 0.08),
            first.type.latin and chance(0.8 if prose and not first.opens_paragraph else 0.03), digits]


def _facts(blocks: list[Block], vertical: bool) -> BlockFacts:
    boxes = _in_flow([block.box() for block in blocks], vertical)
    # What is left of a tilt or a bend widens a box by a share of its other side.
    slack = (boxes[:, 2:] - boxes[:, :2])[:, ::-1] * random.choice([0, 0.003, 0.012]) * np.random.rand(len(boxes), 2)
    boxes = boxes + np.concatenate([-slack, slack], 1) + np.random.normal(0, 0.1, boxes.shape)
    boxes[:, 2:] = np.maximum(boxes[:, 2:], boxes[:, :2] + 0.3)
    error_rate = random.choice([0.08, 0.2, 0.35, 0.5])
    latin = np.mean([block.lines[0].type.latin for block in blocks if block.lines] or [False]) > 0.5
    values = np.array([_values(block, vertical) for block in blocks], np.float32)
    values[:, SIZE] *= np.exp(random.gauss(0, 0.02))
    return BlockFacts(boxes.astype(np.float32), values, np.stack([_seen_kinds(block, error_rate) for block in blocks]),
                      vertical, bool(latin))


def _successors(blocks: list[Block]) -> Indices:
    """-1 where the article's text ends, and for blocks beside it."""
    successors = np.full(len(blocks), -1)
    latest: dict[int, int] = {}
    for index, block in enumerate(blocks):
        if block.in_flow and block.article:
            if block.article in latest:
                successors[latest[block.article]] = index
            latest[block.article] = index
    return successors


def random_order_sample() -> OrderSample:
    while True:
        plan = compose()
        if (len(plan.blocks) <= USUAL_BLOCKS or chance(0.3)) and len(blocks := _detected_blocks(plan)) > 1:
            break
    facts = _facts(blocks, plan.vertical)
    pairs, crosses = neighbour_pairs(facts.boxes), partial(crosses_any, _in_flow(_detected_rules(plan), plan.vertical))
    first, second = pairs.T
    articles, kinds = np.array([(block.article, block.kind) for block in blocks]).T
    follows = _successors(blocks)[first] == second
    runs_on = follows & (kinds[first] == Kind.BODY) & (kinds[second] == Kind.BODY)
    fits = np.clip(np.where(runs_on, WORD_FIT, -WORD_FIT) + np.random.normal(0, WORD_FIT_DEVIATION, len(pairs)), -5, 5)
    has_text = np.array([block.area is None for block in blocks])
    fits *= (1 - facts.values[first, ENDS_SENTENCE]) * has_text[first] * has_text[second] * (not facts.latin)
    same = (articles[first] == articles[second]) & (articles[first] > 0)
    in_flow = np.array([block.in_flow for block in blocks])
    later = np.where(same & in_flow[first] & in_flow[second], second > first, 0.5)
    return OrderSample(block_features(facts, crosses), pairs, pair_features(facts, pairs, crosses, fits), kinds,
                       np.stack([follows, same, later], 1).astype(np.float32))
