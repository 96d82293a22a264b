"""A shipped reader as a network that can be trained further, in the units of its quantised layers.

Working in those units keeps every activation's range, so the result needs no new calibration.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.model_file import Kind, Layer, Model
from recipes.models.quantised import INPUT_STEP, MAX_WEIGHT, pack_planes

# A new class starts as a copy of the one that its characters were taken for.
NewClasses = dict[str, str]


class TunableLayer(nn.Module):
    """Its change is applied to the inputs less their means. Bytes are far from centred, and a step would otherwise
    mostly shift the outputs."""

    def __init__(self, layer: Layer) -> None:
        super().__init__()
        self.layer = layer
        self.register_buffer("start", torch.tensor(layer.weights).float().permute(0, 3, 1, 2))
        self.register_buffer("scales", torch.tensor(layer.scales))
        self.register_buffer("biases", torch.tensor(layer.biases))
        self.register_buffer("means", torch.zeros(layer.weights.shape[3]))
        self.change = nn.Parameter(torch.zeros_like(self.start))
        self.shift = nn.Parameter(torch.zeros_like(self.biases))
        self.measures_means = False

    def _weights(self) -> Tensor:
        weights: Tensor = (self.start + self.change).clamp(-MAX_WEIGHT, MAX_WEIGHT)
        return weights

    def _biases(self, weights: Tensor) -> Tensor:
        biases: Tensor = self.biases + self.shift - self.scales * ((weights - self.start).sum((2, 3)) @ self.means)
        return biases

    def forward(self, inputs: Tensor) -> Tensor:
        if self.measures_means:
            self.means[:] = inputs.mean((0, 2, 3))
        weights, (stride, *rest) = self._weights(), self.layer.geometry
        scaled, biases = weights * self.scales[:, None, None, None], self._biases(weights)
        # On 1x1 filters a dilation only makes PyTorch choose oneDNN. Debian's BLAS may be ten times slower.
        dilation = 2 if scaled.shape[2:] == (1, 1) else rest[2:]
        outputs = functional.conv2d(inputs, scaled, biases, stride, rest[:2], dilation)
        return outputs if self.layer.kind == Kind.HEAD else functional.hardtanh(outputs, 0, 255)

    @torch.no_grad()
    def exported(self) -> Layer:
        weights = self._weights().round()
        return replace(self.layer, weights=weights.permute(0, 2, 3, 1).cpu().numpy().astype(np.int8),
                       biases=self._biases(weights).cpu().numpy())


class TunablePart(nn.Module):
    def __init__(self, layers: list[Layer]) -> None:
        super().__init__()
        self.layers = layers
        self.tunable = nn.ModuleDict({str(index): TunableLayer(layer) for index, layer in enumerate(layers)
                                      if layer.kind < Kind.SUM})

    def forward(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        """The last layer's output and its input."""
        values = [inputs]
        for index, layer in enumerate(self.layers):
            first, second = layer.operands
            values.append(self.tunable[str(index)](values[first]) if layer.kind < Kind.SUM
                          else (values[first] + values[second]).clamp_max(255))
        return values[-1], values[self.layers[-1].operands[0]]

    def exported(self) -> list[Layer]:
        return [self.tunable[str(index)].exported() if layer.kind < Kind.SUM else layer
                for index, layer in enumerate(self.layers)]


@dataclass(frozen=True)
class Grid:
    """A reader's strips, in pixels; and how far from a character's centre it is detected, as a share of its length
    and at most."""

    breadth: int
    length: int
    em: int
    stride: int
    reach_share: float
    most_reach: float


@dataclass
class Outputs:
    # By strip, position and channel: the centre's logit, five values of geometry, the logit of a space, and any more.
    spots: Tensor
    # The classes' logits for pairs of a strip and a position.
    classify: Callable[[Tensor, Tensor], Tensor]


def _with_rows(layer: Layer, rows: list[int], added: list[bool], lowered_by: float) -> Layer:
    inputs = layer.weights.shape[3]
    return replace(layer, weights=layer.weights[rows], scales=layer.scales[rows],
                   biases=(layer.biases[rows] - lowered_by * np.array(added)).astype(np.float32),
                   steps=np.concatenate([layer.steps[:inputs], layer.steps[inputs:][rows]]))


