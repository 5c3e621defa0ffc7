"""macOS and Windows do not enforce a limit on memory, so the reader must keep one itself."""

import pytest

from catalogs import spreadsheets
from tests.catalogs.workbooks import ROWS, archive, xlsx


@pytest.fixture(autouse=True)
def no_limit_from_the_system(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(
        "import os\nif os.name != 'nt':\n import resource\n resource.setrlimit = lambda *_: None"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))


def repeated_text():
    cell = (
        '<table:table-cell office:value-type="string" table:number-columns-repeated="200">'
        f"<text:p>{'a' * 4000}</text:p></table:table-cell>"
    )
    row = f'<table:table-row table:number-rows-repeated="1000">{cell}</table:table-row>'
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<a><table:table table:name="One">{row}</table:table></a>',
        }
    )


@pytest.mark.parametrize("make", [lambda: xlsx(ROWS, far_cell="CV200000"), repeated_text])
def test_a_small_file_that_needs_much_memory_is_refused(make):
    with pytest.raises(spreadsheets.TableError, match="far outside"):
        spreadsheets.read_bytes(make())


def test_a_note_some_way_from_the_table_is_read():
    [sheet] = spreadsheets.read_bytes(xlsx(ROWS, far_cell="Z20000"))
    assert sheet.rows[-1].number == 20_000
