from pathlib import Path


class FileError(OSError):
    """A file is missing, damaged or of the wrong kind, or cannot be written."""

    def __init__(self, message: str, path: Path) -> None:
        super().__init__(message)
        self.path = path

    def __reduce__(self) -> tuple[type["FileError"], tuple[str, Path]]:
        return type(self), (str(self), self.path)


class IncompleteError(Exception):
    """An export or a merge is done, but without the scans that `left_out` names with their causes."""

    def __init__(self, left_out: list[str]) -> None:
        super().__init__(left_out)
        self.left_out = left_out

    def __str__(self) -> str:
        return "left out: " + "; ".join(self.left_out)
