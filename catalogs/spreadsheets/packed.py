"""Reads workbooks, Word files and HTML in a child process with limited memory and time."""

import importlib.util
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from catalogs.spreadsheets import errors
from catalogs.spreadsheets.cells import Merge, Sheet, WorkbookNumber, tidy_rows

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_OLD_WORD_STREAM = "WordDocument".encode("utf-16-le")
_ROOT = Path(__file__).parents[2]
_PROGRAM = (
    "import sys; sys.path.insert(0, sys.argv.pop(1)); "
    "from catalogs.unpacking.program import main; main()"
)
_SECONDS = 20
_MAX_CHARACTERS = 2 * errors.MAX_BYTES


def is_packed(data: bytes) -> bool:
    return data.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_packed(data: bytes) -> tuple[Sheet, ...]:
    """A workbook's visible sheets, or a sheet for each table of a Word file."""
    if data.startswith(_ZIP_SIGNATURE):
        if any(name.startswith("word/document") for name in _checked_members(data)):
            return _tables("word", data)
    elif _OLD_WORD_STREAM in data:
        raise errors.TableError(
            _("This is a Word file in the old DOC format. Save it as DOCX, or paste the table.")
        )
    if not importlib.util.find_spec("python_calamine"):
        raise errors.TableError(
            _("This site cannot read workbooks. Save the table as “CSV UTF-8” and upload that.")
        )
    return _sheets("workbook", data)


def read_markup(text: str) -> tuple[Sheet, ...]:
    """A sheet for each table of an HTML page, or of a workbook in Excel 2003's XML."""
    return _tables("markup", text.encode(errors="replace"))


def _tables(kind: str, data: bytes) -> tuple[Sheet, ...]:
    if sheets := _sheets(kind, data):
        return sheets
    raise errors.TableError(
        _("There is no table in this file. A picture of a table cannot be read.")
    )


def _sheets(kind: str, data: bytes) -> tuple[Sheet, ...]:
    match result := _convert(kind, data):
        case "rows":
            raise errors.too_many_rows()
        case "columns":
            raise errors.too_many_columns()
        case "size":
            raise errors.too_large()
        case "password":
            raise errors.TableError(_("The workbook has a password. Save a copy without one."))
    return tuple(
        Sheet(
            " ".join(name.split()),
            tidy_rows((number, [_text(cell) for cell in cells]) for number, cells in rows),
            merges=tuple(Merge(*merge) for merge in merges),
        )
        for name, rows, merges in result
    )


def _checked_members(data: bytes) -> list[str]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            # An archive that understates a member's size fails that member's checksum.
            sound = unpacked <= errors.MAX_UNPACKED_BYTES and archive.testzip() is None
    except Exception:  # zipfile has no one error for damage: a dozen kinds come through it.
        raise _damaged() from None
    if unpacked > errors.MAX_UNPACKED_BYTES:
        raise errors.TableError(_("Unpacked, the workbook is over the limit of 50 MB."))
    if not sound:
        raise _damaged()
    return archive.namelist()


def _convert(kind: str, data: bytes) -> Any:
    limits = (errors.MAX_ROWS + errors.HEADER_ROWS, errors.MAX_COLUMNS, _MAX_CHARACTERS)
    try:
        finished = subprocess.run(
            [sys.executable, "-P", "-c", _PROGRAM, str(_ROOT), kind, *map(str, limits)],
            input=data,
            capture_output=True,
            timeout=_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        raise _damaged() from None
    return json.loads(finished.stdout)


def _text(cell: str | float) -> str:
    # Fifteen digits are what a spreadsheet shows; they also turn 42.0 back into 42.
    return cell if isinstance(cell, str) else WorkbookNumber(f"{cell:.15g}")


def _damaged() -> errors.TableError:
    return errors.TableError(
        _(
            "The file is damaged, is not a workbook, or has cells far outside its table. "
            "Copy the table into a new workbook and save that."
        )
    )
