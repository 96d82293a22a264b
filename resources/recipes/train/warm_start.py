"""Initialises a network from shipped weights. It may have become wider or deeper, and have other classes.

Layers are matched by their modules' paths, which the model file stores: do not rename the networks' attributes.
"""

from collections.abc import Callable

import torch
from torch import Tensor, nn

from recipes.models.layers import Convolution
from recipes.models.model_file import Model
from recipes.models.quantised import dequantise
from recipes.train.tasks import TrainingTask

# A layer's weights and biases, by the layer's name.
Weights = dict[str, tuple[Tensor, Tensor]]

# The initial gain of an added residual block, so that it changes little and yet has a gradient.
NEW_LAYER_GAIN = 0.05
# The bias of a class that is not known yet.
NEW_CLASS_BIAS = -2.0
# The batch norms are set from a batch of this many times the usual size.
BATCH_SCALE = 4


def remap_classes(layer: tuple[Tensor, Tensor], old: str, new: str) -> tuple[Tensor, Tensor]:
    """The rows of the last layer in the order of the `new` labels; row 0 has no label."""
    row_of = {label: index + 1 for index, label in enumerate(old)}
    rows = torch.tensor([0, *(row_of.get(label, -1) for label in new)])
    weights, biases = layer
    return weights[rows] * (rows >= 0)[:, None, None, None], biases[rows].masked_fill(rows < 0, NEW_CLASS_BIAS)


def load_weights(network: nn.Module, shipped: Weights, run: Callable[[], object]) -> None:
    """`run` passes one large batch through the network, to restore the batch norms that export folded away."""
    hooks = []
    for name, layer in network.named_modules():
        if not isinstance(layer, Convolution):
            continue
        if name not in shipped:
            nn.init.constant_(layer.get_parameter("norm.weight"), NEW_LAYER_GAIN)
            continue
        weights, biases = shipped[name]
        outputs, inputs = weights.shape[:2]
        with torch.no_grad():
            layer.filters.weight[:outputs] = 0
            layer.filters.weight[:outputs, :inputs] = weights
            if layer.norm is None:
                layer.filters.bias[:outputs] = biases
            else:
                norms = layer.filters.weight.flatten(1).norm(dim=1).clamp_min(1e-8)
                layer.filters.weight /= norms[:, None, None, None]
                hooks.append(layer.norm.register_forward_pre_hook(_unfold_norm_hook(norms[:outputs], biases)))
    with torch.no_grad():
        run()
    for hook in hooks:
        hook.remove()


def _unfold_norm_hook(gains: Tensor, biases: Tensor) -> Callable[[nn.BatchNorm2d, tuple[Tensor]], None]:
    def hook(norm: nn.BatchNorm2d, arguments: tuple[Tensor]) -> None:
        variances, means = torch.var_mean(arguments[0].float(), (0, 2, 3))
        norm.running_mean[:], norm.running_var[:] = means, variances
        known = len(gains)
        norm.weight[:known] = gains * (variances[:known] + norm.eps).sqrt()
        norm.bias[:known] = gains * means[:known] + biases
        norm.weight[known:], norm.bias[known:] = norm.weight[:known].median(), norm.bias[:known].median()
    return hook


def warm_start(model: Model, task: TrainingTask) -> None:
    shipped: Weights = {}
    for part_name, part in task.parts.items():
        prefix = next(f"{path}." if path else "" for path, module in task.network.named_modules() if module is part)
        shipped |= {prefix + name: layer for name, layer in dequantise(part, model.parts[part_name]).items()}
    if classes := shipped.get("labelling.classes"):
        shipped["labelling.classes"] = remap_classes(classes, model.labels, task.network.labels)
    load_weights(task.network, shipped, lambda: task.losses(BATCH_SCALE))
