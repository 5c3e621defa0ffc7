"""Where a table comes from: an upload, a path, bytes or pasted text. Content decides the kind."""

import re
from pathlib import Path
from typing import Protocol

from django.utils.translation import gettext as _

from catalogs.spreadsheets import errors
from catalogs.spreadsheets.cells import Sheet
from catalogs.spreadsheets.delimited import read_delimited
from catalogs.spreadsheets.encoding import decode
from catalogs.spreadsheets.packed import is_packed, read_markup, read_packed

ACCEPT = ".csv,.tsv,.txt,.xlsx,.xls,.ods,.docx,.html,.htm"
_MARKUP = re.compile(r"[\s\ufeff]*<(!doctype|!--|\?xml|html|head|meta|body|style|div|table)", re.I)


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


def read_upload(file: Readable) -> tuple[Sheet, ...]:
    return read_bytes(file.read(errors.MAX_BYTES + 1))


def read_path(path: Path, encoding: str = "") -> tuple[Sheet, ...]:
    return read_bytes(bytes_at(path), encoding)


def bytes_at(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(errors.MAX_BYTES + 1)
    except OSError as error:
        raise errors.TableError(
            _("%(path)s cannot be opened: %(reason)s.") % {"path": path, "reason": error.strerror}
        ) from None


def read_bytes(data: bytes, encoding: str = "") -> tuple[Sheet, ...]:
    """The encoding of a text file is found unless it is named."""
    if len(data) > errors.MAX_BYTES:
        raise errors.too_large()
    return _filled(read_packed(data) if is_packed(data) else _read_decoded(decode(data, encoding)))


def read_text(text: str) -> tuple[Sheet, ...]:
    if len(text) > errors.MAX_BYTES:
        raise errors.too_large()
    return _filled(_read_decoded(text.replace("\x00", "")))


def _read_decoded(text: str) -> tuple[Sheet, ...]:
    return read_markup(text) if _MARKUP.match(text) else (read_delimited(text),)


def _filled(sheets: tuple[Sheet, ...]) -> tuple[Sheet, ...]:
    filled = tuple(sheet for sheet in sheets if sheet.rows)
    if not filled:
        raise errors.TableError(_("The table is empty."))
    return filled
