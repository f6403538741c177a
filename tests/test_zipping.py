"""Our zip files, read back with the standard library's `zipfile`."""

import io
import zipfile
from datetime import datetime

from hypothesis import given
from hypothesis import strategies as st

from reportgen.zipping import zipped

NAMES = st.text("abc/.[] _листÜ😀", min_size=1, max_size=30)
CONTENTS = st.builds(lambda piece, count: piece * count, st.binary(max_size=200), st.integers(0, 1000))


def opened(data):
    return zipfile.ZipFile(io.BytesIO(data))


@given(st.dictionaries(NAMES, CONTENTS, max_size=5), st.booleans())
def test_every_part_comes_back_in_order_and_with_its_checksum(parts, compress):
    archive = opened(zipped(parts, compress))
    assert [(name, archive.read(name)) for name in archive.namelist()] == list(parts.items())


def test_stored_parts_have_the_headers_that_zipfile_writes():
    parts, date = {"a.xml": b"<a/>", "лист/b.bin": bytes(300)}, datetime(1987, 6, 5, 23, 59, 58)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name, date.timetuple()[:6])
            entry.create_system = 0
            archive.writestr(entry, data)
            # It gives every member Unix permissions.
            entry.external_attr = 0
    assert zipped(parts, compress=False, date=date) == buffer.getvalue()


def test_xml_is_packed_small():
    xml = b"".join(b'<c r="A%d"><v>%d</v></c>' % (row, row * row) for row in range(5000))
    assert len(zipped({"sheet.xml": xml})) < len(xml) / 3


def test_more_parts_than_a_plain_zip_can_count():
    data = zipped(((str(number), b"x") for number in range(70_000)), compress=False)
    archive = opened(data)
    assert (len(archive.namelist()), archive.read("69999")) == (70_000, b"x")
    # `zipfile` does not use the count. It stands 32 bytes into the zip64 record (APPNOTE.TXT, 4.3.14).
    count_at = data.rindex(b"PK\6\6") + 32
    assert int.from_bytes(data[count_at : count_at + 8], "little") == 70_000
