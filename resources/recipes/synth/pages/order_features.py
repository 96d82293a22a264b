"""The order model's inputs. core/layout/order/block_graph.cpp computes the same, and a shared fixture holds both to it.

Boxes are in flow coordinates: x runs along the body text's lines and y from one line to the next, in its ems.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.plan import Kind

NEIGHBOURS = 14
# Text jumps far across the lines, to the head of the next column, but never far along them.
ONWARD_WEIGHT = 0.2
# How far from a block's side a rule is looked for.
RULE_REACH = 1.8
BLOCK_FEATURES, PAIR_FEATURES = 22 + len(Kind), 17
# The columns of BlockFacts.values.
SIZE, CROSSWISE, LINES, INDENT, SHORTFALL, ENDS_SENTENCE, STARTS_LOWER, DIGITS = range(8)

Indices = NDArray[np.int64]
# For segments from points to points, whether each crosses a rule.
RuleTest = Callable[[FloatArray, FloatArray], NDArray[np.bool_]]


@dataclass(frozen=True)
class BlockFacts:
    """One row for each block of a page."""

    # Left, top, right and bottom.
    boxes: FloatArray
    values: FloatArray
    # The page network's probabilities.
    kinds: FloatArray
    vertical: bool
    latin: bool


def _squashed(ems: FloatArray) -> FloatArray:
    result: FloatArray = np.sign(ems) * np.log1p(np.abs(ems)) / 2
    return result


def neighbour_pairs(boxes: FloatArray) -> Indices:
    """Each block with its nearest ones, both ways round, in ascending order."""
    gaps = np.maximum(np.maximum(boxes[:, None, :2] - boxes[None, :, 2:], boxes[None, :, :2] - boxes[:, None, 2:]), 0)
    distances = gaps[..., 0] + ONWARD_WEIGHT * gaps[..., 1]
    np.fill_diagonal(distances, np.inf)
    near = np.zeros(distances.shape, bool)
    np.put_along_axis(near, np.argsort(distances, 1, kind="stable")[:, :min(NEIGHBOURS, len(boxes) - 1)], True, 1)
    return np.argwhere(near | near.T)


def block_features(facts: BlockFacts, crosses_rule: RuleTest) -> FloatArray:
    boxes, (size, crosswise, lines, indent, shortfall, *wording) = facts.boxes, facts.values.T
    extents, middles = boxes[:, 2:] - boxes[:, :2], (boxes[:, :2] + boxes[:, 2:]) / 2
    margins = np.abs(boxes - np.concatenate([boxes[:, :2].min(0), boxes[:, 2:].max(0)]))
    ruled = []
    for side in range(4):
        start, outward = middles.copy(), np.eye(2, dtype=np.float32)[side % 2] * (-1 if side < 2 else 1)
        start[:, side % 2] = boxes[:, side]
        ruled.append(crosses_rule(start, start + RULE_REACH * outward))
    pitch = (np.where(crosswise, extents[:, 0], extents[:, 1]) / size - 1) / np.maximum(lines - 1, 1)
    page = np.tile([facts.vertical, facts.latin, np.log(len(boxes)) / 3], (len(boxes), 1))
    return np.column_stack([3 * np.log(size), crosswise, np.log1p(lines) / 2, _squashed(extents),
                            np.minimum(indent, 3), _squashed(shortfall), *wording, _squashed(margins), *ruled, page,
                            np.clip(pitch, 0, 3) * (lines > 1), facts.kinds]).astype(np.float32)


def pair_features(facts: BlockFacts, pairs: Indices, crosses_rule: RuleTest, word_fits: FloatArray) -> FloatArray:
    first, second = facts.boxes[pairs[:, 0]], facts.boxes[pairs[:, 1]]
    # On each axis these are the ends of the overlap, or in the other order those of the gap.
    low, high = np.maximum(first[:, :2], second[:, :2]), np.minimum(first[:, 2:], second[:, 2:])
    narrower = np.minimum(first[:, 2:] - first[:, :2], second[:, 2:] - second[:, :2])
    nearest = [np.clip((low + high) / 2, box[:, :2], box[:, 2:]) for box in (first, second)]
    start, end = np.minimum(low, high), np.maximum(low, high)
    inside = (np.minimum(end[:, None], facts.boxes[:, 2:]) - np.maximum(start[:, None], facts.boxes[:, :2])).clip(0)
    covered = inside[..., 0] * inside[..., 1] / ((end - start).prod(1, keepdims=True) + 1)
    np.put_along_axis(covered, pairs, 0, 1)
    between = np.sqrt(np.minimum(covered @ facts.kinds[:, [Kind.HEADING, Kind.BODY, Kind.PICTURE]], 1))
    sizes = np.log(facts.values[pairs, SIZE])
    return np.column_stack([_squashed(second[:, :2] - first[:, 2:]), _squashed(first[:, :2] - second[:, 2:]),
                            _squashed(second - first), (high - low).clip(0) / (narrower + 0.01),
                            np.clip(4 * (sizes[:, 1] - sizes[:, 0]), -3, 3),
                            np.minimum(6 * np.abs(sizes[:, 1] - sizes[:, 0]), 2), crosses_rule(*nearest), between,
                            word_fits / 3]).astype(np.float32)
