"""Post-training quantisation, to 8-bit activations and 7-bit weights.

Each channel has its own quantisation step, calibrated on sample inputs.
"""

from dataclasses import replace

import numpy as np
import torch
from torch import Tensor, fx, nn
from torch.nn import functional

from recipes.export.tracing import float_layers, trace_graph
from recipes.models.model_file import Kind, Layer
from recipes.models.quantised import INPUT_STEP, MAX_WEIGHT, SIGNED_ZERO, pack_filters, pack_planes, zero_point

MAX_PATCHES = 12000


def _round_gptq(weights: Tensor, patches: Tensor) -> Tensor:
    """Rounds one input's weights at a time, and corrects the remaining ones for the error on these samples (GPTQ)."""
    hessian = (patches.t() @ patches).double()
    hessian += torch.eye(len(hessian)) * hessian.diagonal().mean() * 0.02
    inverse_factor = torch.linalg.cholesky(torch.cholesky_inverse(torch.linalg.cholesky(hessian)), upper=True).float()
    columns = weights.t().contiguous()
    for index, column in enumerate(columns):
        rounded = column.round().clamp(-MAX_WEIGHT, MAX_WEIGHT)
        error = (column - rounded) / inverse_factor[index, index]
        columns[index + 1:].addr_(inverse_factor[index, index + 1:], error, alpha=-1)
        column[:] = rounded
    return columns.t()


def _quantise_layer(layer: Layer, samples: list[Tensor], input_steps: Tensor, output_steps: Tensor,
                    zeros: tuple[int, int]) -> Layer:
    """`zeros` holds the zero points of the input and the output."""
    weights, geometry = torch.tensor(layer.weights).permute(0, 3, 1, 2), layer.geometry
    if weights.shape[2:] == (5, 5):
        weights, geometry, samples = pack_filters(weights), (1, 1, 1, 1, 1), list(map(pack_planes, samples))
    patches = []
    for sample in samples:
        unfolded = functional.unfold(sample / input_steps[:, None, None], weights.shape[2:], geometry[3:],
                                     geometry[1:3], geometry[0])
        chosen = torch.randperm(len(unfolded) * unfolded.shape[2])[:MAX_PATCHES // len(samples)]
        patches.append(unfolded[chosen // unfolded.shape[2], :, chosen % unfolded.shape[2]])
    exact = (weights * input_steps[:, None, None]).flatten(1) / output_steps[:, None]
    scales = exact.abs().amax(1).clamp_min(1e-9) / MAX_WEIGHT
    rounded = _round_gptq(exact / scales[:, None], torch.cat(patches))
    biases = torch.tensor(layer.biases) / output_steps - zeros[0] * scales * rounded.sum(1) + zeros[1]
    return replace(layer, weights=rounded.reshape(weights.shape).permute(0, 2, 3, 1).numpy().astype(np.int8),
                   geometry=geometry, scales=scales.numpy(), biases=biases.numpy(),
                   steps=torch.cat([input_steps, output_steps]).numpy())


def calibrate_steps(samples: list[Tensor]) -> Tensor:
    """For each channel, the step with the least squared error from rounding and from clamping together."""
    levels = SIGNED_ZERO - 1 if any(sample.min() < 0 for sample in samples) else 255
    values = torch.cat([sample.transpose(0, 1).flatten(1) for sample in samples], 1).abs()
    highest = values.topk(min(values.shape[1], 2000)).values
    limits = highest[:, :1] * torch.linspace(0.3, 1, 15)
    clamping = (highest[:, None] - limits[..., None]).relu().square().sum(2)
    rounding = (limits / levels).square() / 12 * values.count_nonzero(1)[:, None]
    best = limits.gather(1, (clamping + rounding).argmin(1, keepdim=True))[:, 0]
    return best.clamp_min(best.median() / 4) / levels


@torch.no_grad()
def quantise(part: nn.Module, samples: list[Tensor], input_steps: Tensor | None,
             last_input_steps: Tensor | None = None) -> list[Layer]:
    """`input_steps` is None if the part's input is an image.

    `last_input_steps` can fix the steps of the last layer's input.
    """
    layers, (graph, nodes) = float_layers(part), trace_graph(part)
    runs = [fx.Interpreter(fx.GraphModule(part, graph), garbage_collect_values=False) for _ in samples]
    for run, sample in zip(runs, samples):
        run.run(sample)
    values = [[run.env[node] for run in runs] for node in nodes]
    steps = [torch.full((8 * samples[0].shape[1],), INPUT_STEP) if input_steps is None else input_steps]
    steps += [torch.ones(len(layer.weights)) if layer.kind == Kind.HEAD else calibrate_steps(outputs)
              for layer, outputs in zip(layers, values[1:])]
    if last_input_steps is not None:
        steps[-2] = last_input_steps
    # The operands of a sum take its steps, since it is never less than either.
    for index, layer in reversed(list(enumerate(layers, 1))):
        for operand in layer.operands if layer.kind >= Kind.SUM else ():
            steps[operand] = steps[index]
    zeros = [0, *(zero_point(part, layer) for layer in layers)]
    return [layer if layer.kind >= Kind.SUM
            else _quantise_layer(layer, values[first], steps[first], steps[index], (zeros[first], zeros[index]))
            for index, layer in enumerate(layers, 1) for first in layer.operands[:1]]
