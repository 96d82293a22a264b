"""The table model's inputs. core/layout/tables/entry_graph.cpp computes the same, and a fixture holds both to it.

An entry is a run of characters without a wide gap. Boxes are in ems of the table's type.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.graph_sample import Indices, relative_positions, squashed

ENTRY_FEATURES, ENTRY_PAIR_FEATURES = 26, 18
# The columns of TableFacts.values. The last two are the page network's probabilities.
SIZE, VERTICAL, CHARACTERS, FIGURES, STARTS_LOWER, BRACKETED, CELL_ODDS, ASIDE_ODDS = range(8)
# Values of the rule masks to an em.
RULE_CELLS = 4
# An entry is paired with the nearest ones on each side, within these distances that way and across it.
NEIGHBOURS_A_SIDE, REACH, REACH_ACROSS = 3, 40, 6
ACROSS_WEIGHT = 4
FURTHEST_RULE = 30
ALIGNMENT_TOLERANCE = 0.3
# Larger counts are too rare in training to mean more.
MOST_ALIGNED = 40


@dataclass(frozen=True)
class TableFacts:
    boxes: FloatArray
    values: FloatArray
    # The rules that run down, transposed, and those that run across. So x and y are the first axis of each in turn.
    rules: tuple[NDArray[np.bool_], NDArray[np.bool_]]
    vertical: bool
    latin: bool

    def middles(self) -> FloatArray:
        return (self.boxes[:, :2] + self.boxes[:, 2:]) / 2

    def cells(self, points: FloatArray) -> Indices:
        cells: Indices = np.clip(np.floor(points * RULE_CELLS), 0, np.array(self.rules[0].shape) - 1).astype(np.int64)
        return cells


def entry_pairs(facts: TableFacts) -> Indices:
    boxes, middles = facts.boxes, facts.middles()
    gaps = np.maximum(np.maximum(boxes[:, None, :2] - boxes[None, :, 2:], boxes[None, :, :2] - boxes[:, None, 2:]), 0)
    # So that no entry is alone.
    near = np.eye(len(boxes), k=1, dtype=bool)
    for axis in (0, 1):
        along, across = gaps[..., axis], gaps[..., 1 - axis]
        for beyond in (middles[:, axis] > boxes[:, None, axis + 2], middles[:, axis] < boxes[:, None, axis]):
            usable = beyond & (along < REACH) & (across < REACH_ACROSS)
            ranks = np.argsort(np.where(usable, along + ACROSS_WEIGHT * across, np.inf), 1, kind="stable")
            chosen = np.zeros_like(near)
            np.put_along_axis(chosen, ranks[:, :NEIGHBOURS_A_SIDE], True, 1)
            near |= chosen & usable
    return np.argwhere(near | near.T)


def entry_features(facts: TableFacts) -> FloatArray:
    boxes, middles = facts.boxes, facts.middles()
    size, vertical, characters, *rest = facts.values.T
    margins = np.abs(boxes - np.concatenate([boxes[:, :2].min(0), boxes[:, 2:].max(0)]))
    cells, to_rules = facts.cells(middles), []
    for axis, rules in enumerate(facts.rules):
        steps = (np.arange(len(rules)) - cells[:, axis, None]) / RULE_CELLS
        for side in (-1, 1):
            ahead = rules[:, cells[:, 1 - axis]].T & (side * steps >= 0)
            to_rules.append(np.where(ahead, side * steps, FURTHEST_RULE).min(1).clip(0, FURTHEST_RULE))
    edges = np.column_stack([boxes[:, 0], boxes[:, 2], middles])
    aligned = (np.abs(edges[:, None] - edges) < ALIGNMENT_TOLERANCE).sum(1)
    table = np.tile([facts.vertical, facts.latin, np.log(len(boxes)) / 3], (len(boxes), 1))
    return np.column_stack([np.log(boxes[:, 2:] - boxes[:, :2] + 0.2), 3 * np.log(size), vertical,
                            np.log1p(characters) / 2, characters == 0, *rest, squashed(margins),
                            squashed(np.column_stack(to_rules)), np.log(aligned.clip(1, MOST_ALIGNED)) / 2,
                            table]).astype(np.float32)


def entry_pair_features(facts: TableFacts, pairs: Indices) -> FloatArray:
    boxes, (first, second) = facts.boxes, pairs.T
    middles = facts.middles()
    cells, bounds = facts.cells(middles), facts.cells(np.stack([boxes[:, :2].min(0), boxes[:, 2:].max(0)]))
    columns = [relative_positions(boxes[first], boxes[second]), squashed(3 * (middles[second] - middles[first]))]
    for axis, rules in enumerate(facts.rules):
        places = np.arange(len(rules))
        low, high = np.sort(cells[pairs, axis], 1).T
        between = (places > low[:, None]) & (places < high[:, None])
        drawn = rules[:, bounds[0, 1 - axis]:bounds[1, 1 - axis] + 1].mean(1)
        # How many entries lie across the middle of the gap, anywhere in the table.
        gap = (boxes[pairs, axis].max(1) + boxes[pairs, axis + 2].min(1))[:, None] / 2
        crossing = ((boxes[:, axis] < gap) & (boxes[:, axis + 2] > gap)).sum(1)
        columns.append(np.column_stack([(rules[:, cells[first, 1 - axis]].T & between).any(1),
                                        (drawn * between).max(1), np.log1p(crossing.clip(0, MOST_ALIGNED)) / 2]))
    return np.column_stack(columns).astype(np.float32)
