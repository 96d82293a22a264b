"""What pages and projects share in exporting."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Literal

from . import _native
from ._errors import IncompleteError

AnyPath = str | PathLike[str]
Kanji = Literal["printed", "new"]


def format_for(target: AnyPath, format: str | None) -> str:
    extension = Path(target).suffix.lower()[1:]
    if format is None and extension not in ("txt", "jsonl", "csv", "hocr", "pdf", "md", "docx", "xlsx"):
        raise ValueError(f"name the format for {target}, such as format='alto'")
    return format or extension


def pass_on(report: _native.ExportReport) -> None:
    for warning in report.warnings:
        warnings.warn(warning, stacklevel=3)
    if report.left_out:
        raise IncompleteError(report.left_out)
