"""Writes trained networks as ONNX graphs into the one file that the program loads."""

import argparse
import io
import struct
from pathlib import Path

import torch
from torch import Tensor, nn

import charset
from finder_net import Finder
from numeral_net import NumeralNet
from reader_data import ACROSS
from reader_net import CONTEXT, FEATURES, WINDOW, Reader
from sealed import write_sealed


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


def export(checkpoints: Path, target: Path) -> None:
    reader, finder, numerals = Reader(), Finder(), NumeralNet()
    networks: dict[str, nn.Module] = {"reader": reader, "finder": finder, "numerals": numerals}
    for name, network in networks.items():
        network.load_state_dict(torch.load(checkpoints / f"{name}.pt")["model"])
    spotted = ["features", "context", "spots"]
    parts = [
        charset.network_labels().encode(),
        _onnx(finder, (1, 2, 64, 256), ["maps"]),
        _onnx(_Spotting(reader, vertical=False), (1, 2, ACROSS, 320), spotted),
        _onnx(_Spotting(reader, vertical=True), (1, 2, 320, ACROSS), spotted),
        _onnx(reader.classifier.shape, (1, FEATURES, WINDOW, WINDOW), ["shape"]),
        _onnx(_Labelling(reader), (1, 192 * 9 + CONTEXT, 1, 16), ["scores"]),
        _onnx(numerals, (1, 1, 48, 160), ["maps"]),
    ]
    payload = struct.pack("<I", len(parts)) + b"".join(struct.pack("<I", len(part)) + part for part in parts)
    write_sealed(target, b"MIDANETS", 1, payload)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoints", type=Path, help="the folder with the checkpoints of train.py")
    parser.add_argument("target", type=Path)
    arguments = parser.parse_args()
    export(arguments.checkpoints, arguments.target)
