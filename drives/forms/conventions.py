"""A course's conventions as a form of their own, in which every box may be left open."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext as _

from drives.calc.schema.key_reader import MAX_RECORDS
from drives.calc.schema.notation_keys import SYMBOLS
from drives.course_conventions import COURSE_KEYS, METHOD_KEYS, WRITING_KEYS, Conventions
from drives.forms.key_fields import field_for, storable
from drives.render.voice import Voice

_SPARE_ROWS = 3
_SINGLE = tuple(key for key in COURSE_KEYS if key is not SYMBOLS)


class ConventionsForm(forms.Form):
    def __init__(self, stored: Mapping[str, Any], data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data, initial=dict(stored), use_required_attribute=False)
        self._voice = Voice.of()
        for key in _SINGLE:
            self.fields[key.name] = field_for(
                replace(key, default=None), self._voice, blank=_("Left to the student")
            )
        renamed = stored.get(SYMBOLS.name, ())
        self._rows = [
            {f"{SYMBOLS.name}-{row}-{key.name}": key for key in SYMBOLS.fields}
            for row in range(min(MAX_RECORDS, len(renamed) + _SPARE_ROWS))
        ]
        for row, boxes in enumerate(self._rows):
            for name, key in boxes.items():
                self.fields[name] = field_for(key, self._voice)
                self.initial[name] = renamed[row][key.name] if row < len(renamed) else None

    def writing_fields(self) -> list[BoundField]:
        return [self[key.name] for key in _SINGLE if key in WRITING_KEYS]

    def method_fields(self) -> list[BoundField]:
        return [self[key.name] for key in METHOD_KEYS]

    def symbol_rows(self) -> list[list[BoundField]]:
        return [[self[name] for name in boxes] for boxes in self._rows]

    def symbols_hint(self) -> str:
        return self._voice.say(SYMBOLS.hint) if SYMBOLS.hint else ""

    def clean(self) -> None:
        for boxes in self._rows:
            typed = {name: self.cleaned_data.get(name) for name in boxes}
            for name, key in boxes.items():
                text = typed[name]
                if text and key.fault and (fault := key.fault(text)):
                    self.add_error(name, self._voice.say(fault))
                elif not text and name not in self.errors and any(typed.values()):
                    self.add_error(name, _("Fill in the whole row."))

    def conventions(self) -> Conventions:
        found: Conventions = {key.name: storable(self, key.name) for key in _SINGLE}
        rows = (
            {key.name: self.cleaned_data[name] for name, key in boxes.items()}
            for boxes in self._rows
        )
        found[SYMBOLS.name] = [row for row in rows if all(row.values())] or None
        return {name: value for name, value in found.items() if value is not None}
