"""The header of Midashi's binary files: magic, version, length and checksum; see docs/formats.md."""

import struct
import zlib
from pathlib import Path

HEADER = struct.Struct("<8sIQ")
CHECKSUM = struct.Struct("<I")


def read_with_header(path: Path, magic: bytes) -> tuple[int, bytes]:
    """The version and the payload. Raises ValueError for a file of another kind or a damaged one."""
    data, start = path.read_bytes(), HEADER.size + CHECKSUM.size
    if len(data) < start or not data.startswith(magic):
        raise ValueError(f"{path} is not a {magic.decode()} file")
    header, checksum, payload = data[:HEADER.size], data[HEADER.size:start], data[start:]
    _, version, length = HEADER.unpack(header)
    if length != len(payload) or checksum != CHECKSUM.pack(zlib.crc32(header + payload)):
        raise ValueError(f"{path} is damaged")
    return version, payload


def write_with_header(path: Path, magic: bytes, version: int, payload: bytes) -> None:
    header = HEADER.pack(magic, version, len(payload))
    temporary = path.with_suffix(".part")
    temporary.write_bytes(header + CHECKSUM.pack(zlib.crc32(header + payload)) + payload)
    temporary.replace(path)
