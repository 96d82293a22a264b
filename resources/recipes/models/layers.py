"""The building blocks of all networks: what core/network/graph.cpp can run."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recipes.models.winograd import small_convolution

Size = int | tuple[int, int]


class Convolution(nn.Module):
    """Followed by a batch norm and a ReLU by default."""

    def __init__(self, inputs: int, outputs: int, kernel: Size, stride: int = 1, padding: Size = 1, dilation: Size = 1,
                 batch_norm: bool = True, relu: bool = True) -> None:
        super().__init__()
        self.filters = nn.Conv2d(inputs, outputs, kernel, stride, padding, dilation, bias=not batch_norm)
        self.norm = nn.BatchNorm2d(outputs) if batch_norm else None
        self.relu = relu

    def forward(self, features: Tensor) -> Tensor:
        features = self._convolve(features)
        if self.norm is not None:
            features = self.norm(features)
        return torch.relu_(features) if self.relu else features

    def _convolve(self, features: Tensor) -> Tensor:
        filters = self.filters
        if filters.kernel_size == (1, 1):
            # oneDNN's kernel for the weights' gradient is slow on maps of one pixel.
            mixed = functional.linear(features.permute(0, 2, 3, 1), filters.weight.flatten(1), filters.bias)
            return mixed.permute(0, 3, 1, 2)
        plain = filters.kernel_size == (3, 3) and filters.stride == filters.dilation == (1, 1) and filters.bias is None
        if plain and features.shape[2:] == (5, 5) and not features.is_cuda and not torch.is_autocast_enabled("cpu"):
            return small_convolution(features, filters.weight, filters.padding[0])
        result: Tensor = filters(features)
        return result

    def fused(self) -> tuple[Tensor, Tensor]:
        """The weights and biases with the batch norm folded in."""
        weights = self.filters.weight.detach()
        if self.norm is None:
            return weights, self.filters.bias.detach()
        gains = (self.norm.weight / (self.norm.running_var + self.norm.eps).sqrt()).detach()
        return weights * gains[:, None, None, None], self.norm.bias.detach() - gains * self.norm.running_mean


def head(inputs: int, outputs: int, kernel: int = 1) -> Convolution:
    """A network's last layer."""
    return Convolution(inputs, outputs, kernel, padding=kernel // 2, batch_norm=False, relu=False)


class Residual(nn.Module):
    def __init__(self, branch: Convolution) -> None:
        super().__init__()
        self.branch = branch

    def forward(self, features: Tensor) -> Tensor:
        total: Tensor = features + self.branch(features)
        return total


def upsample(features: Tensor) -> Tensor:
    """Nearest-neighbour upsampling by 2."""
    return functional.interpolate(features, scale_factor=2.0)
