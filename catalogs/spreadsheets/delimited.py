"""Reads text whose cells are parted by tabs, semicolons, bars or commas."""

import csv
import io
import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalogs.spreadsheets import errors
from catalogs.spreadsheets.cells import Sheet, tidy_rows

# A comma comes last: it also turns up in decimals, names and headings.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_DOCUMENT = re.compile(r"\s*(%PDF|\{\\rtf)", re.IGNORECASE)
_WIDE_GAP = re.compile(r"(?<=\S) {2,}(?=\S)")
_SAMPLE_CHARACTERS = 50_000


def read_delimited(text: str) -> Sheet:
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    if _DOCUMENT.match(text):
        raise errors.not_a_table()
    declared = _DECLARED.match(text)
    if declared and declared[1] in _DELIMITERS:
        # Spreadsheets hide this line, so it does not count as a row.
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text)
    if not delimiter:
        text, delimiter = _WIDE_GAP.sub("\t", text), "\t"
    return Sheet("", tidy_rows(_rows(text, delimiter)), delimiter)


def _delimiter(text: str) -> str:
    lines = _QUOTED.sub("", text.lstrip("\n")[:_SAMPLE_CHARACTERS]).split("\n")
    parted = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
    most = max(parted.values())
    return next((mark for mark in _DELIMITERS if 2 * parted[mark] > most), "")


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # A quotation mark that is never closed swallows every later row, and this last one too.
    end = "\x00"
    reader = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=delimiter, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if cells == [end]:
                return
            if cells and cells[-1].endswith(end):
                raise _unclosed(number)
            yield number, cells
    except csv.Error:
        raise _unclosed(number + 1) from None


def _unclosed(row: int) -> errors.TableError:
    return errors.TableError(
        _("Row %(row)d has a quotation mark that is never closed, or a cell that is far too long.")
        % {"row": row}
    )
