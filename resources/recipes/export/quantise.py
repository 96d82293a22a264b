"""Turns a trained network into layers of integers: bytes between the layers, and weights of seven bits.

Each channel has its own unit, from the values that it takes on sample inputs.
"""

from dataclasses import replace

import numpy as np
import torch
from torch import Tensor, fx, nn
from torch.nn import functional

from recipes.export.tracing import layers_of, traced
from recipes.models.model_file import Kind, Layer
from recipes.models.quantised import SIGNED_ZERO, packed, packed_filters, zero_point

# Two products of such a weight and a byte fit 16 bits, which processors without VNNI need.
MOST_WEIGHT = 63
# As in core/network/planes.cpp.
PLANE_UNIT = 1 / 32
MOST_PATCHES = 12000


def _rounded(weights: Tensor, patches: Tensor) -> Tensor:
    """Rounds one input's weights at a time, and lets those that are left make up for it on these samples (GPTQ)."""
    moments = (patches.t() @ patches).double()
    moments += torch.eye(len(moments)) * moments.diagonal().mean() * 0.02
    spread = torch.linalg.cholesky(torch.cholesky_inverse(torch.linalg.cholesky(moments)), upper=True).float()
    columns = weights.t().contiguous()
    for index, column in enumerate(columns):
        whole = column.round().clamp(-MOST_WEIGHT, MOST_WEIGHT)
        columns[index + 1:].addr_(spread[index, index + 1:], (column - whole) / spread[index, index], alpha=-1)
        column[:] = whole
    return columns.t()


def _in_integers(layer: Layer, samples: list[Tensor], given: Tensor, made: Tensor, zeros: tuple[int, int]) -> Layer:
    """`given` and `made` are the units of its inputs and outputs, and `zeros` their bytes for 0."""
    weights, geometry = torch.tensor(layer.weights).permute(0, 3, 1, 2), layer.geometry
    if weights.shape[2:] == (5, 5):
        weights, geometry, samples = packed_filters(weights), (1, 1, 1, 1, 1), list(map(packed, samples))
    patches = []
    for sample in samples:
        every = functional.unfold(sample / given[:, None, None], weights.shape[2:], geometry[3:], geometry[1:3],
                                  geometry[0])
        chosen = torch.randperm(len(every) * every.shape[2])[:MOST_PATCHES // len(samples)]
        patches.append(every[chosen // every.shape[2], :, chosen % every.shape[2]])
    exact = (weights * given[:, None, None]).flatten(1) / made[:, None]
    scales = exact.abs().amax(1).clamp_min(1e-9) / MOST_WEIGHT
    whole = _rounded(exact / scales[:, None], torch.cat(patches))
    biases = torch.tensor(layer.biases) / made - zeros[0] * scales * whole.sum(1) + zeros[1]
    return replace(layer, weights=whole.reshape(weights.shape).permute(0, 2, 3, 1).numpy().astype(np.int8),
                   geometry=geometry, scales=scales.numpy(), biases=biases.numpy(),
                   units=torch.cat([given, made]).numpy())


def units_for(samples: list[Tensor]) -> Tensor:
    """For each channel, the step with the least squared error from rounding and from clamping together."""
    steps = SIGNED_ZERO - 1 if any(sample.min() < 0 for sample in samples) else 255
    values = torch.cat([sample.transpose(0, 1).flatten(1) for sample in samples], 1).abs()
    highest = values.topk(min(values.shape[1], 2000)).values
    limits = highest[:, :1] * torch.linspace(0.3, 1, 15)
    clamping = (highest[:, None] - limits[..., None]).relu().square().sum(2)
    rounding = (limits / steps).square() / 12 * values.count_nonzero(1)[:, None]
    best = limits.gather(1, (clamping + rounding).argmin(1, keepdim=True))[:, 0]
    return best.clamp_min(best.median() / 4) / steps


@torch.no_grad()
def quantised(part: nn.Module, samples: list[Tensor], given: Tensor | None,
              before_last: Tensor | None = None) -> list[Layer]:
    """`given` holds the units of the part's input, unless that is a picture's planes.

    `before_last` can fix the units of what the last layer takes.
    """
    layers, (graph, nodes) = layers_of(part), traced(part)
    runs = [fx.Interpreter(part, garbage_collect_values=False, graph=graph) for _ in samples]
    for run, sample in zip(runs, samples):
        run.run(sample)
    values = [[run.env[node] for run in runs] for node in nodes]
    units = [torch.full((8 * samples[0].shape[1],), PLANE_UNIT) if given is None else given]
    units += [torch.ones(len(layer.weights)) if layer.kind == Kind.HEAD else units_for(made)
              for layer, made in zip(layers, values[1:])]
    if before_last is not None:
        units[-2] = before_last
    # What is added up shares its units with the sum, which is never less than its parts.
    for index, layer in reversed(list(enumerate(layers, 1))):
        for operand in layer.operands if layer.kind >= Kind.SUM else ():
            units[operand] = units[index]
    zeros = [0, *(zero_point(part, layer) for layer in layers)]
    return [layer if layer.kind >= Kind.SUM
            else _in_integers(layer, values[first], units[first], units[index], (zeros[first], zeros[index]))
            for index, layer in enumerate(layers, 1) for first in layer.operands[:1]]
