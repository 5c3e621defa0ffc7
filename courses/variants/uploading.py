"""Reads a teacher's own table of variants: a column for each given, a row for each variant."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.conf import settings
from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.spreadsheets.numbers import find_decimal_sign, reads_either_way
from courses import tasks
from courses.variants.screening import Batch
from drives.calc.quantities.alphabets import fold
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.solution import Solution
from drives.render.voice import Voice

_VARIANT = {fold(word) for word in ("variant", "варијанта", "вариант", "№ варианта")}
_NUMBERING = _VARIANT | {fold(sign) for sign in ("#", "№", "nr", "р. бр.")}
_LABELLED = re.compile(r"[^\d-]*(\d{1,9})[.)]?")  # "3." and "Variant 3"
_WITH_UNIT = re.compile(r"(.+?)\s*(?:[,(\[]\s*(.*?)[)\]]?)?")
_MOST_FAULTS = 20


@dataclass(frozen=True)
class Upload:
    rows: list[dict[str, float]]
    numbers: list[int] | None  # if the table numbers its rows


def read_variants(sheets: Sequence[spreadsheets.Sheet], task: Solution) -> Upload:
    """Every row, solvable, or a TableError that names the rows that are not."""
    table = spreadsheets.plain_table(sheets)
    if len(table.records) > settings.MAX_STUDENTS_PER_CLASS:
        raise spreadsheets.TableError(
            _("An assignment can have at most %(limit)d variants.")
            % {"limit": settings.MAX_STUDENTS_PER_CLASS}
        )
    columns = _columns(table, task)
    sign = find_decimal_sign(record[heading] for record in table.records for heading in columns)
    rows, faults = [], []
    for record in table.records:
        row = {}
        for heading, (name, unit) in columns.items():
            kind = task.plan.model.quantities[name].kind
            try:
                row[name] = _read_cell(record[heading], unit, kind, sign)
            except spreadsheets.TableError as error:
                faults.append(spreadsheets.cell_message(record.number, heading, str(error)))
        rows.append(row)
    if faults := faults or list(_unsolvable(task, rows, table)):
        raise spreadsheets.TableError(*faults[:_MOST_FAULTS])
    return Upload(rows, _numbers(table))


def _numbers(table: spreadsheets.Table) -> list[int] | None:
    headings = [heading for heading in table.headings if fold(heading) in _NUMBERING]
    heading = max(headings, key=lambda each: fold(each) in _VARIANT, default=None)
    if heading is None:
        return None
    cells = [_whole_number(record[heading]) for record in table.records]
    if all(cell is None for cell in cells):  # lettered, or left empty
        return None
    numbers: list[int] = []
    for record, cell in zip(table.records, cells, strict=True):
        if cell is None or cell in numbers:
            reason = (
                _("an earlier row has this number.")
                if cell is not None
                else _("a variant's number must be a whole number.")
            )
            raise spreadsheets.TableError(spreadsheets.cell_message(record.number, heading, reason))
        numbers.append(cell)
    return numbers


def _whole_number(cell: str) -> int | None:
    if labelled := _LABELLED.fullmatch(cell):
        return int(labelled[1])
    try:
        number = float(cell.replace(",", "."))
    except ValueError:
        return None
    return int(number) if number.is_integer() and 0 <= number < 1e9 else None


def _columns(table: spreadsheets.Table, task: Solution) -> dict[str, tuple[str, str]]:
    """For each heading, the given that it names by id or by symbol, and the unit that it states."""
    names = _spellings(task)
    columns: dict[str, tuple[str, str]] = {}
    for heading in table.headings:
        parts = _WITH_UNIT.fullmatch(heading)
        label, unit = (parts[1], parts[2] or "") if parts else (heading, "")
        name = names.get(label) or names.get(_squeezed(label)) or names.get(fold(label))
        # Names and remarks are passed over. Numbers are not: they may be a misspelled given.
        has_numbers = any(record[heading][:1].isdigit() for record in table.records)
        if name is None and (fold(label) in _NUMBERING or not has_numbers):
            continue
        if name is None or any(name == known for known, _unit in columns.values()):
            raise _unknown(heading, task)
        columns[heading] = (name, unit)
    if not columns:
        raise _unknown(next(iter(table.headings)), task)
    return columns


def _spellings(task: Solution) -> dict[str, str]:
    """Case counts in a symbol: n is a speed, and N a power."""
    names = {fold(name): name for name in task.givens}
    for voice in (Voice("en", "iso"), Voice("sr", "sr"), Voice("ru", "ru"), Voice.of(task.scheme)):
        for name in task.givens:
            names[_squeezed(voice.symbol(task.plan.model.quantities[name].symbol))] = name
    return names | {name: name for name in task.givens}


def _squeezed(symbol: str) -> str:
    return symbol.replace("_", "").replace(" ", "")


def _unknown(heading: str, task: Solution) -> spreadsheets.TableError:
    return spreadsheets.TableError(
        _("The column “%(heading)s” is not a given, or repeats one. The givens are: %(givens)s.")
        % {"heading": heading[:40], "givens": ", ".join(task.givens)}
    )


def _read_cell(cell: str, unit: str, kind: Kind, decimal_sign: str) -> float:
    if not cell:
        raise spreadsheets.TableError(_("the value is missing."))
    text = cell
    if decimal_sign or not reads_either_way(cell):
        try:
            text = f"{spreadsheets.read_number(cell, decimal_sign=decimal_sign):.14e}"
        except spreadsheets.TableError:
            unit = ""  # the cell has a unit of its own, or is no number
    try:
        reading = read_quantity(f"{text} {unit}", kind)
    except UnreadableError as error:
        raise spreadsheets.TableError(Voice.of().say(error.text)) from None
    if reading.question and text == cell:
        raise spreadsheets.TableError(Voice.of().say(reading.question))
    return reading.value


def _unsolvable(
    task: Solution, rows: Sequence[Mapping[str, float]], table: spreadsheets.Table
) -> Iterator[str]:
    solvable = Batch.of_rows(task, rows).solvable()
    for place in (~solvable).nonzero()[0][:_MOST_FAULTS]:
        yield _("Row %(row)d cannot be solved. %(reason)s") % {
            "row": table.records[place].number,
            "reason": tasks.why_unsolved(tasks.with_givens(task, rows[place])),
        }
