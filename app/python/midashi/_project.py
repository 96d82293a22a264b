from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from threading import RLock
from typing import Literal

from . import _native
from ._document import Page
from ._export import AnyPath, Kanji, format_for, pass_on
from ._parts import Box


@dataclass(frozen=True)
class Hit:
    page: int
    """An index into the project."""
    box: Box
    text: str
    exact: bool
    """False if it matches only through an alternative or a doubtful character."""
    before: str
    after: str


class Project:
    """A .midashi file, as a sequence of pages with their corrections. The window may have it open too.

    Mode "r" reads it; "a" may add to it, and creates it if it is not there. Every change is saved at once.
    """

    def __init__(self, path: AnyPath, mode: Literal["r", "a"] = "r") -> None:
        if mode not in ("r", "a"):
            raise ValueError(f"no such mode: {mode}")
        self._lock = RLock()
        self._native: _native.Project | None = (
            _native.Project.open(path) if mode == "r" else _native.Project.open_or_create(path))

    def add(self, pages: Iterable[Page]) -> None:
        """Saves pages that were read from files. A page that a person has edited is left unchanged."""
        natives = [page._native for page in pages]
        with self._lock:
            self._open().add(natives)

    def merge(self, other: AnyPath) -> None:
        """Takes in the scans and corrections of another project, as `midashi-cli merge` does."""
        with self._lock:
            pass_on(self._open().merge(_native.Project.open(other)))

    def find(self, text: str) -> list[Hit]:
        """Finds old and new forms alike, and also what was misread but is among the alternatives."""
        with self._lock:
            return [Hit(hit[0], Box(*hit[1]), *hit[2:]) for hit in self._open().find(text)]

    def export(self, target: AnyPath, format: str | None = None, *, kanji: Kanji = "printed",
               bare_image_names: bool = False) -> None:
        """As `Document.export`, with only one file's pages in memory at a time."""
        with self._lock:
            pass_on(self._open().export_to(format_for(target, format), target,
                                           _native.ExportOptions(kanji, bare_image_names)))

    def close(self) -> None:
        with self._lock:
            self._native = None

    def __enter__(self) -> Project:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __len__(self) -> int:
        with self._lock:
            return self._open().size()

    def __getitem__(self, index: int) -> Page:
        with self._lock:
            return Page(self._open().page(range(len(self))[index]))

    def __iter__(self) -> Iterator[Page]:
        return (self[index] for index in range(len(self)))

    def _open(self) -> _native.Project:
        if self._native is None:
            raise ValueError("the project is closed")
        return self._native
