"""What stands under each box of a form: how it was read, the usual range, values to take."""

from collections.abc import Iterator
from contextlib import suppress

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.catalog.tables import Catalog, Range
from drives.calc.modelling.layout import Layout
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import Reading, UnreadableError, read_quantity
from drives.calc.schema.element_types import Family
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.schema.stage_keys import ALL_SIZES
from drives.calc.solution import Refusal, Solution
from drives.forms.fields import GivenField, as_typed, how_read
from drives.forms.units import unit_question
from drives.pages.workbench import sizes
from drives.pages.workbench.edited_parts import box_text, stored_values
from drives.pages.workbench.forms import PartForm
from drives.render.formats.solution_html import joined

_WIDEST_WITH_A_MIDDLE = 5  # the middle of "2 to 200" is no sensible offer
_COMMON_SYNCHRONOUS_SPEEDS = (750, 1000, 1500, 3000)


class Notes:
    """While the solution is hidden, no found value is told."""

    def __init__(
        self,
        form: PartForm,
        layout: Layout,
        catalog: Catalog,
        result: Solution | Refusal,
        is_hidden: bool,
    ) -> None:
        self.form = form
        self.part = form.part
        self.layout = layout
        self.catalog = catalog
        self.result = None if is_hidden else result
        self.values = result.values if isinstance(result, Solution) and not is_hidden else {}
        self.refusals = {
            message.quantities[0]: message.text
            for message in (result.messages if isinstance(result, Refusal) else ())
            if message.quantities
        }
        self.stored = stored_values(form.part)
        self.keys = {name: key for found in form.boxes_of.values() for name, key in found.items()}

    def by_field(self) -> dict[str, SafeString]:
        return {name: joined(self._notes(name)) for name in self.form.fields}

    def _notes(self, name: str) -> Iterator[str]:
        field, usual = self.form.fields[name], self._usual_range(name)
        if errors := self.form.errors.get(name):
            yield _note("error", errors[0])
            yield from self._as_percentage(name)
        elif refusal := self.refusals.get(f"{self.part.owner}.{name}"):
            yield _note("error", self.form.voice.say(refusal))
        elif isinstance(field, GivenField):
            yield from self._quantity(name, field, usual)
        elif name == ALL_SIZES and isinstance(self.result, Solution):
            yield from sizes.notes(self.result, self.part.owner, self.form.voice)
        if field.help_text and usual is None:
            yield _note("hint", field.help_text)

    def _as_percentage(self, name: str) -> Iterator[str]:
        """An efficiency of 98 is mended with one tap: a number keypad has no per cent sign."""
        if name in self.keys and self.keys[name].kind is Kind.EFFICIENCY:
            with suppress(UnreadableError):
                share = read_quantity(f"{self.form.data.get(name)} %", Kind.EFFICIENCY).value
                yield _take(name, share)

    def _quantity(self, name: str, field: GivenField, usual: Range | None) -> Iterator[str]:
        reading = field.reading
        if reading:
            yield from self._reading(name, field.kind, reading)
        elif self.form.cleaned_data.get(name) == FROM_CATALOG and name != "efficiency":
            yield _note("read", _("From the table, by the sliding velocity"))
        elif self.form.cleaned_data.get(name) == FROM_CATALOG:
            yield _note("read", _("The middle of the catalog's range"))
        else:
            yield from self._for_empty(name, field.kind, usual)
        if usual is None:
            return
        ends = {
            "low": self._say(Amount(usual.low, field.kind, True)),
            "high": self._say(Amount(usual.high, field.kind, True)),
        }
        span = ends["low"] if usual.low == usual.high else "{low}–{high}".format(**ends)
        if reading and reading.value not in usual:
            yield _note("warning", _("Outside the usual %(range)s, but used") % {"range": span})
        else:
            yield _note("hint", _("Usually %(range)s") % {"range": span})

    def _reading(self, name: str, kind: Kind, reading: Reading) -> Iterator[str]:
        key, stored = self.stored.get(name, (None, ""))
        if key and not isinstance(stored, str) and box_text(key, stored) == self.form.data[name]:
            reading = Reading(reading.value)  # our own spelling of a number has one meaning
        if question := unit_question(self.keys[name], self.form.data[name], self.form.voice):
            yield _note("warning", question.words)
            yield from (_offer(name, text, label) for label, text in question.answers.items())
            return
        yield _note(
            "warning" if reading.question else "read", how_read(reading, kind, self.form.voice)
        )
        if reading.question and reading.alternative is not None:
            for value in (reading.alternative, reading.value):
                yield _offer(name, f"{value:.15e}", self._say(Amount(value, kind, True)))

    def _for_empty(self, name: str, kind: Kind, usual: Range | None) -> Iterator[str]:
        default = self.keys[name].default
        found = self.values.get(f"{self.part.owner}.{name}")
        if isinstance(default, (int, float)) and found in (None, default):
            text = self._say(Amount(default, kind, True))
            yield _note("hint", _("%(value)s if left empty") % {"value": text})
        elif found is not None:
            yield _note("found", _("Found: %(value)s") % {"value": self._say(Amount(found, kind))})
        elif offered := self._sensible(name, usual):
            yield from (_take(name, value) for value in offered)
        elif name == "synchronous_speed":
            yield from (_offer(name, str(each), str(each)) for each in _COMMON_SYNCHRONOUS_SPEEDS)

    def _sensible(self, name: str, usual: Range | None) -> list[float]:
        """The efficiency of a like element, since a task gives one for all; else the middle."""
        if usual is None:
            return []
        like = [
            each.givens[name]
            for each in self.layout.elements.values()
            if each.type == self.part.entry["type"] and name == "efficiency" and name in each.givens
        ]
        return like[-1:] or (
            [usual.middle] if usual.high <= _WIDEST_WITH_A_MIDDLE * usual.low else []
        )

    def _usual_range(self, name: str) -> Range | None:
        element = self.layout.elements.get(self.part.owner) if self.part.role == "element" else None
        # A reducer from a catalog has its own row's figures, which may be a worm's.
        if element is None or element.has("catalog", "designation"):
            return None
        if name == "ratio" and (row := self.catalog.ratio_range(element.type)):
            return Range(row.low, row.high)
        if name != "efficiency":
            return None
        variant = element.settings.get("bearing", "")
        if element.family is Family.WORM:
            variant = f"{element.givens.get('driver_teeth', 0):.0f}"
        elif "enclosed" in element.settings:
            variant = "enclosed" if element.settings["enclosed"] else "open"
        return self.catalog.efficiency_range(element.type, variant)

    def _say(self, amount: Amount) -> str:
        return self.form.voice.amount(amount.value, amount.kind, exact=amount.exact)


def _note(tone: str, text: object) -> str:
    return format_html('<span class="note-{}">{}</span>', tone, text)


def _take(name: str, value: float) -> str:
    text = as_typed(value)
    return _offer(name, text, _("Take %(value)s") % {"value": text})


def _offer(name: str, text: str, label: str) -> str:
    return _button(f"take:{name}:{text}", label)


def _button(action: str, label: str) -> str:
    return format_html('<button class="offer" name="action" value="{}">{}</button>', action, label)
