"""Training pages for the order model: the blocks of a plan as the program would see them, and their relations."""

import random
from functools import partial

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.detection_errors import DetectedBlock, detected_blocks, detected_kinds, detected_rules
from recipes.synth.pages.graph_sample import UNKNOWN, GraphSample, Indices
from recipes.synth.pages.layout import compose
from recipes.synth.pages.order_features import (DIGITS, ENDS_SENTENCE, LEGIBILITY, SIZE, BlockFacts, block_features,
                                                neighbour_pairs, pair_features)
from recipes.synth.pages.plan import Box, Content, Kind, PagePlan
from recipes.synth.sampling import chance

# The usual share of hiragana among the characters of each kind of block.
HIRAGANA_SHARES = {Kind.BODY: 0.47, Kind.NOTE: 0.35, Kind.CAPTION: 0.28, Kind.HEADING: 0.24, Kind.OTHER: 0.2,
                   Kind.RUNNING_HEAD: 0.12, Kind.BYLINE: 0.03, Kind.PAGE_NUMBER: 0}
# Most pages that have more are passed over: they cost much, and teach the same.
USUAL_BLOCKS = 55
# The mean of the character model's score for text that runs on, and against text that does not, and its deviation.
WORD_FIT, WORD_FIT_DEVIATION = 1.2, 2.2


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


def _lower_share(block: DetectedBlock, characters: int) -> float:
    """Of lower-case letters or hiragana."""
    face, brief = block.lines[0].type, len(block.lines) < 3
    if face.latin:
        capitals = chance((0.08 if block.kind is Kind.BODY else 0.4) if brief else 0.03)
        usual = 0.02 if capitals else random.uniform(0.85, 0.98) if not brief else random.uniform(0.65, 0.95)
    elif block.is_name() or brief and block.kind is not Kind.BODY and chance(0.25) or face.old and chance(0.1):
        usual = 0.01
    else:
        usual = HIRAGANA_SHARES[block.kind] * random.uniform(0.5, 1.3)
    return float(np.random.binomial(characters, usual) / characters)


def _values(block: DetectedBlock, vertical: bool, wear: float) -> list[float]:
    if block.area is not None:
        return [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]
    first, last = block.lines[0], block.lines[-1]
    em, axis, latin = first.type.em, int(first.vertical), first.type.latin
    indent = first.box[axis] - min(line.box[axis] for line in block.lines[:3])
    shortfall = max(line.box[axis + 2] for line in block.lines[-3:]) - last.box[axis + 2]
    is_prose = first.spans[-1].content in (Content.PROSE, Content.MONOSPACED)
    prose = block.kind in (Kind.BODY, Kind.NOTE, Kind.CAPTION, Kind.OTHER) and is_prose
    digits = random.random() ** 2 * chance(0.3) * (1 if len(block.lines) < 3 else 0.15)
    if chance(0.9 if block.kind is Kind.PAGE_NUMBER else 0.12 if block.kind is Kind.OTHER else 0):
        digits = random.choice([1, 1, random.uniform(0.4, 1)])
    ems = sum(line.box.size(line.vertical)[0] for line in block.lines) / em
    spacing = (0.55 if latin else 1 - digits / 3) * first.type.aspect * random.uniform(0.88, 1.2)
    if not latin and first.spans[0].content is Content.SPACED and len(block.lines) == 1:
        spacing = ems / random.randint(3 if block.is_name() else 2, 5) if ems > 4.5 else max(1, ems / 3)
    characters = max(1, round(ems / spacing))
    doubt = random.uniform(0, 0.8) if block.stray or chance(0.06) else np.random.exponential(wear)
    running = 0.8 if latin else 0.55
    return [em * np.exp(random.gauss(0, 0.09 if len(block.lines) == 1 else 0.035)), first.vertical != vertical,
            len(block.lines), abs(indent / em + random.gauss(0, 0.2)) * (len(block.lines) > 1),
            abs(shortfall / em + random.gauss(0, 0.3)) * (len(block.lines) > 1),
            chance((0.85 if block.kind is Kind.BODY else 0.5) if prose and last.closes_paragraph else 0.08),
            chance(running if prose and not first.opens_paragraph else 0.04 if latin else 0.15 if prose else 0.06),
            digits, _lower_share(block, characters) * (1 - digits), ems / characters, max(0.1, 1 - doubt)]


