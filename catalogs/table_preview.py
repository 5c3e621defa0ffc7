"""The page on which a teacher checks any table before it is stored.

The server keeps nothing between its requests. The form carries the table, the corrections so far,
and what each control showed, so a control that comes back different is a new correction.
"""

import base64
import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass
from functools import cached_property
from itertools import chain, repeat
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from django import forms
from django.core import signing
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalogs import spreadsheets
from catalogs.spreadsheets import Corrections, Question, Sheet, SheetRow, Understanding, encoding
from catalogs.spreadsheets.cells import Merge, WorkbookNumber
from catalogs.spreadsheets.errors import shortened, too_large
from catalogs.spreadsheets.packed import is_packed
from catalogs.spreadsheets.understanding import ShownColumn, ShownRow

# A change of one of these makes the corrections after it, and all others, meaningless.
_LAYOUT = ("encoding", "sheet", "turned", "header")
_MOST_CELLS = 12_000
_FEWEST_ROWS = 40
_HEADER_CHOICES = 12
_MOST_UNUSED = 5


class UnderstoodTable(Protocol):
    @property
    def understanding(self) -> Understanding: ...


_Read = TypeVar("_Read", bound=UnderstoodTable)


class TableForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("File"),
        required=False,
        allow_empty_file=True,
        help_text=gettext_lazy("Excel, Word (DOCX), ODS, CSV or HTML, up to 5 MB."),
        widget=forms.FileInput({"accept": spreadsheets.ACCEPT}),
    )
    text = forms.CharField(
        label=gettext_lazy("Or paste the table"),
        required=False,
        strip=False,
        help_text=gettext_lazy("Copy the cells straight from a spreadsheet or a document."),
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "wrap": "off"}),
    )


@dataclass(frozen=True)
class _Source:
    """Pasted text, the bytes of a text file, or the sheets of a workbook or a Word file."""

    name: str = ""
    text: str = ""
    data: bytes = b""
    sheets: tuple[Sheet, ...] = ()

    @classmethod
    def of_file(cls, name: str, data: bytes) -> "_Source":
        if len(data) > spreadsheets.MAX_BYTES:
            raise too_large()
        if is_packed(data):
            return cls(name, sheets=spreadsheets.read_bytes(data))
        return cls(name, data=data)

    def read(self, chosen_encoding: str) -> tuple[Sheet, ...]:
        if self.text:
            return spreadsheets.read_text(self.text)
        named = chosen_encoding if chosen_encoding in encoding.LABELS else ""
        return self.sheets or spreadsheets.read_bytes(self.data, named)

    def signed(self) -> str:
        def plain(row: SheetRow) -> list[Any]:
            cells = ([each] if isinstance(each, WorkbookNumber) else each for each in row.cells)
            return [row.number, *cells]

        sheets = [
            (each.name, list(map(plain, each.rows)), list(map(astuple, each.merges)))
            for each in self.sheets
        ]
        content = (self.name, base64.b64encode(self.data).decode(), sheets)
        return signing.dumps(content, salt=__name__, compress=True)

    @classmethod
    def from_signed(cls, signed: str) -> "_Source":
        def row(number: int, *cells: Any) -> SheetRow:
            texts = (WorkbookNumber(each[0]) if isinstance(each, list) else each for each in cells)
            return SheetRow(number, tuple(texts))

        name, data, stored = signing.loads(signed, salt=__name__)
        sheets = tuple(
            Sheet(title, tuple(row(*each) for each in rows), "", tuple(Merge(*m) for m in merges))
            for title, rows, merges in stored
        )
        return cls(name, data=base64.b64decode(data), sheets=sheets)


@dataclass(frozen=True)
class _ColumnCard:
    column: ShownColumn
    title: str
    sample: str
    label: str  # of its meaning


