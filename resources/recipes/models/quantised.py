"""How quantised layers represent their inputs and weights, and the way back to floats."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.model_file import Kind, Layer

# The zero point after a layer without a ReLU.
SIGNED_ZERO = 128
# Two products of such a weight and a byte fit 16 bits, which processors without VNNI need.
MAX_WEIGHT = 63
# As in core/network/planes.cpp.
INPUT_STEP = 1 / 32


def pack_planes(planes: Tensor) -> Tensor:
    """A cell for each 2x2 pixels, with the positive and the negative part of each value."""
    cells = functional.pixel_unshuffle(planes, 2).unflatten(1, (-1, 4)).transpose(1, 2).flatten(1, 2)
    return torch.stack([cells.relu(), (-cells).relu()], 2).flatten(1, 2)


def pack_filters(weights: Tensor) -> Tensor:
    """5x5 filters with a stride of 2, as 3x3 filters on packed planes."""
    both = pack_planes(functional.pad(weights, (0, 1, 0, 1))).unflatten(1, (-1, 2))
    signed = both[:, :, 0] - both[:, :, 1]
    return torch.stack([signed, -signed], 2).flatten(1, 2)


def _unpack_filters(weights: Tensor) -> Tensor:
    signed = (weights[:, 0::2] - weights[:, 1::2]) / 2
    return functional.pixel_shuffle(signed.unflatten(1, (4, -1)).transpose(1, 2).flatten(1, 2), 2)[..., :5, :5]


def zero_point(part: nn.Module, layer: Layer) -> int:
    signed = layer.kind == Kind.CONVOLUTION and not part.get_submodule(layer.name).relu
    return SIGNED_ZERO if signed else 0


def dequantise(part: nn.Module, layers: list[Layer]) -> dict[str, tuple[Tensor, Tensor]]:
    """The convolutions' float weights and biases, up to rounding, by their names."""
    zeros, result = [0, *(zero_point(part, layer) for layer in layers)], {}
    for layer, zero in zip(layers, zeros[1:]):
        if layer.kind >= Kind.SUM:
            continue
        weights, biases = torch.tensor(layer.weights).float().permute(0, 3, 1, 2), torch.tensor(layer.biases)
        if layer.scales.size:
            input_steps, output_steps = torch.tensor(layer.steps).split([weights.shape[1], len(weights)])
            weights = weights * torch.tensor(layer.scales)[:, None, None, None]
            biases = (biases + zeros[layer.operands[0]] * weights.flatten(1).sum(1) - zero) * output_steps
            weights = weights * output_steps[:, None, None, None] / input_steps[:, None, None]
            if part.get_submodule(layer.name).filters.kernel_size == (5, 5):
                weights = _unpack_filters(weights)
        result[layer.name] = weights, biases
    return result
