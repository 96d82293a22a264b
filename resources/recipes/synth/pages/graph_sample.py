"""What the graph networks learn from, and the features that they share."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray

Indices = NDArray[np.int64]
# The target of a relation that has no answer.
UNKNOWN = 0.5


@dataclass(frozen=True)
class GraphSample:
    nodes: FloatArray
    # In ascending order, and each both ways round.
    pairs: Indices
    pair_features: FloatArray
    kinds: Indices
    # A row for each pair.
    relations: FloatArray


def squashed(ems: FloatArray) -> FloatArray:
    result: FloatArray = np.sign(ems) * np.log1p(np.abs(ems)) / 2
    return result


def relative_positions(first: FloatArray, second: FloatArray) -> FloatArray:
    """Of boxes: the gaps either way, the offsets of their edges, and their overlap on each axis."""
    overlap = np.minimum(first[:, 2:], second[:, 2:]) - np.maximum(first[:, :2], second[:, :2])
    narrower = np.minimum(first[:, 2:] - first[:, :2], second[:, 2:] - second[:, :2])
    return np.column_stack([squashed(second[:, :2] - first[:, 2:]), squashed(first[:, :2] - second[:, 2:]),
                            squashed(second - first), overlap.clip(0) / (narrower + 0.01)])
