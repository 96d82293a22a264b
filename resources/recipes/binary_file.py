"""The header of Midashi's binary files: magic, version, length and checksum; see docs/formats.md."""

import struct
import zlib
from pathlib import Path


def read_payload(path: Path) -> bytes:
    return path.read_bytes()[24:]


def write_with_header(path: Path, magic: bytes, version: int, payload: bytes) -> None:
    header = magic + struct.pack("<IQ", version, len(payload))
    temporary = path.with_suffix(".part")
    temporary.write_bytes(header + struct.pack("<I", zlib.crc32(header + payload)) + payload)
    temporary.replace(path)
