"""Traces a network into the layers of the model file, with their weights as floats."""

import operator

import numpy as np
from torch import fx, nn

from recipes.models.layers import Convolution, upsample
from recipes.models.model_file import Kind, Layer


class _Tracer(fx.Tracer):
    def __init__(self) -> None:
        super().__init__(autowrap_functions=(upsample,))

    def is_leaf_module(self, module: nn.Module, name: str) -> bool:
        return isinstance(module, Convolution)


def trace_graph(part: nn.Module) -> tuple[fx.Graph, list[fx.Node]]:
    """The graph, and its nodes that the layers' operands count: the input, then one for each layer."""
    graph = _Tracer().trace(part)
    return graph, [node for node in graph.nodes if node.op != "output" and node.target is not upsample]


def float_layers(part: nn.Module) -> list[Layer]:
    _, nodes = trace_graph(part)
    layers: list[Layer] = []
    for node in nodes[1:]:
        first, second, *_ = (*(nodes.index(arg.args[0] if arg.target is upsample else arg) for arg in node.args), 0)
        if node.target is operator.add:
            kind = Kind.SUM_WITH_UPSAMPLED if node.args[1].target is upsample else Kind.SUM
            added = layers[second - 1]
            channels = added.weights.shape[3 if added.kind >= Kind.SUM else 0]
            layers.append(Layer(kind, (first, second), np.zeros((0, 1, 1, channels), np.float32)))
            continue
        module = part.get_submodule(node.target)
        filters, (weights, biases) = module.filters, module.fused()
        layers.append(Layer(Kind.HEAD if module.norm is None else Kind.CONVOLUTION, (first, second),
                            weights.permute(0, 2, 3, 1).numpy(),
                            (filters.stride[0], *filters.padding, *filters.dilation),
                            biases=biases.numpy(), name=node.target))
    return layers
