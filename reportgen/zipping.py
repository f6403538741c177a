"""Writes the zip file of a docx or an xlsx, as PKWARE's APPNOTE.TXT describes it in section 4.3.

`zipfile` can deflate only with zlib. ISA-L packs our XML as tightly, in a quarter of the time.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping
from datetime import datetime

from isal import isal_zlib

_EARLIEST_DATE = datetime(1980, 1, 1)
_STORED, _DEFLATED = 0, 8
_VERSION, _ZIP64_VERSION = 20, 45
_UTF8_NAME = 0x800
_MOST_PLAIN_MEMBERS = 0xFFFF


def zipped(
    parts: Mapping[str, bytes] | Iterable[tuple[str, bytes]],
    compress: bool = True,
    date: datetime = _EARLIEST_DATE,
) -> bytes:
    """The parts as a zip file of less than 4 GB. Its bytes do not depend on the clock."""
    method = _DEFLATED if compress else _STORED
    dos_time = date.hour << 11 | date.minute << 5 | date.second // 2
    dos_date = (date.year - _EARLIEST_DATE.year) << 9 | date.month << 5 | date.day
    members, entries = bytearray(), []
    for part, data in parts.items() if isinstance(parts, Mapping) else parts:
        name, flags = part.encode(), 0 if part.isascii() else _UTF8_NAME
        packed = isal_zlib.compress(data, wbits=-isal_zlib.MAX_WBITS) if compress else data
        # These fields stand both before the member and in its entry of the directory.
        fields = struct.pack("<5H", _VERSION, flags, method, dos_time, dos_date)
        fields += struct.pack("<3LH2x", isal_zlib.crc32(data), len(packed), len(data), len(name))
        entries.append(struct.pack("<4sH26s10xL", b"PK\1\2", _VERSION, fields, len(members)) + name)
        members += b"PK\3\4" + fields + name + packed
    directory = b"".join(entries)
    return b"".join([members, directory, _end_records(len(entries), len(directory), len(members))])


def _end_records(count: int, size: int, start: int) -> bytes:
    """The file's last bytes, which give the directory's number of entries, its size and where it starts."""
    plain_count = min(count, _MOST_PLAIN_MEMBERS)
    end = struct.pack("<4s4x2H2L2x", b"PK\5\6", plain_count, plain_count, size, start)
    if count < _MOST_PLAIN_MEMBERS:
        return end
    record = struct.pack("<2H8x4Q", _ZIP64_VERSION, _ZIP64_VERSION, count, count, size, start)
    locator = struct.pack("<4s4xQL", b"PK\6\7", start + size, 1)
    return struct.pack("<4sQ", b"PK\6\6", len(record)) + record + locator + end
