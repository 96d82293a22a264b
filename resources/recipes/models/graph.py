"""The graph network of the models for order, tables and title pages.

It gives each node's kind, and relations for each pair of neighbours. The nodes are blocks, entries or rows.
"""

from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.layers import Convolution, head
from recipes.synth.pages.graph_sample import UNKNOWN, GraphSample

NODE_STATE, PAIR_STATE, HIDDEN, ROUNDS = 48, 32, 80, 4


def _perceptron(inputs: int, outputs: int, hidden: int = HIDDEN) -> nn.Module:
    return nn.Sequential(Convolution(inputs, hidden, 1, padding=0), head(hidden, outputs))


def _apply(part: nn.Module, *columns: Tensor) -> Tensor:
    result: Tensor = part(torch.cat(columns, 1)[None, :, None].permute(0, 3, 1, 2))
    return result.permute(0, 2, 3, 1)[0, :, 0]


class GraphNet(nn.Module):
    """core/network/graph_network.cpp passes the same messages between its parts."""

    def __init__(self, node_features: int, pair_features: int, kinds: list[float],
                 relations: dict[str, float]) -> None:
        """`kinds` has the weight of each in the loss, and `relations` the name and weight of each."""
        super().__init__()
        self._kind_weights, self._relations = torch.tensor(kinds), relations
        self.parts = nn.ModuleDict({
            "block": _perceptron(node_features, NODE_STATE), "pair": _perceptron(pair_features, PAIR_STATE),
            **{f"pair{i}": _perceptron(2 * (PAIR_STATE + NODE_STATE), PAIR_STATE) for i in range(ROUNDS)},
            **{f"block{i}": _perceptron(NODE_STATE + 3 * PAIR_STATE, NODE_STATE, 128) for i in range(ROUNDS - 1)},
            "kinds": _perceptron(NODE_STATE, len(kinds)),
            "relations": _perceptron(2 * PAIR_STATE, len(relations), 32)})

    def forward(self, nodes: Tensor, pairs: Tensor, pair_features: Tensor) -> tuple[Tensor, Tensor]:
        """`pairs` is in ascending order, and has each pair both ways round."""
        first, second = pairs.T
        reverse = torch.argsort(second * len(nodes) + first)
        states, links = _apply(self.parts["block"], nodes), _apply(self.parts["pair"], pair_features)
        counts = torch.bincount(first, minlength=len(nodes)).clamp_min(1)[:, None]
        for i in range(ROUNDS):
            links = links + _apply(self.parts[f"pair{i}"], links, links.index_select(0, reverse),
                                   states.index_select(0, first), states.index_select(0, second))
            if i + 1 < ROUNDS:
                both = torch.cat([links, links.index_select(0, reverse)], 1)
                highest = torch.segment_reduce(both, "max", lengths=counts[:, 0], unsafe=True)
                mean = links.new_zeros(len(nodes), PAIR_STATE).index_add(0, first, links) / counts
                states = states + _apply(self.parts[f"block{i}"], states, highest, mean)
        return (_apply(self.parts["kinds"], states),
                _apply(self.parts["relations"], links, links.index_select(0, reverse)))

    def losses(self, graphs: list[GraphSample]) -> dict[str, Tensor]:
        def joined(parts: list[NDArray[Any]]) -> Tensor:
            return torch.from_numpy(np.concatenate(parts))
        offsets = np.cumsum([0, *(len(graph.nodes) for graph in graphs)])
        with torch.autocast("cpu", enabled=False):
            kinds, relations = self(joined([graph.nodes for graph in graphs]),
                                    joined([graph.pairs + offset for graph, offset in zip(graphs, offsets)]),
                                    joined([graph.pair_features for graph in graphs]))
        expected = joined([graph.relations for graph in graphs])
        errors = functional.binary_cross_entropy_with_logits(relations, expected, (expected != UNKNOWN).float(),
                                                             reduction="none").sum(0) / len(kinds)
        return {"kind": functional.cross_entropy(kinds, joined([graph.kinds for graph in graphs]),
                                                 self._kind_weights),
                **{name: weight * error for (name, weight), error in zip(self._relations.items(), errors)}}
