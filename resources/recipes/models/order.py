"""The order model: a graph network over a page's blocks.

It gives each block's kind, and for neighbouring blocks whether one is next after the other, whether they share an
article, and which of them comes first.
"""

from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.layers import Convolution, head
from recipes.synth.pages.order_data import OrderSample
from recipes.synth.pages.order_features import BLOCK_FEATURES, PAIR_FEATURES
from recipes.synth.pages.plan import Kind

BLOCK_STATE, PAIR_STATE, HIDDEN, ROUNDS = 48, 32, 64, 4


def _perceptron(inputs: int, outputs: int, hidden: int = HIDDEN) -> nn.Module:
    return nn.Sequential(Convolution(inputs, hidden, 1, padding=0), head(hidden, outputs))


def _apply(part: nn.Module, *columns: Tensor) -> Tensor:
    result: Tensor = part(torch.cat(columns, 1)[None, :, None].permute(0, 3, 1, 2))
    return result.permute(0, 2, 3, 1)[0, :, 0]


class OrderNet(nn.Module):
    """core/network/order_network.cpp passes the same messages between its parts."""

    def __init__(self) -> None:
        super().__init__()
        self.order = nn.ModuleDict({
            "block": _perceptron(BLOCK_FEATURES, BLOCK_STATE), "pair": _perceptron(PAIR_FEATURES, PAIR_STATE),
            **{f"pair{i}": _perceptron(2 * (PAIR_STATE + BLOCK_STATE), PAIR_STATE) for i in range(ROUNDS)},
            **{f"block{i}": _perceptron(BLOCK_STATE + 3 * PAIR_STATE, BLOCK_STATE, 96) for i in range(ROUNDS - 1)},
            "kinds": _perceptron(BLOCK_STATE, len(Kind)), "relations": _perceptron(2 * PAIR_STATE, 3, 32)})

    def forward(self, blocks: Tensor, pairs: Tensor, pair_features: Tensor) -> tuple[Tensor, Tensor]:
        """`pairs` is in ascending order, and has each pair both ways round."""
        first, second = pairs.T
        reverse = torch.argsort(second * len(blocks) + first)
        states, links = _apply(self.order["block"], blocks), _apply(self.order["pair"], pair_features)
        counts = torch.bincount(first, minlength=len(blocks)).clamp_min(1)[:, None]
        for i in range(ROUNDS):
            links = links + _apply(self.order[f"pair{i}"], links, links.index_select(0, reverse),
                                   states.index_select(0, first), states.index_select(0, second))
            if i + 1 < ROUNDS:
                both = torch.cat([links, links.index_select(0, reverse)], 1)
                highest = torch.segment_reduce(both, "max", lengths=counts[:, 0], unsafe=True)
                mean = links.new_zeros(len(blocks), PAIR_STATE).index_add(0, first, links) / counts
                states = states + _apply(self.order[f"block{i}"], states, highest, mean)
        return (_apply(self.order["kinds"], states),
                _apply(self.order["relations"], links, links.index_select(0, reverse)))

    def losses(self, pages: list[OrderSample]) -> dict[str, Tensor]:
        def joined(parts: list[NDArray[Any]]) -> Tensor:
            return torch.from_numpy(np.concatenate(parts))
        offsets = np.cumsum([0, *(len(page.blocks) for page in pages)])
        with torch.autocast("cpu", enabled=False):
            kinds, relations = self(joined([page.blocks for page in pages]),
                                    joined([page.pairs + offset for page, offset in zip(pages, offsets)]),
                                    joined([page.pair_features for page in pages]))
        expected = joined([page.relations for page in pages])
        errors = functional.binary_cross_entropy_with_logits(relations, expected, (expected != 0.5).float(),
                                                             reduction="none").sum(0) / len(kinds)
        return {"kind": functional.cross_entropy(kinds, joined([page.kinds for page in pages])),
                "follows": errors[0], "same": 0.2 * errors[1], "later": 0.2 * errors[2]}
