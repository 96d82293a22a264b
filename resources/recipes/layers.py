"""Building blocks of both networks. Only layers that OpenCV 4.6 runs at any input size are used."""

import torch
from torch import Tensor, nn
from torch.nn import functional

Size = int | tuple[int, int]


def convolution(inputs: int, outputs: int, kernel: Size, stride: int = 1, padding: Size = 1, dilation: Size = 1,
                activation: bool = True) -> nn.Sequential:
    layers = [nn.Conv2d(inputs, outputs, kernel, stride, padding, dilation, bias=False), nn.BatchNorm2d(outputs)]
    return nn.Sequential(*layers, nn.ReLU(inplace=True)) if activation else nn.Sequential(*layers)


class Residual(nn.Module):
    def __init__(self, branch: nn.Module) -> None:
        super().__init__()
        self.branch = branch

    def forward(self, features: Tensor) -> Tensor:
        total: Tensor = features + self.branch(features)
        return total


def doubled(features: Tensor) -> Tensor:
    """Nearest-neighbour enlargement. In PyTorch 1.13 the gradient of interpolate leaks memory with bfloat16."""
    if features.dtype == torch.float32:
        return functional.interpolate(features, scale_factor=2.0)
    return functional.interpolate(features.float(), scale_factor=2.0).to(features.dtype)
