"""Reads XLSX, XLS and ODS workbooks."""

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
from catalogs.spreadsheets.cells import Sheet, WorkbookNumber, tidy_rows

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_PROGRAM = Path(__file__).with_name("workbook_process.py")
_SECONDS = 20
_MAX_CHARACTERS = 2 * errors.MAX_BYTES


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_workbook(data: bytes) -> tuple[Sheet, ...]:
    if not importlib.util.find_spec("python_calamine"):
        raise errors.TableError(
            _("This site cannot read workbooks. Save the table as “CSV UTF-8” and upload that.")
        )
    if data.startswith(_ZIP_SIGNATURE):
        _check_archive(data)
    match result := _convert(data):
        case "rows":
            raise errors.too_many_rows()
        case "columns":
            raise errors.too_many_columns()
        case "size":
            raise errors.too_large()
        case "password":
            raise errors.TableError(_("The workbook has a password. Save a copy without one."))
    return tuple(
        Sheet(name, tidy_rows((number, [_text(cell) for cell in cells]) for number, cells in rows))
        for name, rows in result
    )


def _check_archive(data: bytes) -> None:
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


def _convert(data: bytes) -> Any:
    limits = (errors.MAX_ROWS + errors.HEADER_ROWS, errors.MAX_COLUMNS, _MAX_CHARACTERS)
    try:
        finished = subprocess.run(
            [sys.executable, "-P", str(_PROGRAM), *map(str, limits)],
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
