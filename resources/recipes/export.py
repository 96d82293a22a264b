"""Writes trained networks as ONNX graphs into the one file that the program loads.

A network without a checkpoint keeps the graphs that the file has, so that one can be retrained alone.
"""

import argparse
import io
import struct
from pathlib import Path

import torch
from torch import Tensor, nn

import charset
from body_net import BodyNet
from finder_net import Finder
from numeral_net import NumeralNet
from reader_data import ACROSS
from reader_net import CONTEXT, FEATURES, WINDOW, Reader
from sealed import read_payload, write_sealed


class _Spotting(nn.Module):
    """A strip in one direction to its features, context and spots."""

    def __init__(self, reader: Reader, vertical: bool) -> None:
        super().__init__()
        self.trunk, self.spotter, self.vertical = reader.trunk, reader.spotters[vertical], vertical

    def forward(self, planes: Tensor) -> tuple[Tensor, ...]:
        features = self.trunk(planes)
        return (features, *self.spotter(features.transpose(2, 3) if self.vertical else features))


class _Labelling(nn.Module):
    """The dense layers, over windows laid out as the pixels of one row so that each is one matrix product."""

    def __init__(self, reader: Reader) -> None:
        super().__init__()
        self.layers = nn.Sequential(reader.classifier.embedding, reader.classifier.classes)

    def forward(self, joined: Tensor) -> Tensor:
        scores: Tensor = self.layers(joined)
        return scores


def _onnx(model: nn.Module, shape: tuple[int, ...], outputs: list[str]) -> bytes:
    """A fixed input shape: OpenCV 4.6 then accepts any size, which it does not with dynamic axes."""
    file = io.BytesIO()
    torch.onnx.export(model.eval(), torch.zeros(shape), file, output_names=outputs, opset_version=11)
    return file.getvalue()


def _reader_parts(reader: Reader) -> dict[int, bytes]:
    spotted = ["features", "context", "spots"]
    return {
        0: charset.network_labels().encode(),
        2: _onnx(_Spotting(reader, vertical=False), (1, 2, ACROSS, 320), spotted),
        3: _onnx(_Spotting(reader, vertical=True), (1, 2, 320, ACROSS), spotted),
        4: _onnx(reader.classifier.shape, (1, FEATURES, WINDOW, WINDOW), ["shape"]),
        5: _onnx(_Labelling(reader), (1, 192 * 9 + CONTEXT, 1, 16), ["scores"]),
    }


def _stored_parts(target: Path) -> dict[int, bytes]:
    file = io.BytesIO(read_payload(target) if target.exists() else bytes(4))
    count = int.from_bytes(file.read(4), "little")
    return {index: file.read(int.from_bytes(file.read(4), "little")) for index in range(count)}


def _loaded(network: nn.Module, checkpoint: Path) -> bool:
    if checkpoint.exists():
        network.load_state_dict(torch.load(checkpoint)["model"])
    return checkpoint.exists()


def export(checkpoints: Path, target: Path) -> None:
    """The parts are numbered as in core/network/networks.cpp."""
    graphs = _stored_parts(target)
    if _loaded(reader := Reader(), checkpoints / "reader.pt"):
        graphs |= _reader_parts(reader)
    for index, name, network, shape in ((1, "finder", Finder(), (1, 2, 64, 256)),
                                        (6, "numerals", NumeralNet(), (1, 1, 48, 160)),
                                        (7, "body", BodyNet(), (1, 2, 80, 80))):
        if _loaded(network, checkpoints / f"{name}.pt"):
            graphs[index] = _onnx(network, shape, ["maps"])
    parts = [graphs[index] for index in range(8)]
    payload = struct.pack("<I", len(parts)) + b"".join(struct.pack("<I", len(part)) + part for part in parts)
    write_sealed(target, b"MIDANETS", 1, payload)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoints", type=Path, help="the folder with the checkpoints of train.py")
    parser.add_argument("target", type=Path)
    arguments = parser.parse_args()
    export(arguments.checkpoints, arguments.target)
