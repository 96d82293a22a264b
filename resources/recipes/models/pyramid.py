"""The feature pyramid of the networks for pages and forms."""

from torch import Tensor, nn

from recipes.models.layers import Convolution, Residual, head, upsample


def residuals(channels: int, *dilations: int) -> list[Residual]:
    return [Residual(Convolution(channels, channels, 3, padding=step, dilation=step)) for step in dilations]


class Pyramid(nn.Module):
    """From a grey image to `outputs` values for each cell of 4x4 pixels."""

    def __init__(self, outputs: int, width: int = 96, last_width: int = 32) -> None:
        super().__init__()
        self.down4 = nn.Sequential(Convolution(1, 16, 5, stride=2, padding=2), Convolution(16, 32, 3, stride=2),
                                   Convolution(32, 32, 3))
        self.down8 = nn.Sequential(Convolution(32, 64, 3, stride=2), *residuals(64, 1))
        self.down16 = nn.Sequential(Convolution(64, width, 3, stride=2), *residuals(width, 1, 2))
        self.down32 = nn.Sequential(Convolution(width, width, 3, stride=2), *residuals(width, 1, 2, 3, 1))
        self.up16 = Convolution(width, 64, 3)
        self.up8 = Convolution(64, 32, 3)
        self.up4 = nn.Sequential(Convolution(32, last_width, 3), head(last_width, outputs))

    def coarsest(self, at16: Tensor) -> Tensor:
        at32: Tensor = self.down32(at16)
        return at32

    def forward(self, planes: Tensor) -> Tensor:
        at4 = self.down4(planes)
        at8 = self.down8(at4)
        at16 = self.down16(at8)
        at16 = self.up16(at16 + upsample(self.coarsest(at16)))
        at8 = self.up8(at8 + upsample(at16))
        maps: Tensor = self.up4(at4 + upsample(at8))
        return maps
