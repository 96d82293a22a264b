"""The file of trained networks that core/network/model_file.cpp reads; see docs/formats.md."""

import io
import struct
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recipes.binary_file import read_with_header, write_with_header
from recipes.sources import RESOURCES

SHIPPED = RESOURCES / "models" / "networks.mnet"
# It has only the finder and the reader, for handwriting.
SHIPPED_HANDS = SHIPPED.with_name("hands.mnet")
SHIPPED_TITLES = RESOURCES / "models" / "titles.mnet"
SHIPPED_FORMS = SHIPPED.with_name("forms.mnet")
SHIPPED_LATIN = SHIPPED.with_name("latin.mnet")
MAGIC, VERSION = b"MIDANETS", 3
# A reader that a user has trained: the kind of reader, and then the same as in a shipped file.
TRAINED_MAGIC, TRAINED_VERSION = b"MIDAREAD", 1
# Version 2 stores no names, and has the first six or all ten of these parts. New networks do not belong here.
VERSION_2_PARTS = ("finder", "trunk", "spotters.0", "spotters.1", "shape", "labelling", "numerals", "body", "pages",
                   "forms")
Floats = NDArray[np.float32]


class Kind(IntEnum):
    CONVOLUTION = 0
    HEAD = 1
    SUM = 2
    SUM_WITH_UPSAMPLED = 3


def _empty() -> Floats:
    return np.zeros(0, np.float32)


@dataclass(frozen=True)
class Layer:
    kind: Kind
    operands: tuple[int, int]
    # By output, row, column and input. A sum has only the last of these sizes.
    weights: NDArray[np.int8] | Floats
    # The stride, the padding and the dilation, rows before columns.
    geometry: tuple[int, ...] = (1, 0, 0, 1, 1)
    scales: Floats = field(default_factory=_empty)
    biases: Floats = field(default_factory=_empty)
    # Only for warm starts: the module's path, and the quantisation step of each input and each output channel.
    name: str = ""
    steps: Floats = field(default_factory=_empty)


@dataclass
class Model:
    """The classifier's labels, and each part's layers by the part's name. The order of the parts has no meaning."""

    labels: str
    parts: dict[str, list[Layer]]


def _counted(data: bytes, item_size: int = 1) -> bytes:
    return struct.pack("<I", len(data) // item_size) + data


def _encoded(layer: Layer) -> bytes:
    outputs, rows, columns, inputs = layer.weights.shape
    scales, biases, steps = (values.astype("<f4").tobytes() for values in (layer.scales, layer.biases, layer.steps))
    return (struct.pack("<B11H", layer.kind, *layer.operands, inputs, outputs, rows, columns, *layer.geometry)
            + _counted(layer.weights.tobytes()) + _counted(scales, 4) + _counted(biases, 4)
            + _counted(_counted(layer.name.encode()) + steps))


def _payload(model: Model) -> bytes:
    payload = _counted(model.labels.encode()) + struct.pack("<I", len(model.parts))
    for name, layers in model.parts.items():
        payload += _counted(name.encode()) + struct.pack("<I", len(layers)) + b"".join(map(_encoded, layers))
    return payload


def write_model(model: Model, path: Path) -> None:
    write_with_header(path, MAGIC, VERSION, _payload(model))


def write_trained_reader(kind: str, model: Model, path: Path) -> None:
    write_with_header(path, TRAINED_MAGIC, TRAINED_VERSION, _counted(kind.encode()) + _payload(model))


class _Reader(io.BytesIO):
    def count(self) -> int:
        return int.from_bytes(self.read(4), "little")

    def counted(self, item_size: int = 1) -> bytes:
        return self.read(self.count() * item_size)

    def layer(self) -> Layer:
        kind, first, second, inputs, outputs, rows, columns, *geometry = struct.unpack("<B11H", self.read(23))
        stored = self.counted()
        scales, biases = (np.frombuffer(self.counted(4), "<f4") for _ in range(2))
        weights = np.frombuffer(stored, np.int8 if scales.size else "<f4").reshape(outputs, rows, columns, inputs)
        rest = _Reader(self.counted())
        return Layer(Kind(kind), (first, second), weights, tuple(geometry), scales, biases, rest.counted().decode(),
                     np.frombuffer(rest.read(), "<f4"))


def read_model(path: Path) -> Model:
    """Of a shipped file or a trained reader."""
    with path.open("rb") as start:
        trained = start.read(len(TRAINED_MAGIC)) == TRAINED_MAGIC
    version, payload = read_with_header(path, TRAINED_MAGIC if trained else MAGIC)
    if version not in ((TRAINED_VERSION,) if trained else (2, VERSION)):
        raise ValueError(f"{path} has the unsupported version {version}")
    file = _Reader(payload)
    if trained:
        file.counted()
    model = Model(file.counted().decode(), {})
    for index in range(file.count()):
        name = VERSION_2_PARTS[index] if version == 2 else file.counted().decode()
        if name in model.parts:
            raise ValueError(f"{path} has two parts named {name!r}")
        model.parts[name] = [file.layer() for _ in range(file.count())]
    return model
