"""Turns the cells of a found table into figures in the catalog's units."""

import re
from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.importing.columns import FORCE, SPEED, TORQUE, Heading
from catalogs.models.base import validate_positive
from catalogs.spreadsheets.errors import shortened
from catalogs.spreadsheets.numbers import find_decimal_sign, reads_either_way
from drives.calc.quantities.alphabets import fold

_UNKNOWN = re.compile(r"[-–—−?.…]*|n/?a|#N/A|null|none|nan|нет|нема", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.*?\d) ?((?:(?<= )1/|[^\W\deE]|%).*)")
_SPAN = re.compile(r"(?<=\d) ?(?:[-–—…÷]|\.{2,3}) ?(?=\d)")
_HEADING_PARTS = re.compile(r"[,()\[\]]")


class CellReader:
    """Each method raises a TableError that names the row and the column."""

    def __init__(self, table: spreadsheets.Table, headings: Sequence[Heading]) -> None:
        self._titles = table.headings
        self._headings = {each.key: each for each in headings if each.key in table.headings}
        self.records = table.records
        under = table.records[0]
        # Units often stand in a row of their own, under the headings.
        has_units = not under["designation"] and any(
            fold(under[key]) in heading.units for key, heading in self._headings.items()
        )
        if has_units:
            self.records = table.records[1:]
        self._sizes = {
            key: _unit_size(heading, self._titles[key], under[key] if has_units else "")
            for key, heading in self._headings.items()
        }
        figures = (
            cell
            for record in self.records
            for key, cell in record.cells.items()
            if key != "designation"
        )
        self._decimal_sign = find_decimal_sign(figures) or ("." if table.delimiter == "," else "")

    def has(self, key: str) -> bool:
        return key in self._titles

    def fault(self, record: spreadsheets.Record, key: str, reason: str) -> spreadsheets.TableError:
        return spreadsheets.TableError(
            spreadsheets.cell_message(record.number, self._titles[key], reason)
        )

    def designation(self, record: spreadsheets.Record) -> str:
        if not record["designation"]:
            raise self.fault(record, "designation", _("the cell is empty."))
        if len(record["designation"]) > 40:
            raise self.fault(record, "designation", _("it is longer than 40 characters."))
        return str(record["designation"])

    def required(self, record: spreadsheets.Record, key: str) -> float:
        return self._filled(record, key, record[key])

    def optional(self, record: spreadsheets.Record, key: str) -> float | None:
        return None if _UNKNOWN.fullmatch(record[key]) else self.required(record, key)

    def count(self, record: spreadsheets.Record, key: str) -> int | None:
        number = self.optional(record, key)
        if number is not None and (not number.is_integer() or number > 100):
            raise self.fault(record, key, _("it must be a whole number up to 100."))
        return None if number is None else int(number)

    def fraction(self, record: spreadsheets.Record, key: str, largest: float) -> float | None:
        """Read a fraction. The number is a percentage if it has a % sign or exceeds `largest`."""
        number = self.optional(record, key)
        if number is None:
            return None
        if "%" in record[key] + self._titles[key] or number > largest:
            number = round(number / 100, 12)
        if number > largest:
            raise self.fault(record, key, _("it is too large."))
        return number

    def span(self, record: spreadsheets.Record, key: str) -> tuple[float, float]:
        """Both ends of a range such as 8–40; one number is both."""
        ends = _SPAN.split(record[key])
        numbers = [
            self._filled(record, key, end) for end in (ends if len(ends) == 2 else [record[key]])
        ]
        return min(numbers), max(numbers)

    def _filled(self, record: spreadsheets.Record, key: str, cell: str) -> float:
        if not cell:
            raise self.fault(record, key, _("the cell is empty."))
        try:
            number = self._figure(cell, key)
            validate_positive(number)
        except spreadsheets.TableError as error:
            raise self.fault(record, key, str(error)) from None
        except ValidationError as error:
            raise self.fault(record, key, error.messages[0]) from None
        return number

    def _figure(self, cell: str, key: str) -> float:
        units, size = self._headings[key].units, self._sizes[key]
        typed = _WITH_UNIT.fullmatch(cell) if len(cell) < 40 else None
        if typed and (unit := fold(typed[2])) in units:
            cell, size = typed[1], units[unit]
        elif typed and typed[2] == "%" and key in ("slip", "efficiency"):
            cell = typed[1]
        number = spreadsheets.read_number(cell, decimal_sign=self._sign_in(cell, units))
        return float(f"{number * size:.12g}")

    def _sign_in(self, cell: str, units: Mapping[str, float]) -> str:
        if not reads_either_way(cell):
            return ""
        if units is SPEED:  # No motor turns at one and a half revolutions a minute.
            return "." if "," in cell else ","
        if not self._decimal_sign and (units is TORQUE or units is FORCE):
            raise spreadsheets.TableError(
                _("“%(text)s” can be read in two ways. Write it with no mark between thousands.")
                % {"text": shortened(cell)}
            )
        return self._decimal_sign


def _unit_size(heading: Heading, title: str, stated_below: str) -> float:
    parts = [stated_below, *_HEADING_PARTS.split(title)[1:], title]
    stated = (heading.units[unit] for unit in map(fold, parts) if unit in heading.units)
    return next(stated, heading.spellings().get(fold(title), 1))