class TunableReader(nn.Module):
    grid: Grid
    # The class of the first label. Where it is 1, class 0 means that no character is centred here.
    first_class: int
    # Positions of a strip that are classified in a step.
    classified: int
    # The parts that are trained, the one with the classes last; and those that the program also needs.
    trained_parts: tuple[str, ...]
    kept_parts: tuple[str, ...] = ()

    def __init__(self, model: Model, new_classes: NewClasses, lowered_by: float) -> None:
        """A new class's logit starts `lowered_by` below that of the class that it is a copy of."""
        super().__init__()
        self.labels = model.labels + "".join(new_classes)
        self.kept = {name: model.parts[name] for name in self.kept_parts}
        parts = [model.parts[name] for name in self.trained_parts]
        *body, head = parts[-1]
        blocks = np.arange(len(head.weights)).reshape(self._positions_per_column(), -1)
        copied = [max(model.labels.find(like), 0) - len(model.labels) for like in new_classes.values()]
        rows = np.concatenate([blocks, blocks[:, copied]], 1)
        added = [column >= blocks.shape[1] for column in range(rows.shape[1])] * len(rows)
        parts[-1] = [*body, _with_rows(head, rows.flatten().tolist(), added, lowered_by)]
        self.parts = nn.ModuleList(map(TunablePart, parts))

    def _positions_per_column(self) -> int:
        return 4 // self.grid.stride

    def _features(self, planes: Tensor) -> Tensor:
        packed = (pack_planes(planes) / INPUT_STEP).clamp_max(255)
        features: Tensor = self.parts[0](packed.contiguous(memory_format=torch.channels_last))[0]
        return features

    def exported(self) -> Model:
        trained = {name: part.exported() for name, part in zip(self.trained_parts, self.parts)}
        return Model(self.labels, self.kept | trained)


class TunableLatinReader(TunableReader):
    """As recipes.models.latin."""

    grid = Grid(breadth=32, length=320, em=24, stride=2, reach_share=0.13, most_reach=3)
    first_class = 0
    classified = 48
    trained_parts = ("latin",)

    def forward(self, planes: Tensor, vertical: bool) -> Outputs:
        columns = planes.shape[3] // self.grid.stride
        outputs = self._features(planes).permute(0, 2, 3, 1).reshape(len(planes), columns, -1)
        spot_channels = outputs.shape[2] - len(self.labels)
        return Outputs(outputs[..., :spot_channels], lambda rows, columns: outputs[rows, columns][:, spot_channels:])


class TunableJapaneseReader(TunableReader):
    """As recipes.models.reader, for print and for handwriting."""

    grid = Grid(breadth=40, length=256, em=32, stride=4, reach_share=0.17, most_reach=5)
    first_class = 1
    classified = 9
    trained_parts = ("trunk", "spotters.0", "spotters.1", "shape", "labelling")
    kept_parts = ("finder",)

    def forward(self, planes: Tensor, vertical: bool) -> Outputs:
        _, *spotters, shape, labelling = self.parts
        features = self._features(planes.transpose(2, 3) if vertical else planes)
        # Strip, along, across, channel.
        cells = (features.permute(0, 2, 3, 1) if vertical else features.permute(0, 3, 2, 1)).contiguous()
        spots, context = (output[0].permute(2, 1, 0)
                          for output in spotters[vertical](cells.flatten(2).permute(2, 1, 0)[None]))
        side = cells.shape[2]
        padded = functional.pad(cells, (0, 0, 0, 0, side // 2, side // 2))

        def classify(rows: Tensor, columns: Tensor) -> Tensor:
            taken = (rows * padded.shape[1] + columns)[:, None] + torch.arange(1, side + 1, device=rows.device)
            windows = padded.flatten(0, 1).index_select(0, taken.flatten()).unflatten(0, (-1, side))
            windows = windows.permute(0, 3, 1, 2) if vertical else windows.permute(0, 3, 2, 1)
            shapes = shape(windows.contiguous(memory_format=torch.channels_last))[0]
            joined = torch.cat([shapes.permute(0, 2, 3, 1).flatten(1), context[rows, columns]], 1)
            # As one picture, which is quicker than a batch of single pixels.
            logits: Tensor = labelling(joined.t()[None, :, :, None])[0][0, :, :, 0].t()
            return logits

        return Outputs(spots, classify)


READERS: dict[str, type[TunableReader]] = {"print": TunableJapaneseReader, "latin": TunableLatinReader,
                                           "handwriting": TunableJapaneseReader}
