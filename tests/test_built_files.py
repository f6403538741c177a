"""What `python -m tools.build` makes must not be older than its sources."""

import io
import zipfile

import pytest

from reportgen.kinds import load_kind
from reportgen.workbook.reading import open_workbook, read_book
from tools.build import TARGETS, built_files

STALE = "is stale: run python -m tools.build"


def parts(data):
    """Unpacked, since one processor may pack otherwise than another."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def inputs(path, key):
    """Without the result sheets, which the README's command adds."""
    book = read_book(open_workbook(path), load_kind(key).forms)
    return {form: [(row.values, row.places) for row in rows] for form, rows in book.rows.items()}


@pytest.mark.parametrize("key", TARGETS)
def test_templates_samples_and_reference_pages_are_up_to_date(key, tmp_path):
    for path, data in built_files(key).items():
        if path.suffix == ".docx":
            is_same = parts(path.read_bytes()) == parts(data)
        elif path.suffix == ".xlsx":
            (tmp_path / path.name).write_bytes(data)
            is_same = inputs(path, key) == inputs(tmp_path / path.name, key)
        else:
            is_same = path.read_text(encoding="utf-8") == data.decode()
        assert is_same, f"{path.name} {STALE}"
