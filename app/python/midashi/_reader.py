from __future__ import annotations

import os
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._document import Document, Page
from ._export import AnyPath

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from PIL.Image import Image

_Settings = tuple[tuple[str, object], ...]


class Reader:
    """Loads the models once, and reads any number of scans. The options are those of `midashi-cli read`.

    It is thread-safe, and releases the GIL while it reads. A pickled reader holds only its options, so the files that
    they name must be on the other machine too.
    """

    def __init__(self, mode: str = "auto", *, engine: Literal["auto", "csm", "paper"] = "auto",
                 direction: Literal["auto", "horizontal", "vertical", "rtl"] = "auto",
                 rotation: Literal[0, 90, 180, 270] | None = None, reject: float | None = None,
                 dictionaries: Sequence[AnyPath] = (), word_lists: Sequence[AnyPath] = (),
                 layouts: Sequence[AnyPath] = (), forms: Sequence[AnyPath] = (),
                 vocabularies: Sequence[AnyPath] = (), model: AnyPath | None = None) -> None:
        self._settings: _Settings = tuple(dict(
            mode=mode, engine=engine, direction=direction, rotation=rotation, reject=reject,
            dictionaries=_absolute(dictionaries), word_lists=_absolute(word_lists), layouts=_absolute(layouts),
            forms=_absolute(forms), vocabularies=_absolute(vocabularies),
            model=os.path.abspath(model) if model else "").items())
        self._native = _load(self._settings)

    def read(self, source: AnyPath | bytes | NDArray[Any] | Image) -> Document:
        """Reads every page of an image, a TIFF or a PDF, given by its path or as its bytes; or a picture.

        An array is grey, RGB or RGBA, of bytes, 16-bit integers, booleans or floats from 0 to 1.
        """
        if isinstance(source, (str, os.PathLike)):
            pages = self._native.read_file(source)
        elif isinstance(source, (bytes, bytearray, memoryview)):
            pages = self._native.read_content(bytes(source))
        elif hasattr(source, "getbands"):
            pages = [self._native.read_pixels(*_pixels_of_image(source))]
        elif hasattr(source, "__array__"):
            pages = [self._native.read_pixels(*_pixels_of_array(source))]
        else:
            raise TypeError(f"cannot read {type(source).__name__}: give a path, bytes, an array or a PIL image")
        return Document(map(Page, pages))

    def __getstate__(self) -> _Settings:
        return self._settings

    def __setstate__(self, settings: _Settings) -> None:
        self._settings = settings
        self._native = _load_once(settings)


def _absolute(paths: Sequence[AnyPath]) -> tuple[str, ...]:
    return tuple(os.path.abspath(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths))


def _load(settings: _Settings) -> _native.Reader:
    options = _native.ReaderOptions()
    for name, value in settings:
        setattr(options, name, value)
    return _native.Reader(options)


# A worker is sent the same reader with every task.
_load_once = lru_cache(maxsize=2)(_load)


def _pixels_of_image(image: Any) -> tuple[bytes, int, int, int]:
    from PIL import Image, ImageOps

    image = ImageOps.exif_transpose(image)
    if image.mode in ("I", "F") or image.mode.startswith("I;16"):
        import numpy

        levels = numpy.asarray(image, numpy.float32)
        return _pixels_of_array(levels / max(levels.max(), 1))
    if "A" in image.getbands() or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    image = image.convert("L" if image.mode in ("1", "L") else "RGB")
    return image.tobytes(), image.width, image.height, len(image.getbands())


def _pixels_of_array(source: Any) -> tuple[bytes, int, int, int]:
    import numpy

    array = numpy.asarray(source)
    if array.ndim not in (2, 3) or array.ndim == 3 and array.shape[2] not in (1, 3, 4) or array.size == 0:
        raise ValueError(f"an array of shape {array.shape} is no grey, RGB or RGBA picture")
    array = numpy.atleast_3d(array)
    if array.dtype != numpy.uint8:
        # The brightest value tells whether the scale ends at 1, at 255, or further.
        top = float(array.max())
        array = (array * (255 / (1 if top <= 1 else max(top, 255)))).clip(0, 255).round().astype(numpy.uint8)
    if array.shape[2] == 4:
        array = (255 - (255 - array[..., :3]) * (array[..., 3:] / 255)).round().astype(numpy.uint8)
    return array.tobytes(), array.shape[1], array.shape[0], array.shape[2]
