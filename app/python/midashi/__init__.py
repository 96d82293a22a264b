"""Reads headlines, pages, tables and forms: `midashi.Reader().read("scan.png").text`."""

from . import _native
from ._document import Document, Page
from ._errors import FileError, IncompleteError
from ._parts import Alternative, Article, Block, Box, Cell, Character, Line, Table
from ._project import Hit, Project
from ._reader import Reader

__version__: str = _native.version
__all__ = ["Alternative", "Article", "Block", "Box", "Cell", "Character", "Document", "FileError", "Hit",
           "IncompleteError", "Line", "Page", "Project", "Reader", "Table"]
