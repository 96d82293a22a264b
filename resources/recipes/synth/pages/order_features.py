"""The order model's inputs. core/layout/order/block_graph.cpp computes the same, and a shared fixture holds both to it.

Boxes are in flow coordinates: x runs along the body text's lines and y from one line to the next, in its ems.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.graph_sample import Indices, relative_positions, squashed
from recipes.synth.pages.plan import Kind

NEIGHBOURS = 14
# Text jumps far across the lines, to the head of the next column, but never far along them.
ONWARD_WEIGHT = 0.2
# A block with fewer than so many after it in its column is also paired with as many at the head of the next.
COLUMN_ENDS = 4
# Where that column may begin, from the block's end.
NEXT_COLUMN = (-2, 30)
# Between the two pages of a spread, once they are laid side by side.
LEAF_GAP = 4
# How far from a block's side a rule is looked for.
RULE_REACH = 1.8
BLOCK_FEATURES, PAIR_FEATURES = 26 + len(Kind), 19
# The columns of BlockFacts.values.
SIZE, CROSSWISE, LINES, INDENT, SHORTFALL, ENDS_SENTENCE, STARTS_LOWER, DIGITS, LOWER, SPACING, LEGIBILITY = range(11)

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
    # Whether it is on the second page of a spread.
    leaves: NDArray[np.bool_]
    vertical: bool
    latin: bool

    def leaf_bounds(self) -> FloatArray:
        """For each block, the box around all those of its page."""
        bounds = np.empty_like(self.boxes)
        for leaf in (self.leaves, ~self.leaves):
            if leaf.any():
                bounds[leaf] = np.concatenate([self.boxes[leaf, :2].min(0), self.boxes[leaf, 2:].max(0)])
        return bounds

    def unfolded(self) -> FloatArray:
        """The boxes, with the second page's columns after the first's, whichever way the lines run."""
        bounds = self.leaf_bounds()
        first, second = bounds[self.leaves.argmin()], bounds[self.leaves.argmax()]
        shift = np.array([first[2] + LEAF_GAP - second[0], first[1] - second[1]] * 2, np.float32)
        boxes: FloatArray = self.boxes + shift * (self.leaves & ~self.leaves.all())[:, None]
        return boxes


def _column_heads(boxes: FloatArray) -> NDArray[np.bool_]:
    left, top, right, _ = boxes.T
    after = (left < right[:, None]) & (left[:, None] < right) & (top > top[:, None])
    gaps = left - right[:, None]
    beyond = (gaps > NEXT_COLUMN[0]) & (gaps < NEXT_COLUMN[1]) & ~np.eye(len(boxes), dtype=bool)
    heads = np.zeros(after.shape, bool)
    ranks = np.argsort(np.where(beyond, left + top, np.inf), 1, kind="stable")
    np.put_along_axis(heads, ranks[:, :COLUMN_ENDS], True, 1)
    chosen: NDArray[np.bool_] = heads & beyond & (after.sum(1, keepdims=True) < COLUMN_ENDS)
    return chosen


def neighbour_pairs(facts: BlockFacts) -> Indices:
    """Each block with its nearest ones, both ways round, in ascending order."""
    boxes = facts.unfolded()
    gaps = np.maximum(np.maximum(boxes[:, None, :2] - boxes[None, :, 2:], boxes[None, :, :2] - boxes[:, None, 2:]), 0)
    distances = gaps[..., 0] + ONWARD_WEIGHT * gaps[..., 1]
    np.fill_diagonal(distances, np.inf)
    near = np.zeros(distances.shape, bool)
    np.put_along_axis(near, np.argsort(distances, 1, kind="stable")[:, :min(NEIGHBOURS, len(boxes) - 1)], True, 1)
    near |= _column_heads(boxes)
    return np.argwhere(near | near.T)


def block_features(facts: BlockFacts, crosses_rule: RuleTest) -> FloatArray:
    boxes = facts.boxes
    size, crosswise, lines, indent, shortfall, *wording, lower, spacing, legibility = facts.values.T
    extents, middles = boxes[:, 2:] - boxes[:, :2], (boxes[:, :2] + boxes[:, 2:]) / 2
    margins = np.abs(boxes - facts.leaf_bounds())
    ruled = []
    for side in range(4):
        start, outward = middles.copy(), np.eye(2, dtype=np.float32)[side % 2] * (-1 if side < 2 else 1)
        start[:, side % 2] = boxes[:, side]
        ruled.append(crosses_rule(start, start + RULE_REACH * outward))
    pitch = (np.where(crosswise, extents[:, 0], extents[:, 1]) / size - 1) / np.maximum(lines - 1, 1)
    page = np.tile([facts.vertical, facts.latin, np.log(len(boxes)) / 3], (len(boxes), 1))
    return np.column_stack([3 * np.log(size), crosswise, np.log1p(lines) / 2, squashed(extents),
                            np.minimum(indent, 3), squashed(shortfall), *wording, squashed(margins), *ruled, page,
                            np.clip(pitch, 0, 3) * (lines > 1), facts.kinds, 2 * lower,
                            np.clip(2 * np.log(np.maximum(spacing, 0.01)), -2, 3) * (lines > 0), 3 * (1 - legibility),
                            np.log(np.maximum(facts.kinds[:, Kind.HEADING], 1e-6)) / 6]).astype(np.float32)


def pair_features(facts: BlockFacts, pairs: Indices, crosses_rule: RuleTest, word_fits: FloatArray) -> FloatArray:
    boxes, one_leaf = facts.unfolded(), facts.leaves[pairs[:, 0]] == facts.leaves[pairs[:, 1]]
    first, second = boxes[pairs[:, 0]], boxes[pairs[:, 1]]
    back = facts.boxes[pairs[:, 0], :2] - first[:, :2]
    # On each axis these are the ends of the overlap, or in the other order those of the gap.
    low, high = np.maximum(first[:, :2], second[:, :2]), np.minimum(first[:, 2:], second[:, 2:])
    nearest = [np.clip((low + high) / 2, box[:, :2], box[:, 2:]) + back for box in (first, second)]
    middles = [(box[:, :2] + box[:, 2:]) / 2 + back for box in (first, second)]
    start, end = np.minimum(low, high), np.maximum(low, high)
    inside = (np.minimum(end[:, None], boxes[:, 2:]) - np.maximum(start[:, None], boxes[:, :2])).clip(0)
    covered = inside[..., 0] * inside[..., 1] / ((end - start).prod(1, keepdims=True) + 1)
    np.put_along_axis(covered, pairs, 0, 1)
    between = np.sqrt(np.minimum(covered @ facts.kinds[:, [Kind.HEADING, Kind.BODY, Kind.PICTURE]], 1))
    sizes = np.log(facts.values[pairs, SIZE])
    return np.column_stack([relative_positions(first, second), np.clip(4 * (sizes[:, 1] - sizes[:, 0]), -3, 3),
                            np.minimum(6 * np.abs(sizes[:, 1] - sizes[:, 0]), 2), crosses_rule(*nearest) & one_leaf,
                            between, word_fits / 3, ~one_leaf, crosses_rule(*middles) & one_leaf]).astype(np.float32)
