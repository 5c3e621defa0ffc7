"""Reads the cells of one given's column, and asks for its unit where that is in doubt."""

import math
import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.spreadsheets import Corrections, Question
from catalogs.spreadsheets.errors import shortened
from catalogs.spreadsheets.numbers import reads_either_way
from courses.variant_tables.headings import YEARS
from courses.variant_tables.matching import HeadingMatch, distance
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.alphabets import fold
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.units import UNITS, Unit, find_unit
from drives.render.voice import Voice

# A column this many times off the scheme's own value is likelier to be in another unit.
_FAR_WITH_NO_UNIT, _FAR_WITH_UNIT = 20, 200
_ANY_SIZE = {Kind.ANGLE, Kind.TEMPERATURE, Kind.ALTITUDE, Kind.SHIFT, Kind.PERCENT}
_PLAIN = Unit(1, "1")
_PI = re.compile(r"(.*?) ?[*·×]? ?π")
_IMPERIAL = re.compile(r"lb|ft|\bin\b|oz|kip|mph|psi|hp|cfm|gpm")


@dataclass(frozen=True)
class GivenColumn:
    given: Quantity
    unit: Unit
    factor: float = 1
    question: Question | None = None
    is_in_doubt: bool = False

    def read(self, cell: str, decimal_sign: str) -> float:
        """Raises TableError with the reason."""
        if not cell.strip("-–—"):
            raise spreadsheets.TableError(_("the value is missing."))
        text, factor = cell.rstrip("*^ ") if "*" in cell else cell, self.factor
        if multiple := _PI.fullmatch(text):
            text, factor = multiple[1] or "1", factor * math.pi
        if re.search(r"\d ?/ ?\d", text) and self.given.kind is not Kind.RATIO:
            spreadsheets.read_number(text)  # refuses it: in a guide, 3/4 is two values
        try:
            value = self._value(text, factor, decimal_sign)
        except UnreadableError as error:
            raise spreadsheets.TableError(Voice.of().say(error.text)) from None
        if fault := self.given.kind.fault(value):
            raise spreadsheets.TableError(Voice.of().say(fault))
        return value

    def _value(self, text: str, factor: float, decimal_sign: str) -> float:
        kind = self.given.kind
        if reads_either_way(text) and not decimal_sign:
            unit = "" if self.unit is _PLAIN else self.unit.name
            if question := read_quantity(f"{text} {unit}", kind, check_range=False).question:
                raise UnreadableError(question)
        try:
            number = spreadsheets.read_number(text, decimal_sign=decimal_sign)
        except spreadsheets.TableError:
            if not re.search(r"[^\W\d]|[%°:/]", text) or re.match(r"\d+[.-][^\W\d]", text):
                raise
            reading = read_quantity(text, kind, check_range=False)
            if reading.question:
                raise UnreadableError(reading.question) from None
            if reading.unit:
                return reading.value
            number = reading.value
        return float(f"{self.unit.convert(number * factor):.14g}")


def given_column(
    given: Quantity,
    own_value: float,
    match: HeadingMatch,
    *,
    place: int,
    title: str,
    typical: float | None,
    corrections: Corrections,
) -> GivenColumn:
    """`typical` is a middling number of the column, or None if its cells have their own units."""
    heading, kind = match.heading, given.kind
    units = list(UNITS.get(kind, ()))
    if not any(math.isclose(unit.size, 1) for unit in units):
        units.insert(0, _PLAIN)
    standard = next(unit for unit in units if math.isclose(unit.size, 1))
    stated = find_unit(heading.unit, kind) if heading.unit else None
    guess = stated or (match.usual_unit and find_unit(match.usual_unit, kind)) or standard
    is_unknown = bool(heading.unit) and not stated and heading.unit != YEARS
    # For a number of turns, s⁻¹ may be turns or radians a second.
    is_per_second = guess is stated and guess.name == "rad/s" and "rad" not in fold(heading.unit)
    is_unknown |= is_per_second and kind is Kind.SPEED and match.usual_unit != "rad/s"

    factor = math.pi if heading.has_pi else 1
    size = (typical or 0) * factor

    def off(unit: Unit, times: float = 1) -> float:
        return 1 if kind in _ANY_SIZE else distance(unit.convert(size * times), own_value)

    if heading.power_of_ten:
        # Guides write both F·10³ and F·10⁻³ over a column of kilonewtons.
        powers = (10.0**heading.power_of_ten, 10.0**-heading.power_of_ten)
        power = min(powers, key=lambda times: off(guess, times))
        factor, size = factor * power, size * power
    if len(units) == 1:
        return GivenColumn(given, guess, factor)

    key, voice = f"unit-{place}-{given.id}", Voice.of()
    is_far = off(guess) > (_FAR_WITH_UNIT if stated else _FAR_WITH_NO_UNIT)
    if not (is_far or is_unknown):
        choices = [(unit.name, unit_label(unit, voice)) for unit in units]
        question = corrections.ask(
            key, _("Unit of “%(column)s”") % {"column": title}, choices, guess.name
        )
    else:
        metric = [unit for unit in units if not _IMPERIAL.search(unit.name)]
        likely = min(metric, key=lambda unit: (off(unit) * _rarity(unit, units), units.index(unit)))
        offered = dict.fromkeys(
            [
                likely,
                guess,
                *(each for each in metric if is_unknown or off(each) < _FAR_WITH_NO_UNIT),
            ]
        )
        choices = [(unit.name, unit_label(unit, voice)) for unit in offered]
        values = {
            "column": shortened(title),
            "value": voice.amount(float(f"{guess.convert(size):.6g}"), kind, exact=True),
            "own": voice.amount(own_value, kind, exact=True),
            "unit": unit_label(likely, voice),
        }
        if is_unknown or likely is guess:
            text = _("In which unit is “%(column)s”? The scheme has %(own)s.")
        else:
            text = _(
                "“%(column)s” reads as about %(value)s, but the scheme has %(own)s. "
                "Is it in %(unit)s?"
            )
        question = corrections.ask(key, text % values, choices)
    chosen = next((unit for unit in units if unit.name == question.answer), guess)
    return GivenColumn(given, chosen, factor, question, is_far or is_unknown)


def _rarity(unit: Unit, units: list[Unit]) -> float:
    """The usual units are listed first, and win over a rare one that fits a little better."""
    return 1 + units.index(unit) / 2


def unit_label(unit: Unit, voice: Voice) -> str:
    if unit is _PLAIN:
        return _("a plain number")
    cyrillic = (each for each in unit.spellings.split() if re.search("[а-яА-Я]", each))
    return next(cyrillic, unit.name) if voice.language.startswith("ru") else unit.name
