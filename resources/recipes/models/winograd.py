"""3x3 convolution of small maps by Winograd's minimal filtering, with the whole map as one tile.

On the classifier's 5x5 maps it takes a third of the multiplications. It is too inexact for bfloat16.
"""

from functools import cache

import torch
from torch import Tensor

# Where the polynomials are evaluated. Small numbers and their reciprocals keep the matrices well conditioned.
POINTS = (0.0, 1.0, -1.0, 2.0, -2.0, 0.5)


def _evaluation(points: int, terms: int) -> Tensor:
    """From a polynomial's coefficients to its values, the last at infinity."""
    rows = [[point ** power for power in range(terms)] for point in POINTS[:points - 1]]
    return torch.tensor([*rows, [0.0] * (terms - 1) + [1.0]], dtype=torch.float64)


@cache
def _transforms(side: int, padding: int) -> tuple[Tensor, ...]:
    """For the flattened map, the flattened filter and the flattened result."""
    points = side + 2 * padding
    of_map = _evaluation(points, points).inverse().t()[:, padding:padding + side]
    matrices = (of_map, _evaluation(points, 3), _evaluation(points, points - 2).t())
    return tuple(torch.kron(matrix.contiguous(), matrix.contiguous()).float() for matrix in matrices)


def small_convolution(maps: Tensor, weights: Tensor, padding: int) -> Tensor:
    count, inputs, side, _ = maps.shape
    of_map, of_filter, of_result = _transforms(side, padding)
    spectra = (of_map @ maps.permute(2, 3, 0, 1).reshape(side * side, -1)).view(-1, count, inputs)
    filters = (of_filter @ weights.permute(2, 3, 1, 0).reshape(9, -1)).view(-1, inputs, len(weights))
    result = of_result @ torch.bmm(spectra, filters).flatten(1)
    side += 2 * padding - 2
    return result.view(side, side, count, -1).permute(2, 3, 0, 1).contiguous(memory_format=torch.channels_last)
