from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import overload

from . import _native
from ._drawing import page_html
from ._export import AnyPath, Kanji, format_for, pass_on
from ._parts import Article, Block, Box, Character, Line, Table, block_of


class Page:
    """One page as it was read. It never changes, can be pickled, and draws itself in a notebook."""

    def __init__(self, native: _native.Page) -> None:
        self._native = native
        self.file: Path | None = native.file()
        """None for an image that was given in memory."""
        self.number: int = native.number()
        """From 1."""
        self.width: int = native.width()
        self.height: int = native.height()
        self.rotation: int = native.rotation()
        """The degrees by which it was turned clockwise to be read. Boxes refer to the image before that."""
        self.text: str = native.text()
        """A line for each headline or paragraph, and an empty one between articles."""
        self.quality: float | None = native.quality()
        """The estimated share of its text that is right. Only a page that was read whole has one."""
        self.unread: tuple[Box, ...] = tuple(Box(*box) for box in native.unread())
        """Ink that looks like text, and that no character explains."""
        self.document_class: str | None = native.document_class() or None
        """The form or class of title page that matched."""
        self.fields: dict[str, str] = dict(native.fields())

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """In reading order, also those that belong to no article."""
        return tuple(map(block_of, self._native.blocks()))

    @cached_property
    def articles(self) -> tuple[Article, ...]:
        return tuple(Article(headline, body, tuple(self.blocks[index] for index in blocks))
                     for headline, body, blocks in self._native.articles())

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(block.table for block in self.blocks if block.table is not None)

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(line for block in self.blocks for line in block.lines)

    @property
    def characters(self) -> tuple[Character, ...]:
        return tuple(character for line in self.lines for character in line.characters)

    def __reduce__(self) -> tuple[type[Page], tuple[_native.Page]]:
        return Page, (self._native,)

    def __repr__(self) -> str:
        return f"<Page {self.number} of {self.file or 'an image'}: {self.text[:24]!r}>"

    def _repr_html_(self) -> str:
        return page_html(self, self._native.preview())


class Document(Sequence[Page]):
    """The pages of a file, or any pages that are to be exported together."""

    def __init__(self, pages: Iterable[Page]) -> None:
        self.pages = tuple(pages)

    @property
    def text(self) -> str:
        return "\n\n".join(page.text for page in self.pages)

    @property
    def articles(self) -> tuple[Article, ...]:
        return tuple(article for page in self.pages for article in page.articles)

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(table for page in self.pages for table in page.tables)

    def export(self, target: AnyPath, format: str | None = None, *, kanji: Kanji = "printed",
               bare_image_names: bool = False) -> None:
        """Writes a file, or into a folder one for each scan. The formats are those of `midashi-cli export`."""
        pass_on(_native.export_pages([page._native for page in self.pages], format_for(target, format), target,
                                     _native.ExportOptions(kanji, bare_image_names)))

    def to_bytes(self, format: str, *, kanji: Kanji = "printed", bare_image_names: bool = False) -> bytes:
        """The content of the file that `export` would write."""
        return _native.exported_document([page._native for page in self.pages], format,
                                         _native.ExportOptions(kanji, bare_image_names))

    def __len__(self) -> int:
        return len(self.pages)

    @overload
    def __getitem__(self, index: int) -> Page: ...

    @overload
    def __getitem__(self, index: slice) -> Document: ...

    def __getitem__(self, index: int | slice) -> Page | Document:
        return Document(self.pages[index]) if isinstance(index, slice) else self.pages[index]

    def __repr__(self) -> str:
        return f"<Document of {len(self)} {'page' if len(self) == 1 else 'pages'}>"

    def _repr_html_(self) -> str:
        more = f"<p>The first of {len(self)} pages.</p>" if len(self) > 1 else ""
        return "".join(page._repr_html_() for page in self.pages[:1]) + more
