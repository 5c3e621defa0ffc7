"""Reads text whose cells are parted by tabs, semicolons, bars or commas."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from django.utils.translation import gettext as _

from catalogs.spreadsheets import errors
from catalogs.spreadsheets.cells import Sheet, tidy_rows

# A comma comes last: it also turns up in decimals, names and headings.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_DOCUMENT = re.compile(r"\s*(%PDF|\{\\rtf)", re.IGNORECASE)
_WIDE_GAP = re.compile(r"(?<=\S) {2,}(?=\S)")
_FIGURE = re.compile(r"\d+([.,]\d+)?")
_BETWEEN_HEADINGS = re.compile(r"(?<![,№]) (?![(\[])")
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
        text = _with_figures_parted(text)
        delimiter = _delimiter(text)
    if not delimiter:
        text, delimiter = _WIDE_GAP.sub("\t", text), "\t"
    return Sheet("", tidy_rows(_rows(text, delimiter)), delimiter)


def _with_figures_parted(text: str) -> str:
    """A table copied from a PDF has only spaces between its figures, and commas inside them."""
    if len(text) > _SAMPLE_CHARACTERS or any(mark in text for mark in _DELIMITERS[:-1]):
        return text
    lines = [line.split() for line in text.split("\n")]
    counts = [sum(1 for _word in takewhile(_FIGURE.fullmatch, reversed(words))) for words in lines]
    usual, rows = Counter(filter(None, counts)).most_common(1)[0] if any(counts) else (0, 0)
    # Rows of unequal length may hold "1 200", and there is no telling where.
    is_even = all(count < 2 or count == usual for count in counts)
    if usual < 2 or rows < 2 or 2 * rows < sum(map(bool, lines)) or not is_even:
        return text

    def parted(line: str, words: list[str], count: int) -> list[str]:
        if count >= 2:
            label = " ".join(words[:-count])
            return [label] * is_labelled + words[-count:]
        cells = _WIDE_GAP.split(line.strip())
        cells = cells if len(cells) > 1 else _BETWEEN_HEADINGS.split(line.strip())
        return cells if len(cells) == usual + is_labelled else [line]

    is_labelled = any(len(words) > count >= 2 for words, count in zip(lines, counts, strict=True))
    rows_of_text = zip(text.split("\n"), lines, counts, strict=True)
    return "\n".join("\t".join(parted(*each)) for each in rows_of_text)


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