class Preview(Generic[_Read]):
    """Reads the request's table with `read`. Until there is one to show, the page shows `form`.

    `is_meant` is false where the request comes from another form of the same page.
    """

    def __init__(
        self,
        request: HttpRequest,
        read: Callable[[Sequence[Sheet], Corrections], _Read],
        is_meant: bool = True,
    ) -> None:
        self._posted = request.POST
        is_sent = is_meant and request.method == "POST"
        self.form = TableForm(request.POST, request.FILES) if is_sent else TableForm()
        self.source, self.corrections = _Source(), Corrections()
        self.sheets: tuple[Sheet, ...] = ()
        self.result: _Read | None = None
        self.refusals: Sequence[str] = ()
        self.is_shown = self.is_outdated = False
        if not self.form.is_valid():
            return
        try:
            self.source = self._source()
            self._take_corrections()
            self.sheets = self.source.read(self.corrections.chosen.get("encoding", ""))
            self.result = read(self.sheets, self.corrections)
            self.is_shown = True
        except encoding.UnknownEncodingError:
            self.is_shown = True
        except spreadsheets.TableError as error:
            self.refusals, self.is_shown = (
                error.messages,
                bool(self.sheets or self.corrections.chosen),
            )
            field = "text" if self.source.text else "file"
            self.form.add_error(field, forms.ValidationError(list(error.messages)))

    def _source(self) -> _Source:
        file, text = self.form.cleaned_data["file"], self.form.cleaned_data["text"]
        if file:
            return _Source.of_file(file.name, file.read(spreadsheets.MAX_BYTES + 1))
        if text.strip():
            return _Source(text=text.lstrip("\r\n"))
        try:
            return _Source.from_signed(self._posted.get("table", ""))
        except (signing.BadSignature, ValueError):
            raise spreadsheets.TableError(_("Choose a file, or paste a table.")) from None

    def _take_corrections(self) -> None:
        try:
            digest, chosen, shown = signing.loads(self._posted.get("state", ""), salt="state")
        except signing.BadSignature:
            return
        if digest != self._digest:
            self.is_outdated = True
            return
        posted = {name: self._posted.get(name, "") for name in shown}
        changed = {name: value for name, value in posted.items() if value != shown[name]}
        if key_and_answer := self._posted.get("answer_all"):
            start, _colon, answer = key_and_answer.partition(":")
            changed |= {name: answer for name in shown if name.startswith(start)}
        for place, name in enumerate(_LAYOUT):
            if name in changed:
                kept = {each: shown[each] for each in _LAYOUT[:place] if each in shown}
                chosen, changed = kept, {name: changed[name]}
                break
        # The teacher sees what a tick or an answer does. Any other change has to be shown first.
        self.is_outdated = any(name.startswith((*_LAYOUT, "column-", "set-")) for name in changed)
        self.corrections = Corrections(chosen | changed)

    @property
    def _digest(self) -> str:
        lines = "\n".join(self.source.text.strip("\r\n").splitlines())
        return hashlib.sha256(lines.encode(errors="replace")).hexdigest()

    @property
    def is_pressed(self) -> bool:
        return "confirm" in self._posted

    @property
    def confirmed(self) -> _Read | None:
        """What was read, if the teacher confirmed it and nothing stands in the way."""
        is_clear = self.result and not (self.is_outdated or self.result.understanding.obstacles)
        return self.result if self.is_pressed and is_clear else None

    @property
    def file_stem(self) -> str:
        return Path(self.source.name).stem

    @property
    def understanding(self) -> Understanding | None:
        return self.result.understanding if self.result else None

    @cached_property
    def is_encoding_guessed(self) -> bool:
        return encoding.is_guessed(self.source.data) and "encoding" not in self.corrections.chosen

    @cached_property
    def settings(self) -> list[Question]:
        return list(self._settings())

    def _settings(self) -> Iterator[Question]:
        ask, understood = self.corrections.ask, self.understanding
        if samples := encoding.samples(self.source.data):
            yield ask("encoding", _("Encoding"), samples, encoding.name_of(self.source.data))
        if len(self.sheets) > 1:
            names = [
                (str(index), f"{index + 1}. {shortened(sheet.name or _start_of(sheet.rows[0]))}")
                for index, sheet in enumerate(self.sheets)
            ]
            index = understood.table.index if understood else 0
            yield ask("sheet", _("Sheet or table"), names, str(index))
        if understood:
            top = [
                (str(row.number), f"{row.number}: {_start_of(row)}")
                for place, row in enumerate(understood.table.sheet.rows)
                if place < _HEADER_CHOICES or row.number == understood.header
            ]
            choices = [("0", _("No headings")), *top]
            yield ask("header", _("Headings end in row"), choices, str(understood.header))
            yield from understood.settings

    @property
    def is_turned(self) -> bool:
        if self.understanding:
            return self.understanding.table.is_turned
        return bool(self.corrections.chosen.get("turned"))

    @cached_property
    def columns(self) -> list[_ColumnCard]:
        if not self.understanding:
            return []
        labels = dict(self.understanding.meanings)
        rows = [row.cells for row in self.understanding.rows[:_FEWEST_ROWS] if row.is_used]
        cards = []
        for column in self.understanding.columns:
            cells = (cell for row in rows for cell in row[column.place : column.place + 1] if cell)
            title = column.heading or _("Column %(number)s") % {"number": column.place + 1}
            sample = "; ".join(list(dict.fromkeys(cells))[:3])
            cards.append(_ColumnCard(column, title, sample, labels.get(column.meaning, "")))
        return cards

    @property
    def folded_columns(self) -> list[_ColumnCard]:
        """A gradebook has dozens of unused columns, which must not bury the used ones."""
        unused = [card for card in self.columns if not card.column.meaning]
        return unused if _MOST_UNUSED < len(unused) < len(self.columns) else []

    @cached_property
    def rows(self) -> list[tuple[ShownRow, list[tuple[str, bool]]]]:
        """Each row with its cells, and whether each is used. A long table shows its start, and
        the later rows that need a look.
        """
        if not self.understanding:
            return []
        columns, rows = self.understanding.columns, self.understanding.rows
        most = max(_FEWEST_ROWS, _MOST_CELLS // max(len(columns), 1))
        odd = [row for row in rows[most:] if row.faults or row.tone == "warn" or not row.is_used]
        return [
            (
                row,
                [
                    (text, bool(each.meaning))
                    for each, text in zip(columns, chain(row.cells, repeat("")), strict=False)
                ],
            )
            for row in (*rows[:most], *odd[:most])
        ]

    @property
    def signed_source(self) -> str:
        return self.source.signed()

    @property
    def state(self) -> str:
        shown = {each.key: each.answer for each in self.settings}
        if self.sheets:
            shown["turned"] = "on" * self.is_turned
        if understood := self.understanding:
            units = (column.unit for column in understood.columns if column.unit)
            shown |= {each.key: each.answer for each in (*understood.questions, *units)}
            shown |= {column.key: column.meaning for column in understood.columns}
            shown |= {row.key: "on" * row.is_used for row, _cells in self.rows}
        content = (self._digest, self.corrections.chosen, shown)
        return signing.dumps(content, salt="state", compress=True)


def _start_of(row: SheetRow) -> str:
    return shortened(" | ".join(dict.fromkeys(filter(None, row.cells))))