def _facts(blocks: list[DetectedBlock], plan: PagePlan) -> BlockFacts:
    boxes = _in_flow([block.box() for block in blocks], plan.vertical)
    # What is left of a tilt or a bend widens a box by a share of its other side.
    slack = (boxes[:, 2:] - boxes[:, :2])[:, ::-1] * random.choice([0, 0.003, 0.012]) * np.random.rand(len(boxes), 2)
    boxes = boxes + np.concatenate([-slack, slack], 1) + np.random.normal(0, 0.1, boxes.shape)
    boxes[:, 2:] = np.maximum(boxes[:, 2:], boxes[:, :2] + 0.3)
    error_rate, wear = random.choice([0.08, 0.2, 0.35, 0.5]), random.choice([0.005, 0.02, 0.06, 0.12])
    latin = np.mean([block.lines[0].type.latin for block in blocks if block.lines] or [False]) > 0.5
    values = np.array([_values(block, plan.vertical, wear) for block in blocks], np.float32)
    values[:, SIZE] *= np.exp(random.gauss(0, 0.02))
    kinds = [detected_kinds(block, error_rate, own[DIGITS], own[LEGIBILITY]) for block, own in zip(blocks, values)]
    leaves = np.zeros(len(blocks), bool)
    if plan.fold is not None and chance(0.9):
        leaves = np.array([(block.box().left + block.box().right > 2 * plan.fold) != plan.vertical for block in blocks])
    return BlockFacts(boxes.astype(np.float32), values, np.stack(kinds), leaves, plan.vertical, bool(latin))


def _successors(blocks: list[DetectedBlock]) -> Indices:
    """-1 where the article's text ends, and for blocks beside it."""
    successors = np.full(len(blocks), -1)
    latest: dict[int, int] = {}
    for index, block in enumerate(blocks):
        if block.in_flow and block.article:
            if block.article in latest:
                successors[latest[block.article]] = index
            latest[block.article] = index
    return successors


def random_order_sample() -> GraphSample:
    """Its relations: the second block is next after the first; is of the same article; comes anywhere later in it."""
    while True:
        plan = compose()
        if (len(plan.blocks) <= USUAL_BLOCKS or chance(0.3)) and len(blocks := detected_blocks(plan)) > 1:
            break
    facts = _facts(blocks, plan)
    pairs, crosses = neighbour_pairs(facts), partial(crosses_any, _in_flow(detected_rules(plan), plan.vertical))
    first, second = pairs.T
    articles, kinds = np.array([(block.article, block.kind) for block in blocks]).T
    follows = _successors(blocks)[first] == second
    runs_on = follows & (kinds[first] == Kind.BODY) & (kinds[second] == Kind.BODY)
    fits = np.clip(np.where(runs_on, WORD_FIT, -WORD_FIT) + np.random.normal(0, WORD_FIT_DEVIATION, len(pairs)), -5, 5)
    has_text = np.array([block.area is None for block in blocks])
    fits *= (1 - facts.values[first, ENDS_SENTENCE]) * has_text[first] * has_text[second] * (not facts.latin)
    same = (articles[first] == articles[second]) & (articles[first] > 0)
    in_flow = np.array([block.in_flow for block in blocks])
    later = np.where(same & in_flow[first] & in_flow[second], second > first, UNKNOWN)
    return GraphSample(block_features(facts, crosses), pairs, pair_features(facts, pairs, crosses, fits), kinds,
                       np.stack([follows, same, later], 1).astype(np.float32))
